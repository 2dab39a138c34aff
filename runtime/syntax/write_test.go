package syntax

import "testing"

// checkRoundTrip checks that term reads back from its written form.
func checkRoundTrip(t *testing.T, term Term, ops *Ops) {
	t.Helper()
	if term.Is("end_of_file", 0) {
		return
	}
	text := Format(term, ops)
	r := newReader(t, " "+text+" .", SWI)
	r.Ops = ops
	if c, ok := r.Next(); !ok || shape(c.Term) != shape(term) {
		t.Errorf("%s is written %s, which reads as %s %v", canonical(term), text, canonical(c.Term), r.TakeErrors())
	}
}

func TestFormat(t *testing.T) {
	for _, text := range []string{
		"p(X,_) :- q(X),(a ; b -> c),\\+d",
		"(a+b)*c-(d-e)-f",
		"f(- 1,-1,1- -1,- -a,- (-),- (a,b),- 1^2,-1^2,- {a})",
		"X is 1 mod 2",
		`f((a,b),(a :- b),[a,'B'|T],"s\"",'[]',[],'',',','|',g())`,
		"(dynamic)/1",
		"X=D.a.put(b)",
		"f('.'(1,2),'.'(X,-),t{k: -1})",
	} {
		c, err := ParseTerm("text", text)
		if err != nil || c.Term.String() != text {
			t.Errorf("%s is written %s %v", text, c.Term, err)
		}
	}
}

func TestFormatBuiltTerms(t *testing.T) {
	list := NewList(0, []Term{NewInt(0, -3), NewString(0, "s"), NewVar(0, "", 7)}, NewAtom(0, Nil))
	term := NewCompound(0, ";", list, NewAtom(0, "a b"))
	if got, want := FormatOperand(term, nil, argPriority), `([-3,"s",_G7] ; 'a b')`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestQuoteAtom(t *testing.T) {
	for name, want := range map[string]string{
		"aB_1": "aB_1", "été": "été", "=..": "=..", "[]": "[]", ";": ";",
		"": "''", "A": "'A'", "_": "'_'", "1": "'1'", ".": "'.'", "/*": "'/*'", "a-b": "'a-b'",
		"it's": `'it\'s'`, "a\\\n\x1b": `'a\\\n\x1B\'`, "\u202e": `'\x202E\'`,
	} {
		if got := QuoteAtom(name); got != want {
			t.Errorf("QuoteAtom(%q) = %s, want %s", name, got, want)
		}
	}
}
