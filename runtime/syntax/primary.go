package syntax

import (
	"fmt"
	"unicode/utf8"
)

// primary reads a term that starts with neither a name nor an operator.
func (r *Reader) primary() Term {
	tok := r.tok
	switch tok.kind {
	case varToken:
		t := r.vars.term(tok.pos, tok.text)
		if r.startsDict() {
			return r.dict(t)
		}
		r.advance()
		return t
	case intToken, rationalToken, floatToken:
		return r.number(tok.pos, tok.text)
	case doubleQuoted:
		return r.text(r.Flags.DoubleQuotes)
	case backQuoted:
		return r.text(r.Flags.BackQuotes)
	case '(':
		r.open()
		t := r.term(inBrackets)
		r.close(tok, ')')
		return t
	case '[':
		return r.maybeFunctor(r.list())
	case '{':
		return r.maybeFunctor(r.curly())
	case quasiOpenToken:
		return r.quasiQuotation()
	}
	r.failNoTerm()
	return Term{}
}

// namedTerm consumes a name. If that starts a compound, a dict or a negative
// number, it reads the rest.
func (r *Reader) namedTerm() (Term, bool) {
	tok := r.tok
	switch {
	case r.touches('('):
		r.advance()
		return r.arguments(tok.pos, tok.text), true
	case r.startsDict():
		return r.dict(r.atom(tok)), true
	}
	r.advance()
	isNumber := r.tok.kind == intToken || r.tok.kind == rationalToken || r.tok.kind == floatToken
	if !isNumber || tok.text != "-" || r.dialect != ISO && r.tok.pos != tok.pos+1 {
		return Term{}, false
	}
	if r.tok.text == "0" {
		return r.number(tok.pos, "0"), true
	}
	return r.number(tok.pos, "-"+r.tok.text), true
}

func (r *Reader) atom(tok token) Term {
	t := leaf(Atom, tok.pos, tok.text)
	t.info.reserved = r.dialect != SWI && tok.text == Nil
	return t
}

// number consumes a number token, which has the given spelling.
func (r *Reader) number(pos Pos, text string) Term {
	kind := Int
	switch r.tok.kind {
	case rationalToken:
		kind = Rational
	case floatToken:
		kind = Float
	}
	r.advance()
	return leaf(kind, pos, text)
}

// text consumes text in double or back quotes.
func (r *Reader) text(meaning Quotes) Term {
	tok := r.tok
	if meaning == AsError {
		r.fail(tok.pos, "back quotes have no meaning in ISO Prolog", "")
	}
	r.advance()
	switch meaning {
	case AsString:
		return NewString(tok.pos, tok.text)
	case AsAtom:
		return r.atom(tok)
	}
	base := len(r.items)
	for i, c := range tok.text {
		if meaning == AsChars {
			r.items = append(r.items, leaf(Atom, tok.pos, tok.text[i:i+utf8.RuneLen(c)]))
		} else {
			r.items = append(r.items, leaf(Int, tok.pos, codeText(c)))
		}
	}
	return r.popList(base, tok.pos, NewAtom(tok.pos, Nil))
}

// open consumes an opening bracket.
func (r *Reader) open() {
	if r.depth++; r.depth > MaxDepth {
		r.failLimit(r.tok.pos, "brackets nest deeper than the limit of %d", MaxDepth)
	}
	r.advance()
}

// close consumes the bracket that matches opener.
func (r *Reader) close(opener token, want tokenKind) {
	if r.tok.kind != want {
		r.failUnclosed(opener)
	}
	r.depth--
	r.advance()
}

// pushItems reads terms with commas between them onto r.items.
func (r *Reader) pushItems(where place) {
	for {
		t := r.term(where)
		r.items = append(r.items, t)
		if r.tok.kind != ',' {
			return
		}
		r.advance()
	}
}

// compound returns a term with its own copy of args.
func (r *Reader) compound(pos Pos, name string, args []Term) Term {
	if name == Dot && len(args) == 2 && r.dialect != SWI {
		name = Cons
	}
	return NewCompound(pos, name, r.terms.clone(args)...)
}

