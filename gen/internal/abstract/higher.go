package abstract

import (
	"github.com/groundgen/groundgen/gen/internal/builtin"
	"github.com/groundgen/groundgen/gen/internal/load"
	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// higherOrder translates a builtin whose way of calling goals no summary can
// express, and reports whether c is one.
func (t *translator) higherOrder(c call, s *builtin.Summary) bool {
	meaning := meaningOf(s.Name, s.Arity)
	if meaning == nil {
		return false
	}
	t.meta(c, s)
	c.scope = c.scope.closures()
	meaning(t, c)
	return true
}

func meaningOf(name string, arity int) func(*translator, call) {
	switch (load.Indicator{Name: name, Arity: arity}) {
	case pi("once", 1):
		return (*translator).once
	case pi("ignore", 1):
		return (*translator).ignore
	case pi("not", 1), pi("tnot", 1), pi("forall", 2):
		return (*translator).negation
	case pi("catch", 3), pi("catch_with_backtrace", 3):
		return (*translator).catch
	case pi("setup_call_cleanup", 3), pi("setup_call_catcher_cleanup", 4):
		return (*translator).cleanup
	case pi("when", 2):
		return (*translator).when
	case pi("^", 2):
		return func(t *translator, c call) { t.apply(c.Arg(1), c.scope) }
	case pi("@", 2):
		return func(t *translator, c call) { t.goal(c.Arg(0), scope{c.scope.module, anyModule}) }
	case pi("apply", 2):
		return (*translator).applyList
	case pi("phrase", 2):
		return func(t *translator, c call) {
			t.phrase(c.Arg(0), c.scope, c.Arg(1), syntax.NewAtom(nowhere, syntax.Nil))
		}
	case pi("phrase", 3), pi("call_dcg", 3):
		return func(t *translator, c call) { t.phrase(c.Arg(0), c.scope, c.Arg(1), c.Arg(2)) }
	case pi("findall", 3), pi("findall", 4):
		return (*translator).findall
	case pi("findnsols", 4), pi("findnsols", 5):
		return (*translator).findnsols
	case pi("bagof", 3), pi("setof", 3):
		return (*translator).bagof
	case pi("aggregate", 3), pi("aggregate", 4):
		return (*translator).aggregate
	case pi("foreach", 2):
		return (*translator).foreach
	case pi("aggregate_all", 3), pi("aggregate_all", 4):
		return (*translator).aggregateAll
	}
	if isLambda(name, arity) {
		return (*translator).lambda
	}
	return nil
}

func pi(name string, arity int) load.Indicator { return load.Indicator{Name: name, Arity: arity} }

func (t *translator) once(c call) {
	t.apply(c.Arg(0), c.scope)
	t.emit(Goal{Kind: Commit})
}

func (t *translator) ignore(c call) { t.helper(IfThenElse, func() { t.once(c) }, func() {}) }

// negation runs its arguments in turn, and undoes their bindings.
func (t *translator) negation(c call) {
	t.helper(Negation, func() {
		for _, goal := range c.Args() {
			t.apply(goal, c.scope)
		}
	})
}

// foreach runs its goal on each solution of its generator. Unlike forall/2 it keeps
// some bindings, of which nothing is claimed.
func (t *translator) foreach(c call) {
	t.helper(Deferred, func() {
		t.apply(c.Arg(0), c.scope)
		t.apply(c.Arg(1), c.scope)
	})
	t.opaque(t.varArgs(t.varsOf(c.Term)).Terms...)
}

func (t *translator) catch(c call) {
	t.helper(Catch, func() { t.apply(c.Arg(0), c.scope) }, func() {
		t.opaque(c.Arg(1))
		t.apply(c.Arg(2), c.scope)
	})
}

// cleanup gives the last argument only what the setup binds, since the goal may
// fail or throw.
func (t *translator) cleanup(c call) {
	last := c.Arity() - 1
	t.once(c)
	t.helper(Deferred, func() {
		t.opaque(c.Args()[2:last]...)
		t.apply(c.Arg(last), c.scope)
	})
	t.apply(c.Arg(1), c.scope)
	t.opaque(c.Args()[2:last]...)
}

func (t *translator) when(c call) {
	t.helper(Deferred, func() {
		t.awaited(c.Arg(0))
		t.apply(c.Arg(1), c.scope)
	})
}

// awaited grounds what the condition of when/2 waits to be ground.
func (t *translator) awaited(condition syntax.Term) {
	for ; condition.Is(",", 2); condition = condition.Arg(1) {
		t.awaited(condition.Arg(0))
	}
	if condition.Is("ground", 1) {
		t.effect(ir.Step{Op: ir.Meet, Then: t.varsOf(condition)})
	}
}

func (t *translator) applyList(c call) {
	if extra, ok := t.list(c.Arg(1)); ok {
		t.apply(c.Arg(0), c.scope, extra...)
	} else {
		t.unknown(c.Args()...)
	}
}

// phrase translates a grammar body that runs between two lists.
func (t *translator) phrase(body syntax.Term, s scope, from, to syntax.Term) {
	body, s = t.strip(t.called(body), s)
	switch {
	case t.split(body, func() { t.phrase(body, s, from, to) }):
	case body.Kind() == syntax.Var:
		t.unknown(body, from, to)
	default:
		goal, _ := load.GrammarBody(body, from, to, func(syntax.Pos) syntax.Term { return t.fresh() })
		t.condition(goal, s)
	}
}
