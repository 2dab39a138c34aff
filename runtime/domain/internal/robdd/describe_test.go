package robdd

import (
	"strings"
	"testing"

	"github.com/dalzilio/rudd"

	"github.com/groundgen/groundgen/runtime/domain/internal/lattice"
	"github.com/groundgen/groundgen/runtime/ir"
)

func TestDescribe(t *testing.T) {
	m := newManager(new(lattice.Meter), 4)
	is := func(vars ...ir.Var) *Pattern { return &Pattern{m, m.cube(vars)} }
	for _, c := range []struct {
		patterns []*Pattern
		arity    int
		want     string
	}{
		{[]*Pattern{nil}, 4, "false"},
		{[]*Pattern{is()}, 4, "true"},
		{[]*Pattern{is(0, 2)}, 4, "#1 & #3"},
		{[]*Pattern{is(0, 1), nil, is(0, 2)}, 4, "#1 & (#2 | #3)"},
		{[]*Pattern{is(0, 3), is(1, 2)}, 2, "#1 | #2"},
		{[]*Pattern{{m, m.rule(ir.Set{0, 1}, ir.Set{3})}}, 4, "#1 & #2 -> #4"},
	} {
		if got := Describe(c.patterns, c.arity); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

// Parity has a small diagram and exponentially many clauses.
func TestDescribeListsNodesWhenClausesAreTooMany(t *testing.T) {
	const arity = 20
	m, parity := newManager(new(lattice.Meter), arity), always
	for v := range ir.Var(arity) {
		parity = m.apply(rudd.OPbiimp, parity, m.cube(ir.Set{v}))
	}
	got := Describe([]*Pattern{{m, parity}}, arity)
	if !strings.HasPrefix(got, "n1 where n1 = #1 ? n39 : n2, n2 = #2 ? ") || strings.Count(got, "?") != 2*arity-1 {
		t.Errorf("got %s", got)
	}
}
