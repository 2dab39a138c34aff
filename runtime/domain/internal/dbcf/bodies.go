package dbcf

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/domain/internal/lattice"
	"github.com/groundgen/groundgen/runtime/ir"
)

// maxBodies is the budget of one variable.
const maxBodies = 1 << 9

// bodies is a monotone function in reduced disjunctive form: no set includes
// another.
type bodies []ir.Set

func (b bodies) always() bool { return len(b) == 1 && len(b[0]) == 0 }

func (b bodies) equal(c bodies) bool { return slices.EqualFunc(b, c, slices.Equal) }

// absorbs reports whether some body is a subset of set.
func (b bodies) absorbs(set ir.Set) bool {
	return slices.ContainsFunc(b, func(body ir.Set) bool { return subset(body, set) })
}

func subset(some, all ir.Set) bool {
	for len(some) > 0 {
		if len(some) > len(all) || some[0] < all[0] {
			return false
		}
		if some[0] == all[0] {
			some = some[1:]
		}
		all = all[1:]
	}
	return true
}

// product returns the conjunction of two functions.
func (d domain) product(a, b bodies) bodies { return d.addProduct(nil, a, b) }

// addProduct returns the disjunction of out, which it overwrites, with the
// conjunction of a and b. It panics if that is over budget.
func (d domain) addProduct(out, a, b bodies) bodies {
	for _, x := range a {
		for _, y := range b {
			d.meter.Poll()
			body := ir.Union(x, y)
			if out.absorbs(body) {
				continue
			}
			out = slices.DeleteFunc(out, func(other ir.Set) bool { return subset(body, other) })
			if len(out) >= maxBodies {
				panic(lattice.OverBudget{})
			}
			out = append(out, body)
		}
	}
	return out
}
