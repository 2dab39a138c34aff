package gep

import "math/bits"

// Weaken returns the join of p and the state projected onto args. It is
// Proposition 2 of the paper: projection and join run only when the entailment
// check fails, and then the result differs from p.
func (d *Domain) Weaken(s *State, p Pattern, args Args) Pattern {
	if d.Entails(s, p, args) {
		return p
	}
	return d.Join(p, d.Project(s, args))
}

// QuickJoin returns the join of old and p, which is not False, in the cases that
// need no look at their rules.
func QuickJoin(old, p Pattern) (joined Pattern, ok bool) {
	if old == False || old == p {
		return p, true
	}
	// Either p grounds all that old asks for, or both are plain.
	return old & p, old&^Pattern(uint32(p)) == 0 || (old | p).Plain()
}

// Join returns the strongest definite function that both patterns entail.
func (d *Domain) Join(a, b Pattern) Pattern {
	if b == False {
		return a
	}
	if joined, ok := QuickJoin(a, b); ok {
		return joined
	}
	switch {
	case d.isWide(a) || d.isWide(b):
		return d.joinWide(a, b)
	case d.entails(a, b):
		return b
	case d.entails(b, a):
		return a
	}
	// The models of the join are the intersections of a model of each. So take a
	// over the low half of a word and b over the high half, and project onto
	// arguments that have a variable from each. That also anti-unifies the two:
	// arguments get the same variables just where both patterns equate them.
	var args [NarrowArity]uint64
	s := d.Begin()
	s.ground = uint64(uint32(a)) | uint64(b)<<32
	arity := max(d.addSide(a, 0, &args), d.addSide(b, 32, &args))
	p := d.Project(&s, args[:arity])
	d.End(&s)
	return p
}

// addSide pushes the rules of p and adds its variables to args, both shifted. It
// returns the number of arguments up to the last that p mentions.
func (d *Domain) addSide(p Pattern, shift uint, args *[NarrowArity]uint64) int {
	mentioned := uint32(p)
	var followers uint32
	for _, w := range d.narrowWords(p) {
		cond, then := uint32(w), uint32(w>>32)
		mentioned |= cond | then
		if cond != 0 {
			d.rules = append(d.rules, rule{uint64(cond) << shift, uint64(then) << shift})
			continue
		}
		followers |= then & (then - 1)
		for rest := then & (then - 1); rest != 0; rest &= rest - 1 {
			args[bits.TrailingZeros32(rest)&31] |= uint64(then&-then) << shift
		}
	}
	for i := range args {
		args[i] |= uint64(1<<i&^followers) << shift
	}
	return bits.Len32(mentioned)
}

func (d *Domain) narrowWords(p Pattern) []uint64 {
	if p.Plain() {
		return nil
	}
	_, words := d.entry(p)
	return words
}

func (d *Domain) isWide(p Pattern) bool {
	if p.Plain() {
		return false
	}
	width, _ := d.entry(p)
	return width != 0
}

// entails compares two narrow patterns, with no renaming.
func (d *Domain) entails(a, b Pattern) bool {
	ground := uint32(a)
	if uint32(b)&^ground != 0 {
		return false
	}
	have := d.narrowWords(a)
	follows := func(set, want uint32) bool {
		for set |= ground; want&^set != 0; {
			before := set
			for _, w := range have {
				if cond, then := uint32(w), uint32(w>>32); cond&^set == 0 && (cond != 0 || then&set != 0) {
					set |= then
				}
			}
			if set == before {
				return false
			}
		}
		return true
	}
	for _, w := range d.narrowWords(b) {
		cond, then := uint32(w), uint32(w>>32)
		if cond != 0 {
			if !follows(cond, then) {
				return false
			}
			continue
		}
		for members := then; members != 0; members &= members - 1 {
			if !follows(members&-members, then) {
				return false
			}
		}
	}
	return true
}

// GroundPart widens a pattern other than False to its ground set.
func (d *Domain) GroundPart(p Pattern) Pattern {
	if !d.isWide(p) {
		return Pattern(uint32(p))
	}
	width, words := d.entry(p)
	return d.pack(words[:width], matrix{width: width})
}
