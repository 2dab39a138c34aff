package robdd

import (
	"runtime"
	"slices"

	"github.com/groundgen/groundgen/runtime/domain/internal/lattice"
	"github.com/groundgen/groundgen/runtime/ir"
)

// The library cannot stop an operation once it has begun, so the budgets are
// tested on the operands.
const (
	maxSize    = 1 << 14 // nodes in one diagram
	maxProduct = 1 << 22 // of the sizes of two operands, which bounds their result
	maxNodes   = 1 << 20 // in one manager
	smallSize  = 1 << 8  // nodes in a diagram that is quantified in one step
)

// node is the library's number for a diagram. Equal functions have equal numbers.
type node int

const (
	never node = iota
	always
)

// branch caches what the library knows of a node.
type branch struct {
	level     ir.Var
	low, high node
	size      int // 0 until measured
	visit     uint64
}

// manager holds diagrams over a fixed number of variables, in their natural order.
type manager struct {
	bdd      library
	meter    *lattice.Meter
	branches []branch // by node
	visit    uint64
}

func newManager(meter *lattice.Meter, vars int) *manager {
	bdd, err := newLibrary(max(vars, 1))
	if err != nil {
		panic(err) // more variables than the front end lets through
	}
	leaf := branch{level: ir.Var(bdd.Varnum()), high: always}
	return &manager{bdd: bdd, meter: meter, branches: []branch{leaf, leaf}}
}

func (n node) handle() handle { return new(int(n)) }

// keep takes over a result for the life of the manager. The library would release
// it from a finalizer, whose write to the node table races with later operations.
func (m *manager) keep(result handle) node {
	if *result > int(always) {
		runtime.SetFinalizer((*int)(result), nil)
	}
	if missing := *result + 1 - len(m.branches); missing > 0 {
		m.branches = append(m.branches, make([]branch, missing)...)
	}
	return node(*result)
}

// at returns the test and the children of a node. A constant's level is the last.
func (m *manager) at(n node) branch {
	if b := m.branches[n]; b.low == b.high {
		h := n.handle()
		low, high := m.keep(m.bdd.Low(h)), m.keep(m.bdd.High(h))
		m.branches[n] = branch{level: ir.Var(m.bdd.Label(h)), low: low, high: high}
	}
	return m.branches[n]
}

// cofactors returns n with v false, and with v true. n tests nothing before v.
func (m *manager) cofactors(n node, v ir.Var) (low, high node) {
	if b := m.at(n); b.level == v {
		return b.low, b.high
	}
	return n, n
}

// walk visits each inner node of a diagram once, depth first.
func (m *manager) walk(root node, visit func(node, branch)) {
	m.visit++
	var descend func(node)
	descend = func(n node) {
		if b := m.at(n); n > always && b.visit != m.visit {
			m.branches[n].visit = m.visit
			visit(n, b)
			descend(b.low)
			descend(b.high)
		}
	}
	descend(root)
}

// size counts a diagram's nodes, with one for the constants.
func (m *manager) size(n node) int {
	if m.at(n).size == 0 {
		size := 1
		m.walk(n, func(node, branch) { size++ })
		m.branches[n].size = size
	}
	return m.branches[n].size
}

// afford panics with lattice.OverBudget unless f and g may be combined.
func (m *manager) afford(f, g node) {
	m.meter.Poll()
	if a, b := m.size(f), m.size(g); max(a, b) > maxSize || a*b > maxProduct || len(m.branches) > maxNodes {
		panic(lattice.OverBudget{})
	}
}

func (m *manager) apply(op operator, f, g node) node {
	m.afford(f, g)
	return m.keep(m.bdd.Apply(f.handle(), g.handle(), op))
}

func (m *manager) and(f, g node) node { return m.apply(opAnd, f, g) }
func (m *manager) or(f, g node) node  { return m.apply(opOr, f, g) }
func (m *manager) not(f node) node    { return m.keep(m.bdd.Not(f.handle())) }

func (m *manager) rule(cond, then ir.Set) node {
	return m.apply(opImplies, m.cube(cond), m.cube(then))
}

// choose returns high where all of vars are ground, and low elsewhere.
func (m *manager) choose(vars ir.Set, low, high node) node {
	m.afford(low, high)
	return m.keep(m.bdd.Ite(m.cube(vars).handle(), high.handle(), low.handle()))
}

// test makes one node, for a variable before all those of low and high.
func (m *manager) test(v ir.Var, low, high node) node {
	if low == high {
		return low
	}
	return m.keep(m.bdd.Ite(m.bdd.Ithvar(int(v)), high.handle(), low.handle()))
}

// cube returns the conjunction of vars. It needs no budget.
func (m *manager) cube(vars ir.Set) node {
	if len(vars) == 1 {
		return m.keep(m.bdd.Ithvar(int(vars[0])))
	}
	n := always
	for _, v := range slices.Backward(vars) {
		n = m.test(v, never, n)
	}
	return n
}

// exists projects vars out of f. Each variable can square the size, so a large
// diagram loses them one at a time.
func (m *manager) exists(f node, vars ir.Set) node {
	for len(vars) > 0 && f > always {
		m.afford(f, always)
		split := 0
		if m.size(f) > smallSize {
			split = len(vars) - 1
		}
		f, vars = m.keep(m.bdd.Exist(f.handle(), m.cube(vars[split:]).handle())), vars[:split]
	}
	return f
}

// support returns the variables that f depends on.
func (m *manager) support(f node) ir.Set {
	var vars []ir.Var
	m.walk(f, func(_ node, b branch) { vars = append(vars, b.level) })
	return ir.NewSet(vars...)
}

// ground returns the variables that are true in every model of f: those that no
// path to true skips, or leaves by a low edge. It needs no budget.
func (m *manager) ground(f node) (vars ir.Set) {
	starts := make([]int, m.bdd.Varnum()+1) // of ranges of levels, less the ends
	open := func(from ir.Var, to node) {
		if to != never {
			starts[from]++
			starts[m.at(to).level]--
		}
	}
	open(0, f)
	m.walk(f, func(_ node, b branch) {
		open(b.level, b.low)
		open(b.level+1, b.high)
	})
	ranges := 0
	for v := range m.bdd.Varnum() {
		if ranges += starts[v]; ranges == 0 {
			vars = append(vars, ir.Var(v))
		}
	}
	return vars
}
