package plan

import (
	"math/bits"
	"slices"

	"github.com/groundgen/groundgen/runtime/ir"
)

// Transfer is a renaming compiled to constants. It takes one word to another,
// which is the union of Const and the results of the moves and tests.
type Transfer struct {
	Const uint64
	Moves []Move
	Tests []Test
}

// Move shifts the word left, or right if Shift is negative, and keeps Mask.
type Move struct {
	Shift int
	Mask  uint64
}

// Test gives Then if the word has all of If.
type Test struct{ If, Then uint64 }

// IsZero reports whether the transfer always gives 0.
func (t Transfer) IsZero() bool { return t.Const == 0 && t.IsConst() }

// IsConst reports whether the transfer ignores its input.
func (t Transfer) IsConst() bool { return len(t.Moves)+len(t.Tests) == 0 }

// add makes the transfer give then when its input has all of cond.
func (t *Transfer) add(cond, then uint64) {
	switch {
	case then == 0:
	case cond == 0:
		t.Const |= then
	case bits.OnesCount64(cond) > 1 || bits.OnesCount64(then) > 1:
		if i := slices.IndexFunc(t.Tests, func(test Test) bool { return test.If == cond }); i >= 0 {
			t.Tests[i].Then |= then
		} else {
			t.Tests = append(t.Tests, Test{cond, then})
		}
	default:
		shift := bits.TrailingZeros64(then) - bits.TrailingZeros64(cond)
		if i := slices.IndexFunc(t.Moves, func(m Move) bool { return m.Shift == shift }); i >= 0 {
			t.Moves[i].Mask |= then
		} else {
			t.Moves = append(t.Moves, Move{shift, then})
		}
	}
}

// only returns the transfer that gives just some bits of this one's result.
func (t Transfer) only(wanted uint64) Transfer {
	out := Transfer{Const: t.Const & wanted}
	for _, m := range t.Moves {
		if m.Mask &= wanted; m.Mask != 0 {
			out.Moves = append(out.Moves, m)
		}
	}
	for _, test := range t.Tests {
		out.add(test.If, test.Then&wanted)
	}
	return out
}

// reads returns the bits of the input that matter.
func (t Transfer) reads() (set uint64) {
	for _, m := range t.Moves {
		set |= bits.RotateLeft64(m.Mask, -m.Shift)
	}
	for _, test := range t.Tests {
		set |= test.If
	}
	return set
}

// knowledge is what the generator knows of g at one point in a clause.
type knowledge struct {
	bit   []uint64 // of each variable
	sure  uint64   // ground in every query, so not kept in g
	maybe uint64   // may be set in g
}

// newKnowledge gives the variables their bits. Where it can it puts a variable at
// a fixed distance from its position in a goal, so that one shift renames many
// arguments.
func newKnowledge(c *ir.Clause) *knowledge {
	k := &knowledge{bit: make([]uint64, c.Vars)}
	free := uint64(1<<63 - 1)
	assign := func(v ir.Var, wanted uint64) {
		if k.bit[v] == 0 && free&wanted != 0 {
			k.bit[v] = free & wanted & -(free & wanted)
			free &^= k.bit[v]
		}
	}
	align := func(args []ir.Set) {
		var positions uint64
		for i, arg := range args {
			if len(arg) == 1 && k.bit[arg[0]] == 0 {
				positions |= 1 << i
			}
		}
		for shift := range 64 - len(args) {
			if positions<<shift&^free == 0 {
				for i, arg := range args {
					if len(arg) == 1 {
						assign(arg[0], 1<<(i+shift))
					}
				}
				return
			}
		}
	}
	align(c.Head)
	for _, step := range c.Body {
		align(step.Args)
	}
	for v := range ir.Var(c.Vars) {
		assign(v, free)
	}
	return k
}

// mask returns the bits of the variables in set that are not sure to be ground.
func (k *knowledge) mask(set ir.Set) (mask uint64) {
	for _, v := range set {
		mask |= k.bit[v]
	}
	return mask &^ k.sure
}

// scatter is a meet with the ground bits of a pattern over args.
func (k *knowledge) scatter(args []ir.Set) (t Transfer) {
	for i, arg := range args {
		t.add(1<<i, k.mask(arg))
		k.maybe |= k.mask(arg)
	}
	return t
}

// gather is a projection of g onto args.
func (k *knowledge) gather(args []ir.Set) (t Transfer) {
	for i, arg := range args {
		if mask := k.mask(arg); mask&^k.maybe == 0 {
			t.add(mask, 1<<i)
		}
	}
	return t
}

// rule grounds then if cond is ground now.
func (k *knowledge) rule(cond, then ir.Set) (t Transfer) {
	if mask := k.mask(cond); mask == 0 {
		k.sure |= k.mask(then)
	} else if mask&^k.maybe == 0 {
		t.add(mask, k.mask(then))
		k.maybe |= k.mask(then)
	}
	return t
}
