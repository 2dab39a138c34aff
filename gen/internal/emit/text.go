package emit

import (
	"fmt"
	"hash/fnv"
	"strconv"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/groundgen/groundgen/runtime/ir"
)

const (
	maxComment = 240 // characters
	maxName    = 48
)

// comment returns text as one line of comment, whatever it holds. The space after
// the slashes keeps it from being a directive.
func (w *writer) comment(text string) jen.Code {
	if w.bare {
		return jen.Null()
	}
	var b strings.Builder
	b.WriteString("// ")
	for i, r := range []rune(text) {
		switch {
		case i == maxComment:
			return jen.Comment(b.String() + "…")
		case unicode.IsPrint(r) && (i > 0 || r != '+'): // "// +build" is a directive too
			b.WriteRune(r)
		default:
			b.WriteString(strings.Trim(strconv.QuoteToASCII(string(r)), `"`))
		}
	}
	return jen.Comment(b.String())
}

// describe completes the doc comment of a predicate's function.
func describe(p *ir.Pred) string {
	if p.Pos.File == "" {
		return "solves " + p.Indicator() + "."
	}
	return fmt.Sprintf("solves %s, from %s:%d.", p.Indicator(), p.Pos.File, p.Pos.Line)
}

// names holds the function names that one package has used.
type names map[string]bool

// of returns a new identifier for a predicate. It starts in lower case and ends
// in a number, so it is neither exported nor a name that Go or the rest of the
// package uses.
func (n names) of(p *ir.Pred) string {
	base := p.Name
	if p.Module != "user" && p.Module != "" {
		base = p.Module + "_" + base
	}
	plain := identifier(base)
	name := fmt.Sprintf("%s_%d", plain, p.Arity)
	if plain == "p" && base != "p" || n[name] {
		sum := fnv.New32a()
		sum.Write([]byte(p.Indicator()))
		plain = fmt.Sprintf("%s_%04x", plain, sum.Sum32()&0xffff)
	}
	for name = fmt.Sprintf("%s_%d", plain, p.Arity); n[name]; {
		name += "_0"
	}
	n[name] = true
	return name
}

// identifier keeps the ASCII letters and digits of text, with an underscore for
// each gap, and makes sure of a lower-case letter at the start.
func identifier(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	if len(words) == 0 || !unicode.IsLower(rune(words[0][0])) {
		words = append([]string{"p"}, words...)
	}
	name := strings.Join(words, "_")
	return name[:min(len(name), maxName)]
}
