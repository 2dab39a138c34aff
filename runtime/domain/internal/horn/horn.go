// Package horn holds conjunctions of definite propositional clauses in no
// canonical form, and the operations that the clausal domains share.
package horn

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/ir"
)

// True is the term that stands for a ground variable.
const True ir.Var = -1

// Clause says that Head is ground whenever all of Body is.
type Clause struct {
	Head ir.Var
	Body ir.Set
}

// AppendRule appends a clause for each variable of then that is not in cond.
func AppendRule(f []Clause, cond, then ir.Set) []Clause {
	for _, head := range then {
		if !cond.Has(head) {
			f = append(f, Clause{head, cond})
		}
	}
	return f
}

// AppendEquivalence appends the clauses for a <-> b.
func AppendEquivalence(f []Clause, a, b ir.Set) []Clause {
	return AppendRule(AppendRule(f, a, b), b, a)
}

// Substitute applies a map from variables to terms. It returns s itself if that
// changes nothing.
func Substitute(s ir.Set, term func(ir.Var) ir.Var) ir.Set {
	if !slices.ContainsFunc(s, func(v ir.Var) bool { return term(v) != v }) {
		return s
	}
	var out []ir.Var
	for i, v := range s {
		if t := term(v); t != True {
			out = append(slices.Grow(out, len(s)-i), t)
		}
	}
	return ir.NewSet(out...)
}

// AppendSubstituted appends the clauses of f under a map from variables to terms,
// without those that become trivial. out may be f[:0].
func AppendSubstituted(out, f []Clause, term func(ir.Var) ir.Var) []Clause {
	for _, c := range f {
		if head := term(c.Head); head != True {
			if body := Substitute(c.Body, term); !body.Has(head) {
				out = append(out, Clause{head, body})
			}
		}
	}
	return out
}

// Spread returns the variables of some of the arguments.
func Spread(positions ir.Set, args []ir.Set) ir.Set {
	if len(positions) == 1 {
		return args[positions[0]]
	}
	var vars []ir.Var
	for _, i := range positions {
		vars = append(vars, args[i]...)
	}
	return ir.NewSet(vars...)
}

// Formula returns the conjunction of an atom and some clauses.
func Formula(atom Atom, clauses []Clause) (f ir.Formula) {
	for _, c := range atom.AppendClauses(slices.Clone(clauses), Distinct(len(atom))) {
		if len(c.Body) == 0 {
			f.Ground = append(f.Ground, c.Head)
		} else {
			f.Rules = append(f.Rules, ir.Rule{If: c.Body, Then: ir.Set{c.Head}})
		}
	}
	f.Ground = ir.NewSet(f.Ground...)
	return f
}
