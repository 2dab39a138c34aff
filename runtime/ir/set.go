package ir

import "slices"

// NewSet returns the set of the given variables. It takes over the slice.
func NewSet(vars ...Var) Set {
	if len(vars) == 0 {
		return nil
	}
	slices.Sort(vars)
	return slices.Compact(vars)
}

// Union returns the variables that are in any of the sets.
func Union(sets ...Set) Set { return NewSet(slices.Concat(sets...)...) }

// Has reports whether v is in the set.
func (s Set) Has(v Var) bool {
	_, found := slices.BinarySearch(s, v)
	return found
}

// Without returns the variables of s that are not in t.
func (s Set) Without(t Set) Set {
	if !slices.ContainsFunc(s, t.Has) {
		return s
	}
	return slices.DeleteFunc(slices.Clone(s), t.Has)
}

// Distinct returns n arguments with one variable each, numbered from 0.
func Distinct(n int) []Set {
	args := make([]Set, n)
	for i := range args {
		args[i] = Set{Var(i)}
	}
	return args
}
