package precompute

import (
	"context"
	"math/rand/v2"

	"github.com/groundgen/groundgen/runtime/internal/gep"
	"github.com/groundgen/groundgen/runtime/ir"
)

// Learning has a budget of effort, in which passing a goal costs 1 and working
// out an operation costs missCost. It grows with the program up to a ceiling, so
// generating stays linear.
const (
	missCost      = 40
	effortPerGoal = 6000
	maxEffort     = 40_000_000
	// rounds is how many modes each predicate is probed in.
	rounds = 24
	// A probe may take this many times its even share of the effort that is left.
	shareFactor = 16
)

// Probe is a predicate with some arguments ground, and nothing else known.
type Probe struct {
	Pred   ir.PredID
	Ground uint32
}

// ProbeOf returns the probe that has the ground arguments of an entry.
func ProbeOf(e ir.Entry) Probe {
	probe := Probe{Pred: e.Pred}
	for i, arg := range e.Args {
		if len(arg) == 0 {
			probe.Ground |= 1 << i
		}
	}
	return probe
}

// Learn finds operands that queries are likely to meet, and caches the domain
// operations on them. To find them it solves each predicate with nothing ground,
// with everything ground and in random modes, but never as a probe in heldOut.
// It keeps no answer of any probe.
func (t *Tables) Learn(ctx context.Context, heldOut []Probe) error {
	s := t.solver
	l := newLearner(t)
	t.learner, t.run[0] = l, l.run
	probes := t.probes(heldOut)
	budget := min(effortPerGoal*len(t.image.Goals), maxEffort)
	for i, probe := range probes {
		if l.effort >= budget || ctx.Err() != nil {
			break
		}
		left := budget - l.effort
		l.limit = l.effort + max(min(left/(len(probes)-i), left/shareFactor)*shareFactor, left/(shareFactor*(i+1)))
		s.ResetTables()
		s.AddCall(probe.Pred, gep.Pattern(probe.Ground))
		s.Run()
	}
	return ctx.Err()
}

func (t *Tables) probes(heldOut []Probe) (probes []Probe) {
	taken := map[Probe]bool{}
	for _, probe := range heldOut {
		taken[probe] = true
	}
	add := func(id ir.PredID, ground uint32) {
		probe := Probe{id, ground & uint32(gep.AllGround(min(t.program.Preds[id].Arity, gep.NarrowArity)))}
		if !taken[probe] {
			taken[probe], probes = true, append(probes, probe)
		}
	}
	// Callers come first: their probes run longest, and teach the most.
	var order []ir.PredID
	components := t.program.CallGraph().Components()
	for i := len(components) - 1; i >= 0; i-- {
		for _, id := range components[i] {
			if t.program.Preds[id].Kind == ir.Source {
				order = append(order, ir.PredID(id))
			}
		}
	}
	random := rand.NewPCG(0x67726f756e64, 0x67656e)
	for round := range rounds {
		for _, id := range order {
			switch round {
			case 0:
				add(id, 0)
			case 1:
				add(id, ^uint32(0))
			default:
				add(id, uint32(random.Uint64()))
			}
		}
	}
	return probes
}
