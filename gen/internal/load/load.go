package load

import (
	"context"
	"fmt"
	"slices"

	"github.com/groundgen/groundgen/gen/internal/builtin"
	"github.com/groundgen/groundgen/runtime/diag"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// maxPasses bounds the search for the load order of a directory.
const maxPasses = 4

// Load reads the sources, each a file or a directory, and all that they load.
// If the input is at fault, the error is a [diag.List] of every problem found.
func Load(ctx context.Context, cfg Config, sources ...string) (*Program, error) {
	dialects, problems := cfg.check()
	roots, missing := disk{cfg.FS}.roots(sources)
	if problems = append(problems, missing...); len(problems) > 0 {
		return nil, problems
	}
	var l *loader
	var learned lessons
	for range maxPasses {
		l = newLoader(ctx, cfg, dialects, learned)
		l.loadRoots(roots)
		if !l.learn(&learned) || ctx.Err() != nil {
			break
		}
		l.drafts.stop()
	}
	defer l.drafts.stop()
	l.finish()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if err := l.Diagnostics.Err(); err != nil && (!cfg.KeepGoing || len(l.Files) == 0) {
		return nil, err
	}
	return l.Program, nil
}

// loader is the state of one pass over the sources.
type loader struct {
	*Program
	ctx       context.Context
	disk      disk
	keepGoing bool
	dialects  []syntax.Dialect // to try, in order
	drafts    *drafter
	search    searchPath
	user      *Module

	sources map[string]*source // by canonical path
	named   map[string]*source // by every name that was asked for
	found   map[string]string  // the file that a name without extension means, or ""
	roots   []*source
	stack   []*source // being read, outermost first
	// root is the source from a directory that is being loaded, or nil.
	root    *source
	learned lessons
	// misordered says that a file failed in a way that another order may mend.
	misordered bool
	unresolved []request

	terms      int32 // read so far
	opsVersion int   // changes with every change to any module's operators
	entries    map[Entry]bool
	included   map[inclusion]bool
	cyclic     []func() bool // imports to repeat, since their module was still loading
	postponed  []func()      // loads that swipl leaves until the first call
	lost       map[lostName]loss
	doubted    map[*Module]map[string]bool // names that undecided conditions mention
	dotted     []*Clause
	indexed    map[Indicator]string  // see index
	callStack  []call                // spare room for eachCall
	unscanned  []*Clause             // whose calls may need autoloading
	functions  map[Indicator][]*Pred // on dicts
}

func newLoader(ctx context.Context, cfg Config, dialects []syntax.Dialect, learned lessons) *loader {
	l := &loader{
		Program: &Program{
			modules:    map[string]*Module{},
			autoloads:  map[Indicator]*Module{},
			summarised: map[string]*builtin.Library{},
			base:       cfg.Base,
		},
		ctx:       ctx,
		disk:      disk{cfg.FS},
		keepGoing: cfg.KeepGoing,
		dialects:  dialects,
		drafts:    newDrafter(disk{cfg.FS}, dialects[0]),
		search:    newSearchPath(cfg, learned.aliases),
		sources:   map[string]*source{},
		named:     map[string]*source{},
		found:     map[string]string{},
		learned:   learned,
		entries:   map[Entry]bool{},
		included:  map[inclusion]bool{},
		lost:      map[lostName]loss{},
		doubted:   map[*Module]map[string]bool{},
		functions: map[Indicator][]*Pred{},
	}
	l.user = l.moduleNamed(User)
	if b := l.base.module(User); b != nil {
		for _, op := range b.Ops {
			l.user.ops = append(l.user.ops, declaredOp{Op: op, by: &File{}})
		}
	}
	return l
}

// moduleNamed returns the module with this name, and makes it if need be.
func (l *loader) moduleNamed(name string) *Module {
	m := l.modules[name]
	if m == nil {
		m = &Module{Name: name, preds: map[Indicator]*Pred{}, imports: map[Indicator][]imported{}, exported: map[Indicator]bool{}}
		if b := l.base.module(name); name != System && (b == nil || !b.Isolated) {
			m.super = l.user
		}
		l.modules[name] = m
		l.Modules = append(l.Modules, m)
	}
	return m
}

// pred returns a module's own predicate. If it is new, it stands at pos in f.
func (l *loader) pred(m *Module, ind Indicator, f *File, pos syntax.Pos) *Pred {
	p := m.preds[ind]
	if p == nil {
		p = &Pred{Module: m, Indicator: ind, File: f, Pos: pos}
		m.preds[ind] = p
		l.Preds = append(l.Preds, p)
	}
	return p
}

// finish does what must wait until every file is read.
func (l *loader) finish() {
	l.autoload()
	l.dropDiscarded()
	l.openLost()
	l.declareForeign()
	l.Preds = slices.DeleteFunc(l.Preds, l.isUndefined)
	l.linkBase()
	l.coverRivals()
	l.expandDots()
	l.coverExpansions()
	for _, dir := range slices.Concat(l.search.dirs(libraryAlias), l.search.nearby) {
		l.libraryDirs = append(l.libraryDirs, l.disk.canonical(dir))
	}
	for _, f := range l.Files {
		l.Diagnostics = append(l.Diagnostics, f.diagnostics...)
		f.diagnostics = nil
	}
	l.Diagnostics = l.Diagnostics.Sorted()
}

func (l *loader) dropDiscarded() {
	l.Files = slices.DeleteFunc(l.Files, func(f *File) bool { return f.discarded })
	l.Directives = slices.DeleteFunc(l.Directives, func(d Directive) bool { return d.File.discarded })
	for _, p := range l.Preds {
		p.Clauses = slices.DeleteFunc(p.Clauses, func(c *Clause) bool { return c.File.discarded })
		p.Modes = slices.DeleteFunc(p.Modes, func(m Mode) bool { return m.File.discarded })
		if i := slices.IndexFunc(p.Clauses, func(c *Clause) bool { return !c.Synthetic }); i >= 0 {
			p.File, p.Pos = p.Clauses[i].File, p.Clauses[i].Start
		} else if p.File.discarded {
			p.File = p.File.source.file
		}
	}
}

func (p *Pred) exists() bool { return p != nil && (len(p.Clauses) > 0 || p.declared || p.Open()) }

// report adds a diagnostic at pos in the file.
func (f *File) report(pos syntax.Pos, severity diag.Severity, code diag.Code, hint, format string, args ...any) {
	d := f.Diagnostic(pos, severity, code, fmt.Sprintf(format, args...))
	d.Hint = hint
	f.diagnostics = append(f.diagnostics, d)
}

// assume adds a note for the results that reach p.
func (p *Pred) assume(f *File, pos syntax.Pos, format string, args ...any) {
	p.Notes = append(p.Notes, f.Diagnostic(pos, diag.Note, diag.Assumption, fmt.Sprintf(format, args...)))
}
