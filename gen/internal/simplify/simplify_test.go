package simplify

import (
	"math/rand/v2"
	"testing"

	"github.com/groundgen/groundgen/runtime/interp"
	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/testdata/oracle"
)

func TestPatternsAreUnchanged(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	for range 10000 {
		p := oracle.RandomProgram(r)
		before := p.String()
		simple := Program(p)
		if p.String() != before {
			t.Fatalf("the input changed:\n%s", before)
		}
		oracle.Check(t, r, p, interp.New(simple, nil))
	}
}

func TestClausesShrink(t *testing.T) {
	const x, y, z = 0, 1, 2
	equate := func(a, b ir.Set) []ir.Step {
		return []ir.Step{{Op: ir.Meet, If: a, Then: b}, {Op: ir.Meet, If: b, Then: a}}
	}
	call := func(v ir.Var) []ir.Step { return []ir.Step{{Op: ir.Call, Pred: 1, Args: []ir.Set{{v}}}} }
	head := ir.Distinct(2)
	for want, clauses := range map[string][]ir.Clause{
		"p(A, A) :- q(A).":                   {{Head: head, Body: append(equate(ir.Set{x}, ir.Set{y}), call(y)...)}},
		"p(A, B) :- q(B), A -> B, B -> A.":   {{Head: head, Body: append(call(y), equate(ir.Set{x}, ir.Set{y})...)}},
		"p(A, B) :- q(B), A -> B.":           {{Head: head, Body: append(call(y), equate(ir.Set{x}, ir.Set{y, z})...)}},
		"p(A, B).":                           {{Head: []ir.Set{nil, nil}}, {Head: []ir.Set{{x}, {y, z}}}, {Head: head}},
		"p(A, B).p(A, A) :- try q(A), fail.": {{Head: []ir.Set{{x}, {x}}, Body: call(x)}, {Head: head}},
	} {
		for i := range clauses {
			clauses[i].Vars = 3
		}
		p := Program(&ir.Program{Preds: []ir.Pred{{Name: "p", Arity: 2, Clauses: clauses}, {Name: "q", Arity: 1}}})
		got := ""
		for _, c := range p.Preds[0].Clauses {
			got += p.FormatClause(0, &c) + "."
		}
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
