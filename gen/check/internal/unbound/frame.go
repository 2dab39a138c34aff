package unbound

import (
	"slices"

	"github.com/groundgen/groundgen/gen/internal/abstract"
	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// buildDepth bounds how much of a written term becomes nodes.
const buildDepth = 10

// frame runs the clauses of one call.
type frame struct {
	*solver
	call *call
	// params are the leaves of the call's pattern.
	params []*node
	// mutable says that the arguments of any compound may be replaced.
	mutable bool

	clause *abstract.Clause
	vars   []*node // by number, made when first needed
	// ahead has the goals still to run in each body in hand, innermost last.
	ahead [][]abstract.Goal
	// undoneFrom is the first body in ahead whose goals see the bindings made now.
	undoneFrom int
	// catching counts the enclosing goals that catch instantiation errors.
	catching int
	// trying says that tryFirst is at work, which must not nest.
	trying bool

	// doubts counts the goals so far that may have failed, and the choices that may
	// have gone another way. While it is 0, the goal in hand is certainly reached.
	doubts int
	choice *choice // the innermost one
}

func (s *solver) newFrame(c *call) *frame {
	return &frame{solver: s, call: c, mutable: s.mutates[c.pred.ID]}
}

// clauses runs each clause that a call with a pattern may get to.
func (f *frame) clauses(p pattern) outcome {
	defer f.undo(len(f.trail))
	var args []*node
	args, f.params = f.instantiate(p)
	promises := f.promises(args)
	return f.alternatives(len(f.call.pred.Clauses), f.params, func(i int) bool {
		f.clause = &f.call.pred.Clauses[i]
		f.vars = append(f.vars[:0], make([]*node, len(f.clause.Names))...)
		if !f.passes(f.head(args)) || !f.body(f.clause.Body) {
			return false
		}
		f.checkExit(promises, args)
		return true
	})
}

func (f *frame) head(args []*node) verdict {
	match := func() verdict {
		result := yes
		for i := 0; i < len(args) && result != no; i++ {
			result = min(result, f.unify(f.build(f.clause.Head.Terms[i]), args[i]))
		}
		return result
	}
	if source := f.clause.Source; source != nil && source.SingleSided {
		return f.withoutBinding(f.leaves(args...), match)
	}
	return match()
}

// passes reports whether the clause may go on after a goal.
func (f *frame) passes(v verdict) bool {
	if v != yes {
		f.doubts++
	}
	return v != no
}

func (f *frame) variable(v int) *node {
	if f.vars[v] == nil {
		f.vars[v] = &node{kind: free}
		if f.mayStartBound(v) {
			f.vars[v].kind = unknown
		}
	}
	return f.vars[v]
}

// mayStartBound reports whether a variable may have a value that no goal gives it.
// One that has a name but is not of the source is a lambda's copy.
func (f *frame) mayStartBound(v int) bool {
	source, name := f.clause.Source, f.clause.Names[v]
	return name == syntax.QuasiQuotation || source != nil && (source.Synthetic || v >= len(source.Vars) && name != "_")
}

// variables returns the nodes of the variables in some sets.
func (f *frame) variables(sets ...ir.Set) (nodes []*node) {
	for _, set := range sets {
		for _, v := range set {
			nodes = append(nodes, f.variable(int(v)))
		}
	}
	return nodes
}

func (f *frame) build(term syntax.Term) *node { return f.buildTo(term, buildDepth) }

func (f *frame) buildAll(terms []syntax.Term) []*node {
	nodes := make([]*node, len(terms))
	for i, term := range terms {
		nodes[i] = f.build(term)
	}
	return nodes
}

func (f *frame) buildTo(term syntax.Term, depth int) *node {
	switch {
	case term.Kind() == syntax.Var:
		return f.variable(term.Var())
	case term.Kind() == syntax.Float: // one value has many spellings
		return &node{kind: ground}
	case term.Arity() > 0 && (depth == 0 || term.Name() == "dict"): // keys are in any order
		return f.blur(term)
	}
	args := make([]*node, term.Arity())
	for i, arg := range term.Args() {
		args[i] = f.buildTo(arg, depth-1)
	}
	return f.compound(functor{term.Kind(), term.Name(), len(args)}, args)
}

// blur returns a node that hides the structure of a compound.
func (f *frame) blur(term syntax.Term) *node {
	var inside []*node
	for part := range term.Subterms() {
		if part.Kind() == syntax.Var {
			inside = append(inside, f.variable(part.Var()))
		}
	}
	if f.isGround(inside...) && !f.mutable {
		return &node{kind: ground}
	}
	f.raiseAll(unknown, inside...)
	return &node{kind: nonvar}
}

func (f *frame) compound(name functor, args []*node) *node {
	if f.mutable && name != colon {
		f.raiseAll(unknown, args...)
		args = slices.Repeat([]*node{{kind: changing}}, len(args))
	}
	return &node{kind: known, functor: name, args: args}
}
