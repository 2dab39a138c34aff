package horn

import "github.com/groundgen/groundgen/runtime/ir"

// System is a conjunction of clauses whose variables can be bound to True or to
// each other, as the variables of a Prolog term can.
type System struct {
	bindings []ir.Var // each is True, the variable itself or a smaller one
	clauses  []Clause
	stale    bool // the clauses may mention bound variables
}

// NewSystem returns a system of unbound variables.
func NewSystem(vars int) System { return System{bindings: Distinct(vars)} }

// Vars returns the number of variables.
func (s *System) Vars() int { return len(s.bindings) }

// Term returns True, or the first variable that is unified with v.
func (s *System) Term(v ir.Var) ir.Var {
	for v != True && s.bindings[v] != v {
		v = s.bindings[v]
	}
	return v
}

// Resolve returns the unbound variables that a set stands for.
func (s *System) Resolve(vars ir.Set) ir.Set { return Substitute(vars, s.Term) }

// Unify makes a variable equal to another, or to True.
func (s *System) Unify(a, b ir.Var) {
	if a, b = s.Term(a), s.Term(b); a != b {
		s.bindings[max(a, b)], s.stale = min(a, b), true
	}
}

// Ground binds variables to True.
func (s *System) Ground(vars ir.Set) {
	for _, v := range vars {
		s.Unify(v, True)
	}
}

// Add conjoins a rule as clauses, and binds nothing.
func (s *System) Add(cond, then ir.Set) {
	s.clauses, s.stale = AppendRule(s.clauses, cond, then), true
}

// Match conjoins an atom, renamed to args. An equivalence becomes a binding if
// it is between two variables, and clauses otherwise.
func (s *System) Match(atom Atom, args []ir.Set) {
	for i, t := range atom {
		switch {
		case t == True:
			s.Ground(args[i])
		case t == ir.Var(i):
		case len(args[i]) == 1 && len(args[t]) == 1:
			s.Unify(args[i][0], args[t][0])
		default:
			s.Add(args[i], args[t])
			s.Add(args[t], args[i])
		}
	}
}

// Clauses returns the clauses under the current bindings. The slice is valid
// until the system changes.
func (s *System) Clauses() []Clause {
	if s.stale {
		s.clauses, s.stale = AppendSubstituted(s.clauses[:0], s.clauses, s.Term), false
	}
	return s.clauses
}

// Propagate binds every variable that the clauses prove ground.
func (s *System) Propagate(c *Chainer) {
	clauses := s.Clauses()
	c.Close(clauses, nil)
	for _, clause := range clauses {
		if c.Has(clause.Head) {
			s.Unify(clause.Head, True)
		}
	}
}

// Entails reports whether then is ground whenever cond is.
func (s *System) Entails(c *Chainer, cond, then ir.Set) bool {
	c.Close(s.Clauses(), s.Resolve(cond))
	return c.Covers(s.Resolve(then))
}
