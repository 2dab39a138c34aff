package abstract

import (
	"slices"

	"github.com/groundgen/groundgen/gen/internal/load"
	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/runtime/syntax"
)

func isLambda(name string, arity int) bool { return (name == ">>" || name == "/") && arity >= 2 }

// isLambdaLibrary reports whether a goal calls a lambda through library(yall)'s
// own code, from which no analysis of closures could tell what it calls.
func isLambdaLibrary(target load.Target) bool {
	p := target.Pred
	return p != nil && p.Module.Name == "yall" && isLambda(p.Name, p.Arity)
}

// lambdaFromSource applies a lambda as if yall were summarised. The library's
// clauses are still reached, in a clone that does not call the lambda again.
func (t *translator) lambdaFromSource(c call, target load.Target) {
	t.meta(c, nil)
	clone := t.cloneOf(t.defOf[target.Pred], accountedFor, nil)
	t.try(clone.pred, c.Args()...)
	c.scope = c.scope.closures()
	t.lambda(c)
}

// lambda translates Free/Params>>Body, Params>>Body or Free/Body, applied to the
// remaining arguments.
func (t *translator) lambda(c call) {
	free, params, ok := t.lambdaHead(c.Term)
	if !ok {
		t.unknown(c.Args()...)
		return
	}
	rename, args := t.renamer(free), c.Args()[2:]
	for i := range params {
		params[i] = rewrite(params[i], rename)
	}
	body := rewrite(c.Arg(1), rename)
	bound := min(len(params), len(args))
	for i := range bound {
		t.unify(params[i], args[i])
	}
	t.apply(body, c.scope, args[bound:]...)
}

func (t *translator) lambdaHead(lambda syntax.Term) (free syntax.Term, params []syntax.Term, ok bool) {
	if lambda.Name() == "/" {
		return lambda.Arg(0), nil, true
	}
	head := t.deref(lambda.Arg(0))
	if head.Is("/", 2) {
		free, head = head.Arg(0), head.Arg(1)
	}
	params, ok = t.list(head)
	return free, params, ok
}

// renamer returns a function that gives each variable outside free its copy. Run
// time copies its value, but the compiler, if yall is loaded by then, makes it a
// new variable. So a copy may call what the original would, but is never ground.
func (t *translator) renamer(free syntax.Term) func(syntax.Term) syntax.Term {
	shared, copies := t.varsOf(free), map[int]syntax.Term{}
	for _, v := range shared {
		copies[int(v)] = t.variable(int(v))
	}
	var rename func(syntax.Term) syntax.Term
	rename = func(variable syntax.Term) syntax.Term {
		if known, ok := copies[variable.Var()]; ok {
			return known.At(variable.Pos())
		}
		original, duplicate := t.vars[variable.Var()], t.freshNamed(variable.Name())
		copies[variable.Var()] = duplicate
		if value := t.called(variable); value.Var() != variable.Var() {
			t.bindDoubtfully(duplicate, rewrite(value, rename))
		} else if original.bound() {
			t.escape(variable, duplicate)
		}
		if original.escaped {
			t.escape(duplicate)
		}
		if original.escaped || original.bound() {
			t.emit(Goal{Kind: Opaque, Args: t.args(variable, duplicate)})
		}
		return duplicate.At(variable.Pos())
	}
	return rename
}

// freePart returns the part of a lambda that names its shared variables, which is
// the zero Term if it has none. It reports false for any other term.
func freePart(term syntax.Term) (free syntax.Term, isOne bool) {
	if !isLambda(term.Name(), term.Arity()) {
		return free, false
	}
	switch head := term.Arg(0); {
	case term.Name() == "/":
		return head, head.Name() == syntax.Curly
	case head.Is("/", 2):
		return head.Arg(0), true
	}
	return free, true
}

// lambdaScope says which variables the lambdas around a term share with their clause.
type lambdaScope struct {
	active bool // there are such lambdas
	shared ir.Set
}

func (l lambdaScope) copies(term syntax.Term) bool {
	return l.active && term.Kind() == syntax.Var && !l.shared.Has(ir.Var(term.Var()))
}

func (l lambdaScope) enter(free ir.Set) lambdaScope {
	if l.active {
		free = slices.DeleteFunc(slices.Clone(free), func(v ir.Var) bool { return !l.shared.Has(v) })
	}
	return lambdaScope{true, free}
}

// inside returns the scope of a term's value: all of a shared variable is shared.
func (l lambdaScope) inside(term syntax.Term) lambdaScope {
	if term.Kind() == syntax.Var {
		return lambdaScope{}
	}
	return l
}
