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

// extendQualified adds arguments to a term under its module qualifiers, if it is callable.
func extendQualified(t syntax.Term, more ...syntax.Term) syntax.Term {
	switch {
	case t.Is(":", 2):
		return syntax.NewCompound(t.Pos(), ":", t.Arg(0), extendQualified(t.Arg(1), more...))
	case t.IsCallable():
		return extend(t, more...)
	}
	return t
}

func qualify(module string, t syntax.Term) syntax.Term {
	return syntax.NewCompound(t.Pos(), ":", syntax.NewAtom(t.Pos(), module), t)
}

func indicatorOf(t syntax.Term) Indicator { return Indicator{t.Name(), t.Arity()} }

// maxDeclaredArity keeps a declaration such as p/999999999 from exhausting memory.
const maxDeclaredArity = 1 << 16

// parseIndicator reads Name/Arity or Name//Arity.
func parseIndicator(t syntax.Term) (Indicator, bool) {
	if !t.Is("/", 2) && !t.Is("//", 2) || t.Arg(0).Kind() != syntax.Atom {
		return Indicator{}, false
	}
	arity, ok := t.Arg(1).Int()
	if !ok || arity < 0 || arity > maxDeclaredArity {
		return Indicator{}, false
	}
	if t.Name() == "//" {
		arity += 2
	}
	return Indicator{t.Arg(0).Name(), arity}, true
}

// operands returns the leaves of a tree of one operator, from left to right.
func operands(op string, t syntax.Term) []syntax.Term {
	var leaves []syntax.Term
	for stack := []syntax.Term{t}; len(stack) > 0; {
		t, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if t.Is(op, 2) {
			stack = append(stack, t.Arg(1), t.Arg(0))
		} else {
			leaves = append(leaves, t)
		}
	}
	return leaves
}

// oneOrList returns the elements of a list, or else the term itself.
func oneOrList(t syntax.Term) []syntax.Term {
	if items, tail := t.List(); tail.IsNil() {
		return items
	}
	return []syntax.Term{t}
}

// option returns the argument of name(Value) in a list of options.
func option(options syntax.Term, name string) (syntax.Term, bool) {
	for _, o := range oneOrList(options) {
		if o.Is(name, 1) {
			return o.Arg(0), true
		}
	}
	return syntax.Term{}, false
}

func isText(t syntax.Term) bool { return t.Kind() == syntax.Atom || t.Kind() == syntax.String }

func isGround(t syntax.Term) bool {
	for sub := range t.Subterms() {
		if sub.Kind() == syntax.Var {
			return false
		}
	}
	return true
}

// mayUnify is false only if the terms differ in a functor near the top.
func mayUnify(a, b syntax.Term, depth int) bool {
	if a.Kind() == syntax.Var || b.Kind() == syntax.Var || depth == 0 {
		return true
	}
	return a.Kind() == b.Kind() && a.Name() == b.Name() &&
		slices.EqualFunc(a.Args(), b.Args(), func(a, b syntax.Term) bool { return mayUnify(a, b, depth-1) })
}
