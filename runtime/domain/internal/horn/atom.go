package horn

import "github.com/groundgen/groundgen/runtime/ir"

// Atom expresses groundness and equivalence by a term for each argument: True,
// or the position of the first argument that is equivalent to it.
type Atom []ir.Var

// Distinct returns the atom that says nothing.
func Distinct(arity int) Atom {
	a := make(Atom, arity)
	for i := range a {
		a[i] = ir.Var(i)
	}
	return a
}

// Generalise returns the most specific generalisation of two lists of terms.
func Generalise(a, b []ir.Var) Atom {
	general := make(Atom, len(a))
	for i := range general {
		if a[i] == True && b[i] == True {
			general[i] = True
			continue
		}
		first := 0
		for a[first] != a[i] || b[first] != b[i] {
			first++
		}
		general[i] = ir.Var(first)
	}
	return general
}

// Matches reports whether terms are an instance of the atom.
func (a Atom) Matches(terms []ir.Var) bool {
	for i, t := range a {
		if t == True && terms[i] != True || t != True && terms[i] != terms[t] {
			return false
		}
	}
	return true
}

// AppendClauses appends what the atom says beyond a generalisation of it.
func (a Atom) AppendClauses(f []Clause, general Atom) []Clause {
	for i, t := range a {
		switch v := ir.Var(i); {
		case general[i] != v:
		case t == True:
			f = append(f, Clause{Head: v})
		case t != v:
			f = AppendEquivalence(f, ir.Set{v}, ir.Set{t})
		}
	}
	return f
}

// GroundPart returns the atom without its equivalences.
func (a Atom) GroundPart() Atom {
	ground := Distinct(len(a))
	for i, t := range a {
		if t == True {
			ground[i] = True
		}
	}
	return ground
}
