package engine

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/runtime/internal/gep"
	"github.com/groundgen/groundgen/runtime/internal/image"
	"github.com/groundgen/groundgen/runtime/ir"
)

// Exports returns what the generator stored for the linker, and false if the
// engine is not a generated one.
func (e *Engine) Exports() (string, bool) {
	packed, ok := e.catalog.(*image.PackedCatalog)
	if !ok {
		return "", false
	}
	return packed.Exports, true
}

// Link returns an engine that solves a compiled code base and its client in one
// fixpoint. Both must come from NewDef. The client's predicates are numbered
// after the base's. An unresolved goal on either side may call the base's
// predicates with one of clientData for a name, and the client's with a name that
// isBaseData accepts.
func Link(base, client *Engine, clientData []string, isBaseData func(name string) bool) *Engine {
	c := &linkedCatalog{base.catalog, client.catalog, ir.PredID(base.catalog.Len())}
	var bridges []bridge
	unknown := []ir.PredID{base.program().Unknown, client.program().Unknown + c.offset}
	goals := slices.Clone(unknown)
	for id := range ir.PredID(client.catalog.Len()) {
		pred := client.catalog.Pred(id)
		if pred.Kind == ir.Source && isBaseData(pred.Name) {
			goals = append(goals, id+c.offset)
		}
		if pred.Kind != ir.External && !(pred.Kind == ir.Source && pred.Open) {
			continue
		}
		for _, target := range base.catalog.Named(pred.Name) {
			if other := base.catalog.Pred(target); other.Module == pred.Module && other.Arity == pred.Arity {
				bridges = append(bridges, bridge{id, target, pred.Kind == ir.External})
			}
		}
	}
	for _, name := range clientData {
		goals = append(goals, base.catalog.Named(name)...)
	}
	return New(c, base.domain, func() Solver {
		return &linkedSolver{
			base: base.newSolver().(*defSolver), client: client.newSolver().(*defSolver),
			offset: c.offset, bridges: bridges, unknown: unknown, goals: goals,
		}
	})
}

// bridge joins a predicate of the client to the same one in the base. The client
// either calls it, as an ir.External, or adds clauses to it.
type bridge struct {
	client, base ir.PredID
	external     bool
}

type linkedSolver struct {
	base, client *defSolver
	offset       ir.PredID
	bridges      []bridge
	// Once either of unknown is reached, all of goals are called.
	unknown, goals []ir.PredID
}

func (s *linkedSolver) side(pred ir.PredID) (*defSolver, ir.PredID) {
	if pred >= s.offset {
		return s.client, pred - s.offset
	}
	return s.base, pred
}

func (s *linkedSolver) Reset(done <-chan struct{}) {
	s.base.Reset(done)
	s.client.Reset(done)
}

func (s *linkedSolver) Enter(pred ir.PredID, args []ir.Set) {
	side, id := s.side(pred)
	side.Enter(id, args)
}

// Run lets each side reach its fixpoint in turn, until neither has news for the
// other.
func (s *linkedSolver) Run() {
	for changed := true; changed; {
		changed = false
		s.client.Run()
		for _, b := range s.bridges {
			if call, _ := s.client.Patterns(b.client); call != gep.False {
				s.base.AddCall(b.base, s.base.Domain.Adopt(s.client.Domain, call))
			}
		}
		s.base.Run()
		for _, b := range s.bridges {
			call, answer := s.base.Patterns(b.base)
			if !b.external && call != gep.False {
				changed = s.client.AddCall(b.client, s.client.Domain.Adopt(s.base.Domain, call)) || changed
			}
			if b.external && answer != gep.False && s.client.IsReached(b.client) {
				changed = s.client.AddAnswer(b.client, s.client.Domain.Adopt(s.base.Domain, answer)) || changed
			}
		}
		if !changed && slices.ContainsFunc(s.unknown, s.IsReached) {
			for _, goal := range s.goals {
				side, id := s.side(goal)
				changed = side.AddCall(id, gep.True) || changed
			}
		}
	}
}

func (s *linkedSolver) both(base, client []ir.PredID) []ir.PredID {
	ids := slices.Clone(base)
	for _, id := range client {
		ids = append(ids, id+s.offset)
	}
	return ids
}

func (s *linkedSolver) Reached() []ir.PredID { return s.both(s.base.Reached(), s.client.Reached()) }
func (s *linkedSolver) Widened() []ir.PredID { return s.both(s.base.Widened(), s.client.Widened()) }

func (s *linkedSolver) IsReached(pred ir.PredID) bool {
	side, id := s.side(pred)
	return side.IsReached(id)
}

func (s *linkedSolver) Formulas(pred ir.PredID) (call, answer *ir.Formula) {
	side, id := s.side(pred)
	return side.Formulas(id)
}

func (s *linkedSolver) Stats() analysis.Stats {
	base, client := s.base.Stats(), s.client.Stats()
	return analysis.Stats{Clauses: base.Clauses + client.Clauses, Updates: base.Updates + client.Updates}
}

type linkedCatalog struct {
	base, client Catalog
	offset       ir.PredID
}

func (c *linkedCatalog) Len() int { return c.base.Len() + c.client.Len() }

func (c *linkedCatalog) Pred(id ir.PredID) ir.Pred {
	if id < c.offset {
		return c.base.Pred(id)
	}
	pred := c.client.Pred(id - c.offset)
	pred.Origin += c.offset
	return pred
}

// Program has the client's default entries, and the diagnostics of both.
func (c *linkedCatalog) Program() ir.Program {
	p := c.client.Program()
	p.Unknown += c.offset
	p.Diagnostics = slices.Concat(p.Diagnostics, c.base.Program().Diagnostics)
	p.Defaults = slices.Clone(p.Defaults)
	for i := range p.Defaults {
		p.Defaults[i].Pred += c.offset
	}
	return p
}

func (c *linkedCatalog) Named(name string) (ids []ir.PredID) {
	for _, id := range c.client.Named(name) {
		ids = append(ids, id+c.offset)
	}
	return append(ids, c.base.Named(name)...)
}

func (c *linkedCatalog) Marked() ([][]ir.Clause, error) {
	all, err := c.base.Marked()
	if all == nil || err != nil {
		return nil, err
	}
	client, err := c.client.Marked()
	for _, clauses := range client {
		clauses = slices.Clone(clauses)
		for i := range clauses {
			clauses[i].Body = slices.Clone(clauses[i].Body)
			for j := range clauses[i].Body {
				clauses[i].Body[j].Pred += c.offset
			}
		}
		all = append(all, clauses)
	}
	return all, err
}
