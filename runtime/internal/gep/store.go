package gep

import "slices"

// Table holds the equivalences and clauses of a set of patterns.
//
// Each entry of Words is a header, width<<32 | length, and that many words. A
// function that mentions only narrow arguments has width 0 and a word for each
// rule, then<<32 | if. Any other has rows of that width: its ground set, and an
// if and a then for each rule. A rule with an empty if is an equivalence class.
// Classes come first; the rules mention only the first member of each.
type Table struct {
	Words []uint64
	// Index is a hash table with linear probing. A slot is 0, or 1 more than the
	// offset of an entry.
	Index []uint32
}

// store interns entries. The patterns of one query are numbered after the fixed
// ones.
type store struct {
	fixed, own Table
	used       []uint32 // the full slots of own.Index
}

func (s *store) reset() {
	for _, slot := range s.used {
		s.own.Index[slot] = 0
	}
	s.used, s.own.Words = s.used[:0], s.own.Words[:0]
}

// Table returns the patterns made since the last Reset, for use as the fixed
// table of another domain. This domain must have no fixed table of its own.
func (s *store) Table() Table { return s.own }

// Adopt returns the pattern that equals pattern p of another domain.
func (d *Domain) Adopt(from *Domain, p Pattern) Pattern {
	if p.Plain() || p == False {
		return p
	}
	width, words := from.entry(p)
	return d.intern(uint32(p), width, words)
}

// entry returns the stored part of a pattern that is neither plain nor False.
func (s *store) entry(p Pattern) (width int, words []uint64) {
	at, all := int(p>>32)-1, s.fixed.Words
	if at >= len(all) {
		at, all = at-len(all), s.own.Words
	}
	header := all[at]
	return int(header >> 32), all[at+1 : at+1+int(uint32(header))]
}

func (s *store) intern(ground uint32, width int, words []uint64) Pattern {
	if len(words) == 0 {
		return Pattern(ground)
	}
	header := uint64(width)<<32 | uint64(len(words))
	hash := hashWords(words)
	if len(s.fixed.Index) > 0 {
		if id := s.fixed.Index[s.fixed.find(hash, header, words)]; id != 0 {
			return Pattern(id)<<32 | Pattern(ground)
		}
	}
	if 2*len(s.used) >= len(s.own.Index) {
		s.grow()
	}
	slot := s.own.find(hash, header, words)
	if s.own.Index[slot] == 0 {
		s.own.Index[slot] = uint32(len(s.own.Words) + 1)
		s.own.Words = append(append(s.own.Words, header), words...)
		s.used = append(s.used, slot)
	}
	return (Pattern(s.own.Index[slot])+Pattern(len(s.fixed.Words)))<<32 | Pattern(ground)
}

// find returns the slot of an entry, or the empty slot where it belongs.
func (t *Table) find(hash uint32, header uint64, words []uint64) uint32 {
	mask := uint32(len(t.Index) - 1)
	for slot := hash & mask; ; slot = (slot + 1) & mask {
		id := int(t.Index[slot])
		if id == 0 || t.Words[id-1] == header && slices.Equal(t.Words[id:id+len(words)], words) {
			return slot
		}
	}
}

func (s *store) grow() {
	old := s.own.Index
	s.own.Index = make([]uint32, max(2*len(old), 64))
	for i, slot := range s.used {
		id := old[slot]
		header := s.own.Words[id-1]
		words := s.own.Words[id : id+uint32(header)]
		s.used[i] = s.own.find(hashWords(words), header, words)
		s.own.Index[s.used[i]] = id
	}
}

// hashWords is part of the format of generated tables.
func hashWords(words []uint64) uint32 {
	var h uint64
	for _, w := range words {
		h = (h ^ w ^ w>>29) * 0x9e3779b97f4a7c15
	}
	return uint32(h >> 32)
}
