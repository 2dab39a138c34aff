package gep

import (
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/testdata/oracle"
)

// layout scatters a few variables and arguments among many, so that a truth
// table can check the operations at any width.
type layout struct {
	name        string
	wide        bool
	vars, arity int
}

var layouts = []layout{
	{"narrow", false, 9, 7},
	{"narrow and full", false, NarrowVars, NarrowArity},
	{"wide but small", true, 9, 7},
	{"many variables", true, 200, 7},
	{"many arguments", true, 200, 150},
}

// sample is a random state and argument list, and the same as a truth table.
type sample struct {
	state State
	args  Args
	table oracle.Table // over the arguments at positions
}

const tableVars, tableArgs = 9, 7

func (l layout) sample(r *rand.Rand, d *Domain, positions []int) sample {
	names := r.Perm(l.vars)[:tableVars]
	scatter := func(set ir.Set) (out ir.Set) {
		for _, v := range set {
			out = append(out, ir.Var(names[v]))
		}
		return ir.NewSet(out...)
	}
	s, table := d.Begin(), oracle.True(tableVars)
	if l.wide {
		s = d.BeginWide(l.vars)
	}
	for range r.IntN(10) {
		cond, then := oracle.RandomSet(r, tableVars), oracle.RandomSet(r, tableVars)
		if pair := (Args{}).Append(l.wide, scatter(cond), scatter(then)); r.IntN(8) == 0 {
			d.Copy(&s, pair)
			table = table.Copy(cond, then)
		} else {
			d.Imply(&s, pair)
			table = table.Imply(cond, then)
		}
	}
	small, large := make([]ir.Set, tableArgs), make([]ir.Set, l.arity)
	for i, at := range positions {
		small[i] = oracle.RandomSet(r, tableVars)
		large[at] = scatter(small[i])
	}
	return sample{s, Args{}.Append(l.wide, large...), table.Project(small)}
}

// tableOf checks that the arguments outside positions are ground, and returns
// the function of the others.
func tableOf(t *testing.T, f ir.Formula, arity int, positions []int) oracle.Table {
	t.Helper()
	gather := func(set ir.Set) (out ir.Set) {
		for i, at := range positions {
			if set.Has(ir.Var(at)) {
				out = append(out, ir.Var(i))
			}
		}
		return out
	}
	if padding := len(f.Ground) - len(gather(f.Ground)); padding != arity-tableArgs {
		t.Fatalf("%d of the %d constant arguments are ground", padding, arity-tableArgs)
	}
	table := oracle.True(tableArgs).Imply(nil, gather(f.Ground))
	for _, r := range f.Rules {
		table = table.Imply(gather(r.If), gather(r.Then))
	}
	return table
}

func TestOperationsAgainstTruthTables(t *testing.T) {
	for _, l := range layouts {
		t.Run(l.name, func(t *testing.T) {
			r, d := rand.New(rand.NewPCG(1, 2)), New(Table{})
			positions := r.Perm(l.arity)[:tableArgs]
			seen := map[string]Pattern{}
			check := func(op string, p Pattern, want oracle.Table) {
				t.Helper()
				f := d.Formula(p)
				if !tableOf(t, f, l.arity, positions).Equal(want) {
					t.Fatalf("%s gave %v, want the models %v", op, f, want)
				}
				if other, ok := seen[want.String()]; ok && other != p || d.FromFormula(f, l.arity) != p {
					t.Fatalf("%s: one function has two patterns: %v", op, f)
				}
				seen[want.String()] = p
			}
			for range 1500 {
				a := l.sample(r, d, positions)
				old := d.Project(&a.state, a.args)
				check("Project", old, a.table)
				d.End(&a.state)

				b := l.sample(r, d, positions)
				if got, want := d.Entails(&b.state, old, b.args), b.table.Entails(a.table); got != want {
					t.Fatalf("Entails = %v, want %v", got, want)
				}
				joined := d.Weaken(&b.state, old, b.args)
				check("Weaken", joined, a.table.Join(b.table))
				check("Join", d.Join(d.Project(&b.state, b.args), old), a.table.Join(b.table))
				if !d.Entails(&b.state, joined, b.args) {
					t.Fatal("a state does not entail its own join")
				}
				d.Meet(&b.state, old, b.args)
				check("Meet", d.Project(&b.state, b.args), a.table.Meet(b.table))
				check("GroundPart", d.GroundPart(old), oracle.True(tableArgs).Imply(nil, a.table.Ground()))
				d.End(&b.state)
			}
			if d.Widenings != 0 {
				t.Errorf("widened %d times", d.Widenings)
			}
		})
	}
}

