package abstract

import (
	"slices"

	"github.com/groundgen/groundgen/gen/internal/builtin"
	"github.com/groundgen/groundgen/gen/internal/load"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// storedClause is the argument of assert/1 or retract/1, taken apart.
type storedClause struct {
	head, body           syntax.Term
	headScope, bodyScope scope
}

func (t *translator) storedClause(term syntax.Term, s scope) storedClause {
	c := storedClause{body: syntax.NewAtom(nowhere, "true")}
	c.head, c.bodyScope = t.strip(term, s)
	c.headScope = c.bodyScope
	if c.head.Is(":-", 2) {
		c.body = t.deref(c.head.Arg(1))
		c.head, c.headScope = t.strip(c.head.Arg(0), c.bodyScope)
	}
	return c
}

// database notes what a builtin that reads or writes clauses may give out. If it
// reports true, it has dealt with the arguments: the name of the predicate that
// they pick does not become data.
func (t *translator) database(c call, s *builtin.Summary) bool {
	if s.Traits&builtin.Asserts == 0 && !readsClauses(s) {
		return false
	}
	stored := t.storedClause(c.Arg(0), c.scope.closures())
	if s.Name == "clause" {
		stored.body = t.deref(c.Arg(1))
	}
	if readsClauses(s) && !stored.body.Is("true", 0) || s.Name == "retract" && t.mayBeRule(c.Arg(0)) {
		t.inspect(stored)
	}
	if !stored.head.IsCallable() {
		return false
	}
	if s.Name == "retractall" {
		t.changed(stored)
	}
	t.escape(stored.head.Args()...)
	t.escape(stored.body)
	t.escape(c.Args()[1:]...)
	return true
}

func readsClauses(s *builtin.Summary) bool {
	return s.Name == "clause" && s.Arity >= 2 || (s.Name == "retract" || s.Name == "retractall") && s.Arity == 1
}

func (t *translator) mayBeRule(term syntax.Term) bool {
	plain, _ := t.strip(term, scope{})
	return plain.Kind() == syntax.Var || plain.Is("=>", 2) || plain.Is("?=>", 2)
}

// inspect records that the bodies of a predicate may become data.
func (t *translator) inspect(c storedClause) {
	if !c.head.IsCallable() {
		t.inspectAny = true
		return
	}
	for _, p := range t.byName[c.head.Name()] {
		if p.Source != nil && p.Arity == c.head.Arity() {
			t.inspected[t.defOf[p.Source]] = true
		}
	}
}

// changed returns the predicate that a clause belongs to, creating it as
// asserting would. It returns nil if that is not one of this program.
func (t *translator) changed(c storedClause) *Pred {
	if !c.head.IsCallable() || c.headScope.module == anyModule {
		return nil
	}
	def, target := t.resolve(c.headScope.module, c.head.Name(), c.head.Arity())
	switch {
	case def != nil:
		return def.general
	case target.Summary != nil && !builtin.IsISO(c.head.Name(), c.head.Arity()):
		shadowed, met := t.shadowed[target.Summary]
		t.shadowed[target.Summary], t.stale = true, t.stale || met && !shadowed
	case target.Defined():
		return nil
	}
	p := t.missingPred(predKey{c.headScope.module, c.head.Name(), c.head.Arity()}).pred
	if p.Role != Asserted {
		p.Role, p.Pos = Asserted, t.file.Position(t.pos)
		t.byName[p.Name] = append(t.byName[p.Name], p)
	}
	return p
}

// runAsserted opens the predicate that a builtin adds to, and sees that the body
// of a rule is called. The rule joins its predicate whether or not this goal is
// reached, since a directive or an earlier query may have run it.
func (t *translator) runAsserted(c call, s *builtin.Summary) {
	if s.Traits&builtin.Asserts == 0 {
		return
	}
	if t.mayBeRule(c.Arg(0)) {
		t.unknown(c.Arg(0))
		return
	}
	stored := t.storedClause(c.Arg(0), c.scope.closures())
	p := t.changed(stored)
	if p != nil {
		p.Open = true
	}
	switch {
	case stored.body.Is("true", 0):
	case p != nil && t.budget > 0 && t.unit.depth < maxCloneDepth:
		t.addRule(p, stored)
	default:
		t.helper(Deferred, func() { t.apply(stored.body, stored.bodyScope) })
	}
}

func (t *translator) addRule(p *Pred, stored storedClause) {
	rule := &load.Clause{Head: t.resolved(stored.head), Body: t.resolved(stored.body), File: t.file, Start: t.pos}
	rule.Vars = slices.Clip(t.names)
	label := t.helperFor(t.unit, Asserted, "rule")
	label.Arity, label.Pos = p.Arity, t.file.Position(t.pos)
	u := &unit{pred: label, creator: t.unit, depth: t.unit.depth + 1}
	t.budget -= sizeOf(rule.Body) + len(rule.Vars)
	t.pending = append(t.pending, func() {
		t.begin(u, rule)
		t.source = nil
		head := t.head(rule.Head.Args())
		label.Clauses = append(label.Clauses, t.finish(head, func() {
			t.opaque(t.varArgs(t.varsOf(rule.Body)).Terms...)
			t.goal(rule.Body, stored.bodyScope)
		}))
		p.Clauses = append(p.Clauses, t.forwarding(p.Arity, p.Arity, label))
	})
}

// exposeInspected counts as data the names in the bodies that clause/2 may give
// to an interpreter.
func (b *builder) exposeInspected() {
	b.inspectAny = b.inspectAny || b.base.ReadsClauses
	b.prog.ReadsClauses = b.inspectAny
	var queue []*definition
	for _, d := range b.defs {
		_, named := b.data[d.name]
		_, namedByBase := slices.BinarySearch(b.base.Data, d.name)
		if b.inspected[d] || b.inspectAny && (named || namedByBase || d.source.Extends != nil) {
			queue = append(queue, d)
		}
		b.prog.ReadsClauses = b.prog.ReadsClauses || b.inspected[d] && d.general.Open
	}
	for i := 0; i < len(queue); i++ {
		for _, c := range queue[i].clauses {
			for part := range c.Body.Subterms() {
				if _, known := b.data[part.Name()]; known || !part.IsCallable() {
					continue
				}
				b.data[part.Name()] = struct{}{}
				for _, p := range b.byName[part.Name()] {
					if b.inspectAny && p.Source != nil {
						queue = append(queue, b.defOf[p.Source])
					}
				}
			}
		}
	}
}
