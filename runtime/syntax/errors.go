package syntax

import (
	"fmt"
	"strings"

	"github.com/groundgen/groundgen/runtime/diag"
)

func (r *Reader) diagnostic(p *problem) diag.Diagnostic {
	d := r.file.Diagnostic(p.pos, diag.Error, p.code, p.message)
	d.Hint = p.hint
	return d
}

func (r *Reader) fail(pos Pos, message, hint string) {
	panic(&problem{pos, diag.Syntax, message, hint})
}

func (r *Reader) failLimit(pos Pos, format string, limit int) {
	panic(&problem{pos: pos, code: diag.Limit, message: fmt.Sprintf(format, limit)})
}

// failUnexpected blames r.tok, unless the scanner knows better what is wrong.
func (r *Reader) failUnexpected(message, hint string) {
	if start, ok := r.runawayQuote(); ok {
		r.fail(Pos(start), "quoted text runs on into the following lines", fmt.Sprintf("is its closing %c missing?", r.src[start]))
	}
	switch r.tok.kind {
	case badToken:
		bad := r.bad
		panic(&bad)
	case eofToken:
		r.fail(Pos(r.previousEnd), message, hint)
	}
	r.fail(r.tok.pos, message, hint)
}

// runawayQuote returns the start of the previous token, if that is quoted text
// that seems to have swallowed the end of its clause: it holds a line that ends
// in a full stop, and what follows touches it as the inside of quotes would.
func (r *Reader) runawayQuote() (start int, ok bool) {
	start = int(r.previous)
	if start >= r.previousEnd || int(r.tok.pos) != r.previousEnd || r.tok.kind == endToken || r.tok.kind == eofToken {
		return 0, false
	}
	class, _ := classAt(r.src, start)
	return start, class == quoteChar && endsLineWithStop(r.src[start:r.previousEnd])
}

// endsLineWithStop reports whether a line of text, other than its last, ends in
// a dot and perhaps a comment.
func endsLineWithStop(text string) bool {
	for line := range strings.Lines(text[:strings.LastIndexByte(text, '\n')+1]) {
		if code, _, _ := strings.Cut(line, "%"); endsInDot(line) || endsInDot(code) {
			return true
		}
	}
	return false
}

func endsInDot(line string) bool { return strings.HasSuffix(strings.TrimSpace(line), ".") }

func (r *Reader) failNoTerm() {
	hint := ""
	switch {
	case r.previousEnd > 0 && r.src[r.previous:r.previousEnd] == ",":
		hint = "is the comma before it one too many?"
	case r.tok.kind == ',' || r.tok.kind == '|':
		hint = fmt.Sprintf("as an atom it needs quotes: '%s'", r.text())
	}
	r.failUnexpected("expected a term, found "+r.describe(), hint)
}

// failAfterTerm blames a token that neither continues nor ends a clause.
func (r *Reader) failAfterTerm() {
	switch r.tok.kind {
	case eofToken:
		r.failUnexpected("clause has no full stop", "end it with a dot")
	case ')', ']', '}':
		r.failUnexpected(r.text()+" has no opening bracket", "")
	}
	r.failNoOperator(true)
}

// failUnclosed blames a token that neither continues a term nor matches opener.
func (r *Reader) failUnclosed(opener token) {
	switch r.tok.kind {
	case ',', '|':
		if opener.kind == '[' {
			r.failUnexpected("expected ] after the tail of a list, found "+r.describe(), "")
		}
	case eofToken, endToken, ')', ']', '}':
		at := r.file.Position(opener.pos)
		r.failUnexpected(fmt.Sprintf("found %s while %s is still open", r.describe(), r.opening(opener)),
			fmt.Sprintf("that bracket is at line %d, column %d", at.Line, at.Column))
	}
	r.failNoOperator(false)
}

func (r *Reader) opening(opener token) string {
	if opener.kind == quasiOpenToken {
		return "{|"
	}
	return r.src[opener.pos : opener.pos+1]
}

func (r *Reader) failNoOperator(outermost bool) {
	r.failUnexpected("expected an operator, found "+r.describe(), r.operatorHint(outermost))
}

// operatorHint guesses why one term follows another.
func (r *Reader) operatorHint(outermost bool) string {
	previous, gap := r.src[r.previous:r.previousEnd], r.src[r.previousEnd:r.tok.pos]
	class, _ := classAt(previous, 0)
	switch {
	case outermost && strings.HasSuffix(gap, "\n"):
		return "is a full stop missing after the previous clause?"
	case strings.Contains(gap, "\n"):
		return "is a comma missing at the end of the previous line?"
	case r.tok.kind == '(' && class == upperChar && gap == "":
		return fmt.Sprintf("a variable cannot be a functor: use call(%s, ...)", shorten(previous))
	case r.tok.kind == '(' && class == lowerChar:
		return fmt.Sprintf("remove the space between %s and (", shorten(previous))
	case r.tok.kind == nameToken && r.text()[0] == '.':
		return "a full stop needs a space or a line end after it"
	case r.tok.kind == nameToken && r.text() == "<=":
		return "less than or equal is written =<"
	case r.tok.kind == nameToken && r.text() == "!":
		return `is a comma missing? Not equal is written \= or =\=`
	case r.tok.kind == nameToken && !r.touches('('):
		return undeclaredHint(r.text())
	case (class == lowerChar || class == symbolChar) && !r.Ops.isOperator(previous):
		return undeclaredHint(previous)
	}
	return "is a comma missing?"
}

func undeclaredHint(name string) string {
	return fmt.Sprintf("if %s is an operator, declare it with op/3 or load the library that does", shorten(name))
}

func (r *Reader) failClash(pos Pos, operator string, operand Term, x extent) {
	outer, name := shorten(operator), shorten(operand.Name())
	if x.priority == bareOperator {
		r.fail(x.start, fmt.Sprintf("operator %s is used as an operand", name), fmt.Sprintf("write (%s)", name))
	}
	hint := "add parentheses"
	if name == ":-" && outer == ":-" {
		hint = "does the previous clause end with a comma instead of a full stop?"
	}
	r.fail(pos, fmt.Sprintf("the priorities of %s and %s clash", outer, name), hint)
}

// describe names r.tok in a message.
func (r *Reader) describe() string {
	switch {
	case r.tok.kind == endToken:
		return "the full stop"
	case r.tok.kind == ',':
		return "a comma"
	case r.tok.kind != eofToken:
		return shorten(r.src[r.tok.pos:r.offset])
	case r.alone:
		return "the end of the text"
	}
	return "the end of the file"
}

// shorten keeps the text of a token from swamping a message.
func shorten(text string) string {
	const limit = 40
	count := 0
	for i, c := range text {
		if count++; count > limit || c == '\n' {
			return text[:i] + "…"
		}
	}
	return text
}
