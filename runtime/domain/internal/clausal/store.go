package clausal

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/domain/internal/horn"
	"github.com/groundgen/groundgen/runtime/ir"
)

// store tidies a projected pair as the switches ask, for the pattern tables.
func (d *domain) store(atom horn.Atom, f []horn.Clause) *Pattern {
	if d.Factorise && len(f) > 0 {
		atom, f = d.factorise(atom, f)
	}
	if d.RemoveRedundancy {
		f = d.compact(f)
	}
	return &Pattern{atom, f}
}

// factorise moves groundness and equivalences from the clauses into the atom.
func (d *domain) factorise(atom horn.Atom, f []horn.Clause) (horn.Atom, []horn.Clause) {
	s := horn.NewSystem(len(atom))
	for _, c := range f {
		s.Add(c.Body, ir.Set{c.Head})
	}
	for i, t := range atom {
		s.Unify(ir.Var(i), t)
	}
	for d.bindEvident(&s) {
	}
	if d.TrueFactors {
		d.bindEntailed(&s)
	}
	for i := range atom {
		atom[i] = s.Term(ir.Var(i))
	}
	return atom, s.Clauses()
}

// bindEvident turns each clause with no body, and each pair of converse clauses,
// into a binding. It reports whether there were any.
func (d *domain) bindEvident(s *horn.System) (bound bool) {
	f := s.Clauses()
	for i, c := range f {
		d.meter.Poll()
		converse := func(o horn.Clause) bool { return o.Head == c.Body[0] && len(o.Body) == 1 && o.Body[0] == c.Head }
		switch {
		case len(c.Body) == 0:
			s.Unify(c.Head, horn.True)
			bound = true
		case len(c.Body) == 1 && slices.ContainsFunc(f[:i], converse):
			s.Unify(c.Head, c.Body[0])
			bound = true
		}
	}
	return bound
}

// bindEntailed unifies the variables that are equivalent by a longer argument.
// bindEvident has left no ground variable to find.
func (d *domain) bindEntailed(s *horn.System) {
	vars := variables(s.Clauses())
	for i := range vars {
		for j := range i {
			d.meter.Poll()
			if a, b := vars[i:i+1], vars[j:j+1]; s.Entails(&d.chainer, a, b) && s.Entails(&d.chainer, b, a) {
				s.Unify(a[0], b[0])
			}
		}
	}
}
