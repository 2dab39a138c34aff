package abstract

import (
	"fmt"
	"slices"
	"strings"

	"github.com/groundgen/groundgen/gen/internal/builtin"
	"github.com/groundgen/groundgen/gen/internal/load"
	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// Build abstracts a loaded program.
func Build(source *load.Program) *Program { return BuildClient(source, ir.Boundary{}) }

// BuildClient is Build for a client of the code base that has this boundary.
func BuildClient(source *load.Program, base ir.Boundary) *Program {
	shadowed := map[*builtin.Summary]bool{}
	for {
		b := newBuilder(source)
		b.base, b.shadowed = base, shadowed
		if b.build(); !b.stale {
			return b.prog
		}
	}
}

func (b *builder) build() {
	b.inferMetaArgs(b.defs)
	if b.formatsCall {
		b.defineMessageLines()
	}
	for _, d := range b.defs {
		b.translate(&unit{pred: d.general, def: d})
	}
	directives := b.directives()
	for len(b.pending) > 0 {
		next := b.pending[0]
		b.pending = b.pending[1:]
		next()
	}
	b.closeWorld()
	b.findGoalArgs()
	b.chooseDefaults(directives)
}

// predKey names a predicate of a module.
type predKey struct {
	module, name string
	arity        int
}

// definition is clauses that can be specialised for closures: a predicate of the
// sources, or one of a library model.
type definition struct {
	predKey
	clauses []*load.Clause
	// qualified marks the arguments that get the caller's module, or is nil.
	qualified []bool
	// meta says how each argument is called. It is nil if none is.
	meta    []metaKind
	callers []*definition // whose meta depends on this one's
	queued  bool
	size    int // see cost
	// dataClones counts its clones for terms that only hold goals.
	dataClones int
	// tabulated marks the arguments that every clause gives a callable value. It is
	// nil until it is needed.
	tabulated []bool

	source  *load.Pred // nil in a model
	general *Pred      // nil in a model
}

// unit is a predicate whose clauses are translated from Prolog text.
type unit struct {
	pred    *Pred
	def     *definition
	shape   *shape    // of a clone's closures, or nil
	site    *callSite // of a model, or nil
	creator *unit     // whose goal asked for this clone
	depth   int       // the number of creators
	helpers int       // how many names it has given out
}

type builder struct {
	loaded *load.Program
	prog   *Program
	tr     translator
	// pending holds translations that wait for the current clause to be done.
	pending []func()

	defs   []*definition
	defOf  map[*load.Pred]*definition
	byName map[string][]*Pred // what a goal with this name may call, in any module

	models     map[*builtin.Summary]*definition
	modelPreds map[predKey]*definition
	clones     map[cloneKey]*unit
	cloneUnits []*unit
	// budget is how many more terms may be copied.
	budget int

	externals   map[*load.BasePred]*Pred
	missing     map[predKey]*missingPred
	missingList []*missingPred
	dispatchers map[load.Indicator]*Pred
	dispatched  []load.Indicator

	data       map[string]struct{}
	inspected  map[*definition]bool // clause/2 may give out their bodies
	inspectAny bool
	base       ir.Boundary
	tableUses  []tableUse
	unresolved bool // some goal stays unknown
	// shadowed says, of each summary met so far, whether the program asserts a
	// predicate of its own by that name.
	shadowed map[*builtin.Summary]bool
	// stale says that a summary was relied on before it was found to be shadowed.
	stale bool
	// formatsCall says that some text of the program is a format that calls a goal.
	formatsCall bool
	// messageLines runs the goals in the lines of messages. It is nil if none has any.
	messageLines *unit
	// portrayGoals says that the options of a ~W may name a goal.
	portrayGoals bool
	// mutates says that the program may change a term in place, as in keeping a
	// flag. A term that was seen to differ from another may then come to match it.
	mutates bool

	numbers []ir.Var // 0, 1, 2…, from which sets of one variable are cut
}

func newBuilder(source *load.Program) *builder {
	b := &builder{
		loaded:       source,
		prog:         &Program{Diagnostics: source.Diagnostics},
		defOf:        make(map[*load.Pred]*definition, len(source.Preds)),
		byName:       make(map[string][]*Pred, len(source.Preds)),
		models:       map[*builtin.Summary]*definition{},
		modelPreds:   map[predKey]*definition{},
		clones:       map[cloneKey]*unit{},
		budget:       baseBudget,
		externals:    map[*load.BasePred]*Pred{},
		missing:      map[predKey]*missingPred{},
		dispatchers:  map[load.Indicator]*Pred{},
		data:         map[string]struct{}{},
		inspected:    map[*definition]bool{},
		formatsCall:  slices.ContainsFunc(source.Files, func(f *load.File) bool { return hasDirective(f.Text(), '@') }),
		portrayGoals: mentions(source, "portray_goal"),
		mutates:      mentions(source, "setarg", "linkarg", "set_dict", "link_dict"),
	}
	b.tr.builder = b
	for _, p := range source.Preds {
		b.define(p)
	}
	b.markImported()
	for _, f := range source.Files {
		b.budget += len(f.Text())
	}
	b.prog.Unknown = b.add(&Pred{Kind: ir.Helper, Role: Dispatch, Module: load.System, Name: "$unknown"})
	return b
}

// mentions reports whether any of the words is anywhere in the text of a program.
func mentions(source *load.Program, words ...string) bool {
	return slices.ContainsFunc(source.Files, func(f *load.File) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(f.Text(), word) })
	})
}

