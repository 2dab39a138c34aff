package simplify

import "github.com/groundgen/groundgen/runtime/ir"

const chunk = 1024

// arena hands out sets and argument lists from a few large allocations.
type arena struct {
	vars []ir.Var
	sets []ir.Set
}

// rewind reuses the space of what was handed out.
func (a *arena) rewind() { a.vars, a.sets = a.vars[:0], a.sets[:0] }

func (a *arena) clone(set ir.Set) ir.Set { return carve(&a.vars, set) }

func (a *arena) cloneAll(sets []ir.Set) []ir.Set {
	out := carve(&a.sets, sets)
	for i := range out {
		out[i] = a.clone(out[i])
	}
	return out
}

func carve[T any](space *[]T, from []T) []T {
	if len(from) == 0 {
		return nil
	}
	if cap(*space)-len(*space) < len(from) {
		*space = make([]T, 0, max(chunk, len(from)))
	}
	start := len(*space)
	*space = append(*space, from...)
	return (*space)[start:len(*space):len(*space)]
}
