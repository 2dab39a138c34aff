package interp

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/testdata/oracle"
)

func TestRandomProgramsAgainstBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 3000 {
		p := oracle.RandomProgram(r)
		oracle.Check(t, r, p, New(p, nil))
	}
}

func TestWarmSolverDoesNotAllocate(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for range 50 {
		p := oracle.RandomProgram(r)
		_, texts := oracle.RandomEntries(r, p)
		solve, err := New(oracle.Widen(p), nil).Prepare([][]analysis.Entry{texts})
		if err != nil {
			t.Fatal(err)
		}
		solve()
		if allocations := testing.AllocsPerRun(3, solve); allocations != 0 {
			t.Fatalf("%v allocations for each query", allocations)
		}
	}
}

// cancelled is a context that reports its end only once the solver has started.
type cancelled struct {
	context.Context
	asked *int
}

func (c cancelled) Err() error {
	if *c.asked++; *c.asked == 1 {
		return nil
	}
	return c.Context.Err()
}

func TestCancellationLeavesTheAnalyserUsable(t *testing.T) {
	const n = 5000
	p := &ir.Program{Unknown: n}
	for id := range ir.PredID(n) {
		clause := ir.Clause{Body: []ir.Step{{Op: ir.Try, Pred: (id + 1) % n}}}
		p.Preds = append(p.Preds, ir.Pred{Module: "user", Name: fmt.Sprint("p", id), Origin: id, Clauses: []ir.Clause{clause}})
	}
	p.Preds = append(p.Preds, ir.Pred{Kind: ir.Helper, Origin: n})
	a := New(p, nil)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := a.Analyze(cancelled{ctx, new(int)}, "p0"); !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	if result, err := a.Analyze(t.Context(), "p0"); err != nil || len(result.Predicates) != n {
		t.Fatal("after a cancelled query:", err)
	}
}
