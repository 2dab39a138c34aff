package image

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/internal/gep"
	"github.com/groundgen/groundgen/runtime/ir"
)

// Pack lays out a program.
func Pack(p *ir.Program) *Image {
	clauses, goals := 0, 0
	for i := range p.Preds {
		for _, c := range p.Preds[i].Clauses {
			clauses, goals = clauses+1, goals+len(c.Body)+1
		}
	}
	m := &Image{
		Preds:   make([]Pred, 0, len(p.Preds)+1),
		Clauses: make([]Clause, 0, clauses+1),
		Goals:   make([]Goal, 0, goals),
		Words:   make([]uint64, 0, 4*(clauses+goals)),
		Edges:   []Edge{{Projection: gep.False}},
	}
	startPred := func() {
		m.Preds = append(m.Preds, Pred{Clause: uint32(len(m.Clauses)), Goal: uint32(len(m.Goals))})
	}
	for id := range p.Preds {
		startPred()
		list := p.Preds[id].Clauses
		for i := range list {
			group := uint8(i / GroupSize(len(list)))
			m.addClause(&list[i], Goal{Clause: uint32(i), Group: group})
			m.Preds[id].Groups = group + 1
		}
	}
	startPred()
	m.Clauses = append(m.Clauses, Clause{Goal: uint32(len(m.Goals))})
	return m
}

// IsWide reports whether a clause needs more than the narrow operations.
func IsWide(c *ir.Clause) bool {
	return c.Vars > gep.NarrowVars || len(c.Head) > gep.NarrowArity ||
		slices.ContainsFunc(c.Body, func(s ir.Step) bool { return len(s.Args) > gep.NarrowArity })
}

// maxInlineSteps keeps generated functions small, since the Go compiler is far
// worse than linear in the size of one.
const maxInlineSteps = 160

// IsInline reports whether generated code spells a clause out on masks. It hands
// any other to the solver.
func IsInline(c *ir.Clause) bool { return len(c.Body) <= maxInlineSteps && !IsWide(c) }

func (m *Image) addClause(c *ir.Clause, goal Goal) {
	wide := IsWide(c)
	addArgs := func(sets ...ir.Set) (start, end uint32) {
		start = uint32(len(m.Words))
		m.Words = gep.Args(m.Words).Append(wide, sets...)
		return start, uint32(len(m.Words))
	}
	clause := Clause{Goal: uint32(len(m.Goals))}
	if clause.Head, clause.HeadEnd = addArgs(c.Head...); wide {
		clause.WideVars = uint32(max(c.Vars, 1))
	}
	m.Clauses = append(m.Clauses, clause)

	goal.Rules = clause.HeadEnd
	plain := IsInline(c)
	addGoal := func(kind Kind, callee ir.PredID, args []ir.Set) {
		goal.Kind, goal.Callee = kind, uint32(callee)
		goal.Args, goal.End = addArgs(args...)
		goal.AllGround = uint32(gep.AllGround(min(len(args), gep.NarrowArity)))
		goal.Plain = plain && disjoint(m.Words[goal.Args:])
		m.Goals = append(m.Goals, goal)
		goal.Rules = goal.End
		goal.Place++
	}
	for _, step := range c.Body {
		switch step.Op {
		case ir.Call:
			addGoal(Call, step.Pred, step.Args)
		case ir.Try:
			addGoal(Try, step.Pred, step.Args)
		case ir.Meet, ir.Copy:
			m.Words = append(m.Words, 0)
			start, end := addArgs(step.If, step.Then)
			m.Words[start-1] = uint64(end-start) << RuleShift
			if step.Op == ir.Copy {
				m.Words[start-1] |= CopyRule
			} else if len(step.If) > 0 {
				plain = false
			}
		case ir.Fail:
			return
		}
	}
	addGoal(Exit, 0, c.Head)
}

func disjoint(masks []uint64) bool {
	var seen uint64
	for _, mask := range masks {
		if seen&mask != 0 {
			return false
		}
		seen |= mask
	}
	return true
}
