// Package clausal implements Def as sections 3 and 4 of the paper describe it: an
// atom for groundness and equivalences, and a list of clauses in no canonical
// form. Each of the paper's optimisations has a switch. It shares no code with
// the tuned Def of the main path.
package clausal

import (
	"github.com/groundgen/groundgen/runtime/domain/internal/horn"
	"github.com/groundgen/groundgen/runtime/domain/internal/lattice"
	"github.com/groundgen/groundgen/runtime/ir"
)

// Switches selects the optimisations. None of them changes a result.
type Switches struct {
	FilterJoin       bool // e: try the first case of Proposition 2
	Factorise        bool // g: keep groundness and equivalences in the atom
	FilterProjection bool // p: compact only after an elimination that adds clauses
	RemoveRedundancy bool // r: store no clause that the others entail
	TrueFactors      bool // t: with g, move all that the atom can express into it
}

// Pattern is a GEP pair. Its clauses mention only the variables of its atom.
type Pattern struct {
	atom    horn.Atom
	clauses []horn.Clause
}

type domain struct {
	Switches
	meter   *lattice.Meter
	chainer horn.Chainer
	terms   []ir.Var // work space
}

// New returns the domain.
func New(m *lattice.Meter, s Switches) lattice.Domain[Pattern] { return &domain{Switches: s, meter: m} }

func (d *domain) Begin(vars int) lattice.State[Pattern] { return &state{d, horn.NewSystem(vars)} }
func (d *domain) Formula(p *Pattern) ir.Formula         { return horn.Formula(p.atom, p.clauses) }

func (d *domain) GroundPart(p *Pattern) *Pattern {
	d.chainer.Close(p.clauses, nil)
	var units []horn.Clause
	for i, t := range p.atom {
		if t == horn.True || d.chainer.Has(t) {
			units = append(units, horn.Clause{Head: ir.Var(i)})
		}
	}
	return d.store(horn.Distinct(len(p.atom)), units)
}

type state struct {
	*domain
	system horn.System
}

// Meet unifies the atoms and concatenates the clauses.
func (s *state) Meet(p *Pattern, args []ir.Set) {
	s.system.Match(p.atom, args)
	for _, c := range p.clauses {
		s.system.Add(horn.Spread(c.Body, args), args[c.Head])
	}
}

func (s *state) Imply(cond, then ir.Set) {
	if s.Factorise && len(cond) == 0 {
		s.system.Ground(then)
	} else {
		s.system.Add(cond, then)
	}
}

func (s *state) Entails(vars ir.Set) bool { return s.system.Entails(&s.chainer, nil, vars) }
