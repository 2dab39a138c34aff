package unbound

import "slices"

// join returns what two patterns of the same terms have in common. A variable
// stays free only if it has the same places in both.
func (t *functors) join(a, b pattern) pattern {
	if slices.Equal(a, b) {
		return a
	}
	var joined pattern
	var pairs [][2]int32 // of each free cell of joined
	sides := [2]*joinSide{{functors: t, rest: a}, {functors: t, rest: b}}
	for len(sides[0].rest) > 0 {
		x, y := sides[0].rest[0], sides[1].rest[0]
		switch {
		case x.kind == free && y.kind == free:
			sides[0].pair(y.id)
			sides[1].pair(x.id)
			joined, pairs = append(joined, x), append(pairs, [2]int32{x.id, y.id})
		case x.kind == known && x == y:
			sides[0].rest, sides[1].rest = sides[0].rest[1:], sides[1].rest[1:]
			joined = append(joined, x)
		default:
			joined = append(joined, cell{kind: min(sides[0].generalise(), sides[1].generalise())})
		}
	}
	var numbers numbering[int32]
	for i, c := range joined {
		if c.kind != free {
			continue
		}
		pair := pairs[0]
		pairs = pairs[1:]
		if sides[0].partners[pair[0]] == lost || sides[1].partners[pair[1]] == lost {
			joined[i] = cell{kind: unknown}
		} else {
			joined[i].id = numbers.of(pair[0])
		}
	}
	return joined
}

// joinSide is one of the two patterns of a join.
type joinSide struct {
	*functors
	rest pattern
	// partners has, for each free variable, the one in its places on the other side.
	partners map[int32]int32
}

// lost is the partner of a variable that has none, or several.
const lost = -1

// pair takes a free variable that stands opposite partner.
func (s *joinSide) pair(partner int32) {
	if s.partners == nil {
		s.partners = map[int32]int32{}
	}
	id := s.rest[0].id
	if earlier, ok := s.partners[id]; ok && earlier != partner {
		partner = lost
	}
	s.partners[id], s.rest = partner, s.rest[1:]
}

// generalise takes a whole term, and returns unknown, nonvar or ground.
func (s *joinSide) generalise() kind {
	c := s.rest[0]
	if c.kind == free {
		s.pair(lost)
		return unknown
	}
	s.rest = s.rest[1:]
	if c.kind != known {
		return c.kind
	}
	result := ground
	for range s.list[c.id].arity {
		if s.generalise() != ground {
			result = nonvar
		}
	}
	return result
}
