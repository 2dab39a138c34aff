// Package bench measures a specialised analyser against the interpreter, on any
// code base.
package bench

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/groundgen/groundgen/gen"
	"github.com/groundgen/groundgen/gen/internal/front"
	"github.com/groundgen/groundgen/gen/internal/timing"
	"github.com/groundgen/groundgen/gen/source"
	"github.com/groundgen/groundgen/runtime/analysis"
)

// Options says what to measure.
type Options struct {
	// Entries make up the program's own query. Without them its default entries do.
	Entries []analysis.Entry
	// Sample is the number of further queries: random predicates in random modes,
	// drawn with Seed. The generator learns from none of them.
	Sample int
	Seed   uint64
	// Rounds is the number of turns that each back end gets, 11 if it is 0.
	Rounds int
	// Without and Progress are as in gen.Options.
	Without  []gen.Optimization
	Progress func(stage string, done, total int)
}

// turn is how long one back end runs before the other.
const turn = 10 * time.Millisecond

// Report is the outcome of one benchmark. Times are in nanoseconds.
type Report struct {
	Clauses int `json:"clauses"` // in the abstract program
	// Own is the time to solve the program's own query, and Sample the mean for the
	// sampled queries. All is the mean for both together.
	Own     Comparison `json:"own"`
	Sample  Comparison `json:"sample"`
	All     Comparison `json:"all"`
	Queries int        `json:"queries"` // in All
	// Widened counts the queries that passed a budget. Only there may the back ends
	// differ, so those are not compared.
	Widened int   `json:"widened"`
	Build   Build `json:"build"`
	LoadNS  int64 `json:"load_ns"`
}

// Build is what it cost to make the specialised analyser, loading aside. Go's build
// cache holds the standard library and the runtime, but none of the generated code.
type Build struct {
	WallNS int64 `json:"wall_ns"`
	// CompilerCPUNS and CompilerBytes are the processor time and peak memory of the
	// Go toolchain. FixedCPUNS is the part of that time which an empty program costs.
	CompilerCPUNS int64 `json:"compiler_cpu_ns"`
	FixedCPUNS    int64 `json:"fixed_cpu_ns"`
	CompilerBytes int64 `json:"compiler_bytes"`
	BinaryBytes   int64 `json:"binary_bytes"`
}

// Comparison holds one time for each round and back end. It is empty if there was
// nothing to measure.
type Comparison struct {
	Interpreted []float64 `json:"interpreted_ns"`
	Specialised []float64 `json:"specialised_ns"`
}

// Speedup returns the ratio of the medians.
func (c Comparison) Speedup() float64 { return Median(c.Interpreted) / Median(c.Specialised) }

// Median returns the middle of some times, or NaN if there are none.
func Median(times []float64) float64 { return quantile(times, 0.5) }

// Spread returns half the interquartile range, as a fraction of the median.
func Spread(times []float64) float64 {
	return (quantile(times, 0.75) - quantile(times, 0.25)) / 2 / Median(times)
}

func quantile(times []float64, q float64) float64 {
	if len(times) == 0 {
		return math.NaN()
	}
	sorted := slices.Sorted(slices.Values(times))
	whole, fraction := math.Modf(q * float64(len(sorted)-1))
	i := int(whole)
	return sorted[i] + fraction*(sorted[min(i+1, len(sorted)-1)]-sorted[i])
}

// Run builds the analyser of a program, checks that both back ends agree on every
// query, and times them in turns.
func Run(ctx context.Context, program *source.Program, o Options) (*Report, error) {
	p := (*front.Program)(program)
	own, err := program.Run(ctx, analysis.Query{Entries: o.Entries, Stats: true})
	if err != nil {
		return nil, err
	}
	sample := drawSample(p.IR(), o.Sample, o.Seed)
	dir, err := os.MkdirTemp("", "groundgen-bench-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	bin := filepath.Join(dir, "analyzer.exe") // Windows needs the suffix, and others do not mind it
	r := &Report{Clauses: own.Stats.Clauses, Queries: 1 + len(sample), LoadNS: int64(p.LoadTime())}
	if r.Build, err = build(ctx, program, bin, o, sample); err != nil {
		return nil, err
	}
	if r.Widened, err = agree(ctx, program, bin, o.Entries, sample); err != nil {
		return nil, err
	}
	specialised, err := start(ctx, bin)
	if err != nil {
		return nil, err
	}
	defer specialised.stop()
	runtime.GC()
	return r, r.measure(timing.NewTimer(p.Interp()), specialised, o, sample)
}

func (r *Report) measure(interpreted *timing.Timer, specialised *process, o Options, sample []analysis.Entry) error {
	requests := []timing.Request{{Name: "own", Queries: [][]analysis.Entry{o.Entries}, AtLeast: turn}}
	if len(sample) > 0 {
		requests = append(requests, timing.Request{Name: "sample", Queries: slices.Collect(slices.Chunk(sample, 1)), AtLeast: turn})
	}
	rounds := cmp.Or(o.Rounds, 11)
	for round := range rounds {
		if o.Progress != nil {
			o.Progress("timing", round, rounds)
		}
		var slowTotal, fastTotal float64
		for i, request := range requests {
			slow, err := interpreted.Measure(request)
			if err != nil {
				return err
			}
			fast, err := specialised.measure(request)
			if err != nil {
				return err
			}
			[]*Comparison{&r.Own, &r.Sample}[i].add(slow, fast, []int{1, len(sample)}[i])
			slowTotal, fastTotal, requests[i].Queries = slowTotal+slow, fastTotal+fast, nil
		}
		r.All.add(slowTotal, fastTotal, r.Queries)
	}
	return nil
}

func (c *Comparison) add(interpreted, specialised float64, queries int) {
	c.Interpreted = append(c.Interpreted, interpreted/float64(queries))
	c.Specialised = append(c.Specialised, specialised/float64(queries))
}

// agree compares the JSON of both back ends, and counts the widened queries.
func agree(ctx context.Context, program *source.Program, bin string, own, sample []analysis.Entry) (widened int, err error) {
	lines, err := runStandalone(ctx, bin, own, sample)
	if err != nil {
		return 0, err
	}
	queries := append([][]analysis.Entry{own}, slices.Collect(slices.Chunk(sample, 1))...)
	if len(lines) != len(queries) {
		return 0, fmt.Errorf("the specialised analyser answered %d of %d queries", len(lines), len(queries))
	}
	for i, entries := range queries {
		result, err := program.Run(ctx, analysis.Query{Entries: entries})
		if err != nil {
			return 0, err
		}
		want, mark := result.AppendJSON(nil), []byte(`"code":"widened"`)
		if bytes.Contains(want, mark) || bytes.Contains(lines[i], mark) {
			widened++
		} else if !bytes.Equal(want, lines[i]) {
			return 0, fmt.Errorf("the back ends disagree on %v: this is a fault in groundgen", result.Entries)
		}
	}
	return widened, nil
}
