package tables

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/groundgen/groundgen/gen/bench"
	"github.com/groundgen/groundgen/gen/paper"
	"github.com/groundgen/groundgen/gen/source"
	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/runtime/diag"
	"github.com/groundgen/groundgen/runtime/domain"
)

const (
	// largerSize is the size of the smallest program in the paper's Table 7.
	largerSize = 143
	loads      = 3
	// A time is the best of up to maxRounds runs. An analyser gets no more of them
	// once it has used its allowance.
	maxRounds = 15
	allowance = 400 * time.Millisecond
	forever   = time.Duration(1<<63 - 1)
)

// program is one file, and what was measured of it.
type program struct {
	name     string
	source   *source.Program
	entries  []analysis.Entry
	clauses  int
	loadTime time.Duration

	runs map[domain.Options]*run
	// The solve times of the main back ends. specialised is 0 if it was not built.
	interpreted, specialised time.Duration
	widened                  bool // in the main back ends
}

// run is what one of the paper's analysers did on one program.
type run struct {
	analysis.Stats
	plan, solve       time.Duration
	spent             time.Duration
	widened, timedOut bool
}

func load(ctx context.Context, c Config, name string) (*program, error) {
	p := &program{name: name, loadTime: forever, interpreted: forever, runs: map[domain.Options]*run{}}
	for range loads {
		began := time.Now()
		loaded, err := c.Load(filepath.Join(c.Dir, name))
		if err != nil {
			return nil, err
		}
		p.source, p.loadTime = loaded, min(p.loadTime, time.Since(began))
	}
	for _, entries := range [][]analysis.Entry{c.Entries, {"goal"}} {
		if len(entries) > 0 && len(p.entries) == 0 {
			if _, err := p.source.Run(ctx, analysis.Query{Entries: entries}); err == nil {
				p.entries = entries
			}
		}
	}
	for range maxRounds {
		result, err := p.source.Run(ctx, p.query())
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		p.clauses, p.interpreted = result.Stats.Clauses, min(p.interpreted, time.Duration(result.Stats.SolveNS))
		p.widened = isWidened(result)
	}
	return p, nil
}

func isWidened(r *analysis.Result) bool {
	return slices.ContainsFunc(r.Diagnostics, func(d diag.Diagnostic) bool { return d.Code == diag.Widened })
}

func (p *program) query() analysis.Query { return analysis.Query{Entries: p.entries, Stats: true} }

// isLarger keeps the paper's own programs in the table where it has them.
func (p *program) isLarger() bool {
	return isPublished(7, p.name) || !isPublished(6, p.name) && p.clauses >= largerSize
}

// measure makes the runs that some columns need. The analysers take turns in a
// changing order, so that neither a busy moment nor the caches that a slow
// neighbour leaves cold fall on one of them alone.
func (p *program) measure(ctx context.Context, c Config, columns []column) (faults []error) {
	var variants []domain.Options
	for _, column := range columns {
		for _, o := range column.needs {
			if p.runs[o] == nil {
				p.runs[o], variants = &run{plan: forever, solve: forever}, append(variants, o)
			}
		}
	}
	runtime.GC()
	order := rand.New(rand.NewPCG(1, 1))
	for round := range maxRounds {
		order.Shuffle(len(variants), func(i, j int) { variants[i], variants[j] = variants[j], variants[i] })
		for _, o := range variants {
			if r := p.runs[o]; round == 0 || !o.Counters && r.spent < allowance {
				if err := p.runOnce(ctx, o, c.Timeout); err != nil {
					faults = append(faults, fmt.Errorf("%s: %w", p.name, err))
				}
			}
		}
	}
	wanted := c.Specialise == All || c.Specialise == Larger && p.isLarger()
	if wanted && slices.ContainsFunc(columns, func(c column) bool { return c.name == specialisedColumn }) {
		if err := p.specialise(ctx); err != nil {
			faults = append(faults, fmt.Errorf("%s: %w", p.name, err))
		}
	}
	return faults
}

func (p *program) runOnce(ctx context.Context, o domain.Options, timeout time.Duration) error {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	r, began := p.runs[o], time.Now()
	analyzer, err := paper.New(p.source, o)
	if err != nil {
		return err
	}
	r.plan = min(r.plan, time.Since(began))
	result, err := analyzer.Run(ctx, p.query())
	if r.spent += time.Since(began); err != nil {
		// An earlier run that finished still stands.
		r.timedOut, r.spent = r.solve == forever, allowance
		if errors.Is(err, context.DeadlineExceeded) {
			return nil
		}
		return err
	}
	r.Stats, r.solve = *result.Stats, min(r.solve, time.Duration(result.Stats.SolveNS))
	r.widened = isWidened(result)
	return nil
}

// specialise times both main back ends in one benchmark, so that they compare.
func (p *program) specialise(ctx context.Context) error {
	report, err := bench.Run(ctx, p.source, bench.Options{Entries: p.entries, Rounds: 5})
	if err != nil {
		return err
	}
	p.interpreted = time.Duration(slices.Min(report.Own.Interpreted))
	p.specialised = time.Duration(slices.Min(report.Own.Specialised))
	return nil
}
