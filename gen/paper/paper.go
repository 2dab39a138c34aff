// Package paper runs the analysers that Howe and King compare in "Efficient
// Groundness Analysis in Prolog" on a loaded program: any of their domains under
// any of their iteration strategies. [domain.Options] lists the choices.
//
// These analysers follow the paper and count their work. For speed, use the
// [source.Program] itself or a generated package.
package paper

import (
	"context"

	"github.com/groundgen/groundgen/gen/internal/front"
	"github.com/groundgen/groundgen/gen/source"
	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/runtime/domain"
)

// New returns an analyser of p, having computed any components that its strategy
// needs. The only errors are those of [domain.Options.Validate].
//
// An operation that passes a budget gives up precision, and the result then has a
// diagnostic with the code "widened". To bound the time of a query, give its
// context a deadline.
func New(p *source.Program, o domain.Options) (analysis.Analyzer, error) {
	program := (*front.Program)(p)
	solver, err := domain.New(program.IR(), program.Marked, o)
	if err != nil {
		return nil, err
	}
	return &analyzer{solver, program, o.Counters}, nil
}

// analyzer adds the time of loading to a result's stats.
type analyzer struct {
	solver   analysis.Analyzer
	program  *front.Program
	counters bool
}

func (a *analyzer) Analyze(ctx context.Context, entries ...string) (*analysis.Result, error) {
	q := analysis.Query{Entries: make([]analysis.Entry, len(entries))}
	for i, text := range entries {
		q.Entries[i] = analysis.Entry(text)
	}
	return a.Run(ctx, q)
}

func (a *analyzer) Run(ctx context.Context, q analysis.Query) (*analysis.Result, error) {
	q.Stats = q.Stats || a.counters
	return a.program.Run(ctx, a.solver, q)
}
