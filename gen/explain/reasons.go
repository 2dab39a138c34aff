package explain

import (
	"slices"

	"github.com/groundgen/groundgen/gen/internal/abstract"
	"github.com/groundgen/groundgen/gen/internal/replay"
	"github.com/groundgen/groundgen/runtime/ir"
)

// atCall claims that an argument is not proved ground when its predicate is called.
// A join in Def proves what all of its operands prove, so some caller shows that.
type atCall struct {
	pred *abstract.Pred
	arg  int
	// bypassed says that the chain has gone past a goal that could have bound it.
	bypassed bool
}

func (n atCall) reasons(w *world) []edge {
	var edges []edge
	for _, entry := range w.entries[n.pred.ID] {
		if len(entry.Args[n.arg]) == 0 {
			continue
		}
		e := edge{step: func() Step { return entryStep(entry, n.arg) }}
		if n.bypassed && !slices.Contains(entry.Opaque, n.arg) {
			e.doubt = notFirst
		}
		edges = append(edges, e)
	}
	for _, s := range w.callers[n.pred.ID] {
		if s.Pred.Role == abstract.Dispatch && s.Pred.Arity == 0 && w.unknown != nil {
			edges = append(edges, edge{step: func() Step { return w.unknown.guessStep(n.pred, "its name occurs as data") }})
			continue
		}
		for _, v := range s.open(s.goal().Args.Sets[n.arg]) {
			next := atVar{site: s, v: v, via: noGoal, output: noArg, bypassed: n.bypassed}
			edges = append(edges, edge{to: next, step: s.callStep(n.arg, v)})
		}
	}
	if w.unknown != nil && n.pred.Kind == ir.Source && (w.anyGoal || w.brought[n.pred.Name]) {
		edges = append(edges, edge{doubt: secondChance, step: func() Step { return w.unknown.guessStep(n.pred, "the goal may come from an entry") }})
	}
	return edges
}

// atAnswer claims that an argument is not proved ground when its predicate succeeds.
type atAnswer struct {
	pred *abstract.Pred
	arg  int
	// given has a byte for each argument: 1 if the claim holds even with that one
	// ground. It is empty unless the chain has come from a goal that calls pred.
	given string
}

func (n atAnswer) reasons(w *world) []edge {
	var assumed ir.Set
	for arg, isGiven := range []byte(n.given) {
		if isGiven == 1 {
			assumed = append(assumed, ir.Var(arg))
		}
	}
	var edges []edge
	for _, r := range w.runs[n.pred.ID] {
		if !r.Succeeds() {
			continue
		}
		if isOpenFact(r) {
			edges = append(edges, edge{step: func() Step { return openStep(r.Pred) }})
			continue
		}
		exit := site{r.Assuming(assumed), r.Exit()}
		for _, v := range exit.open(r.Clause.Head.Sets[n.arg]) {
			next := atVar{site: exit, v: v, via: noGoal, output: n.arg, original: r, entered: n.given != ""}
			e := edge{to: next}
			if len(exit.binders(v, noGoal)) > 0 {
				e.step = exit.clauseStep(n.arg, v)
			}
			edges = append(edges, e)
		}
	}
	return edges
}

// isOpenFact reports whether a clause stands for those that the sources do not show.
func isOpenFact(r *replay.Run) bool { return r.Clause.File == nil }

const noArg = -1

// atVar claims that a variable is not proved ground at a point of a clause.
type atVar struct {
	site
	v ir.Var
	// via is the goal whose dependency led here. Going back through it says nothing.
	via      int
	bypassed bool

	// The rest is set if the chain has come in through the exit of the clause.
	output   int         // the argument in question
	original *replay.Run // the run without assumptions
	entered  bool        // from a goal, which has accounted for what it passes in
}

func (n atVar) reasons(w *world) []edge {
	binders, args := n.binders(n.v, n.via), holding(n.Clause.Head.Sets, n.v)
	comesBound := !n.entered && slices.ContainsFunc(args, func(arg int) bool {
		return !w.arrivesUnbound(arrival{n.Pred, arg, arg == n.output})
	})
	edges := n.origins(args, len(binders) > 0, comesBound)
	for i, binder := range binders {
		next := n
		next.via, next.bypassed = binder.point, n.bypassed || comesBound || len(binders) > 1
		for _, e := range next.through(w, binder) {
			if comesBound || i > 0 {
				e.doubt += secondChance
			}
			edges = append(edges, e)
		}
	}
	return edges
}