// A narrow state can need more than a word once its arguments are named.
func TestCrowdedProjectionEqualsWide(t *testing.T) {
	r, d := rand.New(rand.NewPCG(3, 4)), New(Table{})
	for range 200 {
		args := make([]ir.Set, NarrowArity)
		for i := range args {
			args[i] = ir.NewSet(ir.Var(2*i%NarrowVars), ir.Var((2*i+1)%NarrowVars))
		}
		narrow, wide := d.Begin(), d.BeginWide(NarrowVars)
		for range 12 {
			cond, then := oracle.RandomSet(r, NarrowVars), args[r.IntN(len(args))]
			d.Imply(&narrow, Args{}.Append(false, cond, then))
			d.Imply(&wide, Args{}.Append(true, cond, then))
		}
		got, want := d.Project(&narrow, Args{}.Append(false, args...)), d.Project(&wide, Args{}.Append(true, args...))
		if got != want {
			t.Fatalf("narrow %v, wide %v", d.Formula(got), d.Formula(want))
		}
		d.End(&wide)
		d.End(&narrow)
	}
}

func implies(then ir.Var, cond ...ir.Var) ir.Rule { return ir.Rule{If: cond, Then: ir.Set{then}} }

func rules(r ...ir.Rule) ir.Formula { return ir.Formula{Rules: r} }

func TestWorkedExamplesOfThePaper(t *testing.T) {
	const x, y, u, v = 0, 1, 2, 3
	for name, c := range map[string]struct{ a, b, want ir.Formula }{
		"x with x↔y is x←y": {ir.Formula{Ground: ir.Set{x}}, rules(implies(x, y), implies(y, x)), rules(implies(x, y))},
		"x with y is true":  {ir.Formula{Ground: ir.Set{x}}, ir.Formula{Ground: ir.Set{y}}, ir.Formula{}},
		"transitive dependencies survive": {
			rules(implies(x, u), implies(u, y)), rules(implies(x, v), implies(v, y)), rules(implies(x, y), implies(x, u, v)),
		},
	} {
		d := New(Table{})
		got := d.Formula(d.Join(d.FromFormula(c.a, 4), d.FromFormula(c.b, 4)))
		if diff := cmp.Diff(c.want, got, cmpopts.EquateEmpty()); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}

	// Section 3.4 factors (x1↔x3) ∧ x2 ∧ x5 ∧ (x4→x1) as ⟨p(x1,true,x1,x4,true), x4→x1⟩.
	d := New(Table{})
	p := d.FromFormula(ir.Formula{Ground: ir.Set{1, 4}, Rules: []ir.Rule{implies(0, 2), implies(2, 0), implies(0, 3)}}, 5)
	if diff := cmp.Diff([]uint64{0b101 << 32, 0b1<<32 | 0b1000}, d.narrowWords(p)); diff != "" || uint32(p) != 0b10010 {
		t.Errorf("ground set %b, classes and rules (-want +got):\n%s", uint32(p), diff)
	}
}

// Projecting t out of z←t1…tn, ti←ai, ti←bi needs 2^n rules.
func TestExponentialProjectionWidensSoundly(t *testing.T) {
	const n = 14
	for _, wide := range []bool{false, true} {
		d := New(Table{})
		s := d.Begin()
		if wide {
			s = d.BeginWide(3*n + 1)
		}
		var hidden ir.Set
		for i := range ir.Var(n) {
			hidden = append(hidden, 2*n+1+i)
			d.Imply(&s, Args{}.Append(wide, ir.Set{2 * i}, hidden[i:]))
			d.Imply(&s, Args{}.Append(wide, ir.Set{2*i + 1}, hidden[i:]))
		}
		d.Imply(&s, Args{}.Append(wide, hidden, ir.Set{2 * n}))
		args := Args{}.Append(wide, ir.Distinct(2*n+1)...)
		if p := d.Project(&s, args); d.Widenings == 0 || !d.Entails(&s, p, args) {
			t.Errorf("wide %v: %d widenings, result entailed: %v", wide, d.Widenings, d.Entails(&s, p, args))
		}
	}
}

func TestFixedTableKeepsItsPatterns(t *testing.T) {
	f, g := rules(implies(0, 1)), rules(implies(70, 2, 3))
	first := New(Table{})
	p := first.FromFormula(f, 2)
	second := New(first.Table())
	q := second.FromFormula(g, 80)
	if second.FromFormula(f, 2) != p || q == p || first.Adopt(second, q) != first.FromFormula(g, 80) {
		t.Error("patterns changed between domains")
	}
}
