package abstract

import (
	"slices"

	"github.com/groundgen/groundgen/gen/internal/builtin"
	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// maxParts bounds the arity up to which functor/3 gives each argument a variable.
const maxParts = 8

// inspection translates a builtin that takes a known term apart or builds one,
// and reports whether c is such a call. A summary would blur the parts, and lose
// track of a closure.
func (t *translator) inspection(c call, s *builtin.Summary) bool {
	var steps []ir.Step
	var known bool
	switch {
	case c.Is("=..", 2):
		steps, known = t.univ(c.Arg(0), c.Arg(1))
	case c.Is("functor", 3):
		steps, known = t.functor(c.Arg(0), c.Arg(1), c.Arg(2))
	case c.Is("arg", 3):
		steps, known = t.arg(c.Arg(0), c.Arg(1), c.Arg(2))
	case c.Is(syntax.Dot, 3):
		steps, known = t.field(c.Arg(0), c.Arg(1), c.Arg(2))
	case c.Is("strip_module", 3):
		steps, known = t.stripModule(c.Arg(0), c.Arg(1), c.Arg(2))
	}
	if known {
		t.emit(Goal{Kind: Builtin, Term: c.Term, Written: c.written, Args: t.args(c.Args()...), Summary: s, Needs: s.Needs, Steps: steps})
	}
	return known
}

func (t *translator) univ(term, list syntax.Term) ([]ir.Step, bool) {
	if known := t.deref(term); isClosure(known) && !known.IsDict() {
		items := slices.Concat([]syntax.Term{syntax.NewAtom(nowhere, known.Name())}, known.Args())
		return t.unifySteps(nil, list, syntax.NewList(nowhere, items, syntax.NewAtom(nowhere, syntax.Nil))), true
	}
	items, proper := t.list(list)
	if !proper || len(items) < 2 {
		return nil, false
	}
	name, ok := t.functorName(items[0])
	if !ok {
		return nil, false
	}
	return depend(t.unifySteps(nil, term, syntax.NewCompound(nowhere, name, items[1:]...)), ir.Meet, nil, t.varsOf(items[0])), true
}

// functorName returns the atom that a term is, unless Prologs differ on its meaning.
func (t *translator) functorName(term syntax.Term) (string, bool) {
	name := t.deref(term)
	return name.Name(), name.Kind() == syntax.Atom && name.Name() != syntax.Dot
}

// functor handles a small constant arity, for the calls of arg/3 that follow.
func (t *translator) functor(term, name, arity syntax.Term) ([]ir.Step, bool) {
	n, ok := arity.Int()
	if term.Kind() != syntax.Var || t.vars[term.Var()].bound() || !ok || n < 1 || n > maxParts {
		return nil, false
	}
	parts := t.freshVars(n)
	t.escape(term, name)
	t.escape(parts...)
	t.update(term.Var()).parts = parts
	steps := depend(nil, ir.Meet, nil, t.varsOf(name))
	return equate(steps, t.varsOf(term), ir.Union(t.args(parts...).Sets...)), true
}

func (t *translator) arg(index, term, value syntax.Term) ([]ir.Step, bool) {
	i, ok := index.Int()
	if !ok || term.Kind() != syntax.Var || i < 1 || i > len(t.vars[term.Var()].parts) {
		return nil, false
	}
	t.escape(value)
	return equate(nil, t.varsOf(value), t.varsOf(t.vars[term.Var()].parts[i-1])), true
}

// field handles Dict.key, Dict.get(Key) and Dict.get(Key, Default).
func (t *translator) field(dict, key, value syntax.Term) ([]ir.Step, bool) {
	from := t.varsOf(dict)
	switch known := t.deref(key); {
	case known.Is("get", 2):
		from = ir.Union(from, t.varsOf(known.Arg(1)))
	case known.Kind() == syntax.Var, known.Kind() == syntax.Compound && !known.Is("get", 1):
		return nil, false
	}
	t.escape(dict, key, value)
	return depend(nil, ir.Meet, from, t.varsOf(value)), true
}

func (t *translator) stripModule(term, module, plain syntax.Term) ([]ir.Step, bool) {
	qualified := t.deref(term)
	if !qualified.Is(":", 2) {
		return nil, false
	}
	left, right := t.deref(qualified.Arg(0)), t.deref(qualified.Arg(1))
	if left.Kind() != syntax.Atom || right.Kind() == syntax.Var || right.Is(":", 2) {
		return nil, false
	}
	return t.unifySteps(t.unifySteps(nil, module, left), plain, right), true
}
