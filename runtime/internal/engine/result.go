package engine

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/runtime/diag"
	"github.com/groundgen/groundgen/runtime/internal/gep"
	"github.com/groundgen/groundgen/runtime/ir"
)

// version is a reached source predicate, or one of its clones.
type version struct {
	module, name string
	id           ir.PredID
	arity, line  int32
	file         string
	argNames     []string
}

func compareVersions(a, b *version) int {
	if a.module != b.module {
		return strings.Compare(a.module, b.module)
	}
	if c := strings.Compare(a.name, b.name); c != 0 {
		return c
	}
	return cmp.Compare(a.arity, b.arity)
}

func (e *Engine) result(w *worker, entries []ir.Entry, defaulted bool) *analysis.Result {
	r := &analysis.Result{Format: analysis.Format, Domain: e.domain, Entries: make([]string, 0, len(entries))}
	for _, entry := range entries {
		if entry.Text != "" {
			r.Entries = append(r.Entries, entry.Text)
		}
	}
	reached := w.Reached()
	versions, order := make([]version, 0, len(reached)), make([]*version, 0, len(reached))
	var notes diag.List
	for _, id := range reached {
		pred := e.catalog.Pred(id)
		notes = append(notes, pred.Notes...)
		if pred.Kind == ir.Clone {
			pred = e.catalog.Pred(pred.Origin)
		}
		if pred.Kind == ir.Source {
			versions = append(versions, version{pred.Module, pred.Name, id, int32(pred.Arity), int32(pred.Pos.Line), pred.Pos.File, pred.ArgNames})
			order = append(order, &versions[len(versions)-1])
		}
	}
	slices.SortFunc(order, func(a, b *version) int { return cmp.Or(compareVersions(a, b), cmp.Compare(a.id, b.id)) })

	b := builder{worker: w, catalog: e.catalog}
	r.Predicates = make([]analysis.Predicate, 0, len(order))
	for len(order) > 0 {
		n := 1
		for n < len(order) && compareVersions(order[0], order[n]) == 0 {
			n++
		}
		r.Predicates, order = append(r.Predicates, b.predicate(order[:n])), order[n:]
	}
	r.Diagnostics = e.diagnostics(notes, w.Widened())
	if defaulted {
		r.Diagnostics = slices.Insert(r.Diagnostics, 0, e.defaultsNote(r.Entries))
	}
	return r
}

func (e *Engine) defaultsNote(entries []string) diag.Diagnostic {
	d := diag.Diagnostic{Code: diag.Entry, Severity: diag.Note, Message: "no entry given, and the program has nothing to call"}
	if len(entries) > 0 {
		d.Message = "no entry given; using " + e.header().DefaultsReason + ": " + abbreviate(entries)
	}
	return d
}

func (e *Engine) diagnostics(notes diag.List, widened []ir.PredID) diag.List {
	for _, id := range slices.Compact(slices.Sorted(slices.Values(widened))) {
		pred := e.catalog.Pred(e.catalog.Pred(id).Origin)
		notes = append(notes, diag.Diagnostic{
			Code: diag.Widened, Severity: diag.Note, Position: pred.Pos,
			Message: "the dependencies of " + indicator(pred.Module, pred.Name, pred.Arity) + " passed a budget, so some were dropped",
			Hint:    "the result is still sound, but may prove less than Def can",
		})
	}
	undefined := map[string]bool{}
	return slices.DeleteFunc(append(notes, e.header().Diagnostics...).Sorted(), func(d diag.Diagnostic) bool {
		if d.Code != diag.Undefined {
			return false
		}
		repeated := undefined[d.Message]
		undefined[d.Message] = true
		return repeated
	})
}

func stats(w *worker, r *analysis.Result, load, solve time.Duration) *analysis.Stats {
	s := w.Stats()
	s.LoadNS, s.SolveNS = int64(load), int64(solve)
	for _, p := range r.Predicates {
		if s.GroundArguments += len(p.Call.Ground); p.Answer != nil {
			s.GroundArguments += len(p.Answer.Ground)
		}
	}
	return &s
}

// builder makes the patterns of one result, out of a few large allocations.
type builder struct {
	*worker
	catalog  Catalog
	ints     slab[int]
	rules    slab[analysis.Rule]
	patterns slab[analysis.Pattern]
}

func (b *builder) predicate(versions []*version) analysis.Predicate {
	v := versions[len(versions)-1] // a client's, if it defines the predicate again
	p := analysis.Predicate{Module: v.module, Name: v.name, Arity: int(v.arity), File: v.file, Line: int(v.line), ArgNames: v.argNames}
	call, answer := b.Formulas(v.id)
	if len(versions) > 1 || mentionsBeyond(call, p.Arity) || mentionsBeyond(answer, p.Arity) {
		call, answer = b.join(versions)
	}
	if p.Call = b.pattern(call); answer != nil {
		p.Answer = &b.patterns.take(1)[0]
		*p.Answer = b.pattern(answer)
	}
	if describer, ok := b.Solver.(Describer); ok {
		var ids []ir.PredID
		for _, v := range versions {
			ids = append(ids, v.id)
		}
		var formula string
		if p.Call.Formula, formula = describer.Describe(ids, p.Arity); answer != nil {
			p.Answer.Formula = formula
		}
	}
	return p
}

// mentionsBeyond reports whether a clone's formula involves its extra arguments.
func mentionsBeyond(f *ir.Formula, arity int) bool {
	beyond := func(s ir.Set) bool { return len(s) > 0 && int(s[len(s)-1]) >= arity }
	return f != nil && (beyond(f.Ground) || slices.ContainsFunc(f.Rules, func(r ir.Rule) bool { return beyond(r.If) || beyond(r.Then) }))
}

// join merges the versions of a predicate over its own arguments.
func (b *builder) join(versions []*version) (call, answer *ir.Formula) {
	own := gep.Args{}.Append(true, ir.Distinct(int(versions[0].arity))...)
	joined := [2]gep.Pattern{gep.False, gep.False}
	for _, v := range versions {
		arity := b.catalog.Pred(v.id).Arity
		call, answer := b.Formulas(v.id)
		for i, f := range []*ir.Formula{call, answer} {
			if f != nil {
				s := b.domain.BeginWide(arity)
				b.domain.MeetFormula(&s, f, ir.Distinct(arity))
				joined[i] = b.domain.Weaken(&s, joined[i], own)
				b.domain.End(&s)
			}
		}
	}
	if joined[1] != gep.False {
		answer = new(b.domain.Formula(joined[1]))
	}
	return new(b.domain.Formula(joined[0])), answer
}

func (b *builder) pattern(f *ir.Formula) analysis.Pattern {
	p := analysis.Pattern{Ground: b.positions(f.Ground), Rules: b.rules.take(len(f.Rules))}
	for i, r := range f.Rules {
		p.Rules[i] = analysis.Rule{If: b.positions(r.If), Then: b.positions(r.Then)}
	}
	return p
}

func (b *builder) positions(set ir.Set) []int {
	out := b.ints.take(len(set))
	for i, v := range set {
		out[i] = int(v) + 1
	}
	return out
}

// slab hands out slices that are never nil and never overlap.
type slab[T any] struct {
	free []T
	size int
}

func (s *slab[T]) take(n int) []T {
	if n > len(s.free) || s.free == nil {
		s.size = min(max(2*s.size, 8), 1024)
		s.free = make([]T, max(n, s.size))
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}
