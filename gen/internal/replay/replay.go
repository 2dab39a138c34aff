// Package replay runs the clauses of the source-faithful program once more, under
// the final patterns of a query, to learn what is ground at each of their goals.
package replay

import (
	"context"
	"math"
	"slices"

	"github.com/groundgen/groundgen/gen/internal/abstract"
	"github.com/groundgen/groundgen/gen/internal/front"
	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/runtime/interp"
	"github.com/groundgen/groundgen/runtime/ir"
)

// Solution is the fixpoint of one query.
type Solution struct {
	Program  *abstract.Program
	Entries  []ir.Entry
	patterns []*ir.Patterns
}

// Solve finds the patterns that the entries lead to.
func Solve(ctx context.Context, p *front.Program, entries []analysis.Entry) (*Solution, error) {
	resolved, reached, err := interp.New(lower(p), p.Marked).Patterns(ctx, entries)
	if err != nil {
		return nil, err
	}
	s := &Solution{Program: p.Faithful(), Entries: resolved, patterns: make([]*ir.Patterns, len(p.Faithful().Preds))}
	for i := range reached {
		s.patterns[reached[i].Pred] = &reached[i]
	}
	return s, nil
}

// lower returns the program with each goal as it stands. The usual lowering inlines
// some helpers, and so leaves them without patterns.
func lower(p *front.Program) *ir.Program {
	lowered := *p.IR()
	lowered.Preds = slices.Clone(lowered.Preds)
	for i, pred := range p.Faithful().Preds {
		clauses := make([]ir.Clause, len(pred.Clauses))
		for j, c := range pred.Clauses {
			clauses[j] = ir.Clause{Vars: len(c.Names), Head: c.Head.Sets}
			for _, g := range c.Body {
				clauses[j].Body = append(clauses[j].Body, g.Steps...)
			}
		}
		lowered.Preds[i].Clauses, lowered.Preds[i].Arity = clauses, pred.Arity
	}
	return &lowered
}

// Patterns returns the patterns of p, or nil if it is never called.
func (s *Solution) Patterns(p *abstract.Pred) *ir.Patterns { return s.patterns[p.ID] }

// Run is one pass through a clause. Its points count from 0: point i comes just
// before goal i, and the last point is the exit.
type Run struct {
	// Last is the last point that is reached, or -1 if the clause is never tried.
	Last   int
	Pred   *abstract.Pred
	Clause *abstract.Clause

	groundFrom []int     // by variable: the first point at which it is ground
	pending    []ir.Rule // rules that have not fired
}

const never = math.MaxInt

// Run runs a clause of p.
func (s *Solution) Run(p *abstract.Pred, c *abstract.Clause) *Run {
	r := &Run{Last: -1, Pred: p, Clause: c, groundFrom: slices.Repeat([]int{never}, len(c.Names))}
	patterns := s.Patterns(p)
	if patterns == nil {
		return r
	}
	r.meet(&patterns.Call, c.Head.Sets)
	r.propagate(0)
	for r.Last = 0; r.Last < len(c.Body) && s.runGoal(r, &c.Body[r.Last]); {
		r.Last++
	}
	return r
}

// runGoal reports whether the goal at r.Last can succeed.
func (s *Solution) runGoal(r *Run, g *abstract.Goal) bool {
	after := r.Last + 1
	for _, step := range g.Steps {
		switch step.Op {
		case ir.Call:
			callee := s.patterns[step.Pred]
			if callee == nil || callee.Answer == nil {
				return false
			}
			r.meet(callee.Answer, step.Args)
		case ir.Meet:
			r.add(step.If, step.Then)
		case ir.Copy:
			if r.IsGround(after, step.If...) {
				r.add(nil, step.Then)
			}
		case ir.Fail:
			return false
		}
		r.propagate(after)
	}
	return true
}

func (r *Run) add(condition, result ir.Set) {
	r.pending = append(r.pending, ir.Rule{If: condition, Then: result})
}

func (r *Run) meet(f *ir.Formula, args []ir.Set) {
	r.add(nil, varsAt(args, f.Ground))
	for _, dependency := range f.Rules {
		r.add(varsAt(args, dependency.If), varsAt(args, dependency.Then))
	}
}

func varsAt(args []ir.Set, positions ir.Set) ir.Set {
	var vars []ir.Var
	for _, i := range positions {
		vars = append(vars, args[i]...)
	}
	return ir.NewSet(vars...)
}

// propagate fires every pending rule that can fire at a point.
func (r *Run) propagate(point int) {
	for before := -1; before != len(r.pending); {
		before = len(r.pending)
		r.pending = slices.DeleteFunc(r.pending, func(waiting ir.Rule) bool {
			fires := r.IsGround(point, waiting.If...)
			if fires {
				for _, v := range waiting.Then {
					r.groundFrom[v] = min(r.groundFrom[v], point)
				}
			}
			return fires
		})
	}
}

// IsGround reports whether all the variables are proved ground at a point.
func (r *Run) IsGround(point int, vars ...ir.Var) bool {
	return !slices.ContainsFunc(vars, func(v ir.Var) bool { return r.groundFrom[v] > point })
}

// Exit returns the point at which the clause succeeds.
func (r *Run) Exit() int { return len(r.Clause.Body) }

// Succeeds reports whether the exit is reached.
func (r *Run) Succeeds() bool { return r.Last == r.Exit() }

// Assuming returns what would hold at the exit if some arguments turned out to be
// ground by then. Copies that the clause has made on the way gain nothing by that.
func (r *Run) Assuming(args ir.Set) *Run {
	assumed := *r
	assumed.groundFrom, assumed.pending = slices.Clone(r.groundFrom), slices.Clone(r.pending)
	assumed.add(nil, varsAt(r.Clause.Head.Sets, args))
	assumed.propagate(r.Exit())
	return &assumed
}
