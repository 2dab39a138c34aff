package load

import "github.com/groundgen/groundgen/gen/internal/builtin"

// Target is what a goal calls. At most one field is set, and none if the
// predicate is undefined. Targets are comparable.
type Target struct {
	Pred    *Pred            // a loaded predicate, perhaps imported under another name
	Summary *builtin.Summary // a builtin, or a predicate of a summarised library
	Base    *BasePred        // a predicate of Config.Base
}

// Defined reports whether the goal calls anything.
func (t Target) Defined() bool { return t != Target{} }

// Resolve returns what name/arity calls in a module, which need not exist.
func (p *Program) Resolve(module, name string, arity int) Target {
	if m := p.modules[module]; m != nil && m.preds[Indicator{name, arity}] != nil {
		return Target{Pred: m.preds[Indicator{name, arity}]}
	}
	return Target{Summary: builtin.Lookup(name, arity)}
}
