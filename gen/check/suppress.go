package check

import (
	"slices"
	"strings"

	"github.com/groundgen/groundgen/gen/internal/load"
	"github.com/groundgen/groundgen/runtime/diag"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// ignoreMarker starts a comment that suppresses findings. The codes follow it,
// joined by commas, and then any reason.
const ignoreMarker = "groundgen:ignore"

type suppression struct {
	file string
	line int
	code diag.Code
}

// suppress drops the findings that comments name, and adds a warning for each
// comment that names no known code.
func suppress(ps *pass, findings diag.List) diag.List {
	ignored := map[suppression]bool{}
	for _, file := range ps.loaded.Files {
		if isOwn(file) && strings.Contains(file.Text(), ignoreMarker) {
			findings = append(findings, readSuppressions(file, ignored)...)
		}
	}
	return slices.DeleteFunc(findings, func(d diag.Diagnostic) bool { return ignored[suppression{d.File, d.Line, d.Code}] })
}

// readSuppressions adds those of a file. A comment after code concerns its own
// line, and one alone concerns the next line of code.
func readSuppressions(file *load.File, ignored map[suppression]bool) (faults diag.List) {
	var codes []diag.Code
	offset := 0
	for line := range strings.Lines(file.Text()) {
		code, comment := cutComment(line)
		if rest, ok := strings.CutPrefix(strings.TrimLeft(comment, "% \t"), ignoreMarker); ok {
			list := append(strings.Fields(strings.ReplaceAll(rest, ", ", ",")), "")[0]
			for name := range strings.SplitSeq(list, ",") {
				message, hint := unknownCode(diag.Code(name))
				if message == "" {
					codes = append(codes, diag.Code(name))
					continue
				}
				d := file.Diagnostic(syntax.Pos(offset+len(code)), diag.Warning, diag.Input, "this comment suppresses nothing: "+message)
				d.Hint = hint
				faults = append(faults, d)
			}
		}
		if strings.TrimSpace(code) != "" {
			for _, c := range codes {
				ignored[suppression{file.Name(), file.Position(syntax.Pos(offset)).Line, c}] = true
			}
			codes = nil
		}
		offset += len(line)
	}
	return faults
}

// cutComment divides a line at its first % outside quotes.
func cutComment(line string) (code, comment string) {
	var quote byte
	for i := 0; i < len(line); i++ {
		switch c := line[i]; {
		case quote != 0 && c == '\\':
			i++
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '%':
			return line[:i], line[i:]
		case strings.HasPrefix(line[i:], `0'\`), strings.HasPrefix(line[i:], "0'''"):
			i += 3
		case strings.HasPrefix(line[i:], "0'"):
			i += 2
		case c == '\'' || c == '"' || c == '`':
			quote = c
		}
	}
	return line, ""
}
