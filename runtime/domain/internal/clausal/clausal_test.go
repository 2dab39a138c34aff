package clausal

import (
	"reflect"
	"testing"

	"github.com/groundgen/groundgen/runtime/domain/internal/horn"
	"github.com/groundgen/groundgen/runtime/domain/internal/lattice"
	"github.com/groundgen/groundgen/runtime/ir"
)

var usual = Switches{FilterJoin: true, Factorise: true, FilterProjection: true, RemoveRedundancy: true}

// weaken joins old with some clauses over up to eight variables, projected onto
// the first arity.
func weaken(d lattice.Domain[Pattern], old *Pattern, arity int, f ...horn.Clause) *Pattern {
	s := d.Begin(8)
	for _, c := range f {
		s.Imply(c.Body, ir.Set{c.Head})
	}
	return s.Weaken(old, ir.Distinct(arity))
}

func clause(head ir.Var, body ...ir.Var) horn.Clause { return horn.Clause{Head: head, Body: body} }

// The paper's example of a join that needs a transitive dependency.
func TestJoinFindsTransitiveClause(t *testing.T) {
	const u, v, x, y = 0, 1, 2, 3
	d := New(new(lattice.Meter), usual)
	joined := weaken(d, weaken(d, nil, 4, clause(x, u), clause(u, y)), 4, clause(x, v), clause(v, y))
	if want := []horn.Clause{clause(x, y), clause(x, u, v)}; !reflect.DeepEqual(joined.clauses, want) {
		t.Errorf("got %v, want %v", joined.clauses, want)
	}
}

func TestSwitchE(t *testing.T) {
	for on, want := range map[bool][3]int{true: {1, 1, 1}, false: {0, 2, 1}} {
		var m lattice.Meter
		d := New(&m, Switches{FilterJoin: on, Factorise: true})
		old := weaken(d, nil, 1, clause(0))
		weaken(d, old, 1, clause(0))               // the atoms match
		weaken(d, old, 1, clause(1), clause(0, 1)) // only chaining shows the entailment
		weaken(d, old, 1)
		if m.FilterHits != want {
			t.Errorf("e %t: cases %v, want %v", on, m.FilterHits, want)
		}
	}
}

func TestSwitchP(t *testing.T) {
	for on, want := range map[bool][2]int{true: {2, 0}, false: {0, 2}} {
		var m lattice.Meter
		weaken(New(&m, Switches{FilterProjection: on}), nil, 2, clause(0, 2), clause(2, 3), clause(3, 1))
		if got := [2]int{m.Filtered, m.Compacted}; got != want {
			t.Errorf("p %t: filtered and compacted %v, want %v", on, got, want)
		}
	}
}

func TestSwitchesThatShapePatterns(t *testing.T) {
	pair := []horn.Clause{clause(0), clause(1, 2), clause(2, 1)}
	shortcut := []horn.Clause{clause(0, 1), clause(1, 2), clause(0, 2)}
	ring := []horn.Clause{clause(0, 1), clause(1, 2), clause(2, 0)}
	for _, c := range []struct {
		switches Switches
		f        []horn.Clause
		atom     horn.Atom
		clauses  int
	}{
		{Switches{}, pair, horn.Atom{0, 1, 2}, 3},
		{Switches{Factorise: true}, pair, horn.Atom{horn.True, 1, 1}, 0},
		{Switches{}, shortcut, horn.Atom{0, 1, 2}, 3},
		{Switches{RemoveRedundancy: true}, shortcut, horn.Atom{0, 1, 2}, 2},
		{Switches{Factorise: true}, ring, horn.Atom{0, 1, 2}, 3},
		{Switches{Factorise: true, TrueFactors: true}, ring, horn.Atom{0, 0, 0}, 0},
	} {
		p := weaken(New(new(lattice.Meter), c.switches), nil, 3, c.f...)
		if !reflect.DeepEqual(p.atom, c.atom) || len(p.clauses) != c.clauses {
			t.Errorf("%+v on %v: got %v, want %v and %d clauses", c.switches, c.f, *p, c.atom, c.clauses)
		}
	}
}

// Argument 0 needs one of each of n pairs of arguments, which takes 2^n clauses.
func TestProjectionBudget(t *testing.T) {
	const n = 12
	var m lattice.Meter
	s := New(&m, usual).Begin(3*n + 1)
	var locals ir.Set
	for i := range ir.Var(n) {
		locals = append(locals, 2*n+1+i)
		s.Imply(ir.Set{2*i + 1}, locals[i:])
		s.Imply(ir.Set{2*i + 2}, locals[i:])
	}
	s.Imply(locals, ir.Set{0})
	p := s.Weaken(nil, ir.Distinct(2*n+1))
	if !m.Widened || len(p.clauses) > 2*n+1+maxGrowth {
		t.Errorf("widened %t with %d clauses", m.Widened, len(p.clauses))
	}
	for _, c := range p.clauses {
		if c.Head != 0 || len(c.Body) != n {
			t.Errorf("%v does not follow", c)
		}
	}
}
