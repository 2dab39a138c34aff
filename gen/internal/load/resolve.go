package load

import (
	"slices"
	"strconv"

	"github.com/groundgen/groundgen/gen/internal/builtin"
)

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
	return p.lookup(p.modules[module], module, Indicator{name, arity})
}

// Aliases returns, for each name that an import with "as" introduces, the loaded
// predicates that it stands for.
func (p *Program) Aliases() map[string][]*Pred {
	aliases := map[string][]*Pred{}
	for _, m := range p.Modules {
		for _, ind := range m.renamed {
			if pred := p.lookup(m, m.Name, ind).Pred; pred != nil && pred.Name != ind.Name {
				aliases[ind.Name] = appendNew(aliases[ind.Name], pred)
			}
		}
	}
	return aliases
}

// maxHops bounds the imports that one lookup follows, since they may form a cycle.
const maxHops = 1 << 12

// resolver looks names up.
type resolver struct {
	*Program
	hops int
	// strict leaves out the last resort.
	strict bool
}

// lookup resolves a predicate in the named module; m is nil if that has no sources.
func (p *Program) lookup(m *Module, module string, ind Indicator) Target {
	r := resolver{Program: p}
	return r.lookup(m, module, ind)
}

func (r *resolver) lookup(m *Module, module string, ind Indicator) Target {
	if t := r.own(m, module, ind); t.Defined() {
		return t
	}
	return r.inherited(m, module, ind)
}

// own finds what a module defines or imports.
func (r *resolver) own(m *Module, module string, ind Indicator) Target {
	if m != nil {
		if p := m.preds[ind]; p.exists() {
			return Target{Pred: p}
		}
		for _, i := range m.imports[ind] {
			if i.rank == byDirectory {
				break
			}
			if t := r.follow(i); t.Defined() {
				return t
			}
		}
	}
	if t := r.base.resolve(module, ind); t.Defined() {
		return t
	}
	if library := r.summarised[module]; library != nil {
		return Target{Summary: library.Lookup(ind.Name, ind.Arity)}
	}
	return Target{}
}

func (r *resolver) follow(i imported) Target {
	if r.hops++; i.from == nil || r.hops > maxHops {
		return i.target
	}
	if t := r.own(i.from, i.from.Name, i.name); t.Defined() {
		return t
	}
	return r.global(i.name)
}

// inherited finds what a module sees without defining or importing it.
func (r *resolver) inherited(m *Module, module string, ind Indicator) Target {
	super := r.modules[User]
	if m != nil {
		super = m.super
	} else if b := r.base.module(module); module == System || b != nil && b.Isolated {
		super = nil
	}
	for ; super != nil; super = super.super {
		if t := r.own(super, super.Name, ind); t.Defined() {
			return t
		}
	}
	if t := r.global(ind); t.Defined() || r.strict {
		return t
	}
	return r.lastResort(m, module, ind)
}

// lastResort finds what a call would mean in another way of starting the program.
func (r *resolver) lastResort(m *Module, module string, ind Indicator) Target {
	if library := builtin.FindLibrary(module); library != nil && library.Module == module && (m == nil || m.File == nil) {
		return Target{Summary: library.Lookup(ind.Name, ind.Arity)}
	}
	if module == System {
		return Target{}
	}
	user := r.modules[User]
	if t := r.own(user, User, ind); t.Defined() {
		return t
	}
	if found := user.imports[ind]; len(found) > 0 && (m == nil || m.File == nil || !m.Partial) {
		return r.follow(found[0])
	}
	return Target{}
}

// global finds a builtin, or a predicate that is autoloaded.
func (r *resolver) global(ind Indicator) Target {
	if s := builtin.System(ind.Name, ind.Arity); s != nil {
		return Target{Summary: s}
	}
	if t := r.own(r.modules[System], System, ind); t.Defined() {
		return t
	}
	if m := r.autoloads[ind]; m != nil {
		if t := r.own(m, m.Name, ind); t.Defined() {
			return t
		}
	}
	if t := r.base.autoload(ind); t.Defined() {
		return t
	}
	return Target{Summary: builtin.Lookup(ind.Name, ind.Arity)}
}

// meta returns the target's meta_predicate arguments, or nil.
func (t Target) meta() []string {
	switch {
	case t.Pred != nil:
		return t.Pred.Meta
	case t.Base != nil:
		return t.Base.Meta
	case t.Summary == nil || len(t.Summary.Goals) == 0:
		return nil
	}
	meta := slices.Repeat([]string{"?"}, t.Summary.Arity)
	for _, g := range t.Summary.Goals {
		switch g.Kind {
		case builtin.Closure:
			meta[g.Arg] = strconv.Itoa(g.Extra)
		case builtin.Caret:
			meta[g.Arg] = "^"
		case builtin.Grammar:
			meta[g.Arg] = "//"
		default:
			meta[g.Arg] = ":"
		}
	}
	return meta
}
