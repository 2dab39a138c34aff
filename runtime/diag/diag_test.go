package diag

import (
	"slices"
	"strings"
	"testing"
)

func TestPrint(t *testing.T) {
	long := strings.Repeat("é", 200) + "X" + strings.Repeat("b", 200)
	for name, c := range map[string]struct {
		line   string
		column int
		want   string
	}{
		"tab and accent": {"\tcafé(X).", 7, "    3 | \tcafé(X).\n      | \t     ^\n"},
		"escape":         {"a\x1b[0m", 1, "    3 | a\ufffd[0m\n      | ^\n"},
		"past the end":   {"ab", 9, "    3 | ab\n      |   ^\n"},
		"long line": {long, 201, "    3 | …" + strings.Repeat("é", 60) + "X" + strings.Repeat("b", 59) + "…\n" +
			"      | " + strings.Repeat(" ", 61) + "^\n"},
	} {
		d := Diagnostic{Code: Syntax, Severity: Error, Position: Position{"a.pl", 3, c.column}, Message: "m", Hint: "h", SourceLine: c.line}
		var b strings.Builder
		if err := (List{d}).Print(&b, false); err != nil {
			t.Fatal(err)
		}
		if want := d.String() + "\n" + c.want + "  hint: h\n"; b.String() != want {
			t.Errorf("%s: got\n%swant\n%s", name, &b, want)
		}
	}
}

func TestNearest(t *testing.T) {
	names := []string{"append", "member", "nth0", "nth1", "p"}
	for name, want := range map[string]string{"apend": "append", "mebmer": "member", "nth": "nth0", "q": "", "reverse": ""} {
		if got := Nearest(name, slices.Values(names)); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", name, got, want)
		}
	}
}
