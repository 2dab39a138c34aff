package simplify

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/ir"
)

// dropLocals eliminates variables that occur only in rules, where that needs no
// new rule. It reports whether it is worth running again.
func (s *simplifier) dropLocals() bool {
	if !slices.ContainsFunc(s.steps, isRule) {
		return false
	}
	s.count()
	before := len(s.steps)
	for i := range s.steps {
		step := &s.steps[i]
		if isRule(*step) {
			step.Then = slices.DeleteFunc(step.Then, func(v ir.Var) bool {
				return step.If.Has(v) || s.vars[v].inArgs+s.vars[v].inIf == 0
			})
			if slices.ContainsFunc(step.If, func(v ir.Var) bool { return s.isUseless(step, v) }) {
				step.Then = nil
			}
		}
	}
	s.steps = slices.DeleteFunc(s.steps, func(step ir.Step) bool { return isRule(step) && len(step.Then) == 0 })
	// A long chain of dead rules goes one link a pass, so give up on it.
	return len(s.steps) < before && before <= 256
}

func isRule(step ir.Step) bool { return step.Op == ir.Meet || step.Op == ir.Copy }

// isUseless reports whether a rule can add nothing because it needs v: nothing
// grounds v, or only a rule that already needs all that this one gives.
func (s *simplifier) isUseless(rule *ir.Step, v ir.Var) bool {
	x := &s.vars[v]
	if x.inArgs > 0 || x.inThen > 1 {
		return false
	}
	return x.inThen == 0 || len(rule.Then.Without(s.steps[x.giver].If)) == 0
}

func (s *simplifier) count() {
	clear(s.vars)
	countArgs := func(args []ir.Set) {
		for _, arg := range args {
			for _, v := range arg {
				s.vars[v].inArgs++
			}
		}
	}
	countArgs(s.head)
	for i := range s.steps {
		countArgs(s.steps[i].Args)
		for _, v := range s.steps[i].If {
			s.vars[v].inIf++
		}
		for _, v := range s.steps[i].Then {
			s.vars[v].inThen++
			s.vars[v].giver = int32(i)
		}
	}
}

// class is a set of variables that have so far occurred in the same places.
type class struct {
	splitAt, splitInto int32  // the last set that held some members, and their new class
	number             ir.Var // from 1, once it has one
}

// renumber gives variables that always occur together one number, in order of
// first occurrence. It returns how many there are.
func (s *simplifier) renumber() int {
	clear(s.vars)
	s.classes = append(s.classes[:0], class{})
	place := int32(0)
	s.eachSet(func(set *ir.Set) {
		place++
		for _, v := range *set {
			old := s.vars[v].class
			if s.classes[old].splitAt != place {
				s.classes[old] = class{splitAt: place, splitInto: int32(len(s.classes))}
				s.classes = append(s.classes, class{})
			}
			s.vars[v].class = s.classes[old].splitInto
		}
	})
	var count ir.Var
	s.eachSet(func(set *ir.Set) {
		for i, v := range *set {
			c := &s.classes[s.vars[v].class]
			if c.number == 0 {
				count++
				c.number = count
			}
			(*set)[i] = c.number - 1
		}
		if len(*set) > 1 {
			*set = ir.NewSet(*set...)
		}
	})
	return int(count)
}
