package clausal

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/domain/internal/horn"
	"github.com/groundgen/groundgen/runtime/ir"
)

// pair is a state seen from one goal. Unlike those of a Pattern, its clauses may
// mention any variable below vars.
type pair struct {
	terms   []ir.Var
	clauses []horn.Clause
	vars    int
}

// Weaken goes through the three cases of Proposition 2.
func (s *state) Weaken(old *Pattern, args []ir.Set) *Pattern {
	now := s.pair(args)
	if old == nil {
		atom := s.generalise(now.terms, now.terms)
		return s.store(atom, s.projectOnto(atom, now))
	}
	if s.FilterJoin && old.atom.Matches(now.terms) && s.entails(now, old.clauses) {
		s.meter.FilterHits[0]++
		return old
	}
	atom := s.generalise(now.terms, old.atom)
	before := old.atom.AppendClauses(slices.Clone(old.clauses), atom)
	if s.entails(now, before) {
		s.meter.FilterHits[1]++
		return old
	}
	s.meter.FilterHits[2]++
	return s.store(atom, s.hull(s.projectOnto(atom, now), before, len(atom)))
}

// pair gives each argument one term, by a new variable if it has several.
func (s *state) pair(args []ir.Set) pair {
	p := pair{s.terms[:0], s.system.Clauses(), s.system.Vars()}
	for _, arg := range args {
		switch vars := s.system.Resolve(arg); len(vars) {
		case 0:
			p.terms = append(p.terms, horn.True)
		case 1:
			p.terms = append(p.terms, vars[0])
		default:
			p.terms = append(p.terms, ir.Var(p.vars))
			p.clauses = horn.AppendEquivalence(p.clauses, ir.Set{ir.Var(p.vars)}, vars)
			p.vars++
		}
	}
	s.terms = p.terms
	return p
}

func (d *domain) generalise(a, b []ir.Var) horn.Atom {
	if !d.Factorise {
		return horn.Distinct(len(a))
	}
	return horn.Generalise(a, b)
}

// entails reports whether a pair entails some clauses over argument positions.
func (d *domain) entails(p pair, f []horn.Clause) bool {
	term := func(position ir.Var) ir.Var { return p.terms[position] }
	for _, c := range f {
		d.meter.Poll()
		if head := term(c.Head); head != horn.True &&
			!d.chainer.Entails(p.clauses, horn.Clause{Head: head, Body: horn.Substitute(c.Body, term)}) {
			return false
		}
	}
	return true
}

// projectOnto returns what a pair says of the variables of a more general atom.
func (d *domain) projectOnto(atom horn.Atom, p pair) (f []horn.Clause) {
	arity := ir.Var(len(atom))
	renamed := make([]ir.Var, p.vars)
	for v := range renamed {
		renamed[v] = arity + ir.Var(v)
	}
	for i, t := range p.terms {
		switch v := ir.Var(i); {
		case atom[i] != v:
		case t == horn.True:
			f = append(f, horn.Clause{Head: v})
		case renamed[t] < arity:
			f = horn.AppendEquivalence(f, ir.Set{v}, ir.Set{renamed[t]})
		default:
			renamed[t] = v
		}
	}
	f = horn.AppendSubstituted(f, p.clauses, func(v ir.Var) ir.Var { return renamed[v] })
	return d.project(f, len(atom), len(atom)+p.vars)
}

// hull joins two formulas by the paper's Definition 3. It renames them apart,
// makes each variable the conjunction of its two copies, and projects.
func (d *domain) hull(f, g []horn.Clause, arity int) []horn.Clause {
	if len(f) == 0 || len(g) == 0 {
		return nil
	}
	left := func(v ir.Var) ir.Var { return v + ir.Var(arity) }
	right := func(v ir.Var) ir.Var { return left(left(v)) }
	both := horn.AppendSubstituted(horn.AppendSubstituted(nil, f, left), g, right)
	for _, v := range variables(slices.Concat(f, g)) {
		both = horn.AppendEquivalence(both, ir.Set{v}, ir.Set{left(v), right(v)})
	}
	return d.project(both, arity, 3*arity)
}

func variables(f []horn.Clause) ir.Set {
	var vars []ir.Var
	for _, c := range f {
		vars = append(append(vars, c.Head), c.Body...)
	}
	return ir.NewSet(vars...)
}
