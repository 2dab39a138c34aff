package syntax

import (
	"errors"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/groundgen/groundgen/runtime/diag"
)

func TestLongTermsNeedLittleStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const n = 500_000
	for _, c := range []struct {
		text     string
		subterms int
	}{
		{"[" + strings.Repeat("a,", n) + "a]", 2*n + 3},
		{"f(" + strings.Repeat("_,", n) + "_)", n + 2},
		{strings.Repeat("a,", n) + "a", 2*n + 1},
		{strings.Repeat("a+", n) + "a", 2*n + 1},
		{strings.Repeat(`\+ `, n) + `\+a`, n + 2},
	} {
		clause, err := ParseTerm("long", c.text)
		if err != nil {
			t.Fatal(err)
		}
		count := 0
		for range clause.Term.Subterms() {
			count++
		}
		if count != c.subterms || clause.Term.String() != c.text {
			t.Errorf("%.20s… has %d subterms, want %d, and is written %.20s…", c.text, count, c.subterms, clause.Term)
		}
	}
}

func TestLimitsRefuseOneClause(t *testing.T) {
	nested := func(open, close string) func(int) string {
		return func(n int) string { return strings.Repeat(open, n) + "a" + strings.Repeat(close, n) }
	}
	for _, c := range []struct {
		text  func(size int) string
		limit int
	}{
		{nested("(", ")"), MaxDepth},
		{nested("f(", ")"), MaxDepth},
		{nested("[", "]"), MaxDepth},
		{nested("{ ", "}"), MaxDepth},
		{nested("t{k: ", "}"), MaxDepth},
		{nested("a,", ""), maxOperators},
		{nested("- ", ""), maxOperators},
		{func(n int) string { return "0x" + strings.Repeat("f", n) }, maxConvertedDigits},
	} {
		clauses, errors := readAll(newReader(t, c.text(c.limit+1)+".\n"+c.text(c.limit)+".", SWI))
		if len(clauses) != 1 || len(errors) != 1 || errors[0].Code != diag.Limit || errors[0].Line != 1 {
			t.Errorf("%s… gives %d clauses and %v", c.text(2), len(clauses), errors)
		}
	}
}

func TestHugeFileIsRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "huge.pl")
	if err := errors.Join(os.WriteFile(path, nil, 0o666), os.Truncate(path, MaxFileSize+1)); err != nil {
		t.Fatal(err)
	}
	var list diag.List
	if _, err := ReadFile(path); !errors.As(err, &list) || list[0].Code != diag.Limit {
		t.Errorf("got %v", err)
	}
}

// Work that grew with the square of these inputs would outlast the test run.
func TestManyErrorsAreAllReported(t *testing.T) {
	const n = 100_000
	for _, c := range []struct {
		text string
		d    Dialect
	}{
		{"é é. ", SWI},
		{"f(a. ", SWI},
		{`\'a.` + "\n", SWI},
		{"'a.\n", ISO},
	} {
		if _, errors := readAll(newReader(t, strings.Repeat(c.text, n), c.d)); len(errors) != n {
			t.Errorf("%q gives %d errors, want %d", c.text, len(errors), n)
		}
	}
}

func TestRecoveryGoesBackOverQuotedTextOnce(t *testing.T) {
	text := strings.Repeat(`\'a.`+"\n", 1000) + "'b.\nok."
	if clauses, errors := readAll(newReader(t, text, SWI)); len(errors) != 2 || len(clauses) != 1 {
		t.Errorf("got %d errors and %d clauses", len(errors), len(clauses))
	}
}
