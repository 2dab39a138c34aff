// Package load turns Prolog source files into modules and predicates, as
// SWI-Prolog would on consulting them, but without running any of their code.
//
// What comes out is plain clauses. Grammar rules, dicts, quasi-quotations and
// common library expansions are already translated, and each goal keeps the
// position of its source. Where the loader cannot tell what a predicate will be
// at run time it covers every case, with synthetic clauses or by marking the
// predicate open.
package load

import (
	"cmp"
	"strconv"

	"github.com/groundgen/groundgen/gen/internal/builtin"
	"github.com/groundgen/groundgen/runtime/diag"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// The modules that every program has.
const (
	User   = "user"
	System = "system"
)

// Program is everything that one call of [Load] read. Its slices are in load
// order. It does not change afterwards, and is safe for concurrent use.
type Program struct {
	Files      []*File
	Modules    []*Module
	Preds      []*Pred
	Directives []Directive
	Entries    []Entry
	// Diagnostics are sorted. They hold errors only under Config.KeepGoing.
	Diagnostics diag.List

	modules   map[string]*Module
	autoloads map[Indicator]*Module
	// summarised holds the loaded libraries that have no source, by module name.
	summarised map[string]*builtin.Library
	base       *Interface
	// libraryDirs are the canonical directories in which library(...) is sought.
	libraryDirs []string
}

// Module returns the module with this name, or nil if no source mentions it.
func (p *Program) Module(name string) *Module { return p.modules[name] }

// File is a source file. The embedded file gives its name, text and positions.
type File struct {
	*syntax.File
	Dialect syntax.Dialect
	// Module is the module that the file declares, or nil.
	Module *Module
	// Library marks a file that was found through Config.Library, and that is not
	// among the sources that the user named.
	Library bool
	// Root marks a file that the user named, directly or through its directory.
	Root bool
	// CLPR marks a .clpr file, in which = is an equation over the reals.
	CLPR bool

	source *source
	// discarded marks a reading in a dialect that turned out not to fit.
	discarded   bool
	diagnostics diag.List
}

// Indicator names a predicate within a module.
type Indicator struct {
	Name  string
	Arity int
}

// String returns name/arity.
func (i Indicator) String() string { return syntax.QuoteAtom(i.Name) + "/" + strconv.Itoa(i.Arity) }

func (i Indicator) compare(j Indicator) int {
	return cmp.Or(cmp.Compare(i.Name, j.Name), cmp.Compare(i.Arity, j.Arity))
}

// Module is a name space of predicates.
type Module struct {
	Name string
	// File declares the module. It is nil for user, and for a module that only
	// qualifications mention.
	File    *File
	Exports []Indicator // reexports included
	// Partial marks a module that may have predicates which its source does not
	// show, because it loads foreign code or a file that is not available, or
	// because its text is expanded. An undefined call there may be no fault.
	Partial bool

	preds    map[Indicator]*Pred
	imports  map[Indicator][]imported
	exported map[Indicator]bool
	renamed  []Indicator // imported under a new name
	// super lends its predicates and operators to this module. It is nil for
	// user, system and libraries.
	super       *Module
	ops         []declaredOp
	records     []string // declared so far
	exportedOps []syntax.Op
	flags       []syntaxFlag
	loading     bool // the file is not read to its end, so Exports may grow
	growing     bool // it reexports a module that was still loading
	foreign     bool // loads a shared object
	// alternative marks a module that may load code which is not available, as
	// an alternative to its conditional clauses.
	alternative bool
	chr         bool // declares CHR constraints
}

// Pred is a predicate that the sources define or declare.
type Pred struct {
	Module *Module
	Indicator
	// File and Pos locate the first clause, or else the first declaration.
	File    *File
	Pos     syntax.Pos
	Clauses []*Clause

	Dynamic   bool // thread_local too
	Multifile bool
	// Incomplete marks a predicate that has answers beyond those of Clauses for
	// another reason: it is foreign, generated, a CHR constraint or tabled with
	// modes, or it lost a clause to a syntax error.
	Incomplete bool
	Tabled     bool
	Public     bool
	// Transparent marks module_transparent: the goals that the predicate is given
	// run in the module of its caller.
	Transparent bool
	// Synthetic marks a predicate that no source names, which results leave out.
	Synthetic bool

	// Meta is nil, or has each argument of the meta_predicate declaration: "0" to
	// "9", "^", "//", ":", or a mode such as "+" or "?".
	Meta   []string
	Modes  []Mode
	Trusts []Trust
	// Extends is the predicate of the base that this one adds clauses to, or nil.
	// A call from either side may run the clauses of both.
	Extends *BasePred
	// Notes belong in any result that reaches the predicate.
	Notes diag.List

	declared bool // exists even without clauses
}

// Open reports whether the predicate may have answers that its clauses do not give.
func (p *Pred) Open() bool { return p.Dynamic || p.Multifile || p.Incomplete }

// Position returns the place of the first clause, or else the first declaration.
func (p *Pred) Position() diag.Position { return p.File.Position(p.Pos) }

// Clause is a fact or a rule.
type Clause struct {
	// Head has no module qualifier. It is the zero Term in a directive.
	Head syntax.Term
	// Body is the atom true in a fact. For Head, Guard => Goals it is
	// (Guard, !, Goals).
	Body syntax.Term
	// Vars names the variables by number. Anonymous ones, and those that a
	// translation adds, are "_". One named [syntax.QuasiQuotation] stands for the
	// unknown result of a quasi-quotation, so it may be bound from the start.
	Vars []string
	// Module is where Body runs. In m:h :- b, it is not the module of the predicate.
	Module *Module
	// File holds the text that all positions in the clause refer to.
	File       *File
	Start, End syntax.Pos

	// SingleSided marks a => rule: its head matches without binding the call.
	SingleSided bool
	// Grammar marks the translation of a grammar rule.
	Grammar bool
	// Conditional marks a clause under an :- if that could not be decided.
	Conditional bool
	// Synthetic marks a clause that the loader wrote. Its positions are those of
	// the declaration that caused it, and any of its variables may be bound from
	// the start.
	Synthetic bool

	order int32 // counts the terms read before this one
}

// DirectiveKind says when the goal of a directive runs.
type DirectiveKind uint8

const (
	// Immediate is a goal that runs while its file loads, or the condition of an
	// :- if that could not be decided.
	Immediate DirectiveKind = iota
	// Initialization is the goal of initialization/1,2.
	Initialization
	// Main is the goal of initialization(Goal, main).
	Main
)

// Directive is a goal that loading would run. Declarations that the loader
// understands are not among them.
type Directive struct {
	Kind DirectiveKind
	*Clause
}

// Entry is an :- entry declaration.
type Entry struct {
	Module string
	// Text is the goal in the notation of --entry, as in "p(+,?)". It has a
	// module qualifier unless Module is user.
	Text string
	Pos  diag.Position
}

// Trust is a :- trust declaration: if the arguments If are ground at the call,
// the arguments Then are ground on success. Arguments count from 0.
type Trust struct{ If, Then []int }

// Mode is a :- mode declaration.
type Mode struct {
	Head syntax.Term // as in p(+,-)
	File *File
}
