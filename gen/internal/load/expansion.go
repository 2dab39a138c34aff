package load

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/diag"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// The loader cannot run term_expansion/2,4 or goal_expansion/2,4. It reads from
// their clauses what they match and what they make, and opens those predicates.

// hook is one pattern of one clause of an expansion predicate.
type hook struct {
	scope  *Module // user and system stand for all modules
	clause *Clause
	input  parts
	output []shape
}

func (h *hook) sees(c *Clause) bool {
	if c.order <= h.clause.order || c.Synthetic {
		return false
	}
	for m := c.Module; m != nil; m = m.super {
		if m == h.scope {
			return true
		}
	}
	return h.scope.Name == System || h.scope.Name == User
}

// expansions is the state of coverExpansions.
type expansions struct {
	*loader
	terms, goals map[Indicator][]*hook
	broad        []*hook // term expansions that may match any clause
	applied      map[application]bool
	// opaque holds the modules that get clauses of unknown shape, with a clause
	// whose expansion makes them.
	opaque map[*Module]*Clause
}

// application is a hook at work on a predicate, or on a module if that is nil.
type application struct {
	hook   *hook
	module *Module
	pred   *Pred
}

func (l *loader) coverExpansions() {
	x := expansions{
		loader: l, terms: map[Indicator][]*hook{}, goals: map[Indicator][]*hook{},
		applied: map[application]bool{}, opaque: map[*Module]*Clause{},
	}
	for _, p := range l.Preds {
		if isHook(p) {
			for _, c := range p.Clauses {
				x.addHook(p, c)
			}
		}
	}
	if len(x.terms)+len(x.goals)+len(x.broad) == 0 {
		return
	}
	l.Directives = slices.DeleteFunc(l.Directives, x.expandDirective)
	for _, p := range l.Preds {
		x.expandClauses(p)
	}
	for _, d := range l.Directives {
		x.expandGoals(nil, d.Clause)
	}
	for i := 0; i < len(l.Preds); i++ { // which grows
		for _, c := range l.Preds[i].Clauses {
			x.expandGoals(l.Preds[i], c)
		}
	}
}

func (x *expansions) addHook(p *Pred, c *Clause) {
	if c.Synthetic || neverSucceeds(c) {
		return
	}
	inputs := (&shaper{x.loader, maxSteps}).shapes(c, c.Head.Arg(0))
	output := (&shaper{x.loader, maxSteps}).clauses(c, c.Head.Arg(p.Arity/2))
	for _, input := range inputs {
		h := &hook{scope: p.Module, clause: c, input: takeApart(input.term), output: output}
		switch isTerm := p.Name == "term_expansion"; {
		case !h.input.head.IsCallable():
			if isTerm && !h.input.directive {
				x.broad = append(x.broad, h)
			}
			if !c.File.Library {
				c.File.report(c.Start, diag.Note, diag.Assumption, "", "cannot tell what this %s rewrites; assuming that other files mean what they say", p.Name)
			}
		case isTerm && h.input.head.Is("end_of_file", 0):
			if c.File.Module == nil || c.File.Module == h.scope {
				x.generate(h, c) // at the end of its own file
			}
		case isTerm:
			x.terms[h.input.indicator()] = append(x.terms[h.input.indicator()], h)
		default:
			x.goals[h.input.indicator()] = append(x.goals[h.input.indicator()], h)
		}
	}
}

// expandDirective reports whether a directive is only there to be expanded.
func (x *expansions) expandDirective(d Directive) bool {
	matched := false
	for _, h := range x.terms[indicatorOf(d.Body)] {
		if h.input.directive && h.sees(d.Clause) && h.input.matches(d.Body) {
			matched = true
			x.generate(h, d.Clause)
		}
	}
	return matched && !x.lookup(d.Module, d.Module.Name, indicatorOf(d.Body)).Defined()
}

func (x *expansions) expandClauses(p *Pred) {
	hooks := x.terms[p.Indicator]
	for _, c := range p.Clauses {
		for _, h := range hooks {
			if !h.input.directive && h.sees(c) && h.input.matches(c.Head) {
				x.open(h, p, c)
				x.generate(h, c)
			}
		}
		for _, h := range x.broad {
			// A hook for all modules would open the whole program, so it is taken
			// to mean its own file.
			if h.sees(c) && (c.File == h.clause.File || h.scope != x.user && h.scope.Name != System) && !isHook(p) {
				x.open(h, p, c)
				x.generate(h, c)
			}
		}
	}
}

