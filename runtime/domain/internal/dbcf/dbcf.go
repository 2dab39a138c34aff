// Package dbcf implements Def in dual Blake canonical form. For each variable it
// lists every minimal set of other variables whose groundness implies that
// variable's. With all transitive dependencies explicit, projection only deletes
// and equivalence is syntactic; meet does the work.
package dbcf

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/domain/internal/horn"
	"github.com/groundgen/groundgen/runtime/domain/internal/lattice"
	"github.com/groundgen/groundgen/runtime/ir"
)

// Pattern is a function in canonical form.
type Pattern struct{ form }

// form has the minimal bodies of each variable.
type form []bodies

type domain struct{ meter *lattice.Meter }

// New returns the domain.
func New(m *lattice.Meter) lattice.Domain[Pattern] { return domain{m} }

func (d domain) Begin(vars int) lattice.State[Pattern] { return &state{d, make(form, vars)} }

func (d domain) GroundPart(p *Pattern) *Pattern { return &Pattern{p.groundPart()} }

func (f form) groundPart() form {
	ground := make(form, len(f))
	for v, b := range f {
		if b.always() {
			ground[v] = bodies{nil}
		}
	}
	return ground
}

func (d domain) Formula(p *Pattern) ir.Formula {
	var clauses []horn.Clause
	for v, b := range p.form {
		for _, body := range b {
			clauses = append(clauses, horn.Clause{Head: ir.Var(v), Body: body})
		}
	}
	return horn.Formula(nil, clauses)
}

type state struct {
	domain
	form form
}

func (s *state) Meet(p *Pattern, args []ir.Set) {
	for i, b := range p.form {
		for _, body := range b {
			s.Imply(horn.Spread(body, args), args[i])
		}
	}
}

// Imply falls back on the ground part, to which any one rule is cheap to add.
func (s *state) Imply(cond, then ir.Set) {
	if !s.meter.WithinBudget(func() { s.imply(cond, then) }) {
		s.form = s.form.groundPart()
		s.imply(cond, then)
	}
}

func (s *state) imply(cond, then ir.Set) {
	var supports bodies
	for _, head := range then {
		if cond.Has(head) || s.form[head].absorbs(cond) {
			continue
		}
		if supports == nil {
			supports = s.supports(cond)
		}
		s.add(head, supports)
	}
}

// supports returns the minimal sets that imply all of vars.
func (s *state) supports(vars ir.Set) bodies {
	all := bodies{nil}
	for _, v := range vars {
		if !s.form[v].always() {
			all = s.product(all, append(bodies{{v}}, s.form[v]...))
		}
	}
	return all
}

// add restores the form after a new clause for head, whose body has the given
// supports. A derivation needs that clause at most once, so one round will do.
func (s *state) add(head ir.Var, supports bodies) {
	for v := range ir.Var(len(s.form)) {
		var rests bodies // what v needs besides head
		if v == head {
			rests = bodies{nil}
		}
		for _, body := range s.form[v] {
			if body.Has(head) {
				rests = append(rests, body.Without(ir.Set{head}))
			}
		}
		if len(rests) > 0 {
			usable := slices.DeleteFunc(slices.Clone(supports), func(body ir.Set) bool { return body.Has(v) })
			known := s.form[v]
			s.form[v] = nil // addProduct may leave it half overwritten
			s.form[v] = s.addProduct(known, rests, usable)
		}
	}
}

func (s *state) Entails(vars ir.Set) bool {
	return !slices.ContainsFunc(vars, func(v ir.Var) bool { return !s.form[v].always() })
}

// Weaken joins variable by variable: a body must serve in both functions.
func (s *state) Weaken(old *Pattern, args []ir.Set) *Pattern {
	joined := s.project(args)
	for v := range joined {
		if old != nil && !s.meter.WithinBudget(func() { joined[v] = s.product(old.form[v], joined[v]) }) {
			joined[v] = nil
		}
		slices.SortFunc(joined[v], slices.Compare)
	}
	if old != nil && slices.EqualFunc(joined, old.form, bodies.equal) {
		return old
	}
	return &Pattern{joined}
}

// project returns the form over argument positions.
func (s *state) project(args []ir.Set) form {
	s.meter.Project++
	// A variable that is a whole argument takes that position. The others come
	// after the positions, until each argument has been tied to its variables.
	renamed, vars := slices.Repeat([]ir.Var{dropped}, len(s.form)), len(args)
	for i, arg := range args {
		if len(arg) == 1 && renamed[arg[0]] == dropped {
			renamed[arg[0]] = ir.Var(i)
		}
	}
	for _, v := range ir.Union(args...) {
		if renamed[v] == dropped {
			renamed[v] = ir.Var(vars)
			vars++
		}
	}
	rename := func(v ir.Var) ir.Var { return renamed[v] }
	tied := state{s.domain, s.form.restrict(vars, rename)}
	for i, arg := range args {
		position, vars := ir.Set{ir.Var(i)}, horn.Substitute(arg, rename)
		tied.Imply(vars, position)
		tied.Imply(position, vars)
	}
	if vars == len(args) {
		return tied.form
	}
	return tied.form.restrict(len(args), func(v ir.Var) ir.Var {
		if int(v) >= len(args) {
			return dropped
		}
		return v
	})
}

// dropped is the new name of a variable that is projected out.
const dropped ir.Var = -2

// restrict renames a form, and deletes each clause with a dropped variable.
func (f form) restrict(vars int, rename func(ir.Var) ir.Var) form {
	isDropped := func(v ir.Var) bool { return rename(v) == dropped }
	out := make(form, vars)
	for v := range ir.Var(len(f)) {
		if isDropped(v) {
			continue
		}
		for _, body := range f[v] {
			if !slices.ContainsFunc(body, isDropped) {
				out[rename(v)] = append(out[rename(v)], horn.Substitute(body, rename))
			}
		}
	}
	return out
}
