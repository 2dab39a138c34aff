package strategy

import "github.com/groundgen/groundgen/runtime/ir"

// Ordered is ordered induced magic, the meta-interpreter of the paper's Figure 2.
func Ordered(p *ir.Program) Plan { return orderedPlan(p, make([]int64, len(p.Preds))) }

// SCCInduced is Ordered, but serves new answers by the components of the call
// graph, callees first.
func SCCInduced(p *ir.Program) Plan {
	const stamps = 1 << 40 // more than any query uses
	bias := make([]int64, len(p.Preds))
	for i, component := range p.CallGraph().Components() {
		for _, pred := range component {
			bias[pred] = -int64(i) * stamps
		}
	}
	return orderedPlan(p, bias)
}

func orderedPlan(p *ir.Program, bias []int64) Plan {
	x := newIndex(p)
	return func(t Tables) Strategy {
		return &ordered{index: x, tables: t, bias: bias, calls: newQueue(len(bias)), answers: newQueue(len(bias))}
	}
}

// ordered keeps a redo list, and serves calls before answers and the newest first.
type ordered struct {
	*index
	tables         Tables
	calls, answers queue
	bias           []int64 // by predicate: added to the priority of its answer
	clock          int64
}

func (o *ordered) Called(pred ir.PredID) {
	o.clock++
	o.calls.push(pred, o.clock)
}

func (o *ordered) answered(pred ir.PredID) {
	o.clock++
	o.answers.push(pred, o.bias[pred]+o.clock)
}

func (o *ordered) Solve() {
	visit := o.visit
	for !o.calls.empty() || !o.answers.empty() {
		for _, span := range o.next() {
			if o.tables.Evaluate(span, visit) {
				o.answered(span.Pred)
			}
		}
	}
}

func (o *ordered) next() []Span {
	if !o.calls.empty() {
		return o.clauses[o.calls.pop()]
	}
	return o.uses[o.answers.pop()]
}

// visit abandons a clause at a new call, whose answer is out of date. Listing that
// answer brings the clause back even if it does not change.
func (o *ordered) visit(goal *ir.Step, changed bool) bool {
	if !changed {
		return true
	}
	o.Called(goal.Pred)
	if goal.Op == ir.Try {
		return true
	}
	o.answered(goal.Pred)
	return false
}

// Eager is eager induced magic: each update at once re-evaluates the clauses that
// it affects, so the stack is the redo list.
func Eager(p *ir.Program) Plan {
	x := newIndex(p)
	return func(t Tables) Strategy { return &eager{index: x, tables: t} }
}

type eager struct {
	*index
	tables  Tables
	depth   int
	waiting [][]Span
}

func (e *eager) Called(pred ir.PredID) { e.waiting = append(e.waiting, e.clauses[pred]) }

func (e *eager) Solve() {
	for i := 0; i < len(e.waiting); i++ {
		e.evaluate(e.waiting[i])
	}
	e.waiting = nil
}

func (e *eager) evaluate(spans []Span) {
	if e.depth == maxDepth {
		e.waiting = append(e.waiting, spans)
		return
	}
	e.depth++
	visit := e.visit
	for _, span := range spans {
		if e.tables.Evaluate(span, visit) {
			e.evaluate(e.uses[span.Pred])
		}
	}
	e.depth--
}

func (e *eager) visit(goal *ir.Step, changed bool) bool {
	if changed {
		e.evaluate(e.clauses[goal.Pred])
	}
	return true
}
