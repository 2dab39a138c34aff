package clausal

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/domain/internal/horn"
	"github.com/groundgen/groundgen/runtime/ir"
)

// Budgets for projection, which is exponential at worst. Past one, clauses are
// dropped: that loses precision, never soundness.
const (
	maxResolvents = 1 << 12 // new clauses from eliminating one variable
	maxGrowth     = 1 << 8  // clauses beyond those that a projection began with
)

// occurrences counts the clauses that have a variable as head, and in the body.
type occurrences struct{ heads, bodies int }

// growth bounds the clauses that eliminating the variable adds.
func (o occurrences) growth() int64 {
	return int64(o.heads)*int64(o.bodies) - int64(o.heads+o.bodies)
}

// project eliminates the variables from keep up to vars, in the style of Fourier
// and Motzkin. It overwrites f.
func (d *domain) project(f []horn.Clause, keep, vars int) []horn.Clause {
	d.meter.Project++
	counts, limit := make([]occurrences, vars), len(f)+maxGrowth
	for {
		v, found := cheapest(f, counts, keep)
		if !found {
			return f
		}
		before := len(f)
		if f = d.eliminate(f, v); d.FilterProjection && len(f) <= before {
			d.meter.Filtered++
			continue
		}
		d.meter.Compacted++
		if f = d.compact(f); len(f) > limit {
			f, d.meter.Widened = f[:limit], true
		}
	}
}

// cheapest picks the next variable to eliminate. counts is work space.
func cheapest(f []horn.Clause, counts []occurrences, keep int) (best ir.Var, found bool) {
	clear(counts)
	for _, c := range f {
		counts[c.Head].heads++
		for _, v := range c.Body {
			counts[v].bodies++
		}
	}
	for v := keep; v < len(counts); v++ {
		if o := counts[v]; o != (occurrences{}) && (!found || o.growth() < counts[best].growth()) {
			best, found = ir.Var(v), true
		}
	}
	return best, found
}

// eliminate replaces the clauses that mention v by their resolvents on v.
func (d *domain) eliminate(f []horn.Clause, v ir.Var) []horn.Clause {
	d.meter.Poll()
	var definitions, uses []horn.Clause
	rest := f[:0]
	for _, c := range f {
		switch {
		case c.Head == v:
			definitions = append(definitions, c)
		case c.Body.Has(v):
			uses = append(uses, c)
		default:
			rest = append(rest, c)
		}
	}
	limit := len(f) + maxResolvents
	for _, definition := range definitions {
		for _, use := range uses {
			if definition.Body.Has(use.Head) {
				continue
			}
			if len(rest) == limit {
				d.meter.Widened = true
				return rest
			}
			body := slices.DeleteFunc(ir.Union(definition.Body, use.Body), func(u ir.Var) bool { return u == v })
			rest = append(rest, horn.Clause{Head: use.Head, Body: body})
		}
	}
	return rest
}

// compact removes the clauses that the others entail, and leaves the rest in
// order of length. It overwrites f.
func (d *domain) compact(f []horn.Clause) []horn.Clause {
	slices.SortStableFunc(f, func(a, b horn.Clause) int { return len(a.Body) - len(b.Body) })
	// Most redundant clauses follow from shorter ones, and this pass never chains
	// through those that it has dropped.
	kept := f[:0]
	for _, c := range f {
		if d.meter.Poll(); !d.chainer.Entails(kept, c) {
			kept = append(kept, c)
		}
	}
	for i := len(kept) - 2; i >= 0; i-- {
		d.meter.Poll()
		c := kept[i]
		if kept = slices.Delete(kept, i, i+1); !d.chainer.Entails(kept, c) {
			kept = slices.Insert(kept, i, c)
		}
	}
	return kept
}
