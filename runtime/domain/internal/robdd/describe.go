package robdd

import (
	"fmt"
	"slices"
	"strings"

	"github.com/groundgen/groundgen/runtime/domain/internal/lattice"
	"github.com/groundgen/groundgen/runtime/ir"
)

// maxClauses bounds the clausal form, which can be exponential in the diagram.
const maxClauses = 64

// Describe returns the disjunction of some patterns of one domain, projected onto
// their first arity arguments. Equal functions give equal text. Argument n is #n.
func Describe(patterns []*Pattern, arity int) string {
	patterns = slices.DeleteFunc(slices.Clone(patterns), func(p *Pattern) bool { return p == nil })
	if len(patterns) == 0 {
		return "false"
	}
	m, f := patterns[0].manager, never
	beyond := func(f node) ir.Set {
		return slices.DeleteFunc(m.support(f), func(v ir.Var) bool { return int(v) < arity })
	}
	if len(patterns) == 1 && len(beyond(patterns[0].root)) == 0 {
		f = patterns[0].root
	} else if !m.meter.WithinBudget(func() {
		for _, p := range patterns {
			f = m.or(f, m.exists(p.root, beyond(p.root)))
		}
	}) {
		f = always
	}
	var text string
	if !lattice.Attempt[lattice.OverBudget](func() { text = m.clausalText(f) }) {
		text = m.diagramText(f)
	}
	return text
}

// clause says that if all of cond are ground then so is one of then.
type clause struct{ cond, then ir.Set }

func (m *manager) clausalText(f node) string {
	var parts []string
	ground := m.ground(f)
	for _, v := range ground {
		parts = append(parts, positions(ir.Set{v}, ""))
	}
	excluded := m.not(m.exists(f, ground))
	c := coverer{manager: m}
	c.cover(excluded, excluded, clause{})
	for _, clause := range c.clauses {
		text := positions(clause.then, " | ")
		if len(clause.cond) > 0 {
			text = positions(clause.cond, " & ") + " -> " + text
		}
		if len(ground)+len(c.clauses) > 1 {
			text = "(" + text + ")"
		}
		parts = append(parts, text)
	}
	if len(parts) == 0 {
		return "true"
	}
	return strings.Join(parts, " & ")
}

// coverer finds an irredundant set of prime clauses, by the method of Minato and
// Morreale.
type coverer struct {
	*manager
	clauses []clause
}

// cover adds extensions of prefix that exclude all of must and no more than may.
// It returns what they exclude.
func (c *coverer) cover(must, may node, prefix clause) node {
	if must == never {
		return never
	}
	if may == always {
		if len(c.clauses) == maxClauses {
			panic(lattice.OverBudget{})
		}
		c.clauses = append(c.clauses, prefix)
		return always
	}
	v := min(c.at(must).level, c.at(may).level)
	must0, must1 := c.cofactors(must, v)
	may0, may1 := c.cofactors(may, v)
	high := c.cover(c.and(must1, c.not(may0)), may1, clause{ir.Union(prefix.cond, ir.Set{v}), prefix.then})
	low := c.cover(c.and(must0, c.not(may1)), may0, clause{prefix.cond, ir.Union(prefix.then, ir.Set{v})})
	left := c.or(c.and(must0, c.not(low)), c.and(must1, c.not(high)))
	return c.or(c.test(v, low, high), c.cover(left, c.and(may0, may1), prefix))
}

// diagramText lists the nodes of a diagram, the root first.
func (m *manager) diagramText(f node) string {
	names := map[node]string{never: "false", always: "true"}
	m.walk(f, func(n node, _ branch) { names[n] = fmt.Sprint("n", len(names)-1) })
	var tests []string
	m.walk(f, func(n node, b branch) {
		tests = append(tests, fmt.Sprintf("%s = #%d ? %s : %s", names[n], b.level+1, names[b.high], names[b.low]))
	})
	if len(tests) == 0 {
		return names[f]
	}
	return names[f] + " where " + strings.Join(tests, ", ")
}

func positions(vars ir.Set, between string) string {
	texts := make([]string, len(vars))
	for i, v := range vars {
		texts[i] = fmt.Sprint("#", v+1)
	}
	return strings.Join(texts, between)
}
