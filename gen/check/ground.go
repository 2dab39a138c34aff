package check

import (
	"slices"

	"github.com/groundgen/groundgen/gen/internal/abstract"
	"github.com/groundgen/groundgen/runtime/ir"
)

// groundness is what is proved of a clause's variables at one goal.
type groundness struct {
	ground  []bool
	pending []ir.Rule
}

func (s *groundness) proves(set ir.Set) bool {
	return !slices.ContainsFunc(set, func(v ir.Var) bool { return !s.ground[v] })
}

// add adds a rule, and draws its consequences.
func (s *groundness) add(condition, result ir.Set) {
	if !s.proves(condition) {
		s.pending = append(s.pending, ir.Rule{If: condition, Then: result})
		return
	}
	if s.proves(result) {
		return
	}
	for _, v := range result {
		s.ground[v] = true
	}
	waiting := s.pending
	s.pending = nil
	for _, rule := range waiting {
		s.add(rule.If, rule.Then)
	}
}

// assume adds a pattern of some arguments.
func (s *groundness) assume(f *ir.Formula, args []ir.Set) {
	vars := func(positions ir.Set) (set ir.Set) {
		for _, i := range positions {
			set = append(set, args[i]...)
		}
		return set
	}
	s.add(nil, vars(f.Ground))
	for _, rule := range f.Rules {
		s.add(vars(rule.If), vars(rule.Then))
	}
}

// goalVisitor is told of a goal that may run, and of what is proved just before it.
type goalVisitor func(c *abstract.Clause, g *abstract.Goal, before *groundness)

// eachGoal replays the user's reached clauses under the final patterns. A goal is
// visited once for each clone of its predicate.
func (ps *pass) eachGoal(visit goalVisitor) {
	for _, p := range ps.program.Preds {
		if ps.patterns[p.ID] == nil || isControl(p) {
			continue
		}
		for i := range p.Clauses {
			if c := &p.Clauses[i]; isOwn(c.File) && len(c.Body) > 0 {
				s := &groundness{ground: make([]bool, len(c.Names))}
				s.assume(&ps.patterns[p.ID].Call, c.Head.Sets)
				ps.replay(c, s, visit)
			}
		}
	}
}

func isControl(p *abstract.Pred) bool {
	switch p.Role {
	case abstract.Disjunction, abstract.IfThenElse, abstract.Negation, abstract.Collection, abstract.Catch, abstract.Deferred:
		return true
	}
	return false
}

func (ps *pass) replay(c *abstract.Clause, s *groundness, visit goalVisitor) {
	for i := range c.Body {
		g := &c.Body[i]
		visit(c, g, s)
		if g.Kind == abstract.Control {
			for j := range g.Pred.Clauses {
				ps.replay(&g.Pred.Clauses[j], &groundness{slices.Clone(s.ground), slices.Clone(s.pending)}, visit)
			}
		}
		if ps.stops(g) {
			return
		}
		for _, step := range g.Steps {
			switch {
			case step.Op == ir.Call:
				s.assume(ps.patterns[step.Pred].Answer, step.Args)
			case step.Op == ir.Meet, step.Op == ir.Copy && s.proves(step.If):
				s.add(step.If, step.Then)
			}
		}
	}
}

// stops reports whether a goal is proved never to succeed.
func (ps *pass) stops(g *abstract.Goal) bool {
	return slices.ContainsFunc(g.Steps, func(step ir.Step) bool {
		return step.Op == ir.Fail || step.Op == ir.Call && !ps.succeeds(ps.program.Preds[step.Pred])
	})
}