func (r *Reader) popCompound(base int, pos Pos, name string) Term {
	t := r.compound(pos, name, r.items[base:])
	r.items = r.items[:base]
	return t
}

func (r *Reader) popList(base int, pos Pos, tail Term) Term {
	items := r.items[base:]
	r.items = r.items[:base]
	return linkList(r.terms.alloc(2*len(items)), pos, items, tail)
}

// arguments reads the parentheses that follow a functor.
func (r *Reader) arguments(pos Pos, name string) Term {
	opener, base := r.tok, len(r.items)
	r.open()
	if r.tok.kind != ')' || r.dialect != SWI {
		r.pushItems(inArgument)
	}
	r.close(opener, ')')
	return r.popCompound(base, pos, name)
}

// maybeFunctor reads the arguments of [](...) and {}(...).
func (r *Reader) maybeFunctor(t Term) Term {
	if t.Kind() != Atom || r.tok.kind != '(' || int(r.tok.pos) != r.previousEnd {
		return t
	}
	call := r.arguments(t.Pos(), t.Name())
	call.info.reserved = t.info.reserved
	return call
}

func (r *Reader) list() Term {
	opener, base := r.tok, len(r.items)
	r.open()
	if r.tok.kind != ']' {
		r.pushItems(inList)
	}
	tail := NewAtom(r.tok.pos, Nil)
	if r.tok.kind == '|' {
		r.advance()
		tail = r.term(inList)
	}
	r.close(opener, ']')
	return r.popList(base, opener.pos, tail)
}

func (r *Reader) curly() Term {
	opener := r.tok
	r.open()
	t := NewAtom(opener.pos, Curly)
	if r.tok.kind != '}' {
		t = r.compound(opener.pos, Curly, []Term{r.term(inBrackets)})
	}
	r.close(opener, '}')
	return t
}

// startsDict reports whether r.tok, a name or variable, is the tag of a dict.
func (r *Reader) startsDict() bool {
	return r.touches('{') && r.dialect == SWI && r.at(r.offset+1) != '|'
}

func (r *Reader) dict(tag Term) Term {
	r.advance()
	opener, base := r.tok, len(r.items)
	r.open()
	r.items = append(r.items, tag)
	if r.tok.kind != '}' {
		seen := map[dictKey]bool{}
		for r.pushPair(seen); r.tok.kind == ','; r.pushPair(seen) {
			r.advance()
		}
	}
	r.close(opener, '}')
	t := r.popCompound(base, tag.Pos(), dictName)
	t.info.reserved = true
	return t
}

type dictKey struct {
	kind     Kind
	reserved bool
	name     string
}

func (r *Reader) pushPair(seen map[dictKey]bool) {
	key := r.key()
	id := dictKey{key.Kind(), key.IsNil(), key.Name()}
	if seen[id] {
		r.fail(key.Pos(), fmt.Sprintf("key %s occurs twice in this dict", key), "")
	}
	seen[id] = true
	if r.tok.kind != nameToken || r.tok.text != ":" {
		r.failUnexpected("expected : after the key of a dict", "a name that touches { starts a dict: if none is meant, put a space between them")
	}
	r.advance()
	value := r.term(inArgument)
	r.items = append(r.items, key, value)
}

func (r *Reader) key() Term {
	tok := r.tok
	var key Term
	if tok.kind == nameToken || tok.kind == quotedToken {
		var ok bool
		if key, ok = r.namedTerm(); !ok {
			key = r.atom(tok)
		}
	} else {
		key = r.primary()
	}
	if key.Kind() != Atom && key.Kind() != Int {
		r.fail(tok.pos, "the key of a dict must be an atom or an integer", "")
	}
	return key
}

func (r *Reader) quasiQuotation() Term {
	opener := r.tok
	r.open()
	syntax := r.term(inBrackets)
	quote := r.tok
	r.close(opener, quasiQuoteToken)
	text, expansion := NewString(quote.pos+Pos(len("||")), quote.text), r.vars.term(opener.pos, anonymous)
	return r.compound(opener.pos, QuasiQuotation, []Term{syntax, text, expansion})
}
