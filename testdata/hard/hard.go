// Package hard writes families of programs that are exponential for some domain.
// Each has the entry goal/0, and a predicate use/1 whose argument an exact Def or
// Pos analysis proves ground. The members beside this file are for bench --paper.
package hard

import (
	"fmt"
	"slices"
	"strings"
)

// Members returns the programs in this folder, by file name. Each family has one
// that every domain solves exactly, and one that passes a budget.
func Members() map[string]string {
	return map[string]string{
		"counter8.pl": Counter(8), "counter12.pl": Counter(12),
		"fan6.pl": Fan(6), "fan12.pl": Fan(12),
		"mirror8.pl": Mirror(8), "mirror20.pl": Mirror(20),
	}
}

// Mirror is hard for decision diagrams.
func Mirror(n int) string {
	return fmt.Sprintf(`%% Argument i of mirror is equivalent to argument i+%[1]d. A decision diagram must
%% remember the whole first half, in 2^%[1]d nodes.

goal :- mirror(%[2]s, %[3]s), atom(X1), use(Y1).

mirror(%[2]s, %[2]s).

use(_).
`, n, variables("X", n), variables("Y", n))
}

// Fan is hard for dual Blake canonical form.
func Fan(n int) string {
	var pairs, parts []string
	for i := 1; i <= n; i++ {
		pairs = append(pairs, fmt.Sprintf("X%[1]d, Y%[1]d, X%[1]d-Y%[1]d", i))
		parts = append(parts, fmt.Sprintf("X%[1]d, Y%[1]d, _", i))
	}
	return fmt.Sprintf(`%% The first argument of fan follows from each of %[1]d pairs, given whole or as its
%% two parts. A form that lists every minimal cause needs 2^%[1]d of them.

goal :- fan(All, %[2]s), ground([%[4]s, %[5]s]), use(All).

fan([%[4]s, %[5]s], %[3]s).

use(_).
`, n, strings.Join(parts, ", "), strings.Join(pairs, ", "), variables("X", n), variables("Y", n))
}

// Counter has very long chains in Def and Pos.
func Counter(n int) string {
	var b strings.Builder
	same := func(term string, count int) []string { return slices.Repeat([]string{term}, count) }
	count := func(bits ...[]string) string {
		return "count(A, B, " + strings.Join(slices.Concat(bits...), ", ") + ")"
	}
	fmt.Fprintf(&b, `%% Read the last %[1]d arguments of count as a binary number, with ground for 1. Each
%% clause adds 1, so the answer gains one model at a time, 2^%[1]d times.

goal :- %[2]s, atom(A), use(B).

count(A, A, %[3]s).
`, n, count(same("_", n)), strings.Join(same("Z", n), ", "))
	for carries := range n {
		high := names("X", n-carries-1)
		fmt.Fprintf(&b, "%s :- %s.\n", count(high, same("c", 1), same("Z", carries)), count(high, same("Z", 1), same("c", carries)))
	}
	return b.String() + "\nuse(_).\n"
}

func names(prefix string, n int) (list []string) {
	for i := range n {
		list = append(list, fmt.Sprint(prefix, i+1))
	}
	return list
}

func variables(prefix string, n int) string { return strings.Join(names(prefix, n), ", ") }
