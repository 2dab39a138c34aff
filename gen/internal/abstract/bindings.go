package abstract

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/syntax"
)

// maxLookups bounds the size of all the terms that one clause reaches through
// bindings, which may be cyclic or share exponentially.
const maxLookups = 10_000

// bindings is what is certain about the variables of a clause at the goal in hand.
type bindings struct {
	names []string
	vars  []binding
	trail []change // oldest first
	// spent is the size of the values that have been looked up, at most allowed.
	spent, allowed int
}

type binding struct {
	value syntax.Term // the zero Term if none is known
	size  int
	// escaped says that something other than these bindings may reach the variable.
	// Until then it has no hidden alias, and the names in its value are not data.
	escaped bool
	// doubtful says that the variable either has its value or is unbound.
	doubtful bool
	// choices, if not nil, says that the variable has one of a few values.
	choices *choices
	// parts, if not nil, has a variable for each argument of a term whose name is
	// not known.
	parts []syntax.Term
}

// change is what a variable's binding was before a goal added to it.
type change struct {
	v   int
	old binding
}

// update returns the binding of v, to be changed until its branch ends.
func (e *bindings) update(v int) *binding {
	e.trail = append(e.trail, change{v, e.vars[v]})
	return &e.vars[v]
}

func (b binding) bound() bool { return b.value.Kind() != syntax.Invalid }

func (e *bindings) reset(names []string) {
	e.names = slices.Clip(names)
	e.vars = append(e.vars[:0], make([]binding, len(names))...)
	e.trail = e.trail[:0]
	e.spent = 0
}

func (e *bindings) variable(v int) syntax.Term { return syntax.NewVar(nowhere, e.names[v], v) }

func (e *bindings) fresh() syntax.Term { return e.freshNamed("_") }

func (e *bindings) freshNamed(name string) syntax.Term {
	e.names = append(e.names, name)
	e.vars = append(e.vars, binding{})
	return e.variable(len(e.names) - 1)
}

func (e *bindings) freshVars(n int) []syntax.Term {
	vars := make([]syntax.Term, n)
	for i := range vars {
		vars[i] = e.fresh()
	}
	return vars
}

// deref returns the value of a variable, or the term itself if none is known.
func (e *bindings) deref(term syntax.Term) syntax.Term { return e.follow(term, false) }

// called is deref for a term that is called, which an unbound one cannot be.
func (e *bindings) called(term syntax.Term) syntax.Term { return e.follow(term, true) }

func (e *bindings) follow(term syntax.Term, doubtful bool) syntax.Term {
	for term.Kind() == syntax.Var {
		b := e.vars[term.Var()]
		if !b.bound() || e.spent+b.size > e.allowed || b.doubtful && !doubtful {
			break
		}
		e.spent += b.size
		term = b.value
	}
	return term
}

// list returns the items of a term that is known to be a proper list.
func (e *bindings) list(term syntax.Term) (items []syntax.Term, ok bool) {
	for term = e.deref(term); term.Is(syntax.Cons, 2); term = e.deref(term.Arg(1)) {
		items = append(items, term.Arg(0))
	}
	return items, term.IsNil()
}

// strip removes the module qualifiers of a goal, and returns the scope they give.
func (e *bindings) strip(goal syntax.Term, s scope) (syntax.Term, scope) {
	for goal = e.deref(goal); goal.Is(":", 2); goal = e.deref(goal.Arg(1)) {
		if module := e.deref(goal.Arg(0)); module.Kind() == syntax.Atom {
			s = in(module.Name())
		} else {
			s = in(anyModule)
		}
	}
	return goal, s
}

// isNew reports whether nothing can have bound or aliased a variable by the time
// that the goal in hand runs.
func (t *translator) isNew(v int) bool {
	return !t.vars[v].escaped && !t.vars[v].bound() && t.inDeferred == 0
}

// bind records that a variable has been unified with a value.
func (t *translator) bind(variable, value syntax.Term) {
	v := variable.Var()
	if t.vars[v].bound() {
		t.escape(variable, value)
		return
	}
	b := t.update(v)
	b.value, b.size = value, sizeOf(value)
	if b.escaped {
		t.escape(value)
	}
}

// bindDoubtfully records that a new variable has a value, or else is unbound.
func (t *translator) bindDoubtfully(variable, value syntax.Term) {
	t.bind(variable, value)
	t.vars[variable.Var()].doubtful = true
}

// forget drops the bindings made since the trail had the given length. If they
// outlive their branch, nothing tracks their values any more, so those escape.
func (t *translator) forget(length int, survive bool) {
	for _, c := range t.trail[length:] {
		if survive {
			t.escape(t.variable(c.v))
		}
	}
	for _, c := range slices.Backward(t.trail[length:]) {
		c.old.escaped = t.vars[c.v].escaped
		t.vars[c.v] = c.old
	}
	t.trail = t.trail[:length]
}

// escape records that the terms are used as data.
func (t *translator) escape(terms ...syntax.Term) {
	for _, term := range terms {
		t.escapeTerm(term)
	}
}

func (t *translator) escapeTerm(term syntax.Term) {
	for {
		if isClosure(term) {
			t.data[term.Name()] = struct{}{}
		}
		switch last := term.Arity() - 1; {
		case last >= 0:
			t.escape(term.Args()[:last]...)
			term = term.Arg(last)
		case term.Kind() == syntax.Var && !t.vars[term.Var()].escaped:
			t.vars[term.Var()].escaped = true
			term = t.vars[term.Var()].value
		default:
			return
		}
	}
}

func sizeOf(term syntax.Term) int {
	size := 1
	for term.Arity() > 0 {
		args := term.Args()
		for _, arg := range args[:len(args)-1] {
			size += sizeOf(arg)
		}
		term = args[len(args)-1]
		size++
	}
	return size
}

// rewrite returns a term with each variable replaced.
func rewrite(term syntax.Term, replace func(variable syntax.Term) syntax.Term) syntax.Term {
	switch {
	case term.Kind() == syntax.Var:
		return replace(term)
	case term.Arity() == 0:
		return term
	}
	return mapArgs(term, func(arg syntax.Term) syntax.Term { return rewrite(arg, replace) })
}

// mapArgs returns a compound like term, with f applied to each argument.
func mapArgs(term syntax.Term, f func(syntax.Term) syntax.Term) syntax.Term {
	args := make([]syntax.Term, term.Arity())
	for i, arg := range term.Args() {
		args[i] = f(arg)
	}
	return term.WithArgs(args)
}
