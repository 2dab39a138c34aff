package load

import "github.com/groundgen/groundgen/runtime/diag"

// baseExports returns what loading a file of the base offers. A file that is no
// module has put its predicates into user, where the client sees them anyway.
func (l *loader) baseExports(f *BaseFile) exports {
	m := l.base.module(f.Module)
	if m == nil {
		return exports{}
	}
	return exports{m.Exports, m.Ops, func(ind Indicator) imported {
		return imported{target: l.base.resolve(m.Name, ind)}
	}}
}

// linkBase marks the predicates that add clauses to open ones of the base.
func (l *loader) linkBase() {
	for _, p := range l.Preds {
		b := l.base.module(p.Module.Name).pred(p.Indicator)
		switch {
		case b == nil:
		case b.Dynamic || b.Multifile:
			p.Extends = b
			p.Dynamic, p.Multifile = p.Dynamic || b.Dynamic, p.Multifile || b.Multifile
			if p.Meta == nil {
				p.Meta = b.Meta
			}
		case !p.Synthetic:
			p.File.report(p.Pos, diag.Warning, diag.Assumption, "declare it multifile or dynamic there, or rebuild with this file",
				"the compiled code base defines %s too; assuming that it keeps calling its own", p.Indicator)
		}
	}
}