func (b *builder) add(p *Pred) *Pred {
	p.ID = ir.PredID(len(b.prog.Preds))
	if p.Origin == nil {
		p.Origin = p
	}
	b.prog.Preds = append(b.prog.Preds, p)
	return p
}

func (b *builder) define(source *load.Pred) {
	p := b.add(&Pred{
		Module: source.Module.Name, Name: source.Name, Arity: source.Arity,
		Source: source, Pos: source.Position(), ArgNames: argNames(source),
		Visible: source.Module.Name == load.User,
		Open:    source.Dynamic || source.Multifile || source.Extends != nil,
		Notes:   slices.Clip(source.Notes),
	})
	if source.Synthetic {
		p.Kind = ir.Helper
	}
	d := &definition{predKey: predKey{p.Module, p.Name, p.Arity}, clauses: source.Clauses, source: source, general: p}
	for _, spec := range source.Meta {
		d.qualified = append(d.qualified, spec != "" && strings.ContainsAny(spec[:1], "0123456789:^/"))
	}
	b.defs = append(b.defs, d)
	b.defOf[source] = d
	b.byName[p.Name] = append(b.byName[p.Name], p)
}

// markImported makes visible the exports that module user finds under their names.
func (b *builder) markImported() {
	for _, m := range b.loaded.Modules {
		for _, e := range m.Exports {
			if def, _ := b.resolve(load.User, e.Name, e.Arity); def != nil && def.name == e.Name {
				def.general.Visible = true
			}
		}
	}
}

// argNames names arguments after the variables that the first clauses have there.
func argNames(p *load.Pred) []string {
	const clausesRead = 16
	var names []string
	// In p([], Rest, Rest) the name tells neither argument from the other, so such
	// names come second.
	for _, shared := range []bool{false, true} {
		for _, c := range p.Clauses[:min(len(p.Clauses), clausesRead)] {
			args := c.Head.Args()
			for i, arg := range args {
				if arg.Kind() != syntax.Var || strings.HasPrefix(arg.Name(), "_") {
					continue
				}
				if names == nil {
					names = make([]string, p.Arity)
				}
				same := func(other syntax.Term) bool { return other.Var() == arg.Var() }
				if names[i] == "" && !slices.Contains(names, arg.Name()) &&
					(shared || !slices.ContainsFunc(args[:i], same) && !slices.ContainsFunc(args[i+1:], same)) {
					names[i] = arg.Name()
				}
			}
		}
	}
	return names
}

// translate gives a unit the clauses of its definition.
func (b *builder) translate(u *unit) {
	if u.shape == nil {
		u.pred.Clauses = slices.Grow(u.pred.Clauses, len(u.def.clauses))
	}
	for _, c := range u.def.clauses {
		if clause, matches := b.tr.clause(u, c); matches {
			u.pred.Clauses = append(u.pred.Clauses, clause)
		}
	}
}

// helperFor makes a helper predicate that serves a unit.
func (b *builder) helperFor(u *unit, role Role, label string) *Pred {
	u.helpers++
	name := u.pred.Name
	if u.pred.Kind == ir.Source {
		name = fmt.Sprintf("%s/%d", name, u.pred.Arity)
	}
	name = fmt.Sprintf("%s$%s%d", name, label, u.helpers)
	return b.add(&Pred{Kind: ir.Helper, Role: role, Module: u.pred.Module, Name: name, Origin: u.pred.Origin})
}

// directives makes a predicate of each goal that loading runs.
func (b *builder) directives() []*Pred {
	preds := make([]*Pred, len(b.loaded.Directives))
	count := map[*load.Module]int{}
	for i, d := range b.loaded.Directives {
		count[d.Module]++
		preds[i] = b.add(&Pred{
			Kind: ir.Helper, Role: Directive, Module: d.Module.Name,
			Name: fmt.Sprintf("$directive%d", count[d.Module]), Pos: d.File.Position(d.Start),
		})
		b.translate(&unit{pred: preds[i], def: &definition{clauses: []*load.Clause{d.Clause}}})
	}
	return preds
}

// single returns the set that holds only v.
func (b *builder) single(v int) ir.Set {
	for len(b.numbers) <= v {
		b.numbers = append(b.numbers, ir.Var(len(b.numbers)))
	}
	return b.numbers[v : v+1 : v+1]
}
