package unbound

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/groundgen/groundgen/gen/internal/abstract"
	"github.com/groundgen/groundgen/gen/internal/builtin"
	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// builtin runs a summarised predicate. After a fault it goes on as if the call had
// worked, so that one run finds the later faults too.
func (f *frame) builtin(g *abstract.Goal) verdict {
	s := g.Summary
	faulty := f.checkNeeds(g, g.Needs, f.unmet)
	if s.Outcome == builtin.Throws {
		f.throw()
	}
	result := maybe
	if !faulty && s.Library == "" {
		result = f.test(g)
	}
	for i, set := range g.Args.Sets {
		if faulty || !slices.Contains(s.Reads, i) || slices.Contains(s.Stores, i) && s.Traits&builtin.Asserts == 0 {
			f.raiseAll(unknown, f.variables(set)...)
		}
	}
	// A goal that only reads an argument cannot make it ground.
	for _, step := range g.Steps {
		if step.Op == ir.Meet && len(step.If) == 0 && f.firstFree(f.variables(step.Then)...) != nil {
			return no
		}
	}
	if f.steps(g.Steps) == no {
		return no
	}
	return result
}

// checkNeeds reports a goal that certainly meets none of its needs. unmet returns
// the variable for which a need is not met, or nil.
func (f *frame) checkNeeds(g *abstract.Goal, needs []builtin.Need, unmet func(*abstract.Goal, builtin.Need) *node) bool {
	var culprits []*node
	for _, need := range needs {
		v := unmet(g, need)
		if v == nil {
			return false
		}
		if !slices.Contains(culprits, v) {
			culprits = append(culprits, v)
		}
	}
	if len(culprits) == 0 {
		return false
	}
	// The caller is to blame if it could have bound any of them.
	traced := culprits[max(0, slices.IndexFunc(culprits, func(v *node) bool { return f.paramOf(v) >= 0 }))]
	t := f.newTrace(Instantiation, g, traced)
	for _, v := range culprits {
		if name := f.nameIn(g.Args.Terms, v); v != traced && name != t.chain[0].Variable {
			t.Others = append(t.Others, name)
		}
	}
	f.blame(t, traced)
	return true
}

func (f *frame) unmet(g *abstract.Goal, need builtin.Need) *node {
	for _, i := range need.Ground {
		if v := f.firstFree(f.variables(g.Args.Sets[i])...); v != nil {
			return v
		}
	}
	for _, i := range need.Bound {
		if arg := g.Args.Terms[i]; arg.Kind() == syntax.Var && f.build(arg).deref().kind == free {
			return f.build(arg).deref()
		}
	}
	return nil
}

// checkClosures reports a call of a goal that is a free variable.
func (f *frame) checkClosures(g *abstract.Goal) {
	var needs []builtin.Need
	if g.Summary == nil && g.Term.Name() == "call" && g.Term.Arity() > 0 {
		needs = []builtin.Need{{Bound: []int{0}}}
	} else if g.Summary != nil {
		needs = g.Summary.Needs
	}
	f.checkNeeds(g, needs, func(g *abstract.Goal, need builtin.Need) *node {
		for _, i := range need.Bound {
			if arg := g.Args.Terms[i]; arg.Kind() == syntax.Var && f.build(arg).unqualified().kind == free {
				return f.build(arg).unqualified()
			}
		}
		return nil
	})
}

// test decides the builtins that select clauses.
func (f *frame) test(g *abstract.Goal) verdict {
	switch name := g.Summary.Name; g.Summary.Arity {
	case 0:
		if name == "true" || name == "nl" {
			return yes
		}
	case 1:
		if v, ok := f.typeTest(name, g.Args.Terms[0]); ok {
			return v
		}
	case 2:
		return f.comparison(g, name)
	}
	return maybe
}

// typeTests has the kinds of term that each test accepts.
var typeTests = map[string][]syntax.Kind{
	"atom":     {syntax.Atom},
	"atomic":   {syntax.Atom, syntax.Int, syntax.Rational, syntax.String},
	"callable": {syntax.Atom, syntax.Compound},
	"compound": {syntax.Compound},
	"float":    {},
	"integer":  {syntax.Int},
	"is_dict":  {},
	"number":   {syntax.Int, syntax.Rational},
	"string":   {syntax.String},
}

func (f *frame) typeTest(name string, arg syntax.Term) (result verdict, ok bool) {
	accepted, ok := typeTests[name]
	if !ok && !slices.Contains([]string{"var", "nonvar", "ground", "is_list", "attvar"}, name) {
		return maybe, false
	}
	n := f.build(arg).deref()
	switch {
	case name == "var":
		return isBound(n).not(), true
	case name == "attvar":
		return min(maybe, verdictOf(n.kind == unknown || n.kind == changing)), true
	case name == "ground" && f.isGround(n):
		return yes, true
	case n.kind == free:
		return no, true
	case name == "nonvar":
		result = isBound(n)
	case name == "is_list":
		result = isList(n)
	case ok && n.kind == known && n.functor.name != syntax.Nil: // dialects differ on []
		result = verdictOf(slices.Contains(accepted, n.functor.kind))
	default:
		result = maybe
	}
	f.raise(n, nonvar)
	return result, true
}

func isBound(n *node) verdict {
	if n.kind == changing || n.kind == unknown {
		return maybe
	}
	return verdictOf(n.kind != free)
}

func isList(n *node) verdict {
	for i := 0; i < buildDepth && n.functor == (functor{syntax.Compound, syntax.Cons, 2}); i++ {
		n = n.args[1].deref()
	}
	if n.kind == free || n.kind == known && n.functor.name != syntax.Cons {
		return verdictOf(n.functor.name == syntax.Nil)
	}
	return maybe
}

// orders has, for each arithmetic comparison, whether it holds of a smaller, an
// equal and a greater number.
var orders = map[string][3]bool{
	"<": {true, false, false}, "=<": {true, true, false}, "=:=": {false, true, false},
	">": {false, false, true}, ">=": {false, true, true}, `=\=`: {true, false, true},
}

func (f *frame) comparison(g *abstract.Goal, name string) verdict {
	left, right := g.Args.Terms[0], g.Args.Terms[1]
	switch name {
	case "==":
		return f.identical(f.build(left), f.build(right))
	case `\==`:
		return f.identical(f.build(left), f.build(right)).not()
	case `\=`:
		return f.negate(g, func(atExit func()) verdict {
			defer f.undo(len(f.trail))
			result := f.unify(f.build(left), f.build(right))
			if result != no {
				atExit()
			}
			return result
		})
	case "is":
		if left.Kind() == syntax.Var && f.build(left).deref().kind == free {
			return yes
		}
	}
	if holds, ok := orders[name]; ok {
		x, knowsX := f.integer(left)
		y, knowsY := f.integer(right)
		if knowsX && knowsY {
			return verdictOf(holds[1+cmp.Compare(x, y)])
		}
	}
	return maybe
}

func (f *frame) integer(term syntax.Term) (int, bool) {
	if term.Kind() != syntax.Var {
		return term.Int()
	}
	name := f.build(term).deref().functor
	value, err := strconv.Atoi(name.name)
	return value, err == nil && name.kind == syntax.Int
}
