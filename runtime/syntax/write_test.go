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
