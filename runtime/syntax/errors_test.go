package syntax

import (
	"fmt"
	"strings"
	"testing"

	"github.com/groundgen/groundgen/runtime/diag"
)

func TestErrorsHavePlaceAndHint(t *testing.T) {
	for _, c := range []struct{ text, place, message, hint string }{
		{"a :- b\nc :- d.", "2:1", "expected an operator, found c", "full stop missing"},
		{"a :-\n  b\n  c.", "3:3", "expected an operator, found c", "comma missing at the end"},
		{"a :- b,\nc :- d.", "2:3", "priorities of :- and :- clash", "comma instead of a full stop"},
		{"a :- b", "1:7", "no full stop", "end it with a dot"},
		{"a :- b, .", "1:9", "expected a term, found the full stop", "one too many"},
		{"é(a, [b).", "1:8", "found ) while [ is still open", "line 1, column 6"},
		{"f(a.", "1:4", "found the full stop while ( is still open", "column 2"},
		{"f(a)).", "1:5", ") has no opening bracket", ""},
		{"f (a).", "1:3", "found (", "remove the space"},
		{"a :- G(1).", "1:7", "found (", "call(G, ...)"},
		{"a :- X #= 1.", "1:8", "found #=", "op/3"},
		{":- mode p(+).", "1:9", "found p", "if mode is an operator"},
		{"a :- X <= 1.", "1:8", "found <=", "=<"},
		{"a :- X != 1.", "1:8", "found !", `\=`},
		{"a :- X = Y = Z.", "1:12", "priorities of = and = clash", "parentheses"},
		{"f(1 a).", "1:5", "found a", ""},
		{"[a|b,c].", "1:5", "expected ] after the tail", ""},
		{"f(|).", "1:3", "expected a term", "'|'"},
		{`f('C:\dos').`, "1:6", `unknown escape \d`, `\\`},
		{`f('a).`, "1:3", "never closed", "end it with '"},
		{"f('a).\ng('b').", "1:3", "runs on into the following lines", "closing '"},
		{"/* a /* b */", "1:1", "comment is never closed", "nest"},
		{"f({|a||b).", "1:6", "quasi-quotation is never closed", "|}"},
		{`p --> \+{a}.`, "1:11", "expected : after the key", "put a space"},
		{"f(\x01).", "1:3", "illegal character U+0001", ""},
		{"\x1a", "1:1", "Ctrl-Z", "edinburgh"},
	} {
		_, errors := readAll(newReader(t, c.text, SWI))
		if len(errors) != 1 {
			t.Errorf("%q gives %d errors: %v", c.text, len(errors), errors)
			continue
		}
		e := errors[0]
		line := strings.Split(c.text, "\n")[e.Line-1]
		if e.Position.String() != "test.pl:"+c.place || e.Code != diag.Syntax || e.SourceLine != line ||
			!strings.Contains(e.Message, c.message) || !strings.Contains(e.Hint, c.hint) {
			t.Errorf("%q gives %v with hint %q, want %s %q with hint %q", c.text, e, e.Hint, c.place, c.message, c.hint)
		}
	}
}

func TestRecoveryReportsEachBadClauseAndKeepsTheRest(t *testing.T) {
	const text = `ok(1).
bad(a b, 'c. d', "e. f", 0'., /* g. */ h).
ok(2).
bad('\q. ').
ok(3).
bad('unclosed).
ok('4').
bad(]. ok(5).
bad("unclosed) :-
	more.
ok(6).`
	for _, d := range []Dialect{SWI, ISO} {
		clauses, errors := readAll(newReader(t, text, d))
		var got []string
		for _, c := range clauses {
			got = append(got, c.Term.Arg(0).Name())
		}
		for _, e := range errors {
			got = append(got, fmt.Sprint("line ", e.Line))
		}
		if got, want := strings.Join(got, ", "), "1, 2, 3, 4, 5, 6, line 2, line 4, line 6, line 8, line 9"; got != want {
			t.Errorf("%s: got %s, want %s", d, got, want)
		}
	}
}
