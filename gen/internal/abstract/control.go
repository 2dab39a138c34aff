package abstract

import (
	"github.com/groundgen/groundgen/gen/internal/builtin"
	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// control translates a control construct, and reports whether c is one.
func (t *translator) control(c call) bool {
	switch {
	case !c.IsCallable():
		t.emit(Goal{Kind: Opaque, Term: c.Term, Steps: []ir.Step{{Op: ir.Fail}}})
	case c.Is(",", 2), c.Is(":", 2):
		t.goal(c.Term, c.scope)
	case isDisjunction(c.Term):
		t.disjunction(c)
	case isConditional(c.Term):
		t.conditional(c)
	case c.Is(`\+`, 1):
		t.meta(c, nil)
		t.helper(Negation, func() { t.condition(c.Arg(0), c.scope) })
	case c.Is("!", 0) && t.inClosure == 0:
		t.emit(Goal{Kind: Cut, Term: c.Term, Written: c.written})
	case c.Is("!", 0):
		t.emit(Goal{Kind: Commit, Term: c.Term, Written: c.written})
	case c.Name() == "call" && c.Arity() > 0 && (c.Arity() <= 8 || len(t.byName["call"]) == 0):
		t.meta(c, nil)
		t.apply(c.Arg(0), c.scope.closures(), c.Args()[1:]...)
	case c.Is("=", 2) && !t.file.CLPR:
		t.unification(c)
	default:
		return false
	}
	return true
}

func isDisjunction(term syntax.Term) bool { return term.Is(";", 2) || term.Is("|", 2) }

func isConditional(term syntax.Term) bool { return term.Is("->", 2) || term.Is("*->", 2) }

func (t *translator) unification(c call) {
	steps := t.unifySteps(nil, c.Arg(0), c.Arg(1))
	t.emit(Goal{Kind: Unify, Term: c.Term, Written: c.written, Args: t.args(c.Args()...), Steps: steps})
}

// meta keeps a goal whose meaning the next goals give.
func (t *translator) meta(c call, s *builtin.Summary) {
	t.emit(Goal{Kind: Meta, Term: c.Term, Written: c.written, Args: t.args(c.Args()...), Summary: s})
}

// disjunction makes one helper of a whole chain of alternatives.
func (t *translator) disjunction(c call) {
	role := Disjunction
	var branches []func()
	add := func(branch syntax.Term) {
		if isConditional(branch) {
			role = IfThenElse
		}
		branches = append(branches, func() { t.goal(branch, c.scope) })
	}
	rest := c.Term
	for ; isDisjunction(rest); rest = rest.Arg(1) {
		add(rest.Arg(0))
	}
	add(rest)
	t.helper(role, branches...)
}

// conditional translates If -> Then, which binds what a conjunction does.
func (t *translator) conditional(c call) {
	rest := c.Term
	for ; isConditional(rest); rest = rest.Arg(1) {
		t.condition(rest.Arg(0), c.scope)
		if rest.Name() == "->" {
			t.emit(Goal{Kind: Commit})
		}
	}
	t.goal(rest, c.scope)
}

// condition translates a goal that is compiled in place, but is opaque to cut.
func (t *translator) condition(term syntax.Term, s scope) {
	t.inClosure++
	t.goal(term, s)
	t.inClosure--
}

// helper emits the call of a new predicate, with a clause for what each branch
// emits. Its arguments are settled by share, once the whole clause is known.
func (t *translator) helper(role Role, branches ...func()) *Pred {
	p := t.helperFor(t.unit, role, role.String())
	p.Pos = t.file.Position(t.pos)
	p.Clauses = make([]Clause, 0, len(branches))
	outer := t.pred
	t.pred = p
	if role == Deferred {
		t.inDeferred++
		defer func() { t.inDeferred-- }()
	}
	var common branchValues
	for _, branch := range branches {
		goals, trail := len(t.goals), len(t.trail)
		branch()
		if (role == Disjunction || role == IfThenElse) && !fails(t.goals[goals:]) {
			common.add(&t.bindings, trail)
		}
		t.forget(trail, role != Negation)
		p.Clauses = append(p.Clauses, Clause{Source: t.source, File: t.file, Pos: t.pos, Body: t.takeGoals(goals)})
	}
	t.pred = outer
	common.record(&t.bindings)
	t.emit(Goal{Kind: Control, Pred: p, Undone: role == Negation || role == Deferred, uses: t.usedIn(p)})
	return p
}
