package robdd

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/domain/internal/horn"
	"github.com/groundgen/groundgen/runtime/ir"
)

// Reorder returns p with the variables of each clause numbered to keep diagrams
// small. Dependencies mostly join neighbouring arguments, as in an accumulator
// pair, so a new variable goes just after the one before it in its first goal.
func Reorder(p *ir.Program) *ir.Program {
	out := *p
	out.Preds = slices.Clone(p.Preds)
	for id := range out.Preds {
		clauses := slices.Clone(out.Preds[id].Clauses)
		for i := range clauses {
			reorder(&clauses[i])
		}
		out.Preds[id].Clauses = clauses
	}
	return &out
}

func reorder(c *ir.Clause) {
	number := numbering(c)
	rename := func(s ir.Set) ir.Set { return horn.Substitute(s, func(v ir.Var) ir.Var { return number[v] }) }
	renameAll := func(args []ir.Set) []ir.Set {
		renamed := make([]ir.Set, len(args))
		for i, arg := range args {
			renamed[i] = rename(arg)
		}
		return renamed
	}
	c.Head, c.Body = renameAll(c.Head), slices.Clone(c.Body)
	for i := range c.Body {
		step := &c.Body[i]
		step.Args, step.If, step.Then = renameAll(step.Args), rename(step.If), rename(step.Then)
	}
}

// numbering returns the new number of each variable that a clause uses.
func numbering(c *ir.Clause) []ir.Var {
	var order []ir.Var
	place := func(vars []ir.Var) {
		at := len(order)
		if known := slices.IndexFunc(vars, func(v ir.Var) bool { return slices.Contains(order, v) }); known >= 0 {
			at = slices.Index(order, vars[known])
		}
		for _, v := range vars {
			if i := slices.Index(order, v); i >= 0 {
				at = i
			} else {
				order = slices.Insert(order, at, v)
			}
			at++
		}
	}
	place(slices.Concat(c.Head...))
	for _, step := range c.Body {
		place(slices.Concat(slices.Concat(step.Args...), step.If, step.Then))
	}
	number := make([]ir.Var, c.Vars)
	for i, v := range order {
		number[v] = ir.Var(i)
	}
	return number
}
