package emit

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/groundgen/groundgen/gen/internal/plan"
)

// maxFuncSteps bounds one Go function, since the compiler is far worse than
// linear in its size. A larger predicate's function calls helpers.
const maxFuncSteps = 120

// writer adds the functions of predicates to one file.
type writer struct {
	file     *jen.File
	fixpoint string // the import path
	names    names
	bare     bool
}

// predicate writes the function of a predicate, and returns its name.
func (w *writer) predicate(f plan.Func) string {
	name := w.names.of(f.Pred)
	var helpers []helper
	var body []jen.Code
	split := steps(slices.Concat(f.Groups...)) > maxFuncSteps
	for i, group := range f.Groups {
		bit := hex(1 << i)
		run := []jen.Code{jen.Id("f").Dot("Todo").Op("&^=").Add(bit)}
		due := jen.Id("f").Dot("Todo").Op("&").Add(bit).Op("!=").Lit(0)
		if len(group) == 1 && !split {
			body = append(body, w.clauseComment(group[0]), guarded(due, group[0], append(run, w.clause(group[0])...)))
			continue
		}
		for _, clauses := range runs(group) {
			if !split {
				run = append(run, w.clauses(clauses)...)
				continue
			}
			h := helper{fmt.Sprintf("%s_clause%d", name, clauses[0].Index+1), clauses}
			helpers, run = append(helpers, h), append(run, jen.Id(h.name).Call(jen.Id("s"), jen.Id("f"), jen.Id("sites")))
		}
		body = append(body, jen.If(due).Block(run...))
	}
	switch {
	case len(f.Groups) == 0:
	case f.OnePass:
		body = slices.Insert(body, 0, w.comment("Nothing can disturb these clauses, so there is no fixpoint check."))
	default:
		body = []jen.Code{jen.For(jen.Id("f").Dot("Todo").Op("!=").Lit(0)).Block(body...)}
	}
	if !split {
		body = append(w.sites(f, slices.Concat(f.Groups...)), body...)
	}
	w.declare(name, describe(f.Pred), body)
	for _, h := range helpers {
		w.declare(h.name, "is part of "+name+".", append(w.sites(f, h.clauses), w.clauses(h.clauses)...))
	}
	return name
}

type helper struct {
	name    string
	clauses []plan.Clause
}

func steps(clauses []plan.Clause) (n int) {
	for _, c := range clauses {
		n += 1 + len(c.Steps)
	}
	return n
}

// runs cuts clauses into pieces that each fit a function.
func runs(clauses []plan.Clause) (pieces [][]plan.Clause) {
	start, size := 0, 0
	for i := range clauses {
		own := steps(clauses[i : i+1])
		if size += own; size > maxFuncSteps && i > start {
			pieces, start, size = append(pieces, clauses[start:i]), i, own
		}
	}
	return append(pieces, clauses[start:])
}

func (w *writer) declare(name, doc string, body []jen.Code) {
	w.file.Add(w.comment(name + " " + doc))
	w.file.Func().Id(name).Params(
		jen.Id("s").Op("*").Qual(w.fixpoint, "Solver"),
		jen.Id("f").Op("*").Qual(w.fixpoint, "Frame"),
		jen.Id("sites").Index().Qual(w.fixpoint, "Site"),
	).Block(body...).Line()
}

// sites views the goals' sites as an array, which spares the bounds checks.
func (w *writer) sites(f plan.Func, clauses []plan.Clause) []jen.Code {
	if !slices.ContainsFunc(clauses, func(c plan.Clause) bool {
		return slices.ContainsFunc(c.Steps, func(s plan.Step) bool { return s.Kind == plan.Call || s.Kind == plan.Try })
	}) {
		return nil
	}
	array := jen.Op("*").Index(jen.Lit(f.Goals)).Qual(w.fixpoint, "Site")
	return []jen.Code{jen.Id("at").Op(":=").Parens(array).Call(jen.Id("sites"))}
}

func (w *writer) clauses(clauses []plan.Clause) (code []jen.Code) {
	for _, c := range clauses {
		code = append(code, w.clauseComment(c), guarded(nil, c, w.clause(c)))
	}
	return code
}

func (w *writer) clauseComment(c plan.Clause) jen.Code {
	if c.Place == "" {
		return w.comment(c.Text)
	}
	return w.comment(c.Place + ": " + c.Text)
}

