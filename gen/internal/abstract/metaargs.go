package abstract

import (
	"slices"

	"github.com/groundgen/groundgen/gen/internal/builtin"
	"github.com/groundgen/groundgen/gen/internal/load"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// metaKind says how an argument comes to be called. It only guides cloning, so a
// wrong guess costs precision or time, never soundness.
type metaKind int

const (
	notMeta     metaKind = iota
	holdsGoals           // a part of it is called, or it is called in several ways
	grammarBody          // it is the body of a grammar rule
	plainGoal            // plainGoal+n is a closure that gets n more arguments
)

func (k metaKind) join(other metaKind) metaKind {
	switch {
	case k == notMeta || k == other:
		return other
	case other == notMeta:
		return k
	}
	return holdsGoals
}

// inferMetaArgs finds the arguments that the definitions call, whether or not a
// declaration says so.
func (b *builder) inferMetaArgs(defs []*definition) {
	queue := slices.Clone(defs)
	for _, d := range queue {
		d.queued = true
	}
	s := metaScan{builder: b}
	for i := 0; i < len(queue); i++ {
		d := queue[i]
		d.queued = false
		if !s.definition(d) {
			continue
		}
		for _, caller := range d.callers {
			if !caller.queued {
				caller.queued = true
				queue = append(queue, caller)
			}
		}
	}
}

// metaScan looks for the variables that one clause calls.
type metaScan struct {
	*builder
	def       *definition
	kinds     []metaKind // by variable
	found     bool
	equations []syntax.Term
}

// definition reports whether it has learnt anything new of d.
func (s *metaScan) definition(d *definition) (changed bool) {
	s.def = d
	for _, c := range d.clauses {
		if d.arity == 0 || !s.clause(c) {
			continue
		}
		for i, arg := range c.Head.Args() {
			kind := s.kindOf(arg)
			if kind == notMeta {
				continue
			}
			if d.meta == nil {
				d.meta = make([]metaKind, d.arity)
			}
			if kind = kind.join(d.meta[i]); kind != d.meta[i] {
				d.meta[i], changed = kind, true
			}
		}
	}
	return changed
}

// clause reports whether c calls any of its variables.
func (s *metaScan) clause(c *load.Clause) bool {
	s.kinds = append(s.kinds[:0], make([]metaKind, len(c.Vars))...)
	s.found, s.equations = false, s.equations[:0]
	module := s.def.module
	if c.Module != nil {
		module = c.Module.Name
	}
	s.term(c.Body, module, plainGoal)
	if !s.found {
		return false
	}
	// Goals are mostly built before they are called, so one pass backwards serves.
	for _, e := range slices.Backward(slices.Clone(s.equations)) {
		first, last := e.Arg(0), e.Arg(e.Arity()-1)
		s.equate(e, first, last, module)
		s.equate(e, last, first, module)
	}
	return true
}

// equate passes on to b, which the goal e relates to a, that a is called.
func (s *metaScan) equate(e, a, b syntax.Term, module string) {
	kind := s.kindOf(a)
	switch {
	case kind == notMeta:
	case e.Name() != "=..":
		s.term(b, module, kind)
	case b.Is(syntax.Cons, 2):
		s.term(b.Arg(0), module, holdsGoals)
	default:
		s.term(b, module, holdsGoals)
	}
}

func (s *metaScan) kindOf(term syntax.Term) metaKind {
	for term.Is(":", 2) {
		term = term.Arg(1)
	}
	if term.Kind() == syntax.Var {
		return s.kinds[term.Var()]
	}
	for part := range term.Subterms() {
		if part.Kind() == syntax.Var && s.kinds[part.Var()] != notMeta {
			return holdsGoals
		}
	}
	return notMeta
}

// term scans a term that is called in the given way.
func (s *metaScan) term(term syntax.Term, module string, kind metaKind) {
	for {
		switch {
		case term.Kind() == syntax.Var:
			s.kinds[term.Var()], s.found = s.kinds[term.Var()].join(kind), true
			return
		case term.Is(":", 2):
			if term.Arg(0).Kind() == syntax.Atom {
				module = term.Arg(0).Name()
			}
		case kind == holdsGoals || term.Arity() == 0:
			return
		case kind <= plainGoal && (term.Is(",", 2) || isDisjunction(term) || isConditional(term)):
			s.term(term.Arg(0), module, kind)
		case kind <= plainGoal && term.Is(`\+`, 1), term.Is("^", 2):
		case kind == grammarBody && term.Is(syntax.Curly, 1):
			kind = plainGoal
		case kind == grammarBody:
			s.call(term, module, 2)
			return
		default:
			s.call(term, module, int(kind-plainGoal))
			return
		}
		term = term.Arg(term.Arity() - 1)
	}
}

// call scans the arguments of a goal that gets extra ones.
func (s *metaScan) call(goal syntax.Term, module string, extra int) {
	name, arity := goal.Name(), goal.Arity()+extra
	switch {
	case name == "call":
		s.term(goal.Arg(0), module, plainGoal+metaKind(arity-1))
	case isLambda(name, goal.Arity()):
		params := goal.Arg(0)
		if params.Is("/", 2) {
			params = params.Arg(1)
		}
		items, _ := params.List()
		s.term(goal.Arg(1), module, plainGoal+metaKind(max(arity-2-len(items), 0)))
	case extra == 0 && (goal.Is("=", 2) || goal.Is("=..", 2) || goal.Is("strip_module", 3)):
		s.equations = append(s.equations, goal)
	default:
		for i, kind := range s.kindsFor(module, name, arity) {
			if kind != notMeta && i < goal.Arity() {
				s.term(goal.Arg(i), module, kind)
			}
		}
	}
}

// kindsFor returns how a predicate calls its arguments, as far as is known yet.
func (s *metaScan) kindsFor(module, name string, arity int) []metaKind {
	def, target := s.resolve(module, name, arity)
	if def != nil {
		if n := len(def.callers); n == 0 || def.callers[n-1] != s.def {
			def.callers = append(def.callers, s.def)
		}
		return def.meta
	}
	summary := target.Summary
	if summary == nil || len(summary.Goals) == 0 && summary.Traits&builtin.Asserts == 0 {
		return nil
	}
	kinds := make([]metaKind, arity)
	if summary.Traits&builtin.Asserts != 0 {
		kinds[0] = holdsGoals
	}
	for _, g := range summary.Goals {
		switch g.Kind {
		case builtin.Embedded:
			kinds[g.Arg] = holdsGoals
		case builtin.Grammar:
			kinds[g.Arg] = grammarBody
		default:
			kinds[g.Arg] = plainGoal + metaKind(g.Extra)
		}
	}
	return kinds
}
