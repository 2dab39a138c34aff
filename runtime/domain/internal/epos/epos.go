// Package epos implements EPos, whose patterns say only which arguments are ground
// and which are equivalent.
//
// A rule such as X <-> Y & Z has no form in EPos. Approximating it on the spot
// would make the result depend on the order of a clause's goals, so it stays
// suspended until the clause ends. Only what crosses a predicate boundary is cut
// down, to the strongest EPos function that the state entails. That is monotone,
// so every strategy finds the same fixpoint.
package epos

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/domain/internal/horn"
	"github.com/groundgen/groundgen/runtime/domain/internal/lattice"
	"github.com/groundgen/groundgen/runtime/ir"
)

// Pattern is an EPos function. It is canonical.
type Pattern struct{ atom horn.Atom }

type domain struct {
	meter   *lattice.Meter
	chainer horn.Chainer
	atom    horn.Atom // work space
	args    []ir.Set  // work space
}

// New returns the domain. Its operations are polynomial, and need no budget.
func New(m *lattice.Meter) lattice.Domain[Pattern] { return &domain{meter: m} }

func (d *domain) Begin(vars int) lattice.State[Pattern] { return &state{d, horn.NewSystem(vars)} }
func (d *domain) GroundPart(p *Pattern) *Pattern        { return &Pattern{p.atom.GroundPart()} }
func (d *domain) Formula(p *Pattern) ir.Formula         { return horn.Formula(p.atom, nil) }

type state struct {
	*domain
	system horn.System
}

func (s *state) Meet(p *Pattern, args []ir.Set) { s.system.Match(p.atom, args) }
func (s *state) Imply(cond, then ir.Set)        { s.system.Add(cond, then) }
func (s *state) Entails(vars ir.Set) bool       { return s.system.Entails(&s.chainer, nil, vars) }

// Weaken keeps the groundness and the equivalences of old that the state entails.
func (s *state) Weaken(old *Pattern, args []ir.Set) *Pattern {
	s.meter.Project++
	s.system.Propagate(&s.chainer)
	oldTerm := func(i int) ir.Var {
		if old == nil {
			return horn.True
		}
		return old.atom[i]
	}
	s.atom, s.args = s.atom[:0], s.args[:0]
	for i, arg := range args {
		s.args = append(s.args, s.system.Resolve(arg))
		term := ir.Var(i)
		if oldTerm(i) == horn.True && len(s.args[i]) == 0 {
			term = horn.True
		}
		for j := 0; j < i && term == ir.Var(i); j++ {
			if s.atom[j] == ir.Var(j) && oldTerm(j) == oldTerm(i) && s.equivalent(s.args[i], s.args[j]) {
				term = ir.Var(j)
			}
		}
		s.atom = append(s.atom, term)
	}
	if old != nil && slices.Equal(s.atom, old.atom) {
		return old
	}
	return &Pattern{slices.Clone(s.atom)}
}

func (s *state) equivalent(a, b ir.Set) bool {
	s.meter.Poll()
	return slices.Equal(a, b) || s.system.Entails(&s.chainer, a, b) && s.system.Entails(&s.chainer, b, a)
}
