package robdd

import (
	"github.com/groundgen/groundgen/runtime/domain/internal/lattice"
	"github.com/groundgen/groundgen/runtime/ir"
)

const (
	maxPairs = 1 << 16 // of nodes, in one hull
	maxRules = 1 << 9  // read off one diagram
)

// DownwardClosure returns the strongest definite function that follows from a
// positive one, and false if that passes a budget. Each clause says that if all of
// If are ground then so is one of Then, which is not empty.
func DownwardClosure(vars int, clauses []ir.Rule) (closure ir.Formula, exact bool) {
	var meter lattice.Meter
	meter.WithinBudget(func() {
		m, f := newManager(&meter, vars), always
		for _, c := range clauses {
			clause := m.not(m.cube(c.If))
			for _, v := range c.Then {
				clause = m.or(clause, m.cube(ir.Set{v}))
			}
			f = m.and(f, clause)
		}
		closure = m.consequences(f)
	})
	return closure, !meter.Widened
}

// hull returns the function whose models are the intersections of a model of f
// with one of g. On definite functions it is the join.
func (m *manager) hull(f, g node) node {
	hulls := map[[2]node]node{}
	var hull func(f, g node) node
	hull = func(f, g node) node {
		if f, g = min(f, g), max(f, g); f == never || g == always {
			return f
		}
		result, known := hulls[[2]node{f, g}]
		if !known {
			if len(hulls) > maxPairs {
				panic(lattice.OverBudget{})
			}
			v := min(m.at(f).level, m.at(g).level)
			f0, f1 := m.cofactors(f, v)
			g0, g1 := m.cofactors(g, v)
			result = m.test(v, m.or(hull(f0, g0), m.or(hull(f0, g1), hull(f1, g0))), hull(f1, g1))
			hulls[[2]node{f, g}] = result
		}
		return result
	}
	return hull(f, g)
}

// down is the downward closure of the paper's Proposition 3: the limit of joining
// a function with itself.
func (m *manager) down(f node) node {
	for {
		next := m.hull(f, f)
		if next == f {
			return f
		}
		f = next
	}
}

// consequences returns the downward closure as rules, or some of them if that
// passes a budget. Each rule excludes the least assignment that satisfies the
// earlier rules but not the closure.
func (m *manager) consequences(f node) ir.Formula {
	formula := ir.Formula{Ground: m.ground(f)}
	m.meter.WithinBudget(func() {
		closure := m.down(f)
		for wrong := m.and(m.not(closure), m.cube(formula.Ground)); wrong != never; {
			if len(formula.Rules) == maxRules {
				panic(lattice.OverBudget{})
			}
			cond := m.leastModel(wrong)
			then := m.ground(m.and(closure, m.cube(cond))).Without(cond)
			formula.Rules = append(formula.Rules, ir.Rule{If: cond, Then: then})
			wrong = m.and(wrong, m.rule(cond, then))
		}
	})
	return formula
}

// leastModel returns a model of f that includes no other.
func (m *manager) leastModel(f node) (model ir.Set) {
	for f != always {
		b := m.at(f)
		if f = b.low; f == never {
			f, model = b.high, append(model, b.level)
		}
	}
	return model
}
