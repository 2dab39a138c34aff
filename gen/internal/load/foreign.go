package load

import (
	"strconv"

	"github.com/groundgen/groundgen/gen/internal/builtin"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// declareForeign takes the foreign code of a module to define the exports that
// have no clauses, and the predicates that it only declares. Where a library
// has a summary of them, that serves.
func (l *loader) declareForeign() {
	for _, m := range l.Modules {
		if !m.foreign || m.File == nil {
			continue
		}
		if library := builtin.FindLibrary(baseName(m.File.Name())); m.File.Library && library != nil && library.Module == m.Name {
			l.summarised[m.Name] = library
		}
		for _, ind := range m.Exports {
			if len(m.imports[ind]) == 0 {
				l.pred(m, ind, m.File, m.File.source.header)
			}
		}
	}
	r := resolver{Program: l.Program}
	for _, p := range l.Preds {
		if r.hops = 0; p.Module.foreign && !r.own(p.Module, p.Module.Name, p.Indicator).Defined() {
			p.Incomplete = true
			callArguments(p)
		}
	}
}

// isUndefined settles a predicate that only a mode, a trust or the like
// mentions. It removes it from its module, unless a trust needs it.
func (l *loader) isUndefined(p *Pred) bool {
	if p.exists() {
		return false
	}
	switch meant := l.lookup(p.Module, p.Module.Name, p.Indicator); {
	case len(p.Trusts) == 0:
	case meant.Pred != nil:
		meant.Pred.Trusts = append(meant.Pred.Trusts, p.Trusts...)
	case meant.Defined():
		p.Synthetic = true
		l.forward(p, meant)
		return false
	default:
		p.Incomplete = true
		callArguments(p)
		return false
	}
	delete(p.Module.preds, p.Indicator)
	return true
}

// callArguments makes a predicate without source call its declared goal arguments.
func callArguments(p *Pred) {
	for i, spec := range p.Meta {
		name := "call"
		extra, err := strconv.Atoi(spec)
		if spec == "//" {
			name, extra = "phrase", 2
		} else if err != nil && spec != "^" {
			continue
		}
		c := synthetic(p, p.File, p.Pos)
		goal := syntax.NewCompound(p.Pos, name, c.Head.Arg(i))
		for range extra {
			goal = extend(goal, c.fresh(p.Pos))
		}
		c.Body = thenFail(goal)
	}
}
