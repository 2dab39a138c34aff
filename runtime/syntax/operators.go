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

// pendingOp is an operator whose term may still lack its last argument.
type pendingOp struct {
	term Term
	def  opDef
	pos  Pos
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
	inArgument              // a comma
	inList                  // a comma or a bar
)

var commaDef = opDef{commaPriority, XFY}

// term reads up to the first token that cannot continue a term.
func (r *Reader) term(where place) Term {
	base := len(r.pending)
	var x operand
	r.operand(&x)
	for !r.tok.kind.ends(where) && r.operator(base, &x) {
	}
	for len(r.pending) > base {
		r.reduce(&x)
	}
	if r.dialect == ISO && where != inBrackets && x.priority > argPriority && x.priority != bareOperator {
		r.fail(x.start, "the priority of this argument is above 999", "put it in parentheses")
	}
	return x.term
}

func (k tokenKind) ends(where place) bool {
	return k == ')' || k == ',' && where != inBrackets || k == '|' && where == inList
}

// operator reads the infix or postfix operator after x, if there is one, and
// leaves the next operand in x. The first base pending operators are not its own.
func (r *Reader) operator(base int, x *operand) bool {
	op := pendingOp{def: commaDef, pos: r.tok.pos}
	name, block := ",", Term{}
	if r.tok.kind == ',' {
		r.advance()
	} else if name, block, op.def = r.namedOperator(); !op.def.exists() {
		return false
	}
	for len(r.pending) > base && r.bindsTighter(r.pending[len(r.pending)-1].def, op.def) {
		r.reduce(x)
	}
	op.term = r.operation(name, op.def, block, x)
	r.checkOperand(&op, x, op.def.left())
	if op.def.typ.fixity() == postfix {
		r.count(op.pos)
		x.term, x.priority = op.term, int(op.def.priority)
	} else {
		r.shift(op)
		r.operand(x)
	}
	return true
}

// operation returns the term of an infix or postfix operator, with room for any
// right operand. A block operator, as in a[1], is its own first argument.
func (r *Reader) operation(name string, def opDef, block Term, left *operand) Term {
	first, arity := 0, 1
	if def.typ.fixity() == infix {
		arity++
	}
	if block.Kind() != Invalid {
		first, arity = 1, arity+1
	}
	args := r.terms.alloc(arity)
	args[first] = left.term
	t := r.compound(left.start, name, args)
	if first > 0 {
		args[0], t.info.reserved = block, name == Nil
	}
	return t
}

func (r *Reader) shift(op pendingOp) {
	r.count(op.pos)
	r.pending = append(r.pending, op)
}

func (r *Reader) count(operator Pos) {
	if r.operators++; r.operators > maxOperators {
		r.failLimit(operator, "clause has more operators than the limit of %d", maxOperators)
	}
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
	args := op.term.Args()
	args[len(args)-1] = x.term
	*x = operand{op.term, op.term.Pos(), int(op.def.priority)}
	r.pending = r.pending[:last]
}

func (r *Reader) checkOperand(op *pendingOp, x *operand, limit int) {
	if x.priority > limit {
		r.failClash(op, x)
	}
}

// namedOperator consumes an infix or postfix operator other than the comma. If
// none comes next, def does not exist.
func (r *Reader) namedOperator() (name string, block Term, def opDef) {
	name, ok := r.operatorName()
	if !ok {
		return "", Term{}, opDef{}
	}
	defs := r.Ops.all(name)
	switch {
	case !defs[infix].exists() && !defs[postfix].exists():
		return "", Term{}, opDef{}
	case r.tok.kind == '[':
		block = r.list()
	case r.tok.kind == '{':
		block = r.curly()
	case r.tok.kind == '|' && r.dialect == Edinburgh:
		name = ";"
		r.advance()
	default:
		r.advance()
	}
	if defs[postfix].exists() && !(defs[infix].exists() && r.startsOperand(defs[infix])) {
		return name, block, defs[postfix]
	}
	return name, block, defs[infix]
}

// operatorName returns the name under which r.tok may follow an operand.
func (r *Reader) operatorName() (name string, ok bool) {
	switch r.tok.kind {
	case nameToken, '|':
		return r.text(), true
	case '[':
		return Nil, true
	case '{':
		return Curly, true
	case quotedToken:
		if name = r.text(); name == "," || name == "|" {
			return name, r.dialect != ISO
		}
		return name, r.dialect != SWI || r.touches('(') || r.touches('{')
	}
	return "", false
}

// operand shifts any prefix operators, and reads the term after them into x.
func (r *Reader) operand(x *operand) {
	for {
		tok := r.tok
		x.start, x.priority = tok.pos, 0
		if tok.kind != nameToken && tok.kind != quotedToken {
			x.term = r.primary()
			return
		}
		t := r.namedTerm()
		x.term = t
		if t.Kind() != Atom || tok.kind == quotedToken && r.dialect == SWI {
			return
		}
		def := r.Ops.lookup(t.Name(), prefix)
		if !def.exists() || !r.startsOperand(def) {
			if r.dialect == ISO && r.Ops.isOperator(t.Name()) {
				x.priority = bareOperator
			}
			return
		}
		r.shift(pendingOp{r.compound(tok.pos, t.Name(), r.terms.alloc(1)), def, tok.pos})
	}
}

// startsOperand reports whether r.tok starts the right operand of the operator
// before it. If not, that operator is an atom, as in - = X, or postfix.
func (r *Reader) startsOperand(before opDef) bool {
	if r.tok.kind != nameToken {
		return r.tok.kind.startsTerm()
	}
	next := r.Ops.all(r.text())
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
	after, name := r.peek()
	if after == nameToken {
		defs := r.Ops.all(name)
		return defs[infix].exists() || defs[postfix].exists()
	}
	return !after.startsTerm()
}

func (k tokenKind) startsTerm() bool {
	switch k {
	case eofToken, endToken, quasiQuoteToken, ',', '|', ')', ']', '}':
		return false
	}
	return true
}
