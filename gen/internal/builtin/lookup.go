package builtin

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
)

var resolved, builtins memo[Indicator, *Summary]

// Lookup returns what a call resolves to when the program neither defines nor
// imports the predicate: a builtin, an autoloaded library predicate, or a builtin
// of another Prolog, in that order. It returns nil if there is none.
func Lookup(name string, arity int) *Summary {
	id := Indicator{name, arity}
	return resolved.get(id, func() *Summary {
		if s := System(name, arity); s != nil {
			return s
		}
		if l := autoloader(id); l != nil {
			return l.Lookup(name, arity)
		}
		if e, ok := otherTable()[id]; ok {
			return e.summary(id, "")
		}
		return nil
	})
}

// System returns a builtin of ISO or SWI-Prolog, or nil. It is cheaper than Lookup.
func System(name string, arity int) *Summary {
	id := Indicator{name, arity}
	return builtins.get(id, func() *Summary {
		if e, ok := systemTable()[id]; ok {
			return e.summary(id, "")
		}
		if system := inventory().system; system.exports(id) {
			return system.listed(id, "")
		}
		return nil
	})
}

// IsISO reports whether a program is forbidden to redefine the predicate.
func IsISO(name string, arity int) bool {
	return systemTable()[Indicator{name, arity}].origin == ISO
}

// Names lists the predicates that Lookup finds, for spelling hints. It leaves
// out the internal ones, whose names start with $.
func Names() []Indicator {
	names := slices.AppendSeq(inventory().system.indicators(), maps.Keys(systemTable()))
	names = slices.AppendSeq(names, maps.Keys(otherTable()))
	for _, r := range inventory().libraries {
		if r.autoload {
			names = append(names, r.indicators()...)
		}
	}
	names = slices.DeleteFunc(names, func(id Indicator) bool { return strings.HasPrefix(id.Name, "$") })
	slices.SortFunc(names, compareIndicators)
	return slices.Compact(names)
}

// String returns Name/Arity, without quotes.
func (id Indicator) String() string { return id.Name + "/" + strconv.Itoa(id.Arity) }

func compareIndicators(a, b Indicator) int {
	return cmp.Or(strings.Compare(a.Name, b.Name), a.Arity-b.Arity)
}
