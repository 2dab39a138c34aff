package interp

import (
	"math/rand/v2"
	"testing"

	"github.com/groundgen/groundgen/runtime/analysis"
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
