// Package timing times an analyser's solver on request, so that a benchmark can
// take turns between this process and a standalone analyser.
package timing

import (
	"encoding/json"
	"errors"
	"io"
	"time"

	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/runtime/interp"
)

// ServeFlag is the argument with which a standalone analyser runs Serve.
const ServeFlag = "--serve-timings"

// Request asks for one measurement.
type Request struct {
	// Queries, if set, replaces the queries of earlier requests with this Name.
	Name    string
	Queries [][]analysis.Entry
	AtLeast time.Duration
}

// Timer measures one analyser.
type Timer struct {
	analyzer *interp.Analyzer
	sets     map[string]func()
}

// NewTimer returns a timer for the interpreter or a generated analyser.
func NewTimer(a *interp.Analyzer) *Timer { return &Timer{a, map[string]func(){}} }

// Measure solves a set of queries, each in turn and from empty tables, again and
// again. It returns the mean nanoseconds for the whole set.
func (t *Timer) Measure(r Request) (float64, error) {
	if r.Queries != nil {
		solve, err := t.analyzer.Prepare(r.Queries)
		if err != nil {
			return 0, err
		}
		t.sets[r.Name] = solve
	}
	solve := t.sets[r.Name]
	if solve == nil {
		return 0, errors.New("no queries are named " + r.Name)
	}
	solve() // the other back end has just had the processor's caches
	began, passes := time.Now(), 0
	for batch := 1; ; batch = max(passes/2, 1) {
		for range batch {
			solve()
		}
		passes += batch
		if elapsed := time.Since(began); elapsed >= r.AtLeast {
			return float64(elapsed) / float64(passes), nil
		}
	}
}

// Serve answers each Request on in, as JSON, with a number on out.
func Serve(a analysis.Analyzer, in io.Reader, out io.Writer) error {
	compiled, ok := a.(*interp.Analyzer)
	if !ok {
		return errors.New("this analyser cannot be timed")
	}
	timer, requests, replies := NewTimer(compiled), json.NewDecoder(in), json.NewEncoder(out)
	for requests.More() {
		var r Request
		if err := requests.Decode(&r); err != nil {
			return err
		}
		ns, err := timer.Measure(r)
		if err != nil {
			return err
		}
		if err := replies.Encode(ns); err != nil {
			return err
		}
	}
	return nil
}
