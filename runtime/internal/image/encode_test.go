package image

import (
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/groundgen/groundgen/runtime/diag"
	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/testdata/oracle"
)

func encodeSample(t *testing.T) (*ir.Program, *Image, string) {
	p := oracle.RandomProgram(rand.New(rand.NewPCG(1, 1)))
	at := diag.Position{File: "é.pl", Line: 300, Column: 2}
	notes := diag.List{{Code: diag.Undefined, Position: at, Message: "m", Hint: "h", SourceLine: "s", Related: []diag.Related{{Position: at}}}}
	p.Preds[0].Pos, p.Preds[0].Notes, p.Preds[0].ArgNames, p.Preds[0].GoalArgs = at, notes, []string{"X", ""}, []int{1}
	p.Defaults = []ir.Entry{{Text: "p1", Pred: 1, Args: ir.Distinct(2), Opaque: []int{0}, Atoms: []string{"m"}}}
	p.Boundary = ir.Boundary{Data: []string{"", "p0"}, Sockets: []ir.Socket{{Pred: 1, Name: "n", Arity: 2}}, ReadsClauses: true}
	m := Pack(p)
	m.Joins = []Join{{1, 2, 3 << 40}}
	c, err := PackCatalog(p, p)
	if err != nil {
		t.Fatal(err)
	}
	return p, m, string(Encode(m, c))
}

// Both ways of reading must agree, so that the layout in memory is the one on disk.
func TestRoundTrip(t *testing.T) {
	p, want, data := encodeSample(t)
	defer func(usual bool) { inPlace = usual }(inPlace)
	for _, inPlace = range []bool{inPlace, false} {
		m, c, err := Decode(("x" + data)[1:]) // at an odd address
		if err != nil {
			t.Fatal(err)
		}
		got := c.Header()
		got.Defaults, got.Boundary = c.Defaults(), c.Boundary()
		clauses, err := c.Marked()
		if err != nil {
			t.Fatal(err)
		}
		for id := range ir.PredID(c.Len()) {
			got.Preds = append(got.Preds, c.Pred(id))
			got.Preds[id].Clauses = clauses[id]
		}
		if diff := cmp.Diff([]any{p, want, []ir.PredID{1}}, []any{&got, m, c.Named("p1")}, cmpopts.EquateEmpty()); diff != "" {
			t.Errorf("in place %v (-want +got):\n%s", inPlace, diff)
		}
	}
}

func TestEveryMachineWritesTheSameBytes(t *testing.T) {
	_, _, want := encodeSample(t)
	defer func(usual bool) { inPlace = usual }(inPlace)
	inPlace = false
	if _, _, got := encodeSample(t); got != want {
		t.Error("records that are encoded field by field differ from their layout in memory")
	}
}

func TestTruncatedTablesAreRefused(t *testing.T) {
	_, _, data := encodeSample(t)
	for size := range len(data) {
		if _, _, err := Decode(data[:size]); err == nil {
			t.Fatalf("%d of %d bytes decoded", size, len(data))
		}
	}
}
