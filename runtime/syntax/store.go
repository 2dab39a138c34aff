package syntax

// slab hands out small slices from blocks that grow, so that one short term
// costs little and a whole file costs few allocations.
type slab[T any] struct {
	free  []T
	block int
}

// Blocks of 2ⁿ-1 items leave room for the allocator's header.
const minBlock, maxBlock = 7, 255

func (s *slab[T]) alloc(n int) []T {
	if n > len(s.free) {
		if n > maxBlock/4 {
			return make([]T, n)
		}
		s.block = min(max(2*s.block+1, minBlock), maxBlock)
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
	// slots is an open hash table of the first fewVariables numbers, each plus 1.
	slots [2 * fewVariables]uint8
	late  map[string]int // the numbers after those
	kept  slab[string]
}

const (
	anonymous    = "_"
	fewVariables = 128
)

func (v *variables) reset() { v.names, v.slots, v.late = v.names[:0], [len(v.slots)]uint8{}, nil }

// term returns an occurrence of the variable of that name.
func (v *variables) term(pos Pos, name string) Term { return NewVar(pos, name, v.number(name)) }

func (v *variables) number(name string) int {
	if name == anonymous {
		return v.add(name)
	}
	slot := name[0]*37 + name[len(name)/2]*11 + name[len(name)-1]*5 + uint8(len(name))
	for ; v.slots[slot] != 0; slot++ {
		if n := int(v.slots[slot]) - 1; v.names[n] == name {
			return n
		}
	}
	if len(v.names) >= fewVariables {
		return v.lateNumber(name)
	}
	v.slots[slot] = uint8(len(v.names) + 1)
	return v.add(name)
}

func (v *variables) lateNumber(name string) int {
	n, ok := v.late[name]
	if !ok {
		if v.late == nil {
			v.late = map[string]int{}
		}
		n = v.add(name)
		v.late[name] = n
	}
	return n
}

func (v *variables) add(name string) int {
	v.names = append(v.names, name)
	return len(v.names) - 1
}

// take returns names that outlast the next reset.
func (v *variables) take() []string { return v.kept.clone(v.names) }