// origins returns the edges to where the variable comes from: the arguments that
// hold it, or else nowhere.
func (n atVar) origins(args []int, hasBinders, comesBound bool) []edge {
	var edges []edge
	for _, arg := range args {
		e := edge{to: atCall{n.Pred, arg, n.bypassed || hasBinders}}
		if arg == n.output && !comesBound {
			e.doubt = ownArgument
		}
		if n.output != noArg && n.via == noGoal && !hasBinders {
			e.step = n.passOnStep(arg)
		}
		if !n.entered {
			edges = append(edges, e)
		}
	}
	if len(args) > 0 && !n.entered && (comesBound || !slices.Equal(args, []int{n.output})) {
		return edges
	}
	unbound := edge{step: func() Step { return n.unboundStep(hasBinders) }}
	switch {
	case hasBinders:
		unbound.doubt = circular
	case n.bypassed:
		unbound.doubt = notFirst
	case len(args) > 0 && n.isRead():
		unbound.doubt = onlyRead
	}
	return append(edges, unbound)
}

func (n atVar) isRead() bool {
	return slices.ContainsFunc(n.Clause.Body, func(g abstract.Goal) bool { return len(holding(g.Args.Sets, n.v)) > 0 })
}

// through returns the reasons why an earlier goal has not grounded the variable.
func (n atVar) through(w *world, binder site) []edge {
	g := binder.goal()
	if g.Pred != nil {
		return n.throughCall(w, binder)
	}
	var edges []edge
	for _, step := range g.Steps {
		switch {
		case !step.Then.Has(n.v):
		case step.Op == ir.Meet:
			edges = append(edges, n.dependingOn(binder, step.If)...)
		case step.Op == ir.Copy:
			edges = append(edges, n.copyOf(binder, step.If)...)
		}
	}
	if len(edges) > 0 {
		return edges
	}
	return []edge{{step: func() Step { return binder.looseStep(n.v) }}}
}

func (n atVar) dependingOn(binder site, vars ir.Set) []edge {
	var edges []edge
	for _, u := range n.open(vars) {
		next := n
		next.v = u
		edges = append(edges, edge{to: next, step: binder.dependencyStep(n.v, u)})
	}
	return edges
}

// copyOf drops all assumptions: a copy is ground only if its original is so at that
// moment, whoever the caller is.
func (n atVar) copyOf(binder site, vars ir.Set) []edge {
	if n.original != nil {
		binder.Run = n.original
	}
	var edges []edge
	for _, u := range binder.open(vars) {
		edges = append(edges, edge{to: atVar{site: binder, v: u, via: noGoal, output: noArg}, step: binder.copyStep(n.v, u)})
	}
	return edges
}

// throughCall stays in the clause if the callee's answer would ground the variable
// given other arguments. Otherwise the fault lies within the callee.
func (n atVar) throughCall(w *world, binder site) []edge {
	g := binder.goal()
	if g.Pred.Role == abstract.Undefined || g.Pred.Role == abstract.Asserted {
		return []edge{{step: func() Step { return binder.undefinedStep(n.v) }}}
	}
	answer, args := w.solution.Patterns(g.Pred).Answer, g.Args.Sets
	var edges []edge
	for _, arg := range holding(args, n.v) {
		inside := edge{step: binder.goalStep(arg, n.v)}
		given := mark(args, func(vars ir.Set) bool { return !vars.Has(n.v) })
		if closure(answer, given)[arg] == 1 {
			for _, input := range inputs(answer, arg) {
				edges = append(edges, n.dependingOn(binder, args[input].Without(ir.Set{n.v}))...)
			}
			given, inside.doubt = mark(args, func(vars ir.Set) bool { return n.IsGround(n.point, vars...) }), notFirst
		}
		inside.to = atAnswer{g.Pred, arg, string(given)}
		edges = append(edges, inside)
	}
	return edges
}

func mark(args []ir.Set, wanted func(ir.Set) bool) []byte {
	marks := make([]byte, len(args))
	for i, arg := range args {
		if wanted(arg) {
			marks[i] = 1
		}
	}
	return marks
}

// closure marks the arguments that are ground under f if the marked ones are.
func closure(f *ir.Formula, marks []byte) []byte {
	marks = slices.Clone(marks)
	unmarked := func(arg ir.Var) bool { return marks[arg] == 0 }
	for fired := f.Ground; ; {
		for _, arg := range fired {
			marks[arg] = 1
		}
		next := slices.IndexFunc(f.Rules, func(r ir.Rule) bool {
			return !slices.ContainsFunc(r.If, unmarked) && slices.ContainsFunc(r.Then, unmarked)
		})
		if next < 0 {
			return marks
		}
		fired = f.Rules[next].Then
	}
}

// inputs lists the arguments on which one depends under f, directly or not.
func inputs(f *ir.Formula, arg int) []ir.Var {
	found := []ir.Var{ir.Var(arg)}
	for i := 0; i < len(found); i++ {
		for _, r := range f.Rules {
			for _, input := range r.If {
				if r.Then.Has(found[i]) && !slices.Contains(found, input) {
					found = append(found, input)
				}
			}
		}
	}
	return found[1:]
}
