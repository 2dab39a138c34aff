package gep

import (
	"cmp"
	"math/bits"
	"slices"
)

// Project returns what the state says about args.
func (d *Domain) Project(s *State, args Args) Pattern {
	if s.width != 0 {
		ground := d.settleWide(s)
		return d.projectWide(ground, d.rulesOf(s), d.dense(s, args))
	}
	rules := d.settle(s)
	var ground uint32
	var seen, shared uint64
	for i, arg := range args {
		open := arg &^ s.ground
		if open == 0 {
			ground |= 1 << (i & 31)
		}
		shared |= seen & open
		seen |= open
	}
	if seen == 0 || shared == 0 && len(rules) == 0 {
		return Pattern(ground)
	}
	d.work = prune(append(d.work[:0], rules...), seen)
	if shared == 0 && len(d.work) == 0 {
		return Pattern(ground)
	}
	if p, ok := d.projectRules(ground, s.ground, seen, shared, args); ok {
		return p
	}
	return d.projectCrowded(s.ground, rules, args)
}

// projectRules projects d.work onto args, whose open variables are seen. It
// fails if a word has too few bits left to name the compound arguments.
func (d *Domain) projectRules(ground uint32, groundVars, seen, shared uint64, args Args) (Pattern, bool) {
	var inRules uint64
	for _, r := range d.work {
		inRules |= r.cond | r.then
	}
	free := ^(seen | inRules)

	// Arguments with the same open variables are equivalent: the first stands
	// for them all, under the bit of its one variable or else a free bit.
	var classes [NarrowArity]uint32
	var argOf [64]uint8
	var keep uint64
	for i, arg := range args {
		open := arg &^ groundVars
		if open&(shared|inRules) == 0 {
			continue
		}
		first := i
		if open&^shared == 0 {
			for first = 0; args[first]&^groundVars != open; first++ {
			}
		}
		classes[first] |= 1 << (i & 31)
		if first != i {
			continue
		}
		bit := open
		if open&(open-1) != 0 {
			if bit = free & -free; bit == 0 {
				return 0, false
			}
			free &^= bit
			d.work = append(d.work, rule{open, bit}, rule{bit, open})
		}
		keep |= bit
		argOf[bits.TrailingZeros64(bit)&63] = uint8(i)
	}

	d.eliminate(keep)
	rename := func(vars uint64) (set uint64) {
		for ; vars != 0; vars &= vars - 1 {
			set |= 1 << (argOf[bits.TrailingZeros64(vars)&63] & 63)
		}
		return set
	}
	for i, r := range d.work {
		d.work[i] = rule{rename(r.cond), rename(r.then)}
	}
	return d.canonical(ground, classes[:len(args)], d.work), true
}

// prune eliminates, all at once, the variables outside keep that no rule
// derives or no rule needs.
func prune(rules []rule, keep uint64) []rule {
	for {
		var derived, needed uint64
		for _, r := range rules {
			derived |= r.then
			needed |= r.cond
		}
		useless := (derived ^ needed) &^ keep
		if useless == 0 {
			return rules
		}
		kept := rules[:0]
		for _, r := range rules {
			if then := r.then &^ useless; then != 0 && r.cond&useless == 0 {
				kept = append(kept, rule{r.cond, then})
			}
		}
		rules = kept
	}
}

// eliminate removes every variable outside keep from d.work, in the manner of
// Fourier and Motzkin. It compacts only after a step that added rules.
func (d *Domain) eliminate(keep uint64) {
	limit := len(d.work) + maxGrowth
	for {
		var derived, derivedTwice, needed, neededTwice uint64
		for _, r := range d.work {
			derivedTwice |= derived & r.then
			neededTwice |= needed & r.cond
			derived |= r.then
			needed |= r.cond
		}
		left := (derived | needed) &^ keep
		if left == 0 {
			return
		}
		if left&(derived^needed) != 0 {
			d.work = prune(d.work, keep)
			continue
		}
		x := left &^ (derivedTwice & neededTwice)
		if x == 0 {
			x = cheapest(d.work, left)
		}
		before := len(d.work)
		if d.resolve(x & -x); len(d.work) > before {
			d.compact(limit)
		}
	}
}

// cheapest returns the candidate whose elimination makes the fewest rules.
func cheapest(rules []rule, candidates uint64) (best uint64) {
	var derived, needed [64]int32
	for _, r := range rules {
		for set := r.then & candidates; set != 0; set &= set - 1 {
			derived[bits.TrailingZeros64(set)&63]++
		}
		for set := r.cond & candidates; set != 0; set &= set - 1 {
			needed[bits.TrailingZeros64(set)&63]++
		}
	}
	var bestCost int32
	for set := candidates; set != 0; set &= set - 1 {
		v := bits.TrailingZeros64(set) & 63
		if cost := (derived[v] - 1) * needed[v]; best == 0 || cost < bestCost {
			best, bestCost = 1<<v, cost
		}
	}
	return best
}

// resolve replaces each rule that needs x by its resolvents with the rules that
// derive x.
func (d *Domain) resolve(x uint64) {
	heads, users, out := d.heads[:0], d.spare[:0], d.work[:0]
	for _, r := range d.work {
		if r.cond&x != 0 {
			users = append(users, rule{r.cond &^ x, r.then})
			continue
		}
		if r.then&x != 0 {
			heads = append(heads, r)
		}
		if r.then != x {
			out = append(out, rule{r.cond, r.then &^ x})
		}
	}
	if len(heads)*len(users) > maxResolvents {
		heads = heads[:maxResolvents/len(users)]
		d.Widenings++
	}
	for _, h := range heads {
		for _, u := range users {
			if then := u.then &^ (h.cond | h.then); then != 0 {
				out = append(out, rule{h.cond | u.cond&^h.then, then})
			}
		}
	}
	d.heads, d.spare, d.work = heads, users, out
}

// compact removes the rules of d.work that follow from those with fewer
// conditions, and widens if more than limit remain.
func (d *Domain) compact(limit int) {
	slices.SortFunc(d.work, func(a, b rule) int {
		return cmp.Compare(bits.OnesCount64(a.cond), bits.OnesCount64(b.cond))
	})
	kept := d.work[:0]
	for _, r := range d.work {
		if derives(kept, r.cond, r.then) {
			continue
		}
		if len(kept) == limit {
			kept = kept[:limit-maxGrowth]
			d.Widenings++
			break
		}
		kept = append(kept, r)
	}
	d.work = kept
}
