package domain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/groundgen/groundgen/runtime/domain/internal/clausal"
)

// Options selects one of the paper's analysers. The zero value is the one that the
// paper recommends: Def in GEP form, ordered induced magic and the switches egpr.
type Options struct {
	Domain   Domain
	Strategy Strategy
	// Switches applies to Def alone.
	Switches Switches
	// GoalIndependent finds the success pattern of every predicate, as its answer
	// to a call that says nothing. A query then takes no entry.
	GoalIndependent bool
	// Counters puts Stats, with its Counters, into every result.
	Counters bool
}

// Domain names a class of Boolean functions and its representation.
type Domain string

// The domains. Def, DBCF and ROBDD give the same patterns.
const (
	EPos  Domain = "epos"  // only groundness and equivalences
	Def   Domain = "def"   // definite functions in GEP form
	DBCF  Domain = "dbcf"  // definite functions in dual Blake canonical form
	ROBDD Domain = "robdd" // definite functions as binary decision diagrams
	Pos   Domain = "pos"   // positive functions as binary decision diagrams
)

// Domains lists every domain, the default first.
func Domains() []Domain { return []Domain{Def, EPos, DBCF, ROBDD, Pos} }

// Strategy names an order of iteration. All give the same patterns.
type Strategy string

// The strategies.
const (
	OrderedInduced    Strategy = "ord"
	EagerInduced      Strategy = "eim"
	BourdoncleMagic   Strategy = "bom"
	SCCMagic          Strategy = "scm"
	SCCInduced        Strategy = "scc"
	DynamicDependency Strategy = "dyd"
)

// Strategies lists every strategy, in the order of the paper's tables.
func Strategies() []Strategy {
	return []Strategy{OrderedInduced, EagerInduced, BourdoncleMagic, SCCMagic, SCCInduced, DynamicDependency}
}

// Switches has a letter, in any order, for each optimisation of Def that is on.
// All sets give the same patterns.
//
//	e  filter join by matching atoms, the first case of Proposition 2
//	g  keep groundness and equivalences apart from the clauses
//	p  compact a projection only when it has grown
//	r  remove redundant clauses from stored patterns
//	t  with g, leave no groundness or equivalence in the clauses
type Switches string

const (
	// DefaultSwitches is what the empty string means.
	DefaultSwitches Switches = "egpr"
	// NoSwitches turns every optimisation off.
	NoSwitches Switches = "none"

	allSwitches = "egprt"
)

func (s Switches) decode() clausal.Switches {
	on := func(letter rune) bool { return s != NoSwitches && strings.ContainsRune(string(s), letter) }
	return clausal.Switches{
		FilterJoin: on('e'), Factorise: on('g'), FilterProjection: on('p'), RemoveRedundancy: on('r'), TrueFactors: on('t'),
	}
}

func (o Options) withDefaults() Options {
	o.Domain = cmp.Or(o.Domain, Def)
	o.Strategy = cmp.Or(o.Strategy, OrderedInduced)
	o.Switches = cmp.Or(o.Switches, DefaultSwitches)
	return o
}

// IsDefault reports whether the options mean the same as the zero value.
func (o Options) IsDefault() bool {
	if o = o.withDefaults(); o.Validate() == nil && o.Switches.decode() == DefaultSwitches.decode() {
		o.Switches = DefaultSwitches
	}
	return o == Options{}.withDefaults()
}

// Validate returns an error that says what is wrong with the options, or nil.
func (o Options) Validate() error {
	o = o.withDefaults()
	switch {
	case !slices.Contains(Domains(), o.Domain):
		return fmt.Errorf("unknown domain %q: choose one of %s", o.Domain, list(Domains()))
	case !slices.Contains(Strategies(), o.Strategy):
		return fmt.Errorf("unknown strategy %q: choose one of %s", o.Strategy, list(Strategies()))
	case o.Switches != NoSwitches && strings.Trim(string(o.Switches), allSwitches) != "":
		return fmt.Errorf("unknown switches %q: give some of the letters %s, or %s", o.Switches, allSwitches, NoSwitches)
	case o.Domain != Def && o.Switches.decode() != DefaultSwitches.decode():
		return fmt.Errorf("the domain %s has no switches: they belong to %s", o.Domain, Def)
	}
	return nil
}

func list[S ~string](names []S) string {
	texts := make([]string, len(names))
	for i, name := range names {
		texts[i] = string(name)
	}
	return strings.Join(texts, ", ")
}
