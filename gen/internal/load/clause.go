package load

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/diag"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// inclusion is a clause of a file that is included into a module.
type inclusion struct {
	module *Module
	file   *File
	start  syntax.Pos
}

func directiveGoal(t syntax.Term) (goal syntax.Term, ok bool) {
	if t.Is(":-", 1) || t.Is("?-", 1) {
		return t.Arg(0), true
	}
	return syntax.Term{}, false
}

// term loads a term of the file.
func (r *reading) term(t syntax.Term) {
	goal, isDirective := directiveGoal(t)
	switch {
	case isDirective && r.branch(goal), !r.live():
	case isDirective:
		r.directive(goal)
	case r.repeated():
	case t.Is(syntax.Cons, 2):
		for _, item := range oneOrList(t) {
			r.rule(r.module, item)
		}
	default:
		r.rule(r.module, t)
	}
}

// repeated reports whether an earlier inclusion gave the module the current clause.
func (r *reading) repeated() bool {
	if r.includer == nil {
		return false
	}
	key := inclusion{r.module, r.file, r.clause.Start}
	seen := r.included[key]
	r.included[key] = true
	return seen
}

// newClause returns a clause with the place and variables of the current term.
func (r *reading) newClause(m *Module) *Clause {
	return &Clause{
		Body: syntax.NewAtom(r.clause.Start, "true"), Vars: slices.Clip(r.clause.Vars), Module: m,
		File: r.file, Start: r.clause.Start, End: r.clause.End, Conditional: r.conditional || r.undecided(), order: r.terms,
	}
}

// fresh adds a variable to the clause.
func (c *Clause) fresh(pos syntax.Pos) syntax.Term { return c.named(pos, "_") }

func (c *Clause) named(pos syntax.Pos, name string) syntax.Term {
	c.Vars = append(c.Vars, name)
	return syntax.NewVar(pos, name, len(c.Vars)-1)
}

// general returns a call of a predicate with new variables.
func (c *Clause) general(ind Indicator) syntax.Term {
	if ind.Arity == 0 {
		return syntax.NewAtom(c.Start, ind.Name)
	}
	args := make([]syntax.Term, ind.Arity)
	for i := range args {
		args[i] = c.fresh(c.Start)
	}
	return syntax.NewCompound(c.Start, ind.Name, args...)
}

// rule loads a fact or any kind of rule.
func (r *reading) rule(m *Module, t syntax.Term) {
	m, t = r.unqualify(m, t)
	if m.chr && isCHRRule(t) {
		r.chrRule(m, t)
		return
	}
	c := r.newClause(m)
	c.Head = t
	switch {
	case t.Is(":-", 2):
		c.Head, c.Body = t.Arg(0), t.Arg(1)
	case t.Is("=>", 2) && r.isNeck("=>"):
		c.singleSided(t.Arg(0), t.Arg(1))
	case len(r.pushed) > 0 && (t.Is(":->", 2) || t.Is(":<-", 2)):
		c.method(t)
	case t.Is("?=>", 2):
		c.Head, c.Body, c.SingleSided = t.Arg(0), t.Arg(1), true
	case t.Is("-->", 2), t.Is("==>", 2) && r.isNeck("==>") && !declaresOp(m, "==>"):
		if !c.grammarRule(t) {
			r.file.report(t.Pos(), diag.Warning, diag.Input, "", "part of this grammar rule is neither callable nor a list, and is taken to fail")
		}
	}
	isFunction := r.file.Dialect == syntax.SWI && c.dictFunction()
	if len(r.units) > 0 {
		c.test()
	}
	if p := r.add(c); isFunction && p != nil && !slices.Contains(r.functions[p.Indicator], p) {
		r.functions[p.Indicator] = append(r.functions[p.Indicator], p)
	}
}

// isNeck reports whether an arrow makes rules. Older programs give it another
// priority, and use it for data.
func (r *reading) isNeck(arrow string) bool {
	op, _ := r.syntax.ops.Infix(arrow)
	return op.Priority == 1200 && r.file.Dialect == syntax.SWI
}

func declaresOp(m *Module, name string) bool {
	return m != nil && (slices.ContainsFunc(m.ops, func(op declaredOp) bool { return op.Name == name }) || declaresOp(m.super, name))
}

func (c *Clause) singleSided(left, body syntax.Term) {
	cut := syntax.NewAtom(body.Pos(), "!")
	c.Head, c.Body, c.SingleSided = left, conjoin(cut, body), true
	if left.Is(",", 2) {
		c.Head, c.Body = left.Arg(0), conjoin(left.Arg(1), c.Body)
	}
}

// grammarRule translates Head --> Body, or Head ==> Body, its single-sided form
// in later releases of SWI-Prolog. A list after the head is pushed back.
func (c *Clause) grammarRule(rule syntax.Term) (ok bool) {
	head, body := rule.Arg(0), rule.Arg(1)
	if c.SingleSided = rule.Name() == "==>"; c.SingleSided {
		body = conjoin(syntax.NewAtom(body.Pos(), "!"), body)
		if head.Is(",", 2) && !head.Arg(1).Is(syntax.Cons, 2) {
			head, body = head.Arg(0), conjoin(head.Arg(1), body)
		}
	}
	g := grammar{fresh: c.fresh}
	from, to := c.fresh(head.Pos()), c.fresh(head.Pos())
	if head.Is(",", 2) {
		rest := c.fresh(head.Pos())
		head, c.Body = head.Arg(0), conjoin(g.body(body, from, rest), g.body(head.Arg(1), to, rest))
	} else {
		c.Body = g.body(body, from, to)
	}
	c.Head, c.Grammar = extendQualified(head, from, to), true
	return !g.malformed
}

// add gives a clause to the predicate that its head names, and returns that.
// The result is nil if the head is unfit.
func (r *reading) add(c *Clause) *Pred {
	var m *Module
	m, c.Head = r.unqualify(c.Module, c.Head)
	if !c.Head.IsCallable() || c.Head.IsDict() || c.Head.Is(":", 2) {
		r.file.report(c.Start, diag.Warning, diag.Input, "the head of a clause is an atom or a compound term", "ignoring a clause for %s", brief(c.Head))
		return nil
	}
	ind := indicatorOf(c.Head)
	if isControl(ind) {
		hint := ""
		if ind.Name == "," {
			hint = "is there a full stop in place of a comma above?"
		}
		r.file.report(c.Start, diag.Warning, diag.Input, hint, "ignoring a clause for the control construct %s", ind)
		return nil
	}
	if r.last == nil || r.last.Module != m || r.last.Indicator != ind {
		r.last = r.pred(m, ind, r.file, c.Start)
	}
	r.last.Clauses = append(r.last.Clauses, c)
	r.register(c)
	if m == r.user && (c.Head.Is("file_search_path", 2) || c.Head.Is("library_directory", 1)) {
		r.evaluateSearchPath(c)
	}
	return r.last
}

// isControl reports whether every Prolog compiles the predicate in line.
func isControl(ind Indicator) bool {
	switch ind {
	case Indicator{",", 2}, Indicator{";", 2}, Indicator{"|", 2}, Indicator{"->", 2}, Indicator{"*->", 2},
		Indicator{"!", 0}, Indicator{"true", 0}, Indicator{`\+`, 1}, Indicator{"call", 1}:
		return true
	}
	return false
}
