package abstract

import (
	"slices"

	"github.com/groundgen/groundgen/gen/internal/load"
	"github.com/groundgen/groundgen/runtime/diag"
	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// nowhere is the position of a term that is not in the text of the current file.
const nowhere syntax.Pos = -1

// translator turns one clause at a time into goals.
type translator struct {
	*builder
	bindings
	unit   *unit
	source *load.Clause
	file   *load.File
	pos    syntax.Pos // of the goal in hand
	pred   *Pred      // the unit's predicate, or the helper in hand
	goals  []Goal     // a stack of the bodies in hand
	// inClosure counts the enclosing calls that a cut cannot get out of.
	inClosure int
	// inTable counts the enclosing splits over the heads of a predicate.
	inTable int
	// inDeferred counts the enclosing goals that may run after later ones.
	inDeferred int
	inHead     bool
	scratch    []ir.Var
	spans      []span
}

// scope says where the names in a goal are looked up.
type scope struct {
	module string
	// context is the module of closures. It differs in a transparent predicate.
	context string
}

// anyModule stands for a module that is not known before running.
const anyModule = "\x00"

func in(module string) scope { return scope{module, module} }

// closures returns the scope of the goals that a goal in s is given.
func (s scope) closures() scope { return in(s.context) }

// clause translates c, unless its head does not match the closures of a clone.
func (t *translator) clause(u *unit, c *load.Clause) (_ Clause, matches bool) {
	t.begin(u, c)
	s := in(u.def.module)
	if c.Module != nil {
		s = in(c.Module.Name)
	}
	if u.def.source != nil && u.def.source.Transparent {
		s.context = anyModule
	}
	head := t.head(c.Head.Args())
	if fails(t.goals) {
		t.goals = t.goals[:0]
		return Clause{}, false
	}
	return t.finish(head, func() {
		if !c.Body.Is("true", 0) {
			t.goal(c.Body, s)
		}
	}), true
}

func (t *translator) begin(u *unit, c *load.Clause) {
	t.unit, t.pred, t.source, t.file, t.pos = u, u.pred, c, c.File, c.Start
	if u.site != nil {
		t.source, t.file, t.pos = nil, u.site.file, u.site.pos
	}
	t.budget -= t.spent
	t.bindings.reset(c.Vars)
	t.allowed = min(maxLookups, t.budget)
}

// head returns the arguments of the unit's clause. In a clone it matches them
// with the closures, which it thereby makes known.
func (t *translator) head(args []syntax.Term) Args {
	args = t.solveArithmetic(args)
	sh := t.unit.shape
	for i, arg := range args {
		if !sh.knows(i) {
			t.escape(arg)
		}
	}
	if sh == nil {
		return t.args(args...)
	}
	closures, passed := t.instantiate(sh)
	t.inHead = true
	for i, closure := range closures {
		if sh.knows(i) {
			t.unify(args[i], closure)
		}
	}
	t.inHead = false
	return t.args(slices.Concat(args, passed)...)
}

// finish translates the body of the clause in hand.
func (t *translator) finish(head Args, body func()) Clause {
	c := Clause{Source: t.source, File: t.file, Pos: t.pos, Head: head}
	t.trusting(t.pred.Source, head, body)
	c.Body = t.takeGoals(0)
	t.share(&c)
	return c
}

// trusting runs call, and adds what the :- trust declarations of p promise.
func (t *translator) trusting(p *load.Pred, args Args, call func()) {
	if p == nil || len(p.Trusts) == 0 {
		call()
		return
	}
	held := make([]syntax.Term, len(p.Trusts))
	for i, trust := range p.Trusts {
		held[i] = t.fresh()
		t.effect(ir.Step{Op: ir.Copy, If: args.union(trust.If), Then: t.varsOf(held[i])})
	}
	call()
	for i, trust := range p.Trusts {
		t.effect(ir.Step{Op: ir.Meet, If: t.varsOf(held[i]), Then: args.union(trust.Then)})
	}
}

func (t *translator) emit(g Goal) {
	g.Pos = t.pos
	t.goals = append(t.goals, g)
}

// effect emits a step that belongs to no goal of the source.
func (t *translator) effect(step ir.Step) {
	t.emit(Goal{Kind: Opaque, Args: t.varArgs(step.Then), Steps: []ir.Step{step}})
}

// opaque says that the terms may be bound to anything, or to parts of each other.
func (t *translator) opaque(terms ...syntax.Term) {
	if len(terms) > 0 {
		t.escape(terms...)
		t.emit(Goal{Kind: Opaque, Args: t.args(terms...)})
	}
}

func (t *translator) takeGoals(from int) []Goal {
	body := append([]Goal(nil), t.goals[from:]...)
	t.goals = t.goals[:from]
	return body
}

// assume notes, at the goal in hand, something that the result rests on.
func (t *translator) assume(message string) {
	t.pred.Notes = append(t.pred.Notes, assumption(t.file, t.pos, message))
}

func assumption(file *load.File, pos syntax.Pos, message string) diag.Diagnostic {
	return file.Diagnostic(pos, diag.Note, diag.Assumption, message)
}

func (t *translator) args(terms ...syntax.Term) Args {
	if len(terms) == 0 {
		return Args{}
	}
	sets := make([]ir.Set, len(terms))
	for i, term := range terms {
		sets[i] = t.varsOf(term)
	}
	return Args{terms, sets}
}

// varArgs returns one argument for each variable.
func (t *translator) varArgs(vars ir.Set) Args {
	terms := make([]syntax.Term, len(vars))
	for i, v := range vars {
		terms[i] = t.variable(int(v))
	}
	return t.args(terms...)
}

// union returns the variables of the arguments at the given positions.
func (a Args) union(positions []int) ir.Set {
	if len(positions) == 1 {
		return a.Sets[positions[0]]
	}
	var vars []ir.Var
	for _, i := range positions {
		vars = append(vars, a.Sets[i]...)
	}
	return ir.NewSet(vars...)
}

// varsOf returns the variables that are written in a term.
func (t *translator) varsOf(term syntax.Term) ir.Set {
	t.scratch = appendVars(t.scratch[:0], term)
	switch vars := ir.NewSet(t.scratch...); len(vars) {
	case 0:
		return nil
	case 1:
		return t.single(int(vars[0]))
	default:
		return slices.Clone(vars)
	}
}

func appendVars(vars []ir.Var, term syntax.Term) []ir.Var {
	for term.Arity() > 0 {
		args := term.Args()
		for _, arg := range args[:len(args)-1] {
			vars = appendVars(vars, arg)
		}
		term = args[len(args)-1]
	}
	if term.Kind() == syntax.Var {
		vars = append(vars, ir.Var(term.Var()))
	}
	return vars
}
