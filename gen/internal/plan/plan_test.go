package plan

import (
	"slices"
	"testing"

	"github.com/groundgen/groundgen/runtime/ir"
)

func TestOnePass(t *testing.T) {
	for name, c := range map[string]struct {
		calls ir.Graph
		want  []bool
	}{
		"a tree":                  {ir.Graph{{1, 2}, {}, {2}}, []bool{true, true, false}},
		"one callee twice":        {ir.Graph{{1, 1}, {}}, []bool{false, true}},
		"a shared callee beneath": {ir.Graph{{1, 2}, {3}, {3}, {}}, []bool{false, true, true, true}},
		"mutual recursion":        {ir.Graph{{1}, {2}, {1}}, []bool{true, false, false}},
	} {
		if got := onePass(c.calls); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

// In p(X) :- q(X), r(X) with the fact q(a), nothing need be computed after q.
func TestFoldingMakesMasksConstant(t *testing.T) {
	x := ir.Distinct(1)
	program := &ir.Program{Preds: []ir.Pred{
		{Name: "p", Arity: 1, Clauses: []ir.Clause{{Vars: 1, Head: x, Body: []ir.Step{{Pred: 1, Args: x}, {Pred: 2, Args: x}}}}},
		{Name: "q", Arity: 1, Clauses: []ir.Clause{{Head: []ir.Set{nil}}}},
		{Name: "r", Arity: 1, Clauses: []ir.Clause{{Vars: 1, Head: x}}},
	}}
	for _, fold := range []bool{true, false} {
		p, err := New(t.Context(), program, Options{NoFold: !fold})
		if err != nil {
			t.Fatal(err)
		}
		for _, step := range p.Func(0).Groups[0][0].Steps[1:] {
			if folded := step.Args.IsConst() && step.Args.Const == 1; folded != fold {
				t.Errorf("fold %v: goal %d has the arguments %+v", fold, step.Goal, step.Args)
			}
		}
	}
}
