package load

import (
	"slices"

	"github.com/groundgen/groundgen/gen/internal/builtin"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// home returns a module in which a name certainly means the target.
func (p *Program) home(t Target) (module, name string) {
	switch {
	case t.Pred != nil:
		return t.Pred.Module.Name, t.Pred.Name
	case t.Base != nil:
		return t.Base.Module, t.Base.Name
	}
	if library := builtin.FindLibrary(t.Summary.Library); library != nil && p.Resolve(library.Module, t.Summary.Name, t.Summary.Arity) == t {
		return library.Module, t.Summary.Name
	}
	return System, t.Summary.Name
}

// forward adds a clause to p that calls a rival definition, if there is one.
func (l *loader) forward(p *Pred, rival Target) {
	if !rival.Defined() || rival.Pred == p {
		return
	}
	module, name := l.home(rival)
	c := synthetic(p, p.File, p.Pos)
	goal := syntax.NewAtom(p.Pos, name)
	if p.Arity > 0 {
		goal = extend(goal, c.Head.Args()...)
	}
	c.Body = qualify(module, goal)
	if p.Meta == nil {
		p.Meta = rival.meta()
	}
}

// coverRivals handles the names that may mean one of several predicates, by
// making one of them call the others.
func (l *loader) coverRivals() {
	for _, p := range l.Preds {
		switch {
		case p.Synthetic:
		case builtin.IsISO(p.Name, p.Arity) && p.Module.Name != System:
			// Some Prologs refuse the definition, and others accept it.
			l.forward(p, Target{Summary: builtin.System(p.Name, p.Arity)})
		case len(p.Clauses) > 0 && !slices.ContainsFunc(p.Clauses, func(c *Clause) bool { return !c.Conditional }):
			l.coverConditional(p)
		}
	}
	for _, m := range l.Modules {
		var doubtful []Indicator
		for ind, all := range m.imports {
			if m.preds[ind] == nil && (len(all) > 1 || all[0].conditional) {
				doubtful = append(doubtful, ind)
			}
		}
		slices.SortFunc(doubtful, Indicator.compare)
		for _, ind := range doubtful {
			l.coverImports(m, ind)
		}
	}
}

// coverConditional covers the case that no clause of p is compiled.
func (l *loader) coverConditional(p *Pred) {
	m, r := p.Module, resolver{Program: l.Program, strict: true}
	delete(m.preds, p.Indicator)
	rival := r.lookup(m, m.Name, p.Indicator)
	m.preds[p.Indicator] = p
	l.forward(p, rival)
	// A condition that names the predicate asks whether unseen code defines it.
	if m.alternative || !rival.Defined() && l.doubted[m][p.Name] {
		p.Incomplete = true
	}
}

func (l *loader) coverImports(m *Module, ind Indicator) {
	var rivals []Target
	r := resolver{Program: l.Program}
	for _, i := range m.imports[ind] {
		rivals = appendNew(rivals, r.follow(i))
	}
	if !slices.ContainsFunc(m.imports[ind], func(i imported) bool { return !i.conditional }) {
		rivals = appendNew(rivals, r.inherited(m, m.Name, ind))
	}
	if rivals = slices.DeleteFunc(rivals, func(t Target) bool { return !t.Defined() }); len(rivals) < 2 {
		return
	}
	f := l.Files[0]
	if m.File != nil {
		f = m.File
	}
	p := l.pred(m, ind, f, f.source.header)
	p.Synthetic = true
	for _, rival := range rivals {
		l.forward(p, rival)
	}
}
