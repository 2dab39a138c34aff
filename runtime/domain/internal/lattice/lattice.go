// Package lattice is the interface between the paper's abstract domains and the
// fixpoint engine that drives them.
package lattice

import "github.com/groundgen/groundgen/runtime/ir"

// Domain is one representation of Boolean functions. It serves one query. P is
// its pattern: an immutable function of a predicate's arguments, with nil for
// false.
type Domain[P any] interface {
	// Begin returns the function of a clause's variables that always holds.
	Begin(vars int) State[P]
	// GroundPart forgets everything but the ground arguments.
	GroundPart(p *P) *P
	// Formula returns the definite consequences of a pattern, in any form.
	Formula(p *P) ir.Formula
}

// State is what is known of a clause's variables at one point of its body. Many
// states of one domain may be in use at once.
type State[P any] interface {
	// Meet conjoins a pattern, renamed to args.
	Meet(p *P, args []ir.Set)
	// Imply conjoins the rule that then is ground whenever cond is.
	Imply(cond, then ir.Set)
	// Entails reports whether all of vars are ground.
	Entails(vars ir.Set) bool
	// Weaken joins old, which may be nil, with what the state says about args. It
	// returns old itself if that adds nothing.
	Weaken(old *P, args []ir.Set) *P
}
