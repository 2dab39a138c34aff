package domain

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/groundgen/groundgen/testdata/oracle"
)

func ExampleDownwardClosure() {
	// One of the first two arguments is ground, and each of them grounds the third.
	closure, _ := DownwardClosure(
		Clause{Any: []int{1, 2}},
		Clause{If: []int{1}, Any: []int{3}},
		Clause{If: []int{2}, Any: []int{3}},
	)
	fmt.Println(closure.Ground, closure.Rules)
	// Output: [3] []
}

func TestDownwardClosureAgainstBruteForce(t *testing.T) {
	const arity = 7
	r := rand.New(rand.NewPCG(11, 12))
	for range 2000 {
		clauses, table := make([]Clause, r.IntN(8)), oracle.True(arity)
		for i := range clauses {
			all, some := 0, 0
			for range r.IntN(3) {
				v := r.IntN(arity)
				clauses[i].If, all = append(clauses[i].If, v+1), all|1<<v
			}
			for range 1 + r.IntN(3) {
				v := r.IntN(arity)
				clauses[i].Any, some = append(clauses[i].Any, v+1), some|1<<v
			}
			for m := range table {
				table[m] = table[m] && (m&all != all || m&some != 0)
			}
		}
		got, err := DownwardClosure(clauses...)
		if err != nil || !oracle.FromPattern(&got, arity).Equal(bestDef(table)) {
			t.Fatalf("%v gives %v, %v; want the models %v", clauses, got, err, bestDef(table))
		}
	}
}

func TestDownwardClosureErrors(t *testing.T) {
	for _, c := range []Clause{{If: []int{1}}, {Any: []int{0}}, {If: []int{maxArgument + 1}, Any: []int{1}}} {
		if _, err := DownwardClosure(c); err == nil {
			t.Errorf("%v is accepted", c)
		}
	}
	var crossed []Clause
	for i := 1; i <= 40; i++ {
		crossed = append(crossed, Clause{If: []int{i}, Any: []int{i + 40}})
	}
	if _, err := DownwardClosure(crossed...); !errors.Is(err, ErrBudget) {
		t.Errorf("an exponential diagram gives the error %v", err)
	}
}
