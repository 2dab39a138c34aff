package domain

import (
	"slices"
	"strconv"
	"strings"

	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/testdata/oracle"
)

// bruteForce is the least fixpoint on truth tables. Each domain is Pos with a
// closure that is applied to every stored pattern.
func bruteForce(p *ir.Program, d Domain, entries []ir.Entry) (calls, answers []oracle.Table) {
	return oracle.SolveWith(p, func(old, now oracle.Table) oracle.Table {
		either := slices.Clone(old)
		for m := range either {
			either[m] = old[m] || now[m]
		}
		switch d {
		case Pos:
			return either
		case EPos:
			return bestEPos(either)
		}
		return bestDef(either)
	}, entries...)
}

// successPatterns calls every predicate with nothing known.
func successPatterns(p *ir.Program, d Domain) (calls, answers []oracle.Table) {
	var entries []ir.Entry
	for id, pred := range p.Preds {
		entries = append(entries, ir.Entry{Pred: ir.PredID(id), Args: ir.Distinct(pred.Arity)})
	}
	return bruteForce(p, d, entries)
}

// bestDef closes the models under intersection.
func bestDef(t oracle.Table) oracle.Table {
	for !t.Join(t).Equal(t) {
		t = t.Join(t)
	}
	return t
}

// bestEPos conjoins the ground arguments and the equivalences that t entails.
func bestEPos(t oracle.Table) oracle.Table {
	if !t.Satisfiable() {
		return t
	}
	best := slices.Repeat(oracle.Table{true}, len(t)).Imply(nil, t.Ground())
	for i := ir.Var(0); 1<<i < len(t); i++ {
		for j := range i {
			if both := best.Imply(ir.Set{i}, ir.Set{j}).Imply(ir.Set{j}, ir.Set{i}); t.Entails(both) {
				best = both
			}
		}
	}
	return best
}

// formulaTable reads the clausal text of a Pos pattern.
func formulaTable(formula string, arity int) oracle.Table {
	t := oracle.True(arity)
	if formula == "true" {
		return t
	}
	var clauses []string
	if ground, rest, several := strings.Cut(formula, "("); several || !strings.ContainsAny(formula, ">|") {
		clauses = append(strings.Split(ground, " & "), strings.Split(strings.TrimSuffix(rest, ")"), ") & (")...)
	} else {
		clauses = []string{formula}
	}
	for _, text := range clauses {
		cond, then, conditional := strings.Cut(text, " -> ")
		if !conditional {
			cond, then = "", text
		}
		all, some := mask(cond), mask(then)
		for m := range t {
			t[m] = t[m] && (text == "" || m&all != all || m&some != 0)
		}
	}
	return t
}

func mask(text string) (bits int) {
	for _, word := range strings.Fields(text) {
		if arg, err := strconv.Atoi(strings.TrimPrefix(word, "#")); err == nil {
			bits |= 1 << (arg - 1)
		}
	}
	return bits
}
