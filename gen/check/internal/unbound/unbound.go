// Package unbound finds the goals that meet a variable which is certainly unbound.
//
// It runs the faithful abstract program on abstract terms, which keep functors to
// a small depth. Each predicate is run once for each distinct pattern of its
// arguments, so one caller's fault never blurs into another's correct call. Head
// matching, type tests and cuts select clauses as far as the terms decide them.
// The exits of a predicate, like the branches of a disjunction, are joined: a
// variable stays unbound only if all of them leave it so, or if a first solution
// that is certain to come does.
//
// There is no fixpoint. A call whose pattern is still being run, and any call past
// a limit, may bind all of its arguments. So the analysis may miss a fault, but a
// variable that it calls unbound is unbound whenever its chain of calls is taken.
package unbound

import (
	"context"
	"slices"

	"github.com/groundgen/groundgen/gen/check/internal/modes"
	"github.com/groundgen/groundgen/gen/check/internal/reach"
	"github.com/groundgen/groundgen/gen/internal/abstract"
	"github.com/groundgen/groundgen/gen/internal/builtin"
	"github.com/groundgen/groundgen/runtime/ir"
)

// maxNesting bounds the calls in progress, and so the stack.
const maxNesting = 2000

// tiers say how deep the patterns of a predicate are while it has fewer than so
// many. After the last, a call tells its predicate nothing.
var tiers = []struct{ patterns, depth int }{{24, patternDepth}, {56, 1}, {96, 0}}

// Find returns the faults that the entries lead to. patterns has, by predicate,
// what the groundness analysis found from those entries, or nil.
func Find(ctx context.Context, p *abstract.Program, entries []ir.Entry, patterns []*ir.Patterns) ([]Fault, error) {
	s := &solver{
		ctx: ctx, patterns: patterns,
		functors: functors{ids: map[functor]int32{}},
		preds:    make([]predState, len(p.Preds)),
		mutates:  reach.Preds(p, isDestructive),
	}
	for _, entry := range entries {
		s.enter(p.Preds[entry.Pred], entry)
	}
	for _, pred := range p.Preds {
		if s.strayed && pred.Kind == ir.Source && patterns[pred.ID] != nil && len(s.preds[pred.ID].calls) == 0 {
			s.solve(pred, blind(pred.Arity), nil, Step{})
		}
	}
	return s.report(), ctx.Err()
}

type solver struct {
	heap
	ctx      context.Context
	patterns []*ir.Patterns
	functors functors
	modes    modes.Index
	preds    []predState
	mutates  []bool // by predicate: it may lead to setarg/3 or its kin
	nesting  int
	// strayed says that some call was not followed.
	strayed bool
	faults  []*trace
}

type predState struct {
	calls    map[string]*call
	declared []modes.Declaration
	read     bool // declared is set
}

// call is a predicate with one pattern of arguments.
type call struct {
	pred *abstract.Pred
	// caller and step lead back to an entry by the shortest way seen so far.
	caller *call
	step   Step
	depth  int

	outcome // of the leaves of the pattern
	// settled says that outcome can be trusted.
	settled bool
	// inherited are the faults that are due to a variable which the caller passed.
	inherited []inheritance
}

func blind(arity int) pattern { return slices.Repeat(pattern{{kind: unknown}}, arity) }

// abstractCall returns the pattern with which to run a predicate, and its leaves.
func (s *solver) abstractCall(pred *abstract.Pred, args []*node) (pattern, []*node) {
	calls := s.preds[pred.ID].calls
	for _, tier := range tiers {
		mark := len(s.trail)
		if p, leaves := s.snapshot(args, tier.depth); len(calls) < tier.patterns || calls[p.key()] != nil {
			return p, leaves
		}
		s.undo(mark)
	}
	s.raiseAll(unknown, args...)
	return blind(len(args)), args
}

// solve returns the call of a predicate with a pattern, running it if it is new.
func (s *solver) solve(pred *abstract.Pred, p pattern, caller *call, step Step) *call {
	state, key, depth := &s.preds[pred.ID], p.key(), 0
	if caller != nil {
		depth = caller.depth + 1
	}
	if c := state.calls[key]; c != nil {
		if depth < c.depth && !c.step.IsEntry() {
			c.caller, c.step, c.depth = caller, step, depth
		}
		return c
	}
	c := &call{pred: pred, caller: caller, step: step, depth: depth}
	if s.nesting >= maxNesting || s.ctx.Err() != nil {
		s.strayed = true
		return c
	}
	if state.calls == nil {
		state.calls = map[string]*call{}
	}
	state.calls[key] = c
	s.nesting++
	c.outcome = s.newFrame(c).clauses(p)
	s.nesting--
	c.settled = hasAllClauses(pred)
	return c
}

// hasAllClauses reports whether the answers of a predicate are those that running
// its clauses in order gives.
func hasAllClauses(p *abstract.Pred) bool {
	if p.Open || p.Kind == ir.External {
		return false
	}
	if p.Source == nil {
		return p.Role != abstract.Undefined && p.Role != abstract.Asserted
	}
	for _, c := range p.Source.Clauses {
		if c.Conditional || c.Synthetic {
			return false
		}
	}
	return !p.Source.Open()
}

func isDestructive(g *abstract.Goal) bool {
	return g.Summary != nil && g.Summary.Traits&builtin.Destructive != 0
}
