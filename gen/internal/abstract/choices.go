package abstract

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// maxChoices bounds the values that are tracked for one variable.
const maxChoices = 128

// choices are the closures of which a variable holds one: those that the branches
// of a disjunction gave it, or those in the heads of a predicate that it went to.
type choices struct {
	values []syntax.Term
	table  *definition
	arg    int // of table
}

// tableUse is a helper that relies on a predicate having no other clauses.
type tableUse struct {
	helper *Pred
	table  *definition
}

// branchValues finds the variables that each branch binds to a closure.
type branchValues struct {
	started bool
	vars    []int
	values  [][]syntax.Term // for each of vars
}

// add takes in a branch that has made the changes from the given one on.
func (b *branchValues) add(e *bindings, from int) {
	if !b.started {
		b.started = true
		for _, c := range e.trail[from:] {
			if !c.old.bound() && e.vars[c.v].closures() != nil {
				b.vars, b.values = append(b.vars, c.v), append(b.values, nil)
			}
		}
	}
	kept := 0
	for i, v := range b.vars {
		if more := e.vars[v].closures(); more != nil && len(b.values[i])+len(more) <= maxChoices {
			b.vars[kept], b.values[kept] = v, append(b.values[i], more...)
			kept++
		}
	}
	b.vars, b.values = b.vars[:kept], b.values[:kept]
}

func (b *branchValues) record(e *bindings) {
	for i, v := range b.vars {
		e.update(v).choices = &choices{values: b.values[i]}
	}
}

// closures returns the callable terms of which the variable is one, or nil.
func (b binding) closures() []syntax.Term {
	switch {
	case isClosure(b.value) && !b.doubtful:
		return []syntax.Term{b.value}
	case b.choices != nil:
		return b.choices.values
	}
	return nil
}

func isClosure(term syntax.Term) bool { return term.IsCallable() && !term.Is(syntax.Cons, 2) }

func fails(goals []Goal) bool {
	for i := range goals {
		if slices.ContainsFunc(goals[i].Steps, func(s ir.Step) bool { return s.Op == ir.Fail }) {
			return true
		}
	}
	return false
}

// recordTable notes the variables to which each clause of def gives a closure.
func (t *translator) recordTable(c call, def *definition) {
	if def.source == nil || def.source.Open() || def.source.Extends != nil || def.qualified != nil || len(def.clauses) > maxChoices {
		return
	}
	if def.tabulated == nil {
		def.tabulated = make([]bool, def.arity)
		for i := range def.tabulated {
			def.tabulated[i] = len(def.clauses) > 0
			for _, clause := range def.clauses {
				def.tabulated[i] = def.tabulated[i] && isClosure(clause.Head.Arg(i)) && !clause.File.CLPR
			}
		}
	}
	for i, arg := range c.Args() {
		if def.tabulated[i] && arg.Kind() == syntax.Var && t.vars[arg.Var()].choices == nil {
			t.update(arg.Var()).choices = &choices{table: def, arg: i}
		}
	}
}

// split runs then once for each value that a variable may have, in the branches
// of a helper. It reports false, having done nothing, if those are not known.
func (t *translator) split(variable syntax.Term, then func()) bool {
	if variable.Kind() != syntax.Var {
		return false
	}
	b := t.vars[variable.Var()]
	if b.bound() || b.choices == nil || t.spent >= t.allowed/2 {
		return false
	}
	if b.choices.table == nil {
		t.branchOn(variable, b.choices.values, then)
		return true
	}
	t.inTable++
	helper := t.branchOn(variable, t.tableValues(b.choices), then)
	t.inTable--
	t.tableUses = append(t.tableUses, tableUse{helper, b.choices.table})
	return true
}

func (t *translator) branchOn(variable syntax.Term, values []syntax.Term, then func()) *Pred {
	branches := make([]func(), len(values))
	for i, value := range values {
		branches[i] = func() {
			t.unify(variable, value)
			then()
		}
	}
	t.spent += len(values)
	return t.helper(Disjunction, branches...)
}

// tableValues returns an argument of each head, over new variables.
func (t *translator) tableValues(c *choices) []syntax.Term {
	values := make([]syntax.Term, len(c.table.clauses))
	for i, clause := range c.table.clauses {
		renamed := map[int]syntax.Term{}
		values[i] = rewrite(unplaced(clause.Head.Arg(c.arg)), func(v syntax.Term) syntax.Term {
			if _, ok := renamed[v.Var()]; !ok {
				renamed[v.Var()] = t.fresh()
			}
			return renamed[v.Var()]
		})
	}
	return values
}

// splitClosures splits a call on the first closure that has several values.
func (t *translator) splitClosures(c call, def *definition, then func(call)) bool {
	for i, kind := range def.meta {
		if kind == notMeta || kind == holdsGoals {
			continue
		}
		if plain, _ := t.strip(c.Arg(i), c.scope); t.split(plain, func() { then(c) }) {
			return true
		}
	}
	return false
}

// coverOpenTables falls back on the unknown goal where a predicate that gave
// closures has turned out to be asserted to, though it is not declared dynamic.
func (b *builder) coverOpenTables() {
	for _, use := range b.tableUses {
		if !use.table.general.Open {
			continue
		}
		c := use.helper.Clauses[0]
		c.Body = []Goal{{Kind: Unresolved, Args: c.Head, Steps: []ir.Step{{Op: ir.Try, Pred: b.prog.Unknown.ID}}}}
		use.helper.Clauses = append(use.helper.Clauses, c)
		use.helper.Notes = append(use.helper.Notes, assumption(c.File, c.Pos, unknownGoal))
		b.unresolved = true
	}
}
