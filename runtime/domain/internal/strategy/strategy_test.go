package strategy

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/groundgen/groundgen/runtime/ir"
)

// propositional has the two-point domain, and records each evaluation that begins.
type propositional struct {
	called, answered map[ir.PredID]bool
	trace            []string
	depth            int
}

func (p *propositional) Evaluate(s Span, visit Visit) bool {
	if !p.called[s.Pred] {
		return false
	}
	p.trace = append(p.trace, fmt.Sprintf("%s%c%d", strings.Repeat(">", p.depth), 'a'+s.Pred, s.From))
	p.depth++
	defer func() { p.depth-- }()
	for at := range min(s.To, len(s.Clause.Body)) {
		step := &s.Clause.Body[at]
		if at >= s.From {
			changed := !p.called[step.Pred]
			if p.called[step.Pred] = true; !visit(step, changed) {
				return false
			}
		}
		if !p.answered[step.Pred] {
			return false
		}
	}
	changed := !p.answered[s.Pred]
	p.answered[s.Pred] = true
	return changed
}

// program has one clause for each of a, b and so on, with the given bodies.
func program(bodies ...string) *ir.Program {
	p := new(ir.Program)
	for _, body := range bodies {
		var c ir.Clause
		for _, name := range body {
			c.Body = append(c.Body, ir.Step{Op: ir.Call, Pred: ir.PredID(name - 'a')})
		}
		p.Preds = append(p.Preds, ir.Pred{Clauses: []ir.Clause{c}})
	}
	return p
}

// A trace names the predicate of each span, and the step that it updates from.
// Each > is an evaluation that is still under way.
func TestOrderOfEvaluation(t *testing.T) {
	p := program("bc", "", "")
	for name, c := range map[string]struct {
		plan func(*ir.Program) Plan
		want string
	}{
		"ord": {Ordered, "a0 b0 a1 c0 a2"},     // abandons a at each new call
		"scc": {SCCInduced, "a0 b0 a1 c0 a2"},  // the same, as the paper predicts
		"eim": {Eager, "a0 >b0 >a1 >>c0 >>a2"}, // the same spans, on the stack
		"dyd": {Dynamic, "a0 >b0 >c0"},         // solves each callee on the spot
		"scm": {SCCMagic, "a0 b0 a1 c0 a2"},    // no cycle, so each rule runs once
	} {
		tables := &propositional{called: map[ir.PredID]bool{0: true}, answered: map[ir.PredID]bool{}}
		s := c.plan(p)(tables)
		s.Called(0)
		s.Solve()
		if got := strings.Join(tables.trace, " "); got != c.want || !tables.answered[0] {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestSCCsOrderAnswers(t *testing.T) {
	const caller, callee = 0, 1
	p := program("b", "")
	for want, plan := range map[ir.PredID]Plan{caller: Ordered(p), callee: SCCInduced(p)} {
		o := plan(nil).(*ordered)
		o.answered(callee)
		o.answered(caller)
		if got := o.answers.pop(); got != want {
			t.Errorf("served %d first, want %d", got, want)
		}
	}
}

func TestBourdoncleNestsComponents(t *testing.T) {
	var text func([]component) string
	text = func(parts []component) string {
		var words []string
		for _, part := range parts {
			word := strings.Trim(fmt.Sprint(part.heads), "[]")
			if part.cycle {
				word = "(" + strings.TrimSpace(word+" "+text(part.inner)) + ")"
			}
			words = append(words, word)
		}
		return strings.Join(words, " ")
	}
	m := &magic{graph: ir.Graph{{1}, {2}, {3}, {2, 4}, {1, 5}, {5}}}
	if got, want := text(m.topLevel()), "0 (1 2 3 4) (5)"; got != want {
		t.Errorf("top level: got %s, want %s", got, want)
	}
	if got, want := text(m.nest(m.topLevel())), "0 (1 (2 3) 4) (5)"; got != want {
		t.Errorf("nested: got %s, want %s", got, want)
	}
}

func TestQueueYieldsHighestPriority(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	q, model := newQueue(40), make([]int64, 40)
	for clock := int64(1); clock < 5000; clock++ {
		if pred := r.IntN(len(model)); r.IntN(3) > 0 {
			model[pred] += 1 + r.Int64N(100)
			q.push(ir.PredID(pred), model[pred])
		} else if highest := slices.Max(model); q.empty() != (highest == 0) {
			t.Fatalf("empty is %t with the priorities %v", q.empty(), model)
		} else if highest > 0 {
			got := q.pop()
			if model[got] != highest {
				t.Fatalf("popped %d from %v", got, model)
			}
			model[got] = 0
		}
	}
}
