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
		oracle.Check(t, r, p, New(oracle.Widen(p), nil))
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

// Each goal links one variable to the next. The state must shed those that are
// dead, or it passes its budget.
func TestLongBodyIsExact(t *testing.T) {
	const n = 5000
	long := ir.Clause{Vars: n + 1, Head: []ir.Set{{0}, {n}}}
	for v := range ir.Var(n) {
		long.Body = append(long.Body, ir.Step{Op: ir.Call, Pred: 1, Args: []ir.Set{{v}, {v + 1}}})
	}
	result, err := New(&ir.Program{Unknown: 2, Preds: []ir.Pred{
		{Module: "user", Name: "long", Arity: 2, Clauses: []ir.Clause{long}},
		{Module: "user", Name: "part", Arity: 2, Origin: 1, Clauses: []ir.Clause{{Vars: 2, Head: []ir.Set{{0, 1}, {0}}}}},
		{Kind: ir.Helper, Origin: 2},
	}}, nil).Analyze(t.Context(), "long/2")
	if err != nil {
		t.Fatal(err)
	}
	if answer := result.Predicates[0].Answer; len(result.Diagnostics) > 0 || fmt.Sprint(answer.Rules) != "[{[1] [2]}]" {
		t.Errorf("answer %v, diagnostics %v", answer, result.Diagnostics)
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
