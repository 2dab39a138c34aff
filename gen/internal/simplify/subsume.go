package simplify

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/ir"
)

// maxFacts bounds the facts that each clause is compared with.
const maxFacts = 32

// shape has, for each variable of a head, the arguments in which it occurs.
type shape []uint64

func shapeOf(c *ir.Clause) shape {
	s := make(shape, c.Vars)
	for i, arg := range c.Head {
		for _, v := range arg {
			s[v] |= 1 << i
		}
	}
	return s
}

// entails reports whether every set of arguments that can be open together in s
// can be in t. Those sets are the unions of a shape's elements.
func (s shape) entails(t shape) bool {
	for _, args := range s {
		var covered uint64
		for _, some := range t {
			if some&^args == 0 {
				covered |= some
			}
		}
		if covered != args {
			return false
		}
	}
	return true
}

// dropSubsumed takes away the exit of each clause whose head says at least as
// much as some fact, since it adds nothing to that fact's answer.
func dropSubsumed(clauses []ir.Clause) []ir.Clause {
	if len(clauses) < 2 || len(clauses[0].Head) > 64 {
		return clauses
	}
	type fact struct {
		index int
		shape shape
	}
	var weakest []fact
	for i := range clauses {
		if len(clauses[i].Body) > 0 {
			continue
		}
		if s := shapeOf(&clauses[i]); !slices.ContainsFunc(weakest, func(f fact) bool { return s.entails(f.shape) }) {
			weakest = slices.DeleteFunc(weakest, func(f fact) bool { return f.shape.entails(s) })
			if len(weakest) < maxFacts {
				weakest = append(weakest, fact{i, s})
			}
		}
	}
	if len(weakest) == 0 {
		return clauses
	}
	out := clauses[:0]
	for i, c := range clauses {
		s := shapeOf(&c)
		if slices.ContainsFunc(weakest, func(f fact) bool { return f.index != i && s.entails(f.shape) }) {
			if c.Body = trimFailure(append(c.Body, ir.Step{Op: ir.Fail})); len(c.Body) == 1 {
				continue
			}
		}
		out = append(out, c)
	}
	return out
}
