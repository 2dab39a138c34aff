package syntax

import "slices"

// slab hands out small slices from blocks that grow, so that one short term
// costs little and a whole file costs few allocations.
type slab[T any] struct {
	free  []T
	block int
}

const minBlock, maxBlock = 8, 1024

func (s *slab[T]) alloc(n int) []T {
	if n > len(s.free) {
		if n > maxBlock/4 {
			return make([]T, n)
		}
		s.block = min(max(2*s.block, minBlock), maxBlock)
		s.free = make([]T, max(s.block, n))
	}
	items := s.free[:n:n]
	s.free = s.free[n:]
	return items
}

func (s *slab[T]) clone(items []T) []T {
	kept := s.alloc(len(items))
	copy(kept, items)
	return kept
}

// variables numbers the variables of one clause.
type variables struct {
	names []string
	// numbers indexes the names after the first fewVariables, among which a
	// search is faster.
	numbers map[string]int
	kept    slab[string]
}

const (
	anonymous    = "_"
	fewVariables = 32
)

func (v *variables) reset() { v.names, v.numbers = v.names[:0], nil }

// term returns an occurrence of the variable of that name.
func (v *variables) term(pos Pos, name string) Term {
	if name != anonymous {
		if n := slices.Index(v.names[:min(len(v.names), fewVariables)], name); n >= 0 {
			return NewVar(pos, name, n)
		}
		if len(v.names) >= fewVariables {
			return NewVar(pos, name, v.lateNumber(name))
		}
	}
	v.names = append(v.names, name)
	return NewVar(pos, name, len(v.names)-1)
}

func (v *variables) lateNumber(name string) int {
	n, ok := v.numbers[name]
	if !ok {
		if v.numbers == nil {
			v.numbers = map[string]int{}
		}
		n, v.names = len(v.names), append(v.names, name)
		v.numbers[name] = n
	}
	return n
}

// take returns names that outlast the next reset.
func (v *variables) take() []string { return v.kept.clone(v.names) }
