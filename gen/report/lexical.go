package report

import (
	"regexp"
	"sync"

	"github.com/groundgen/groundgen/runtime/syntax"
)

// lexeme matches a comment, a number with a quote in it, or quoted text. It only
// colours the text between marks, so a dialect that it misreads costs no more than
// the wrong colour up to the next variable.
var lexeme = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`%[^\n]*|(?s:/\*.*?\*/)|\b0'(?:\\.|''|.)|\b\d+'\w+|` +
		`(?s:'(?:[^'\\]|\\[0-7]+\\|\\x\w+\\|\\.)*'|"(?:[^"\\]|\\[0-7]+\\|\\x\w+\\|\\.)*")`)
})

// appendLexical appends the comments and the quoted text from a position on.
func appendLexical(spans []span, text string, from syntax.Pos) []span {
	for _, match := range lexeme().FindAllStringIndex(text[from:], -1) {
		s := span{start: from + syntax.Pos(match[0]), end: from + syntax.Pos(match[1]), kind: quoted}
		if text[s.start] == '%' || text[s.start] == '/' {
			s.kind = comment
		}
		spans = append(spans, s)
	}
	return spans
}
