package gep

import "math/bits"

// rule says that the variables in then are ground whenever those in cond are.
type rule struct{ cond, then uint64 }

// State is what is known of a clause's variables at one point in its body.
// States nest: only the one begun last may be used, until it ends.
type State struct {
	ground uint64 // narrow states only
	base   int32  // where its rules begin on the domain's stack
	width  int32  // words in a row, or 0 if narrow
	// settled: every rule that can fire has fired, and none mentions a ground variable.
	settled bool
}

// Begin starts a narrow state in which nothing is known.
func (d *Domain) Begin() State { return State{base: int32(len(d.rules)), settled: true} }

// End releases a state.
func (d *Domain) End(s *State) {
	if s.width == 0 {
		d.rules = d.rules[:s.base]
	} else {
		d.wide = d.wide[:s.base]
	}
}

// spread renames a set of arguments to the set of their variables.
func spread(set uint32, args Args) (vars uint64) {
	for ; set != 0; set &= set - 1 {
		vars |= args[bits.TrailingZeros32(set)]
	}
	return vars
}

// Meet conjoins a pattern other than False, renamed to args.
func (d *Domain) Meet(s *State, p Pattern, args Args) {
	if s.width != 0 {
		d.meetWide(s, p, args)
		return
	}
	if ground := s.ground | spread(uint32(p), args); ground != s.ground {
		s.ground, s.settled = ground, false
	}
	if p.Plain() {
		return
	}
	_, words := d.entry(p)
	for _, w := range words {
		then := spread(uint32(w>>32), args)
		if then&^s.ground == 0 {
			continue
		}
		if cond := uint32(w); cond != 0 {
			d.imply(s, spread(cond, args), then)
			continue
		}
		for members := uint32(w >> 32); members != 0; members &= members - 1 {
			d.imply(s, args[bits.TrailingZeros32(members)], then)
		}
	}
}

func (d *Domain) imply(s *State, cond, then uint64) {
	cond &^= s.ground
	switch then &^= s.ground | cond; {
	case then == 0:
	case cond == 0:
		s.ground, s.settled = s.ground|then, false
	default:
		d.rules = append(d.rules, rule{cond, then})
	}
}

// Imply conjoins the rule that the second of two arguments is ground whenever
// the first is.
func (d *Domain) Imply(s *State, pair Args) {
	if s.width != 0 {
		d.implyWide(s, pair)
		return
	}
	d.imply(s, pair[0], pair[1])
}

// Copy grounds the second of two arguments if the first is ground now.
func (d *Domain) Copy(s *State, pair Args) {
	if s.width != 0 {
		if d.settleWide(s).covers(d.dense(s, pair).row(0)) {
			d.implyWide(s, pair)
		}
		return
	}
	if d.settle(s); pair[0]&^s.ground == 0 {
		d.imply(s, 0, pair[1])
	}
}

// settle fires the rules that can fire, and returns the others.
func (d *Domain) settle(s *State) []rule {
	rules := d.rules[s.base:]
	if s.settled || len(rules) == 0 {
		s.settled = true
		return rules
	}
	s.ground, s.settled = closure(rules, s.ground), true
	kept := rules[:0]
	for _, r := range rules {
		if then := r.then &^ s.ground; then != 0 {
			kept = append(kept, rule{r.cond &^ s.ground, then})
		}
	}
	d.rules = d.rules[:int(s.base)+len(kept)]
	return kept
}

// closure returns all that follows from set, by forward chaining.
func closure(rules []rule, set uint64) uint64 {
	for {
		before := set
		for _, r := range rules {
			if r.cond&^set == 0 {
				set |= r.then
			}
		}
		if set == before {
			return set
		}
	}
}

// derives reports whether want follows from set. It chains no further than it
// must.
func derives(rules []rule, set, want uint64) bool {
	for want&^set != 0 {
		before := set
		for _, r := range rules {
			if r.cond&^set == 0 {
				set |= r.then
			}
		}
		if set == before {
			return false
		}
	}
	return true
}

// Entails reports whether the state entails p, renamed to args.
func (d *Domain) Entails(s *State, p Pattern, args Args) bool {
	if p == False {
		return false
	}
	if s.width != 0 {
		return d.entailsWide(s, p, args)
	}
	rules := d.settle(s)
	if spread(uint32(p), args)&^s.ground != 0 {
		return false
	}
	if p.Plain() {
		return true
	}
	_, words := d.entry(p)
	for _, w := range words {
		then := spread(uint32(w>>32), args) &^ s.ground
		if then == 0 {
			continue
		}
		if cond := uint32(w); cond != 0 {
			if !derives(rules, spread(cond, args), then) {
				return false
			}
			continue
		}
		// Where the members have the same variables this is a plain match, as in
		// the first case of Proposition 2. Otherwise it chains, as in the second.
		for members := uint32(w >> 32); members != 0; members &= members - 1 {
			if !derives(rules, args[bits.TrailingZeros32(members)], then) {
				return false
			}
		}
	}
	return true
}
