// Package robdd implements Pos on reduced ordered binary decision diagrams, and
// Def on the same diagrams with a different join.
//
// Patterns and states live in separate managers. Renaming reads one and builds in
// the other, and so does projection. Thus no diagram relates argument positions to
// clause variables, which could be exponential in either order, and the many
// short-lived states are freed a manager at a time.
package robdd

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/domain/internal/horn"
	"github.com/groundgen/groundgen/runtime/domain/internal/lattice"
	"github.com/groundgen/groundgen/runtime/ir"
)

const (
	usualVars    = 64      // enough for nearly every clause
	retiredNodes = 1 << 15 // a manager this full starts no more states
)

// Pattern is a positive function.
type Pattern struct {
	*manager
	root node
}

type domain struct {
	meter            *lattice.Meter
	patterns, states *manager
	join             func(m *manager, f, g node) node
}

// NewPos returns Pos, for predicates of up to the given arity.
func NewPos(m *lattice.Meter, arity int) lattice.Domain[Pattern] {
	return &domain{meter: m, patterns: newManager(m, arity), join: (*manager).or}
}

// NewDef returns Def, for predicates of up to the given arity.
func NewDef(m *lattice.Meter, arity int) lattice.Domain[Pattern] {
	return &domain{meter: m, patterns: newManager(m, arity), join: (*manager).hull}
}

func (d *domain) Begin(vars int) lattice.State[Pattern] {
	if d.states == nil || d.states.bdd.Varnum() < vars || len(d.states.branches) > retiredNodes {
		d.states = newManager(d.meter, max(2*vars, usualVars))
	}
	return &state{domain: d, in: d.states, root: always}
}

func (d *domain) GroundPart(p *Pattern) *Pattern {
	return &Pattern{p.manager, p.cube(p.ground(p.root))}
}
func (d *domain) Formula(p *Pattern) ir.Formula { return p.consequences(p.root) }

type state struct {
	*domain
	in   *manager
	root node
}

func (s *state) Meet(p *Pattern, args []ir.Set) {
	if !s.meter.WithinBudget(func() { s.root = s.in.and(s.root, s.rename(p, args)) }) {
		s.keepGround(horn.Spread(p.ground(p.root), args))
	}
}

func (s *state) Imply(cond, then ir.Set) {
	if !s.meter.WithinBudget(func() { s.root = s.in.and(s.root, s.in.rule(cond, then)) }) {
		if !s.Entails(cond) {
			then = nil
		}
		s.keepGround(then)
	}
}

// keepGround widens the state to its ground variables, and some more.
func (s *state) keepGround(more ir.Set) { s.root = s.in.cube(ir.Union(s.in.ground(s.root), more)) }

func (s *state) Entails(vars ir.Set) bool { return len(vars.Without(s.in.ground(s.root))) == 0 }

func (s *state) Weaken(old *Pattern, args []ir.Set) *Pattern {
	var joined node
	if !s.meter.WithinBudget(func() {
		if joined = s.project(args); old != nil && joined != old.root {
			joined = s.join(s.patterns, old.root, joined)
		}
	}) {
		joined = s.patterns.cube(s.groundInBoth(old, args))
	}
	if old != nil && joined == old.root {
		return old
	}
	return &Pattern{s.patterns, joined}
}

func (s *state) groundInBoth(old *Pattern, args []ir.Set) ir.Set {
	positions, ground := ir.Set(horn.Distinct(len(args))), s.in.ground(s.root)
	if old != nil {
		positions = old.ground(old.root)
	}
	return slices.DeleteFunc(positions, func(i ir.Var) bool { return len(args[i].Without(ground)) > 0 })
}

// rename puts the conjunction of each argument's variables for its position.
func (s *state) rename(p *Pattern, args []ir.Set) node {
	renamed := map[node]node{never: never, always: always}
	var rename func(node) node
	rename = func(n node) node {
		result, known := renamed[n]
		if !known {
			b := p.at(n)
			result = s.in.choose(args[b.level], rename(b.low), rename(b.high))
			renamed[n] = result
		}
		return result
	}
	return rename(p.root)
}

// project returns the image of the state under args. It splits on each argument
// in turn, and forgets a variable after the last argument that has it.
func (s *state) project(args []ir.Set) node {
	s.meter.Project++
	lastUse, used := make([]ir.Set, len(args)), ir.Set(nil)
	for i, arg := range slices.Backward(args) {
		lastUse[i], used = arg.Without(used), ir.Union(used, arg)
	}
	images := map[[2]node]node{}
	var image func(f node, i int) node
	image = func(f node, i int) node {
		if f == never || i == len(args) {
			return f
		}
		key := [2]node{f, node(i)}
		result, known := images[key]
		if !known {
			if len(images) > maxSize {
				panic(lattice.OverBudget{})
			}
			ground := s.in.cube(args[i])
			low := image(s.in.exists(s.in.and(f, s.in.not(ground)), lastUse[i]), i+1)
			high := image(s.in.exists(s.in.and(f, ground), lastUse[i]), i+1)
			s.patterns.afford(always, always)
			result = s.patterns.test(ir.Var(i), low, high)
			images[key] = result
		}
		return result
	}
	return image(s.in.exists(s.root, s.in.support(s.root).Without(used)), 0)
}
