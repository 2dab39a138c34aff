// Package sarif writes findings as SARIF 2.1.0, which code scanning services read.
// It stands apart so that users of package check need not link its dependencies.
package sarif

import (
	"io"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"

	"github.com/groundgen/groundgen/gen/check"
	"github.com/groundgen/groundgen/runtime/diag"
)

// Write writes a log of one run. complete says that the check ran to its end, so
// that a finding which is absent has been fixed. A diagnostic that has no place in
// a file becomes a notification, since services refuse such a result.
func Write(w io.Writer, findings diag.List, complete bool) error {
	run := sarif.NewRun().WithColumnKind("unicodeCodePoints")
	run.Tool = sarif.NewTool().WithDriver(sarif.NewToolComponent().WithName("groundgen"))
	for _, rule := range check.Rules() {
		level := sarif.NewReportingConfiguration().WithLevel(string(rule.Severity))
		run.AddRule(string(rule.Code)).WithDescription(rule.Summary).WithDefaultConfiguration(level)
	}
	invocation := sarif.NewInvocation().WithExecutionSuccessful(complete)
	run.AddInvocation(invocation)
	for _, d := range findings {
		if !isPlace(d.Position) {
			invocation.AddToolExecutionNotification(sarif.NewNotification().WithLevel(string(d.Severity)).WithMessage(message(d)))
			continue
		}
		run.AddRule(string(d.Code))
		result := run.CreateResultForRule(string(d.Code)).WithLevel(string(d.Severity)).WithMessage(message(d))
		result.AddLocation(location(d.Position))
		for i, r := range d.Related {
			if isPlace(r.Position) {
				result.AddRelatedLocation(location(r.Position).WithID(i).WithMessage(text(r.Message)))
			}
		}
	}
	if err := sarif.NewReport().AddRun(run).PrettyWrite(w); err != nil {
		return err
	}
	_, err := io.WriteString(w, "\n")
	return err
}

// isPlace reports whether a position is in a file, and not in an entry's text.
func isPlace(p diag.Position) bool { return p.File != "" && p.File != "<entry>" }

// message includes the related remarks that have no place, since services drop those.
func message(d diag.Diagnostic) *sarif.Message {
	lines := []string{d.Message}
	for _, r := range d.Related {
		if !isPlace(r.Position) {
			lines = append(lines, r.Message)
		}
	}
	if d.Hint != "" {
		lines = append(lines, "hint: "+d.Hint)
	}
	return text(strings.Join(lines, "\n"))
}

// text keeps users' text from being read as a link.
func text(s string) *sarif.Message {
	return sarif.NewTextMessage(strings.ReplaceAll(s, "](", `\](`))
}

func location(p diag.Position) *sarif.Location {
	physical := sarif.NewPhysicalLocation().WithArtifactLocation(sarif.NewSimpleArtifactLocation(uri(p.File)))
	if p.Line > 0 {
		physical.WithRegion(sarif.NewRegion().WithStartLine(p.Line).WithStartColumn(max(p.Column, 1)))
	}
	return sarif.NewLocationWithPhysicalLocation(physical)
}

// uri is relative for a file under the working directory, which services take as
// the top of the repository.
func uri(file string) string {
	if dir, err := os.Getwd(); err == nil && filepath.IsAbs(file) {
		if relative, err := filepath.Rel(dir, file); err == nil && filepath.IsLocal(relative) {
			file = relative
		}
	}
	u := url.URL{Path: filepath.ToSlash(filepath.Clean(file))}
	if filepath.IsAbs(file) {
		u.Scheme, u.Path = "file", "/"+strings.TrimPrefix(u.Path, "/")
	}
	return u.String()
}
