// Package gen compiles a Prolog code base into a specialised Go analyser: a
// package to import, or a standalone program.
//
// Load the code base with [source.Load] first.
package gen

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/groundgen/groundgen/gen/internal/emit"
	"github.com/groundgen/groundgen/gen/internal/front"
	"github.com/groundgen/groundgen/gen/internal/plan"
	"github.com/groundgen/groundgen/gen/source"
	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/runtime/precompute"
)

// module is groundgen's module path.
const module = "github.com/groundgen/groundgen"

// Optimization names something that the generator works out ahead of the query.
// None of them changes a result.
type Optimization string

// The optimizations.
const (
	// Fold builds each predicate's goal-independent answer into its callers.
	Fold Optimization = "fold"
	// Cache stores the results of domain operations on likely operands.
	Cache Optimization = "cache"
	// SCC leaves out the fixpoint checks that the call graph shows to be needless.
	SCC Optimization = "scc"
)

// Options applies to packages and to standalone analysers.
type Options struct {
	// Sites lets the analyser say what is ground before each body goal.
	Sites bool
	// Without lists optimizations to switch off.
	Without []Optimization
	// HeldOut lists entries that the Cache optimization must not learn from. A
	// benchmark puts its queries here.
	HeldOut []analysis.Entry
	// Progress, if set, is told of each stage, and of how much of it is done. total
	// is 0 where that is not known.
	Progress func(stage string, done, total int)
}

func (o Options) progress(stage string, done, total int) {
	if o.Progress != nil {
		o.Progress(stage, done, total)
	}
}

// plan plans the analyser. adapt is applied to each lowering of the program.
func (o Options) plan(ctx context.Context, program *source.Program, adapt func(*ir.Program) *ir.Program) (*plan.Plan, error) {
	for _, name := range o.Without {
		if name != Fold && name != Cache && name != SCC {
			return nil, fmt.Errorf("unknown optimization %q: want %s", name, strings.Join([]string{string(Fold), string(Cache), string(SCC)}, ", "))
		}
	}
	p := (*front.Program)(program)
	options := plan.Options{
		NoFold: slices.Contains(o.Without, Fold), NoCache: slices.Contains(o.Without, Cache), NoSCC: slices.Contains(o.Without, SCC),
		Exports: p.Loaded().Interface().Encode(),
	}
	if o.Sites {
		options.Marked = adapt(p.Marked())
	}
	if len(o.HeldOut) > 0 {
		entries, err := p.Interp().Resolve(o.HeldOut)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			options.HeldOut = append(options.HeldOut, precompute.ProbeOf(entry))
		}
	}
	o.progress("planning", 0, 0)
	return plan.New(ctx, adapt(p.IR()), options)
}

func (o Options) emit(ctx context.Context, p *plan.Plan, cfg emit.Config) ([]emit.File, error) {
	o.progress("generating", 0, len(p.Parts))
	cfg.Progress = func(done, total int) { o.progress("generating", done, total) }
	return emit.Package(ctx, p, cfg)
}
