// Package table holds the call and answer patterns of a query, and evaluates
// clauses against them. It joins any domain to any strategy.
package table

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/runtime/domain/internal/lattice"
	"github.com/groundgen/groundgen/runtime/domain/internal/strategy"
	"github.com/groundgen/groundgen/runtime/internal/gep"
	"github.com/groundgen/groundgen/runtime/ir"
)

// Config is what the solvers of one analyser share.
type Config struct {
	Program  *ir.Program
	Plan     strategy.Plan
	Counters bool
}

// entry is one pattern in the tables.
type entry[P any] struct {
	pattern *P
	updates int
}

// Solver implements engine.Solver.
type Solver[P any] struct {
	Config
	newDomain func(*lattice.Meter) lattice.Domain[P]
	printer   *gep.Domain // gives formulas the form that results show

	meter            lattice.Meter
	domain           lattice.Domain[P]
	strategy         strategy.Strategy
	calls, answers   []entry[P]
	reached, widened []ir.PredID
	done             <-chan struct{}
	stopped          bool
}

// New returns a solver that makes a new domain for each query.
func New[P any](c Config, newDomain func(*lattice.Meter) lattice.Domain[P]) *Solver[P] {
	n := len(c.Program.Preds)
	return &Solver[P]{
		Config: c, newDomain: newDomain, printer: gep.New(gep.Table{}),
		calls: make([]entry[P], n), answers: make([]entry[P], n),
	}
}

// Reset empties the tables for a new query, which gives up when done is closed.
func (s *Solver[P]) Reset(done <-chan struct{}) {
	clear(s.calls)
	clear(s.answers)
	s.printer.Reset()
	s.meter, s.reached, s.widened, s.done, s.stopped = lattice.Meter{}, nil, nil, done, false
	s.domain, s.strategy = s.newDomain(&s.meter), s.Plan(s)
}

// Enter adds a call from outside the program.
func (s *Solver[P]) Enter(pred ir.PredID, args []ir.Set) {
	s.work(func() {
		vars := 0
		if all := ir.Union(args...); len(all) > 0 {
			vars = int(all[len(all)-1]) + 1
		}
		if s.call(s.domain.Begin(vars), pred, args) {
			s.strategy.Called(pred)
		}
		s.Blame(pred)
	})
}

// Run reaches the fixpoint.
func (s *Solver[P]) Run() { s.work(s.strategy.Solve) }

func (s *Solver[P]) work(work func()) { s.stopped = s.stopped || !s.meter.Interruptible(s.done, work) }

// Blame puts any widening since its last call down to a predicate.
func (s *Solver[P]) Blame(pred ir.PredID) {
	if s.meter.Widened && !slices.Contains(s.widened, pred) {
		s.widened = append(s.widened, pred)
	}
	s.meter.Widened = false
}

// Reached lists the predicates that have a call pattern.
func (s *Solver[P]) Reached() []ir.PredID { return s.reached }

// IsReached reports whether a predicate has a call pattern.
func (s *Solver[P]) IsReached(pred ir.PredID) bool { return s.calls[pred].pattern != nil }

// Widened lists the predicates where a budget ran out.
func (s *Solver[P]) Widened() []ir.PredID { return s.widened }

// Patterns returns the patterns of a predicate.
func (s *Solver[P]) Patterns(pred ir.PredID) (call, answer *P) {
	return s.calls[pred].pattern, s.answers[pred].pattern
}

// Formulas returns the definite consequences of the patterns, in canonical form.
func (s *Solver[P]) Formulas(pred ir.PredID) (call, answer *ir.Formula) {
	formula := func(p *P) *ir.Formula {
		if p == nil {
			return nil
		}
		widenings := s.printer.Widenings
		f := s.printer.Formula(s.printer.FromFormula(s.domain.Formula(p), s.Program.Preds[pred].Arity))
		s.meter.Widened = s.meter.Widened || s.printer.Widenings != widenings
		s.Blame(pred)
		return &f
	}
	return formula(s.calls[pred].pattern), formula(s.answers[pred].pattern)
}

// Stats returns the counts of the query.
func (s *Solver[P]) Stats() analysis.Stats {
	stats := analysis.Stats{Updates: s.meter.Updates}
	for i := range s.Program.Preds {
		stats.Clauses += len(s.Program.Preds[i].Clauses)
	}
	if s.Counters {
		stats.Counters = new(s.meter.Counters)
		stats.Counters.Chains = s.chains()
	}
	return stats
}

func (s *Solver[P]) chains() []int {
	chains := []int{}
	for _, e := range slices.Concat(s.calls, s.answers) {
		for len(chains) < e.updates {
			chains = append(chains, 0)
		}
		if e.updates > 0 {
			chains[e.updates-1]++
		}
	}
	return chains
}
