package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/groundgen/groundgen/gen/internal/abstract"
	"github.com/groundgen/groundgen/gen/internal/load"
	"github.com/groundgen/groundgen/gen/internal/replay"
	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// kind says what a span of source text is. The page's script has the same list.
type kind int

const (
	// The states of a variable. Of two states, the later one claims less.
	unreached kind = iota
	ground         // before its goal, or in a head at the call
	grounded       // not before, but once the goal or the clause has succeeded
	open

	callee // the name of a predicate in a goal
	head   // the name of a predicate in one of its clauses
	comment
	quoted
)

// span is a marked piece of source text.
type span struct {
	start, end syntax.Pos
	kind       kind
	// ref is the node of a callee or a head. For a variable it is where its clause
	// starts, so that the page can find its other occurrences.
	ref int
	// goal and nested tell which of the goals around a variable is the innermost.
	goal   syntax.Pos
	nested bool
}

// marks holds the spans of each file by where they start.
type marks map[*load.File]map[syntax.Pos]span

// markProgram marks the variables and the names of predicates in the files.
func markProgram(s *replay.Solution, g *callGraph, files []*load.File) marks {
	m := marks{}
	for _, f := range files {
		m[f] = map[syntax.Pos]span{}
	}
	for _, p := range s.Program.Preds {
		for i := range p.Clauses {
			if c := &p.Clauses[i]; m[c.File] != nil {
				marker{m[c.File], g, s.Run(p, c)}.clause()
			}
		}
	}
	return m
}

// marker marks one version of a clause.
type marker struct {
	spans map[syntax.Pos]span
	graph *callGraph
	*replay.Run
}

func (m marker) clause() {
	c := m.Clause
	if c.Source != nil && c.Source.Synthetic {
		return
	}
	if c.Source != nil && m.Pred.Role == abstract.Defined {
		m.name(c.Source.Head, m.Pred, head)
		m.variables(c.Source.Head, 0, m.Exit(), span{goal: -1})
	}
	for point := range c.Body {
		g := &c.Body[point]
		if g.Kind == abstract.Call && g.Pred.Role == abstract.Defined {
			m.name(g.Term, g.Pred, callee)
		}
		if g.Written {
			m.variables(g.Term, point, m.after(point), span{goal: g.Pos, nested: g.Kind != abstract.Meta})
		}
	}
}

// after returns the point at which a written goal has had its whole effect. That of
// a goal such as findall/3 lies in the goals that follow it.
func (m marker) after(point int) int {
	body, last := m.Clause.Body, syntax.Pos(0)
	g := &body[point]
	for part := range g.Term.Subterms() {
		last = max(last, part.Pos())
	}
	for point++; point < len(body); point++ {
		if next := &body[point]; next.Pos < g.Pos || next.Pos > last || next.Written && g.Kind != abstract.Meta {
			break
		}
	}
	return point
}

// spells reports whether the source has this text at pos. It does not for a term
// that a translation has made up or moved.
func (m marker) spells(pos syntax.Pos, text string) bool {
	source := m.Clause.File.Text()
	return pos >= 0 && int(pos) < len(source) && strings.HasPrefix(source[pos:], text)
}

func (m marker) name(term syntax.Term, p *abstract.Pred, k kind) {
	name := syntax.QuoteAtom(term.Name())
	if node, ok := m.graph.index[p.Origin]; ok && term.IsCallable() && m.spells(term.Pos(), name) {
		m.spans[term.Pos()] = span{start: term.Pos(), end: term.Pos() + syntax.Pos(len(name)), kind: k, ref: int(node)}
	}
}

func (m marker) variables(term syntax.Term, before, after int, s span) {
	s.ref = -1
	if m.Clause.Source != nil {
		s.ref = int(m.Clause.Source.Start)
	}
	copied := inLambdas(term)
	for v := range term.Subterms() {
		if v.Kind() != syntax.Var || v.Name() == "_" || v.Pos() < s.goal || !m.spells(v.Pos(), v.Name()) {
			continue
		}
		s.start, s.end, s.kind = v.Pos(), v.Pos()+syntax.Pos(len(v.Name())), m.state(ir.Var(v.Var()), before, after)
		if copied[v.Pos()] && s.kind != unreached {
			s.kind = open
		}
		m.join(s)
	}
}

// inLambdas returns the positions in the bodies of lambdas. A variable there may be
// a new one when the body runs, so the goal around the lambda proves nothing of it.
func inLambdas(term syntax.Term) map[syntax.Pos]bool {
	inside := map[syntax.Pos]bool{}
	for part := range term.Subterms() {
		if part.Name() != ">>" || part.Arity() < 2 || inside[part.Arg(1).Pos()] {
			continue
		}
		params := part.Arg(0)
		if params.Is("/", 2) {
			params = params.Arg(1)
		}
		if params.IsNil() || params.Is(syntax.Cons, 2) {
			for inner := range part.Arg(1).Subterms() {
				inside[inner.Pos()] = true
			}
		}
	}
	return inside
}

func (m marker) state(v ir.Var, before, after int) kind {
	switch {
	case before > m.Last:
		return unreached
	case m.IsGround(before, v):
		return ground
	case after <= m.Last && m.IsGround(after, v):
		return grounded
	}
	return open
}

// join records the state at the innermost goal, and the weakest of all its versions.
func (m marker) join(s span) {
	if old, ok := m.spans[s.start]; ok {
		s.ref = max(s.ref, old.ref)
		switch {
		case old.goal > s.goal, old.goal == s.goal && old.nested && !s.nested:
			old.ref = s.ref
			s = old
		case old.goal == s.goal && old.nested == s.nested:
			s.kind = max(s.kind, old.kind)
		}
	}
	m.spans[s.start] = s
}

// spans returns the marks of a file with its comments and quoted text, in order and
// without overlaps.
func (m marks) spans(f *load.File) []span {
	marked := make([]span, 0, len(m[f]))
	for _, s := range m[f] {
		marked = append(marked, s)
	}
	slices.SortFunc(marked, func(a, b span) int { return cmp.Compare(a.start, b.start) })
	var all []span
	var at syntax.Pos
	for _, s := range marked {
		if s.start >= at {
			all, at = append(appendLexical(all, f.Text()[:s.start], at), s), s.end
		}
	}
	return appendLexical(all, f.Text(), at)
}
