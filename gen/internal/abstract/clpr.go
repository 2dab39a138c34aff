package abstract

import (
	"slices"

	"github.com/groundgen/groundgen/gen/internal/load"
	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// In CLP(R) unification solves equations, so a ground X+Y need not have ground
// parts. A variable counts as ground once the constraints fix its value.

// constraint translates an equation or inequality, and reports whether c is one.
// In any other call of the program it gives each arithmetic term a variable.
func (t *translator) constraint(c *call, target load.Target) bool {
	if target.Pred == nil && c.Arity() == 2 && slices.Contains([]string{"<", ">", "<=", "=<", ">="}, c.Name()) {
		t.emit(Goal{Kind: Opaque, Term: c.Term, Written: c.written, Args: t.args(c.Args()...)})
		return true
	}
	solved := t.solveArithmetic(c.Args())
	if c.Arity() > 0 {
		c.Term = syntax.NewCompound(c.Pos(), c.Name(), solved...)
	}
	if c.Is("=", 2) {
		t.unification(*c)
		return true
	}
	return false
}

// solveArithmetic replaces each arithmetic term by a variable that equals it.
func (t *translator) solveArithmetic(terms []syntax.Term) []syntax.Term {
	if t.file == nil || !t.file.CLPR {
		return terms
	}
	solved := make([]syntax.Term, len(terms))
	for i, term := range terms {
		solved[i] = t.solved(term)
	}
	return solved
}

func (t *translator) solved(term syntax.Term) syntax.Term {
	switch {
	case term.Arity() == 0:
		return term
	case !isArithmetic(term):
		return mapArgs(term, t.solved)
	}
	value := t.fresh()
	t.escape(value, term)
	args := t.args(value, term)
	all, occurrences := ir.Union(args.Sets...), map[ir.Var]int{}
	for _, v := range appendVars(nil, term) {
		occurrences[v]++
	}
	steps := depend(nil, ir.Meet, args.Sets[1], args.Sets[0])
	for _, v := range linearVars(nil, term) {
		if only := t.single(v); occurrences[only[0]] == 1 {
			steps = depend(steps, ir.Meet, all.Without(only), only)
		}
	}
	t.emit(Goal{Kind: Opaque, Args: args, Steps: steps})
	return value
}

func isArithmetic(term syntax.Term) bool {
	switch pi(term.Name(), term.Arity()) {
	case pi("+", 2), pi("-", 2), pi("*", 2), pi("/", 2), pi("-", 1), pi("+", 1),
		pi("sin", 1), pi("cos", 1), pi("abs", 1), pi("pow", 2), pi("min", 2), pi("max", 2):
		return true
	}
	return false
}

// linearVars appends the variables whose coefficient is certainly not zero. The
// value of the term and of its other variables fixes each of them.
func linearVars(vars []int, term syntax.Term) []int {
	switch {
	case term.Kind() == syntax.Var:
		return append(vars, term.Var())
	case term.Is("+", 2), term.Is("-", 2), term.Is("-", 1), term.Is("+", 1):
		for _, arg := range term.Args() {
			vars = linearVars(vars, arg)
		}
	case term.Is("/", 2), term.Is("*", 2) && isNonZero(term.Arg(1)):
		return linearVars(vars, term.Arg(0))
	case term.Is("*", 2) && isNonZero(term.Arg(0)):
		return linearVars(vars, term.Arg(1))
	}
	return vars
}

func isNonZero(term syntax.Term) bool {
	whole, _ := term.Int()
	real, _ := term.Float()
	return whole != 0 || real != 0
}
