// Package check finds faults in Prolog code without running it: arguments that
// are unbound where a builtin needs them, floundering negations, broken mode
// declarations, undefined predicates and dead code.
package check

import (
	"context"

	"github.com/groundgen/groundgen/gen/source"
	"github.com/groundgen/groundgen/runtime/analysis"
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

// Options say what to check. The zero value is ready for use.
type Options struct {
	// Entries are the goals to start from. Without any, the program's default
	// entries serve.
	Entries []analysis.Entry
	// Strict adds what could not be proved safe.
	Strict bool
	// Enable and Disable turn codes on and off. Disable wins.
	Enable, Disable []diag.Code
	// Sites asks for Analysis.Sites.
	Sites bool
}

// Result is the outcome of a check.
type Result struct {
	// Analysis holds the patterns on which the findings rest. Its Diagnostics are
	// the Findings.
	Analysis *analysis.Result
	// Findings are in order of position, and include what loading and analysis
	// report.
	Findings diag.List
	// Sites counts the reached goals, outside libraries, that need a ground
	// argument, and Proved counts those of them that are proved safe.
	Sites, Proved int
}

// Run checks a program. Findings are no error: that is for a bad entry or code,
// as a [diag.List], and for a cancelled context.
func Run(ctx context.Context, p *source.Program, opts Options) (*Result, error) {
	result, err := p.Run(ctx, analysis.Query{Entries: opts.Entries, Sites: opts.Sites})
	if err != nil {
		return nil, err
	}
	return &Result{Analysis: result, Findings: result.Diagnostics}, nil
}
