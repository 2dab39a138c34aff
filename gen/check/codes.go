package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/groundgen/groundgen/runtime/diag"
)

// The codes of findings, beside those of package diag. Scripts may rely on these
// strings.
const (
	Instantiation diag.Code = "instantiation"  // a builtin needs an argument that is certainly unbound
	Unproved      diag.Code = "unproved"       // an argument that must be ground was not proved so
	Floundering   diag.Code = "floundering"    // a negation on a variable that is bound only afterwards
	Mode          diag.Code = "mode"           // a call or an exit contradicts a declaration
	NeverSucceeds diag.Code = "never-succeeds" // a predicate that can only fail or loop
	Unreachable   diag.Code = "unreachable"    // a predicate that no entry leads to
)

// Rule describes a code that can be turned on and off.
type Rule struct {
	Code     diag.Code
	Severity diag.Severity // the usual one
	Summary  string
}

// Rules returns every code that can be turned on and off. The others mark input
// that could not be read.
func Rules() []Rule {
	return []Rule{
		{Instantiation, diag.Error, "A builtin needs an argument that is certainly unbound"},
		{Unproved, diag.Warning, "An argument that must be ground was not proved so"},
		{Floundering, diag.Warning, "A negation tests a variable that is unbound there and used afterwards"},
		{Mode, diag.Warning, "A call or an exit contradicts a mode declaration or a PlDoc header"},
		{diag.Undefined, diag.Warning, "A goal calls a predicate that nothing defines"},
		{NeverSucceeds, diag.Warning, "A predicate can only fail or loop"},
		{Unreachable, diag.Note, "No entry leads to a predicate"},
		{diag.Assumption, diag.Note, "The result rests on an assumption"},
		{diag.Widened, diag.Note, "Precision was given up to stay within a budget"},
		{diag.Dialect, diag.Note, "A file was not read as SWI-Prolog"},
		{diag.Entry, diag.Note, "The entries were picked by default, or a declared one is unknown"},
	}
}

// unknownCode returns a message and a hint if no rule has a code.
func unknownCode(code diag.Code) (message, hint string) {
	var names []string
	for _, rule := range Rules() {
		names = append(names, string(rule.Code))
	}
	if slices.Contains(names, string(code)) {
		return "", ""
	}
	hint = "the codes are " + strings.Join(names, ", ")
	if nearest := diag.Nearest(string(code), slices.Values(names)); nearest != "" {
		hint = "did you mean " + nearest + "?"
	}
	return fmt.Sprintf("no check has the code %q", code), hint
}

// disabled returns the codes that are off.
func (o Options) disabled() (map[diag.Code]bool, error) {
	var faults diag.List
	for _, code := range slices.Concat(o.Enable, o.Disable) {
		if message, hint := unknownCode(code); message != "" {
			faults = append(faults, diag.Diagnostic{Code: diag.Input, Severity: diag.Error, Message: message, Hint: hint})
		}
	}
	off := map[diag.Code]bool{Unproved: !o.Strict && !slices.Contains(o.Enable, Unproved)}
	for _, code := range o.Disable {
		off[code] = true
	}
	return off, faults.Err()
}
