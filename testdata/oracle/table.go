// Package oracle computes Def by brute force, on truth tables, for tests. It
// shares no algorithm with the solvers.
package oracle

import (
	"fmt"
	"slices"

	"github.com/groundgen/groundgen/runtime/ir"
)

// Table is a Boolean function: element m says whether the set m is a model.
type Table []bool

// False returns the function of n variables with no model.
func False(n int) Table { return make(Table, 1<<n) }

// True returns the function of n variables that always holds.
func True(n int) Table { return slices.Repeat(Table{true}, 1<<n) }

func holds(set ir.Set, model int) bool {
	return !slices.ContainsFunc(set, func(v ir.Var) bool { return model>>v&1 == 0 })
}

func image(args []ir.Set, model int) (m int) {
	for i, arg := range args {
		if holds(arg, model) {
			m |= 1 << i
		}
	}
	return m
}

func (t Table) where(keep func(model int) bool) Table {
	out := make(Table, len(t))
	for m := range t {
		out[m] = t[m] && keep(m)
	}
	return out
}

// Imply conjoins cond → then.
func (t Table) Imply(cond, then ir.Set) Table {
	return t.where(func(m int) bool { return !holds(cond, m) || holds(then, m) })
}

// Copy conjoins then if t entails cond.
func (t Table) Copy(cond, then ir.Set) Table {
	if t.Entails(t.Imply(nil, cond)) {
		return t.Imply(nil, then)
	}
	return t
}

// Meet conjoins a function of the same variables.
func (t Table) Meet(u Table) Table { return t.where(func(m int) bool { return u[m] }) }

// MeetAt conjoins a function of args.
func (t Table) MeetAt(u Table, args []ir.Set) Table {
	return t.where(func(m int) bool { return u[image(args, m)] })
}

// Project returns what t says about args.
func (t Table) Project(args []ir.Set) Table {
	out := False(len(args))
	for m := range t {
		if t[m] {
			out[image(args, m)] = true
		}
	}
	return out
}

// Join returns the models of two definite functions and their intersections.
func (t Table) Join(u Table) Table {
	out := slices.Clone(t)
	for n := range u {
		if !u[n] {
			continue
		}
		out[n] = true
		for m := range t {
			out[m&n] = out[m&n] || t[m]
		}
	}
	return out
}

// Entails reports whether every model of t is one of u.
func (t Table) Entails(u Table) bool { return t.Meet(u).Equal(t) }

// Equal reports whether the functions are the same.
func (t Table) Equal(u Table) bool { return slices.Equal(t, u) }

// Satisfiable reports whether t has a model.
func (t Table) Satisfiable() bool { return slices.Contains(t, true) }

// Ground returns the variables that are in every model.
func (t Table) Ground() (set ir.Set) {
	for v := ir.Var(0); 1<<v < len(t); v++ {
		if t.Entails(t.Imply(nil, ir.Set{v})) {
			set = append(set, v)
		}
	}
	return set
}

// String lists the models.
func (t Table) String() string {
	var models []int
	for m := range t {
		if t[m] {
			models = append(models, m)
		}
	}
	return fmt.Sprintf("%b", models)
}

// FromFormula returns the table of a formula over n arguments.
func FromFormula(f ir.Formula, n int) Table {
	t := True(n).Imply(nil, f.Ground)
	for _, r := range f.Rules {
		t = t.Imply(r.If, r.Then)
	}
	return t
}
