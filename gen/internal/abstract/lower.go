package abstract

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// Lower returns the program that the solvers take, with the same numbers for
// predicates, clauses and variables. With marks, a Mark step comes before each
// Written goal. Without them, a helper that is tried only for one call has no
// clauses, and that call is tried in its place.
func (p *Program) Lower(marks bool) *ir.Program {
	out := &ir.Program{
		Preds: make([]ir.Pred, len(p.Preds)), Unknown: p.Unknown.ID,
		Defaults: p.Defaults, DefaultsReason: p.DefaultsReason, Diagnostics: p.Diagnostics,
	}
	for i, pred := range p.Preds {
		out.Preds[i] = ir.Pred{
			Kind: pred.Kind, Module: pred.Module, Name: pred.Name, Arity: pred.Arity, Origin: pred.Origin.ID, Pos: pred.Pos,
			ArgNames: pred.ArgNames, Visible: pred.Visible, Open: pred.Open, GoalArgs: pred.GoalArgs, Notes: pred.Notes,
		}
		if _, inlined := pred.soleCall(); marks || !inlined {
			out.Preds[i].Clauses = pred.lower(marks)
		}
	}
	return out
}

func (p *Pred) lower(marks bool) []ir.Clause {
	clauses := make([]ir.Clause, len(p.Clauses))
	for i := range p.Clauses {
		c := &p.Clauses[i]
		clauses[i] = ir.Clause{Vars: len(c.Names), Head: c.Head.Sets, Body: c.steps(marks)}
		if c.File == nil {
			continue
		}
		pos := c.File.Position(c.Pos)
		clauses[i].Line = pos.Line
		if pos.File != p.Pos.File {
			clauses[i].File = pos.File
		}
	}
	return clauses
}

func (c *Clause) steps(marks bool) []ir.Step {
	size := 0
	for i := range c.Body {
		size += len(c.Body[i].Steps)
	}
	steps := slices.Grow([]ir.Step(nil), size)
	for i := range c.Body {
		g := &c.Body[i]
		if marks && g.Written {
			steps = append(steps, ir.Step{Op: ir.Mark, Site: c.site(g)})
		}
		if !marks && g.Kind == Control {
			if inner, ok := g.Pred.soleCall(); ok {
				steps = append(steps, inner...)
				continue
			}
		}
		steps = append(steps, g.Steps...)
	}
	return steps
}

// soleCall returns the Try, if any, that does all that trying the helper p does.
func (p *Pred) soleCall() (steps []ir.Step, ok bool) {
	if p.Role != Negation && p.Role != Deferred || len(p.Notes) > 0 {
		return nil, false
	}
	before := 0
	for _, g := range p.Clauses[0].Body {
		for _, step := range g.Steps {
			if step.Op == ir.Call || step.Op == ir.Try {
				if before > 0 || g.Kind == Control && g.Undone {
					return nil, false
				}
				step.Op = ir.Try
				steps = []ir.Step{step}
			}
			before++
		}
	}
	return steps, true
}

func (c *Clause) site(g *Goal) *ir.Site {
	site := &ir.Site{Pos: c.File.Position(g.Pos), Name: g.Term.Name(), Args: g.Args.Sets[:g.Term.Arity()]}
	seen := map[int]bool{}
	for part := range g.Term.Subterms() {
		if v := part.Var(); part.Kind() == syntax.Var && !seen[v] && c.Names[v] != "_" {
			seen[v] = true
			site.Vars, site.Names = append(site.Vars, ir.Var(v)), append(site.Names, c.Names[v])
		}
	}
	return site
}