func isHook(p *Pred) bool {
	return (p.Arity == 2 || p.Arity == 4) && (p.Name == "term_expansion" || p.Name == "goal_expansion")
}

// first reports whether this application is a new one.
func (x *expansions) first(a application) bool {
	seen := x.applied[a]
	x.applied[a] = true
	return !seen
}

// open marks p as changed by the expansion of a term.
func (x *expansions) open(h *hook, p *Pred, term *Clause) {
	if x.first(application{hook: h, pred: p}) && len(p.Notes) == 0 {
		p.assume(term.File, term.Start, "%s depends on the term expansion at %s; assuming that it binds nothing", p.Indicator, h.position())
	}
	p.Incomplete = true
}

func (h *hook) position() diag.Position { return h.clause.File.Position(h.clause.Start) }

// generate declares the predicates that a hook makes from a term.
func (x *expansions) generate(h *hook, term *Clause) {
	if !x.first(application{hook: h, module: term.Module}) {
		return
	}
	term.Module.Partial = true
	for _, made := range h.output {
		out := takeApart(made.term)
		switch {
		case out.directive:
		case !out.head.IsCallable():
			if x.opaque[term.Module] == nil {
				x.opaque[term.Module] = term
			}
		case !isControl(out.indicator()):
			m := term.Module
			if out.module != "" {
				m = x.moduleNamed(out.module)
			}
			p := x.pred(m, out.indicator(), term.File, term.Start)
			x.open(h, p, term)
			if out.body.Kind() != syntax.Invalid && !(out.body.Kind() == syntax.Var && keepsBody(h, made, out)) {
				addMadeBody(p, term.Module, made.clause, out)
			}
		}
	}
}

// keepsBody reports whether a hook leaves a rule with its predicate and its body.
func keepsBody(h *hook, made shape, out parts) bool {
	return made.clause == h.clause && out.body.Var() == h.input.body.Var() && out.indicator() == h.input.indicator()
}

// addMadeBody makes p call the body of a rule that a hook spells out in clause from.
func addMadeBody(p *Pred, m *Module, from *Clause, out parts) {
	c := &Clause{Body: out.body, Vars: slices.Clip(from.Vars), Module: m, File: from.File, Start: out.head.Pos(), End: from.End, Synthetic: true}
	if out.extra > 0 {
		c.Body, _ = GrammarBody(out.body, c.fresh(c.Start), c.fresh(c.Start), c.fresh)
	}
	c.Head = c.general(p.Indicator)
	p.Clauses = append(p.Clauses, c)
}

// expandGoals looks at the calls in a clause of p, or in a directive if p is nil.
func (x *expansions) expandGoals(p *Pred, c *Clause) {
	if len(x.goals) == 0 && x.opaque[c.Module] == nil {
		return
	}
	x.eachCall(c, func(goal call, target Target) Target {
		m := x.modules[goal.module]
		if m == nil {
			return target
		}
		for _, h := range x.goals[goal.indicator()] {
			if goal.extra > 0 || !h.sees(c) || !h.input.matches(goal.goal) {
				continue
			}
			if !target.Defined() {
				return Target{Pred: x.defineMacro(h, m, c, goal)}
			} else if p != nil && !h.clause.File.Library && x.first(application{hook: h, pred: p}) {
				p.assume(c.File, goal.goal.Pos(), "assuming that the goal expansion at %s keeps the meaning of %s", h.position(), goal.indicator())
			}
		}
		if term := x.opaque[m]; term != nil && !target.Defined() {
			made := x.pred(m, goal.indicator(), term.File, term.Start)
			made.Incomplete = true
			made.assume(term.File, term.Start, "assuming that term expansion defines %s, and that it may call any goal", made.Indicator)
			unknown := synthetic(made, term.File, term.Start)
			unknown.Body = syntax.NewCompound(term.Start, "call", unknown.fresh(term.Start))
		}
		return target
	})
}

// defineMacro declares a predicate that exists only as a goal expansion. It
// calls what the hook would put in its place.
func (x *expansions) defineMacro(h *hook, m *Module, c *Clause, goal call) *Pred {
	p := x.pred(m, goal.indicator(), c.File, goal.goal.Pos())
	p.Incomplete, p.Synthetic = true, true
	p.assume(c.File, goal.goal.Pos(), "%s is defined by the goal expansion at %s; assuming that it binds nothing", p.Indicator, h.position())
	for _, other := range x.goals[p.Indicator] {
		for _, made := range other.output {
			addMadeBody(p, m, made.clause, parts{head: made.term, body: made.term})
		}
	}
	return p
}
