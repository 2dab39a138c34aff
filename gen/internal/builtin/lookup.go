package builtin

// Lookup returns what a call resolves to when the program neither defines nor
// imports the predicate: a builtin, an autoloaded library predicate, or a builtin
// of another Prolog, in that order. It returns nil if there is none.
func Lookup(name string, arity int) *Summary { return nil }

// System returns a builtin of ISO or SWI-Prolog, or nil. It is cheaper than Lookup.
func System(name string, arity int) *Summary { return nil }

// IsISO reports whether a program is forbidden to redefine the predicate.
func IsISO(name string, arity int) bool { return false }

// Names lists the predicates that Lookup finds, for spelling hints.
func Names() []Indicator { return nil }

// Library is a library of SWI-Prolog.
type Library struct {
	Name     string // as in library(Name): "lists", "dcg/basics"
	Module   string
	Autoload bool
	Exports  []Indicator // a nonterminal counts its two extra arguments
	Ops      []Op
}

// Op is an exported operator.
type Op struct {
	Priority int
	Type     string // xfx, fy and so on
	Name     string
}

// FindLibrary returns the library that library(name) loads, or nil.
func FindLibrary(name string) *Library { return nil }

// Lookup returns the summary of an export, or nil if the library has no such export.
func (l *Library) Lookup(name string, arity int) *Summary { return nil }
