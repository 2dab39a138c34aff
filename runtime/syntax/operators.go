package syntax

// This file parses operators by shifting and reducing, so a chain of them takes
// no recursion. Only brackets recurse. On an error the parser panics with a
// *problem, which Reader.clause recovers.

// parser is the state of the clause that is being read.
type parser struct {
	pending   []pendingOp
	items     []Term // the arguments and elements inside every open bracket
	vars      variables
	terms     slab[Term]
	depth     int
	operators int
	alone     bool // the text is one term, not a file
}

func (p *parser) reset() {
	p.pending, p.items, p.depth, p.operators = p.pending[:0], p.items[:0], 0, 0
	p.vars.reset()
}

// pendingOp is a prefix or infix operator that waits for its right operand.
type pendingOp struct {
	name  string
	def   opDef
	pos   Pos
	start Pos  // of the term that it will build
	left  Term // invalid for a prefix operator
	block Term // valid if the operator is a list or a term in braces
}

// operand is a term as an operator sees it.
type operand struct {
	term     Term
	start    Pos // before any parentheses
	priority int
}

// bareOperator is the priority that ISO gives to an atom that is an operator.
const bareOperator = maxPriority + 1

// place says which tokens end a term, rather than act as operators.
type place uint8

const (
	inBrackets place = iota // neither
	inArgument                // a comma
	inList                    // a comma or a bar
)

var commaDef = opDef{commaPriority, XFY}

// term reads up to the first token that cannot continue a term.
func (r *Reader) term(where place) Term {
	base := len(r.pending)
	x := r.operand()
	for {
		var op pendingOp
		if !r.operator(where, &op) {
			break
		}
		for len(r.pending) > base && r.bindsTighter(r.pending[len(r.pending)-1].def, op.def) {
			r.reduce(&x)
		}
		r.checkOperand(&op, &x, op.def.left())
		op.start, op.left = x.start, x.term
		if op.def.typ.fixity() == postfix {
			x = r.apply(&op, Term{})
		} else {
			r.pending = append(r.pending, op)
			x = r.operand()
		}
	}
	for len(r.pending) > base {
		r.reduce(&x)
	}
	if r.dialect == ISO && where != inBrackets && x.priority > argPriority && x.priority != bareOperator {
		r.fail(x.start, "the priority of this argument is above 999", "put it in parentheses")
	}
	return x.term
}

// bindsTighter reports whether the operand between two operators belongs to the
// first. In fy 1 yf, where it could go either way, ISO and SWI-Prolog differ.
func (r *Reader) bindsTighter(first, second opDef) bool {
	if r.dialect != SWI {
		return int(second.priority) > first.right()
	}
	return int(first.priority) <= second.left()
}

// reduce applies the last pending operator to x.
func (r *Reader) reduce(x *operand) {
	last := len(r.pending) - 1
	op := &r.pending[last]
	r.checkOperand(op, x, op.def.right())
	*x = r.apply(op, x.term)
	r.pending = r.pending[:last]
}

func (r *Reader) checkOperand(op *pendingOp, x *operand, limit int) {
	if x.priority > limit {
		r.failClash(op, x)
	}
}

// apply builds the term of an operator; right is invalid for a postfix one.
func (r *Reader) apply(op *pendingOp, right Term) operand {
	if r.operators++; r.operators+len(r.pending) > maxOperators+1 {
		r.failLimit(op.pos, "clause has more operators than the limit of %d", maxOperators)
	}
	args := make([]Term, 0, 3)
	for _, t := range [...]Term{op.block, op.left, right} {
		if t.Kind() != Invalid {
			args = append(args, t)
		}
	}
	t := r.compound(op.start, op.name, args)
	t.info.reserved = op.name == Nil && op.block.Kind() != Invalid
	return operand{t, op.start, int(op.def.priority)}
}

// operator consumes an infix or postfix operator, if one comes next.
func (r *Reader) operator(where place, op *pendingOp) bool {
	op.name, op.pos = r.tok.text, r.tok.pos
	switch r.tok.kind {
	case ',':
		if where != inBrackets {
			return false
		}
		op.def = commaDef
		r.advance()
		return true
	case '|':
		if where == inList {
			return false
		}
	case quotedToken:
		if !r.quotedIsOperator(op.name) {
			return false
		}
	case '[':
		op.name = Nil
	case '{':
		op.name = Curly
	case nameToken:
	default:
		return false
	}
	defs := r.Ops.all(op.name)
	if !defs[infix].exists() && !defs[postfix].exists() {
		return false
	}
	r.consumeOperator(op)
	op.def = defs[infix]
	if defs[postfix].exists() && !(op.def.exists() && r.startsOperand(defs[infix])) {
		op.def = defs[postfix]
	}
	return true
}

// quotedIsOperator reports whether a name in quotes can follow an operand.
func (r *Reader) quotedIsOperator(name string) bool {
	if name == "," || name == "|" {
		return r.dialect != ISO
	}
	return r.dialect != SWI || r.touches('(') || r.touches('{')
}

func (r *Reader) consumeOperator(op *pendingOp) {
	switch r.tok.kind {
	case '[':
		op.block = r.list()
	case '{':
		op.block = r.curly()
	default:
		if r.tok.kind == '|' && r.dialect == Edinburgh {
			op.name = ";"
		}
		r.advance()
	}
}

// operand pushes any prefix operators, and returns the primary term after them.
func (r *Reader) operand() operand {
	for {
		tok := r.tok
		if tok.kind != nameToken && tok.kind != quotedToken {
			return operand{term: r.primary(), start: tok.pos}
		}
		if t, ok := r.namedTerm(); ok {
			return operand{term: t, start: tok.pos}
		}
		if tok.kind == nameToken || r.dialect != SWI {
			if def := r.Ops.lookup(tok.text, prefix); def.exists() && r.startsOperand(def) {
				r.pending = append(r.pending, pendingOp{name: tok.text, def: def, pos: tok.pos, start: tok.pos})
				continue
			}
		}
		x := operand{term: r.atom(tok), start: tok.pos}
		if r.dialect == ISO && r.Ops.isOperator(tok.text) {
			x.priority = bareOperator
		}
		return x
	}
}

// startsOperand reports whether r.tok starts the right operand of the operator
// before it. If not, that operator is an atom, as in - = X, or postfix.
func (r *Reader) startsOperand(before opDef) bool {
	if r.tok.kind != nameToken {
		return r.tok.kind.startsTerm()
	}
	next := r.Ops.all(r.tok.text)
	def := next[infix]
	if !def.exists() {
		def = next[postfix]
	}
	if !def.exists() || next[prefix].exists() || r.touches('(') || r.startsDict() {
		return true
	}
	if def.left() > int(before.priority) {
		return false
	}
	// The name is the operand in dynamic mod/2, but not in dynamic/1.
	after := r.peek()
	if after.kind == nameToken {
		defs := r.Ops.all(after.text)
		return defs[infix].exists() || defs[postfix].exists()
	}
	return !after.kind.startsTerm()
}

func (k tokenKind) startsTerm() bool {
	switch k {
	case eofToken, endToken, quasiQuoteToken, ',', '|', ')', ']', '}':
		return false
	}
	return true
}
