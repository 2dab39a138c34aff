package abstract

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/ir"
)

// span is the first and the last goal of a body that use a variable. The head is
// goal 1, so that the zero span is that of an unused variable.
type span struct{ first, last int }

// eachUse calls f with each set of variables that a goal reads or binds.
func (g *Goal) eachUse(f func(ir.Set)) {
	if g.Kind == Meta {
		return
	}
	f(g.uses)
	for _, set := range g.Args.Sets {
		f(set)
	}
	for _, step := range g.Steps {
		f(step.If)
		f(step.Then)
	}
}

// usedIn returns the variables in the bodies of a helper.
func (t *translator) usedIn(p *Pred) ir.Set {
	t.scratch = t.scratch[:0]
	for _, c := range p.Clauses {
		for i := range c.Body {
			c.Body[i].eachUse(func(set ir.Set) { t.scratch = append(t.scratch, set...) })
		}
	}
	return slices.Clone(ir.NewSet(t.scratch...))
}

// share gives each helper that a clause calls, however deep, its arguments: the
// variables that carry something into it or out of it.
func (t *translator) share(c *Clause) {
	c.Names = t.names
	if !slices.ContainsFunc(c.Body, func(g Goal) bool { return g.Kind == Control }) {
		return
	}
	used := t.measureSpans(c)
	for i := range c.Body {
		if g := &c.Body[i]; g.Kind == Control {
			t.pass(g, i+2)
		}
	}
	for _, v := range used {
		t.spans[v] = span{}
	}
	for _, g := range c.Body {
		if g.Kind != Control {
			continue
		}
		for i := range g.Pred.Clauses {
			g.Pred.Clauses[i].Head = g.Args
			t.share(&g.Pred.Clauses[i])
		}
	}
}

// measureSpans fills t.spans, and returns the variables whose entries it set.
func (t *translator) measureSpans(c *Clause) (used []ir.Var) {
	if missing := len(t.names) - len(t.spans); missing > 0 {
		t.spans = append(t.spans, make([]span, missing)...)
	}
	at, binds := 1, true
	use := func(set ir.Set) {
		for _, v := range set {
			s := &t.spans[v]
			if s.last == 0 {
				used = append(used, v)
			}
			if s.first == 0 && binds {
				s.first = at
			}
			s.last = at
		}
	}
	for _, set := range c.Head.Sets {
		use(set)
	}
	for i := range c.Body {
		at, binds = i+2, !c.Body[i].Undone
		c.Body[i].eachUse(use)
	}
	return used
}

// pass settles the arguments of the helper that goal number at calls.
func (t *translator) pass(g *Goal, at int) {
	shared := slices.DeleteFunc(g.uses, func(v ir.Var) bool {
		s := t.spans[v]
		before, after := s.first != 0 && s.first < at, s.last > at
		return !before && (g.Undone || !after)
	})
	g.uses, g.Args = nil, t.varArgs(shared)
	g.Pred.Arity = len(shared)
	op := ir.Call
	if g.Undone {
		op = ir.Try
	}
	g.Steps = []ir.Step{{Op: op, Pred: g.Pred.ID, Args: g.Args.Sets}}
}
