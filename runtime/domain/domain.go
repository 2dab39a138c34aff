// Package domain holds the analysers that Howe and King compare in "Efficient
// Groundness Analysis in Prolog": every one of their domains under every one of
// their iteration strategies. They are written to follow the paper, and serve for
// study and as checks of the tuned analysers. Generated code links none of them.
//
// Package gen/paper makes such an analyser from Prolog source.
package domain

import (
	"context"
	"errors"
	"slices"

	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/runtime/diag"
	"github.com/groundgen/groundgen/runtime/domain/internal/clausal"
	"github.com/groundgen/groundgen/runtime/domain/internal/dbcf"
	"github.com/groundgen/groundgen/runtime/domain/internal/epos"
	"github.com/groundgen/groundgen/runtime/domain/internal/lattice"
	"github.com/groundgen/groundgen/runtime/domain/internal/robdd"
	"github.com/groundgen/groundgen/runtime/domain/internal/strategy"
	"github.com/groundgen/groundgen/runtime/domain/internal/table"
	"github.com/groundgen/groundgen/runtime/internal/engine"
	"github.com/groundgen/groundgen/runtime/ir"
)

// New returns an analyser for an abstract program. marked gives the same program
// with its Mark steps, for queries that ask for sites.
//
// Like package ir, it connects the front end to the runtime and may change in any
// release: call paper.New.
func New(p *ir.Program, marked func() *ir.Program, o Options) (analysis.Analyzer, error) {
	if err := o.Validate(); err != nil {
		return nil, err
	}
	if o = o.withDefaults(); o.GoalIndependent {
		p = callingEverything(p)
	}
	if o.Domain == Pos || o.Domain == ROBDD {
		if !robdd.Available {
			return nil, errNoBDDs
		}
		p = robdd.Reorder(p)
	}
	config := table.Config{Program: p, Plan: plans[o.Strategy](p), Counters: o.Counters}
	return &analyzer{engine.New(engine.ProgramCatalog(p, marked), string(o.Domain), solvers(config, o)), o}, nil
}

var errNoBDDs = errors.New("on a 32-bit system, BDDs need a groundgen that was built with -tags buddy")

var plans = map[Strategy]func(*ir.Program) strategy.Plan{
	OrderedInduced:    strategy.Ordered,
	EagerInduced:      strategy.Eager,
	BourdoncleMagic:   strategy.Bourdoncle,
	SCCMagic:          strategy.SCCMagic,
	SCCInduced:        strategy.SCCInduced,
	DynamicDependency: strategy.Dynamic,
}

// solvers returns the function that makes a solver for each concurrent query.
func solvers(c table.Config, o Options) func() engine.Solver {
	arity := 0
	for i := range c.Program.Preds {
		arity = max(arity, c.Program.Preds[i].Arity)
	}
	return func() engine.Solver {
		switch o.Domain {
		case EPos:
			return table.New(c, epos.New)
		case DBCF:
			return table.New(c, dbcf.New)
		case ROBDD:
			return table.New(c, with(robdd.NewDef, arity))
		case Pos:
			return posSolver{table.New(c, with(robdd.NewPos, arity))}
		}
		return table.New(c, with(clausal.New, o.Switches.decode()))
	}
}

// with fixes the second argument of a domain's constructor.
func with[P, S any](newDomain func(*lattice.Meter, S) lattice.Domain[P], setting S) func(*lattice.Meter) lattice.Domain[P] {
	return func(m *lattice.Meter) lattice.Domain[P] { return newDomain(m, setting) }
}

// posSolver implements engine.Describer.
type posSolver struct{ *table.Solver[robdd.Pattern] }

func (s posSolver) Describe(preds []ir.PredID, arity int) (call, answer string) {
	defer s.Blame(preds[0])
	calls, answers := make([]*robdd.Pattern, len(preds)), make([]*robdd.Pattern, len(preds))
	for i, pred := range preds {
		calls[i], answers[i] = s.Patterns(pred)
	}
	return robdd.Describe(calls, arity), robdd.Describe(answers, arity)
}

// callingEverything returns p with default entries that call each predicate,
// helpers too, with nothing known. No call can then change a call pattern, so the
// answers are the bottom-up semantics.
func callingEverything(p *ir.Program) *ir.Program {
	all := *p
	all.Defaults = make([]ir.Entry, len(p.Preds))
	for id := range p.Preds {
		all.Defaults[id] = ir.Entry{Pred: ir.PredID(id), Args: ir.Distinct(p.Preds[id].Arity)}
	}
	return &all
}

// analyzer applies the options that concern queries.
type analyzer struct {
	engine  *engine.Engine
	options Options
}

func (a *analyzer) Analyze(ctx context.Context, entries ...string) (*analysis.Result, error) {
	q := analysis.Query{Entries: make([]analysis.Entry, len(entries))}
	for i, text := range entries {
		q.Entries[i] = analysis.Entry(text)
	}
	return a.Run(ctx, q)
}

func (a *analyzer) Run(ctx context.Context, q analysis.Query) (*analysis.Result, error) {
	if a.options.GoalIndependent && len(q.Entries) > 0 {
		return nil, diag.List{{
			Code: diag.Entry, Severity: diag.Error, Message: "a goal-independent analysis takes no entry",
			Hint: "it finds the success patterns of all predicates",
		}}
	}
	q.Stats = q.Stats || a.options.Counters
	result, err := a.engine.Run(ctx, q)
	if err == nil && a.options.GoalIndependent {
		// The engine says which entries it picked, and here there are none.
		result.Diagnostics = slices.DeleteFunc(result.Diagnostics, func(d diag.Diagnostic) bool {
			return d.Code == diag.Entry && d.Severity == diag.Note
		})
	}
	return result, err
}
