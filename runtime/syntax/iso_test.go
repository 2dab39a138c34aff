package syntax

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/groundgen/groundgen/testdata/corpus"
)

// isoCase is a query, and how a conforming top level answers it.
type isoCase struct {
	number, init, input string
	output              string // text, or a tag such as <succeeds>
}

var isoCasePattern = regexp.MustCompile(`(?s)TEST: (\d+)\n(?:Init +: <string>(.*?)</string>\n)?` +
	`Input +: <string>(.*?)</string>\nOutput : (?:<string>(.*?)</string>|([^\n]*))`)

func isoCases(t *testing.T) []isoCase {
	data, err := os.ReadFile(corpus.ISOCases(t))
	if err != nil {
		t.Fatal(err)
	}
	var cases []isoCase
	for _, m := range isoCasePattern.FindAllStringSubmatch(string(data), -1) {
		cases = append(cases, isoCase{m[1], m[2], m[3], m[4] + m[5]})
	}
	if want := strings.Count(string(data), "TEST: "); len(cases) != want || want == 0 {
		t.Fatalf("understood %d of %d cases", len(cases), want)
	}
	return cases
}

// judge reports whether the reader conforms, and whether that verdict rests on
// the term that it read as well as on its accepting or rejecting the text.
func (c isoCase) judge(t *testing.T, d Dialect) (conforms, byTerm bool) {
	setup := newReader(t, c.init, d)
	if init, ok := setup.Next(); ok {
		obey(setup, init.Term)
	}
	read := func(text string) (Term, bool) {
		r := newReader(t, text, d)
		r.Ops, r.Flags = setup.Ops, setup.Flags
		clause, ok := r.Next()
		return clause.Term, ok && r.TakeErrors() == nil
	}
	goal, accepted := read(c.input)
	switch {
	case c.output == "syntax err./succ.":
		return true, false
	case strings.Contains(c.output, "syntax") || c.output == "<waits/>":
		return !accepted, false
	case !accepted:
		return false, false
	}
	answer, _ := read("(" + c.output + " ).")
	return c.judgeTerm(setup, goal, answer)
}

// judgeTerm decides the goals whose outcome shows what was read.
func (c isoCase) judgeTerm(r *Reader, goal, answer Term) (conforms, decided bool) {
	succeeds := c.output == "<succeeds>"
	kinds := map[string]Kind{"atom": Atom, "integer": Int, "float": Float, "compound": Compound}
	switch {
	case goal.Is("op", 3):
		return obey(r, goal) == succeeds, true
	case goal.Arity() == 1 && kinds[goal.Name()] != Invalid:
		return (goal.Arg(0).Kind() == kinds[goal.Name()]) == succeeds, true
	case goal.Is("=", 2) && (succeeds || answer.Kind() != Invalid):
		return shape(bind(goal.Arg(0), answer)) == shape(bind(goal.Arg(1), answer)), true
	case goal.Is("functor", 3) && answer.Kind() != Invalid:
		arity, _ := bind(goal.Arg(2), answer).Int()
		return goal.Arg(0).Is(bind(goal.Arg(1), answer).Name(), arity), true
	case (goal.Is("writeq", 1) || goal.Is("write_canonical", 1)) && answer.Kind() != Invalid && !goal.Arg(0).Is("$VAR", 1):
		return shape(goal.Arg(0)) == shape(answer), true
	}
	return true, false
}

// bind replaces the variables of t by their values in answer, such as X = 1, Y = 2.
func bind(t, answer Term) Term {
	switch t.Kind() {
	case Var:
		for binding := range answer.Subterms() {
			if binding.Is("=", 2) && binding.Arg(0).Name() == t.Name() {
				return binding.Arg(1)
			}
		}
	case Compound:
		args := slices.Clone(t.Args())
		for i, arg := range args {
			args[i] = bind(arg, answer)
		}
		return t.WithArgs(args)
	}
	return t
}

// TestISOCases pins the results that docs/syntax.md explains.
func TestISOCases(t *testing.T) {
	cases := isoCases(t)
	for d, want := range map[Dialect]string{
		ISO: "",
		SWI: "5 177 6 10 16 17 19 34 46 47 49 50 56 57 58 59 61 64 190 257 75 77 78 82 83 84 86 87 88 90 92 97 102 106 " +
			"117 197 120 207 121 122 127 128 130 212 213 259 134 143 221 147 148 149 151 152 154 155 161 186 187 231 " +
			"235 237 239 242 243 240 268",
	} {
		var differing []string
		byTerm := 0
		for _, c := range cases {
			conforms, decided := c.judge(t, d)
			if !conforms {
				differing = append(differing, c.number)
			} else if decided {
				byTerm++
			}
		}
		t.Logf("%s: %d of %d cases conform, %d of them judged by the term", d, len(cases)-len(differing), len(cases), byTerm)
		if got := strings.Join(differing, " "); got != want {
			t.Errorf("%s differs on cases\n%s\nwant\n%s", d, got, want)
		}
	}
}

// TestISOCasesReadAsInSwipl shows that where the swi dialect departs from ISO,
// SWI-Prolog does too.
func TestISOCasesReadAsInSwipl(t *testing.T) {
	// swipl 9.0 rejects these, and the swi dialect reads them.
	lenient := strings.Fields("46 124 125 239 242 251 252 253 254 255 265 267")
	var paths []string
	dir := t.TempDir()
	for _, c := range isoCases(t) {
		if slices.Contains(lenient, c.number) {
			continue
		}
		path := filepath.Join(dir, c.number+".pl")
		if err := os.WriteFile(path, []byte(":- "+cmp.Or(c.init, "true.")+"\n"+c.input), 0o666); err != nil {
			t.Fatal(err)
		}
		paths = append(paths, path)
	}
	for i, events := range describe(t, paths) {
		compareFile(t, paths[i], events)
	}
}
