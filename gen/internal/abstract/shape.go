package abstract

import (
	"strconv"

	"github.com/groundgen/groundgen/runtime/syntax"
)

// maxShapeSize bounds the terms that one clone knows of its arguments. The parts
// beyond it are passed as data.
const maxShapeSize = 256

// shape is what a clone knows of its arguments.
type shape struct {
	// args has the closure of each argument, or the zero Term. Their variables
	// count from 0.
	args []syntax.Term
	vars []shapeVar
	size int
	// isData says that some argument is a term that holds goals, and not a closure.
	isData bool
	key    string // equal for shapes that differ only in positions and names of variables
}

type shapeVar struct {
	name string
	// passed says that the clone has an extra argument for it. The variables of a
	// lambda need none, since each call makes new ones.
	passed bool
	// doubtful, unless it is the zero Term, is the closure that a lambda copies.
	doubtful syntax.Term
}

// accountedFor is the shape of a clone whose callers have translated its closures.
var accountedFor = &shape{key: "!"}

// shaper abstracts the closures of one call.
type shaper struct {
	shape
	t       *translator
	text    []byte
	numbers map[int]int   // from the caller's variables to the shape's
	actuals []syntax.Term // what the caller has for each of the shape's variables
	// placed says that the clone serves one call site, and so keeps its positions.
	placed bool
}

// shapeFor returns the shape of the closures that c passes to def, and the
// caller's term for each of its variables.
func (t *translator) shapeFor(c call, def *definition) (*shape, []syntax.Term) {
	s := shaper{t: t, numbers: map[int]int{}, placed: def.source == nil}
	s.args = make([]syntax.Term, def.arity)
	for i, kind := range def.meta {
		if kind == notMeta {
			continue
		}
		if closure, ok := t.closureArg(c, i, def.qualified != nil && def.qualified[i]); ok {
			s.text = append(strconv.AppendInt(s.text, int64(i), 10), '=')
			s.args[i] = s.abstract(closure, lambdaScope{})
			s.isData = s.isData || kind == holdsGoals && def.source != nil && t.isNoClosure(c.Arg(i))
		}
	}
	for _, v := range s.vars {
		s.text = strconv.AppendBool(s.text, v.passed)
	}
	s.key = string(s.text)
	return &s.shape, s.actuals
}

// closureArg returns an argument as the callee gets it, if anything is known of it.
func (t *translator) closureArg(c call, i int, qualified bool) (syntax.Term, bool) {
	plain, s := t.strip(c.Arg(i), c.scope.closures())
	switch {
	case !plain.IsCallable() && plain.Kind() != syntax.String:
		return plain, false
	case !qualified:
		return c.Arg(i), true
	}
	return syntax.NewCompound(nowhere, ":", syntax.NewAtom(nowhere, s.module), plain), s.module != anyModule
}

// isNoClosure reports whether a term is neither a control construct nor named
// after a predicate.
func (t *translator) isNoClosure(term syntax.Term) bool {
	term, _ = t.strip(term, scope{})
	control := term.Is(",", 2) || isDisjunction(term) || isConditional(term) || isLambda(term.Name(), term.Arity())
	return !control && len(t.byName[term.Name()]) == 0
}

// abstract copies a term into the shape.
func (s *shaper) abstract(term syntax.Term, within lambdaScope) syntax.Term {
	if s.size++; s.size < maxShapeSize && !within.copies(term) {
		term, within = s.t.deref(term), within.inside(term)
	}
	if !s.placed {
		term = term.At(nowhere)
	}
	if term.Kind() == syntax.Var || s.size+term.Arity() >= maxShapeSize {
		return s.hole(term, within)
	}
	s.text = append(s.text, 'a'+byte(term.Kind()))
	s.text = append(strconv.AppendInt(s.text, int64(term.Arity()), 10), ' ')
	s.text = strconv.AppendQuote(s.text, term.Name())
	if term.Arity() == 0 {
		return term
	}
	if free, ok := freePart(term); ok {
		within = within.enter(s.t.varsOf(free))
	}
	return mapArgs(term, func(arg syntax.Term) syntax.Term { return s.abstract(arg, within) })
}

// hole returns the variable of the shape that stands for a term of the caller.
func (s *shaper) hole(term syntax.Term, within lambdaScope) syntax.Term {
	n, known := s.numbers[term.Var()]
	if !known {
		n = len(s.actuals)
		s.vars, s.actuals = append(s.vars, shapeVar{name: "_"}), append(s.actuals, term)
	}
	s.text = append(strconv.AppendInt(append(s.text, '_'), int64(n), 10), ' ')
	s.vars[n].passed = s.vars[n].passed || !within.copies(term)
	if !known && term.Kind() == syntax.Var {
		s.numbers[term.Var()] = n
		if s.placed {
			s.vars[n].name = term.Name()
		}
		if value := s.t.called(term); isClosure(value) && s.size < maxShapeSize {
			s.text = append(s.text, '?')
			value = s.abstract(value, lambdaScope{active: true})
			s.vars[n].doubtful = value
		}
	}
	return syntax.NewVar(term.Pos(), s.vars[n].name, n)
}

// passedOf returns those of the terms, one for each variable, that are passed.
func (s *shape) passedOf(terms []syntax.Term) []syntax.Term {
	var passed []syntax.Term
	for i, v := range s.vars {
		if v.passed {
			passed = append(passed, terms[i])
		}
	}
	return passed
}

// instantiate returns the closures of a shape over new variables of the clause,
// and the extra arguments of its head.
func (t *translator) instantiate(s *shape) (closures, passed []syntax.Term) {
	vars := make([]syntax.Term, len(s.vars))
	for i, v := range s.vars {
		vars[i] = t.freshNamed(v.name)
	}
	t.escape(vars...)
	rename := func(v syntax.Term) syntax.Term { return vars[v.Var()].At(v.Pos()) }
	for i, v := range s.vars {
		if v.doubtful.Kind() != syntax.Invalid {
			t.bindDoubtfully(vars[i], rewrite(v.doubtful, rename))
		}
	}
	for _, arg := range s.args {
		closures = append(closures, rewrite(arg, rename))
	}
	return closures, s.passedOf(vars)
}

// knows reports whether the shape, which may be nil, has a closure for argument i.
func (s *shape) knows(i int) bool {
	return s != nil && i < len(s.args) && s.args[i].Kind() != syntax.Invalid
}