// guarded runs a clause's code if due, which may be nil. A clause that waits for
// an answer gets a switch, so that it can stop with a break.
func guarded(due jen.Code, c plan.Clause, code []jen.Code) jen.Code {
	waits := slices.ContainsFunc(c.Steps, func(s plan.Step) bool { return s.Kind == plan.Call })
	switch {
	case waits && due == nil:
		return jen.Switch().Block(jen.Default().Block(code...))
	case waits:
		return jen.Switch().Block(jen.Case(due).Block(code...))
	case due == nil:
		return jen.Block(code...)
	}
	return jen.If(due).Block(code...)
}

func (w *writer) clause(c plan.Clause) (code []jen.Code) {
	if c.Walk {
		return []jen.Code{jen.Id("s").Dot("Walk").Call(jen.Id("f"), jen.Lit(c.Index))}
	}
	assign := ":="
	meet := func(t plan.Transfer, from jen.Code) {
		if !t.IsZero() {
			code, assign = append(code, jen.Id("g").Op(assign).Add(transfer(t, from))), "|="
		}
	}
	meet(c.Head, jen.Id("f").Dot("Call"))
	for _, step := range c.Steps {
		site := func(field string) *jen.Statement { return jen.Id("at").Index(jen.Lit(step.Goal)).Dot(field) }
		switch step.Kind {
		case plan.Rule:
			meet(step.Meet, jen.Id("g"))
		case plan.Exit:
			code = append(code, w.check(step, jen.Id("f").Dot("Answer"), "Exit"))
		case plan.Try:
			code = append(code, w.check(step, site("Need"), "Call"))
		case plan.Call:
			code = append(code, w.check(step, site("Need"), "Call"))
			meet(step.Meet, site("Answer"))
		}
	}
	return code
}

// check is the entailment check of a goal: the solver has work to do only if the
// ground arguments do not entail the pattern.
func (w *writer) check(step plan.Step, pattern *jen.Statement, method string) jen.Code {
	args, condition := transfer(step.Args, jen.Id("g")), []jen.Code{}
	if !step.Args.IsConst() {
		args, condition = jen.Id("p"), append(condition, jen.Id("p").Op(":=").Add(args))
	}
	if !step.Args.IsZero() {
		pattern.Op("&^").Add(args)
	}
	call := jen.Id("s").Dot(method).Call(jen.Id("f"), jen.Lit(step.Goal), args)
	if pattern.Op("!=").Lit(0); step.Kind == plan.Call {
		pattern.Op("&&").Op("!").Add(call)
		call = jen.Break().Add(w.comment(step.Text + " has no answer"))
	} else if step.Kind == plan.Try {
		call.Add(w.comment(step.Text))
	}
	return jen.If(append(condition, pattern)...).Block(call)
}

// transfer returns the expression that applies t to a word.
func transfer(t plan.Transfer, word jen.Code) jen.Code {
	var terms []jen.Code
	for _, m := range t.Moves {
		terms = append(terms, shifted(jen.Add(word), m.Shift).Op("&").Add(hex(m.Mask)))
	}
	for _, test := range t.Tests {
		var holds *jen.Statement // 1 or 0
		if bits.OnesCount64(test.If) == 1 {
			holds = shifted(jen.Add(word), -bits.TrailingZeros64(test.If)).Op("&").Lit(1)
		} else {
			holds = jen.Parens(jen.Op("^").Add(word).Op("&").Add(hex(test.If)).Op("-").Lit(1)).Op(">>").Lit(63)
		}
		if test.Then != 1 {
			holds.Op("*").Add(hex(test.Then))
		}
		terms = append(terms, holds)
	}
	if t.Const != 0 || len(terms) == 0 {
		terms = append(terms, hex(t.Const))
	}
	union := jen.Add(terms[0])
	for _, term := range terms[1:] {
		union.Op("|").Add(term)
	}
	return union
}

func shifted(word *jen.Statement, left int) *jen.Statement {
	switch {
	case left > 0:
		return word.Op("<<").Lit(left)
	case left < 0:
		return word.Op(">>").Lit(-left)
	}
	return word
}

func hex(mask uint64) jen.Code { return jen.Id(fmt.Sprintf("%#x", mask)) }
