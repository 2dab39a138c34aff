package load

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/syntax"
)

func unify(pos syntax.Pos, a, b syntax.Term) syntax.Term { return syntax.NewCompound(pos, "=", a, b) }

func conjoin(goals ...syntax.Term) syntax.Term { return chain(",", goals) }

// chain joins one or more terms with a right-associative operator.
func chain(op string, terms []syntax.Term) syntax.Term {
	t := terms[len(terms)-1]
	for _, left := range slices.Backward(terms[:len(terms)-1]) {
		t = syntax.NewCompound(left.Pos(), op, left, t)
	}
	return t
}

// extend adds arguments to a callable term.
func extend(t syntax.Term, more ...syntax.Term) syntax.Term {
	return syntax.NewCompound(t.Pos(), t.Name(), slices.Concat(t.Args(), more)...)
}
