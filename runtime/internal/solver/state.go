package solver

import (
	"math/bits"

	"github.com/groundgen/groundgen/runtime/internal/gep"
	"github.com/groundgen/groundgen/runtime/internal/image"
)

// begin starts the state of a clause that is called with the given pattern.
func (s *Solver) begin(c *image.Clause, call gep.Pattern) gep.State {
	state := s.Domain.Begin()
	if c.WideVars != 0 {
		state = s.Domain.BeginWide(int(c.WideVars))
	}
	s.Domain.Meet(&state, call, s.Words[c.Head:c.HeadEnd])
	return state
}

// approach applies the rules that stand before a goal, and returns its
// arguments.
func (s *Solver) approach(state *gep.State, goal *image.Goal) gep.Args {
	rules, args := s.Operands(goal)
	if len(rules) > 0 {
		s.applyRules(state, rules)
	}
	return args
}

func (s *Solver) applyRules(state *gep.State, words []uint64) {
	for len(words) > 0 {
		end := 1 + words[0]>>image.RuleShift
		switch args := words[1:end]; words[0] & (1<<image.RuleShift - 1) {
		case image.MeetRule:
			s.Domain.Imply(state, args)
		case image.CopyRule:
			s.Domain.Copy(state, args)
		case image.ForgetRule:
			s.Domain.Forget(state, args)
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
