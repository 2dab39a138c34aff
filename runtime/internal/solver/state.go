package solver

import (
	"math/bits"

	"github.com/groundgen/groundgen/runtime/internal/gep"
	"github.com/groundgen/groundgen/runtime/internal/image"
)

// Begin starts the state of a clause that is called with the given pattern.
func (s *Solver) Begin(c *image.Clause, call gep.Pattern) gep.State {
	state := s.Domain.Begin()
	if c.WideVars != 0 {
		state = s.Domain.BeginWide(int(c.WideVars))
	}
	s.Domain.Meet(&state, call, s.Words[c.Head:c.HeadEnd])
	return state
}

// Approach applies the rules that stand before a goal, and returns its
// arguments.
func (s *Solver) Approach(state *gep.State, goal *image.Goal) gep.Args {
	if goal.Rules != goal.Args {
		s.applyRules(state, s.Words[goal.Rules:goal.Args])
	}
	return s.Words[goal.Args:goal.End]
}

func (s *Solver) applyRules(state *gep.State, words []uint64) {
	for len(words) > 0 {
		end := 1 + words[0]>>image.RuleShift
		if words[0]&image.CopyRule != 0 {
			s.Domain.Copy(state, words[1:end])
		} else {
			s.Domain.Imply(state, words[1:end])
		}
		words = words[end:]
	}
}

// Sweep calls run with each clause in f.Todo, in the order that generated code
// takes them, until none is left.
func (s *Solver) Sweep(f *Frame, run func(clause uint32)) {
	first, end := s.Preds[f.id].Clause, s.Preds[f.id+1].Clause
	size := uint32(image.GroupSize(int(end - first)))
	for f.Todo != 0 {
		for later := f.Todo; later != 0; {
			group := uint32(bits.TrailingZeros64(later))
			f.Todo &^= 1 << group
			for c := first + group*size; c < min(first+(group+1)*size, end); c++ {
				run(c)
			}
			later = f.Todo >> group >> 1 << group << 1
		}
	}
}
