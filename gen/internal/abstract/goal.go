package abstract

import (
	"slices"

	"github.com/groundgen/groundgen/gen/internal/builtin"
	"github.com/groundgen/groundgen/gen/internal/load"
	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// call is a goal whose name and arity are known.
type call struct {
	syntax.Term
	scope   scope
	written bool
	// opensSite says that the call gets its own copy of a library model.
	opensSite bool
}

// goal translates a term in the place of a goal.
func (t *translator) goal(term syntax.Term, s scope) {
	for ; term.Is(",", 2); term = term.Arg(1) {
		t.goal(term.Arg(0), s)
	}
	defer t.at(t.at(term.Pos()))
	plain, s := t.strip(term, s)
	if term.Kind() == syntax.Var || plain.Kind() == syntax.Var {
		t.emit(Goal{Kind: Meta, Term: syntax.NewCompound(t.pos, "call", term), Written: term.Pos() != nowhere, Args: t.args(term)})
		t.apply(plain, s.closures())
		return
	}
	t.dispatch(call{Term: plain, scope: s, written: plain.Pos() != nowhere})
}

// at moves to a position, if it is one, and returns the last.
func (t *translator) at(pos syntax.Pos) syntax.Pos {
	last := t.pos
	if pos != nowhere {
		t.pos = pos
	}
	return last
}

// apply translates the call of a closure with extra arguments.
func (t *translator) apply(closure syntax.Term, s scope, extra ...syntax.Term) {
	plain, s := t.strip(t.called(closure), s)
	if t.unit.site != nil || closure.Kind() != syntax.Var {
		defer t.at(t.at(plain.Pos()))
	}
	t.inClosure++
	switch {
	case t.split(plain, func() { t.apply(plain, s, extra...) }):
	case plain.Kind() == syntax.Var:
		t.unknown(slices.Concat([]syntax.Term{plain}, extra)...)
	case len(extra) == 0 || !plain.IsCallable():
		t.dispatch(call{Term: plain, scope: s, written: plain.Pos() == t.pos})
	default:
		t.dispatch(call{Term: syntax.NewCompound(t.pos, plain.Name(), slices.Concat(plain.Args(), extra)...), scope: s})
	}
	t.inClosure--
}

func (t *translator) dispatch(c call) {
	if t.control(c) {
		return
	}
	if c.scope.module == anyModule {
		t.callAnywhere(c)
		return
	}
	def, target := t.resolve(c.scope.module, c.Name(), c.Arity())
	if t.file.CLPR && t.constraint(&c, target) {
		return
	}
	switch {
	case isLambdaLibrary(target):
		t.lambdaFromSource(c, target)
	case def != nil && def.name != c.Name() && slices.Contains(def.qualified, true):
		t.callRenamed(c, def)
	case def != nil:
		t.callDefinition(c, def)
	case target.Summary != nil:
		t.callSummarised(c, target.Summary)
	case target.Base != nil:
		t.callGeneral(c, t.external(target.Base))
	default:
		t.callGeneral(c, t.undefined(c))
	}
}

// callRenamed calls a meta-predicate that was imported with "as". SWI-Prolog 9.0
// then looks its closures up in the exporting module, and not in the caller's.
func (t *translator) callRenamed(c call, def *definition) {
	exported := call{Term: c.Term, scope: in(def.module)}
	t.helper(Disjunction, func() { t.callDefinition(c, def) }, func() { t.callDefinition(exported, def) })
}

// callSummarised calls a builtin, or what the program has asserted in its place.
func (t *translator) callSummarised(c call, s *builtin.Summary) {
	shadowed, met := t.shadowed[s]
	if !met {
		t.shadowed[s] = false
	}
	if !shadowed || isModel(c.scope.module) {
		t.builtin(c, s)
		return
	}
	own := t.missingPred(predKey{c.scope.module, c.Name(), c.Arity()}).pred
	t.helper(Disjunction, func() { t.callGeneral(c, own) }, func() { t.builtin(call{Term: c.Term, scope: c.scope}, s) })
}

func (t *translator) callDefinition(c call, def *definition) {
	if t.splitClosures(c, def, func(c call) { t.callDefinition(c, def) }) {
		return
	}
	if clone, passed := t.specialise(c, def); clone != nil {
		t.callPred(c, clone, passed)
	} else {
		t.callGeneral(c, def.general)
	}
	t.recordTable(c, def)
}

// callGeneral calls a predicate that knows nothing of the caller's closures.
func (t *translator) callGeneral(c call, p *Pred) {
	t.escape(c.Args()...)
	t.callPred(c, p, nil)
}

func (t *translator) callPred(c call, p *Pred, passed []syntax.Term) {
	args := t.args(append(slices.Clip(c.Args()), passed...)...)
	t.trusting(p.Source, args, func() {
		step := ir.Step{Op: ir.Call, Pred: p.ID, Args: args.Sets}
		t.emit(Goal{Kind: Call, Term: c.Term, Written: c.written, Args: args, Pred: p, Steps: []ir.Step{step}})
	})
}

// try calls a predicate and ignores its answer.
func (t *translator) try(p *Pred, terms ...syntax.Term) { t.emit(tryGoal(p, t.args(terms...))) }

func tryGoal(p *Pred, args Args) Goal {
	return Goal{Kind: Call, Undone: true, Args: args, Pred: p, Steps: []ir.Step{{Op: ir.Try, Pred: p.ID, Args: args.Sets}}}
}

// callAnywhere translates a goal whose module is not known.
func (t *translator) callAnywhere(c call) {
	summary := t.loaded.Resolve(load.System, c.Name(), c.Arity()).Summary
	defined := slices.ContainsFunc(t.byName[c.Name()], func(p *Pred) bool { return p.Arity == c.Arity() })
	if summary != nil && summary.Library == "" && !defined {
		t.builtin(c, summary)
		return
	}
	t.meta(c, nil)
	c.written = false
	t.opaque(c.Args()...)
	t.try(t.dispatcher(load.Indicator{Name: c.Name(), Arity: c.Arity()}), c.Args()...)
	if summary != nil {
		t.helper(Deferred, func() { t.builtin(c, summary) })
	}
}

const unknownGoal = "this goal is not known before running; assuming that it calls only predicates whose names occur as data"

// unknown translates a goal that may be made of anything in the terms.
func (t *translator) unknown(terms ...syntax.Term) {
	if t.unit.shape == accountedFor {
		t.opaque(terms...)
		return
	}
	t.unresolved = true
	t.escape(terms...)
	t.emit(Goal{Kind: Unresolved, Args: t.args(terms...), Steps: []ir.Step{{Op: ir.Try, Pred: t.prog.Unknown.ID}}})
	t.assume(unknownGoal)
}

// resolve returns what a goal calls, with its clauses if it has any.
func (b *builder) resolve(module, name string, arity int) (*definition, load.Target) {
	if isModel(module) {
		return b.resolveInModel(predKey{module, name, arity})
	}
	target := b.loaded.Resolve(module, name, arity)
	if target.Pred == nil {
		return nil, target
	}
	return b.defOf[target.Pred], target
}

func (b *builder) external(base *load.BasePred) *Pred {
	if b.externals[base] == nil {
		b.externals[base] = b.add(&Pred{Kind: ir.External, Module: base.Module, Name: base.Name, Arity: base.Arity})
	}
	return b.externals[base]
}
