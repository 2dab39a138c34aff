package simplify

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/ir"
)

// maxBinding bounds the set that replaces a variable, which keeps a chain of
// equations from growing quadratically.
const maxBinding = 32

// variable is what the passes know of one variable of the clause at hand.
type variable struct {
	value  ir.Set // replaces it throughout the clause, if bound
	bound  bool
	seen   bool // it occurs before the current step
	ground bool // from the current step onwards

	inArgs, inIf, inThen int32 // occurrences
	giver                int32 // the last step with it in Then
	class                int32
}

// substitute loads a clause, and solves the equations that can be solved ahead
// of time. An equation may replace a variable throughout the clause only if no
// earlier step can tell: X = Y merges variables from that goal onwards.
func (s *simplifier) substitute(c *ir.Clause) {
	s.vars = slices.Grow(s.vars[:0], c.Vars)[:c.Vars]
	clear(s.vars)
	s.head, s.steps = s.scratch.cloneAll(c.Head), s.steps[:0]
	s.see(s.head...)
	observed := false
	for i := 0; i < len(c.Body); i++ {
		step := c.Body[i]
		if step.Op == ir.Mark {
			continue
		}
		step.Args, step.If, step.Then = s.scratch.cloneAll(step.Args), s.current(step.If), s.current(step.Then)
		for j, arg := range step.Args {
			step.Args[j] = s.current(arg)
		}
		if step.Op == ir.Meet && i+1 < len(c.Body) && isConverse(&c.Body[i], &c.Body[i+1]) {
			i++
			if !s.solve(step.If, step.Then, observed) && !s.solve(step.Then, step.If, observed) {
				s.addRule(ir.Meet, step.If, s.scratch.clone(step.Then), observed)
				s.addRule(ir.Meet, s.current(step.Then), s.current(step.If), observed)
			}
			continue
		}
		if step.Op == ir.Meet || step.Op == ir.Copy {
			s.addRule(step.Op, step.If, step.Then, observed)
			observed = observed || step.Op == ir.Copy && len(step.If) > 0
			continue
		}
		s.see(step.Args...)
		s.steps, observed = append(s.steps, step), true
		if step.Op == ir.Fail {
			break
		}
	}
	s.eachSet(func(set *ir.Set) { *set = s.resolve(*set) })
}

func isConverse(a, b *ir.Step) bool {
	return b.Op == ir.Meet && slices.Equal(a.If, b.Then) && slices.Equal(a.Then, b.If)
}

// solve tries to account for left ↔ right by binding the one variable of left.
// That cannot be told from outside if either side is new, or if nothing has
// looked at the state yet.
func (s *simplifier) solve(left, right ir.Set, observed bool) bool {
	if len(left) != 1 || len(right) == 0 || len(right) > maxBinding || right.Has(left[0]) {
		return false
	}
	x := &s.vars[left[0]]
	if observed && x.seen && slices.ContainsFunc(right, func(v ir.Var) bool { return s.vars[v].seen }) {
		return false
	}
	if x.value, x.bound = right, true; x.seen {
		s.see(right)
	}
	return true
}

func (s *simplifier) addRule(op ir.Op, cond, then ir.Set, observed bool) {
	then = slices.DeleteFunc(then, cond.Has)
	if len(cond) == 0 {
		op = ir.Meet
		then = slices.DeleteFunc(then, func(v ir.Var) bool {
			x := &s.vars[v]
			x.ground, x.bound = true, !observed || !x.seen
			return x.bound
		})
	}
	if len(then) > 0 {
		s.see(cond, then)
		s.steps = append(s.steps, ir.Step{Op: op, If: cond, Then: then})
	}
}

func (s *simplifier) see(sets ...ir.Set) {
	for _, set := range sets {
		for _, v := range set {
			s.vars[v].seen = true
		}
	}
}

// current returns a new set with the variables of set that may still be open.
func (s *simplifier) current(set ir.Set) ir.Set {
	return slices.DeleteFunc(s.scratch.clone(s.resolve(set)), func(v ir.Var) bool { return s.vars[v].ground })
}

// resolve replaces bound variables by their values.
func (s *simplifier) resolve(set ir.Set) ir.Set {
	if !slices.ContainsFunc(set, func(v ir.Var) bool { return s.vars[v].bound }) {
		return set
	}
	var space [16]ir.Var
	out := space[:0]
	for _, v := range set {
		if x := &s.vars[v]; x.bound {
			x.value = s.resolve(x.value)
			out = append(out, x.value...)
		} else {
			out = append(out, v)
		}
	}
	return s.scratch.clone(ir.NewSet(out...))
}
