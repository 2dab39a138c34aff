package domain

import (
	"errors"
	"fmt"
	"slices"

	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/runtime/domain/internal/robdd"
	"github.com/groundgen/groundgen/runtime/internal/gep"
	"github.com/groundgen/groundgen/runtime/ir"
)

// Clause says that at least one of the arguments in Any is ground whenever all of
// those in If are. Arguments count from 1. Every Pos function is a conjunction of
// such clauses.
type Clause struct {
	If, Any []int
}

// ErrBudget is the error of a downward closure that is too large to compute.
var ErrBudget = errors.New("the function is too large for a downward closure")

// maxArgument bounds the arguments of a Clause, each of which costs memory.
const maxArgument = 1 << 12

// DownwardClosure returns the strongest Def function that the conjunction of the
// clauses entails. It joins the function with itself until nothing changes, as in
// section 4.3 of the paper.
func DownwardClosure(clauses ...Clause) (analysis.Pattern, error) {
	if !robdd.Available {
		return analysis.Pattern{}, errNoBDDs
	}
	arity, rules := 0, make([]ir.Rule, len(clauses))
	for i, c := range clauses {
		if len(c.Any) == 0 {
			return analysis.Pattern{}, fmt.Errorf("clause %d is not positive: its Any is empty", i+1)
		}
		for _, arg := range slices.Concat(c.If, c.Any) {
			if arg < 1 || arg > maxArgument {
				return analysis.Pattern{}, fmt.Errorf("clause %d: argument %d is not between 1 and %d", i+1, arg, maxArgument)
			}
			arity = max(arity, arg)
		}
		rules[i] = ir.Rule{If: toSet(c.If), Then: toSet(c.Any)}
	}
	closure, exact := robdd.DownwardClosure(arity, rules)
	printer := gep.New(gep.Table{})
	if closure = printer.Formula(printer.FromFormula(closure, arity)); !exact || printer.Widenings > 0 {
		return analysis.Pattern{}, ErrBudget
	}
	p := analysis.Pattern{Ground: toArgs(closure.Ground), Rules: make([]analysis.Rule, len(closure.Rules))}
	for i, r := range closure.Rules {
		p.Rules[i] = analysis.Rule{If: toArgs(r.If), Then: toArgs(r.Then)}
	}
	return p, nil
}

func toSet(args []int) ir.Set {
	vars := make([]ir.Var, len(args))
	for i, arg := range args {
		vars[i] = ir.Var(arg - 1)
	}
	return ir.NewSet(vars...)
}

func toArgs(set ir.Set) []int {
	args := make([]int, len(set))
	for i, v := range set {
		args[i] = int(v) + 1
	}
	return args
}
