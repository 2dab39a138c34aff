package gep

import (
	"cmp"
	"math/bits"
	"slices"
)

// canonical interns a narrow function. classes[i] is 0, or the arguments known
// to be equivalent to i, which is the first of them. The rules mention only such
// first members, and are overwritten.
func (d *Domain) canonical(ground uint32, classes []uint32, rules []rule) Pattern {
	for i, r := range rules {
		rules[i].then = closure(rules, r.cond|r.then)
	}
	if len(rules) > 1 {
		rules = basis(mergeClasses(classes, rules))
	}
	words := d.words[:0]
	for _, members := range classes {
		if members&(members-1) != 0 {
			words = append(words, uint64(members)<<32)
		}
	}
	for _, r := range rules {
		words = append(words, r.then&^r.cond<<32|r.cond)
	}
	d.words = words
	return d.intern(ground, 0, words)
}

// mergeClasses moves equivalences from the rules, whose conclusions are closed,
// into classes. Two arguments are equivalent when they have the same closure.
func mergeClasses(classes []uint32, rules []rule) []rule {
	var merged uint64
	for _, r := range rules {
		if r.cond&(r.cond-1) != 0 || r.cond&merged != 0 {
			continue
		}
		var class uint64
		for _, other := range rules {
			if other.then == r.then && other.cond&(other.cond-1) == 0 {
				class |= other.cond
			}
		}
		first := class & -class
		if class == first {
			continue
		}
		merged |= class &^ first
		for rest := class &^ first; rest != 0; rest &= rest - 1 {
			member := bits.TrailingZeros64(rest)
			classes[bits.TrailingZeros64(first)] |= classes[member]
			classes[member] = 0
		}
		for i := range rules {
			if rules[i].cond&class != 0 {
				rules[i].cond = rules[i].cond&^class | first
			}
		}
	}
	for i := range rules {
		rules[i].then &^= merged
	}
	return rules
}

// basis removes redundancy from rules whose conclusions are closed. It returns
// their Duquenne-Guigues basis, which is both the smallest and unique, sorted.
func basis(rules []rule) []rule {
	for i := len(rules) - 1; i >= 0; i-- {
		r, last := rules[i], len(rules)-1
		rules[i] = rules[last]
		rules = rules[:last]
		if r.cond = closure(rules, r.cond); r.cond != r.then {
			rules = append(rules, r)
		}
	}
	slices.SortFunc(rules, func(a, b rule) int { return cmp.Compare(a.cond, b.cond) })
	return rules
}
