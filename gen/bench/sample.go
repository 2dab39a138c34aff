package bench

import (
	"math/rand/v2"

	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/runtime/ir"
)

// drawSample returns up to n different entries. Each argument is ground with
// probability one half.
func drawSample(p *ir.Program, n int, seed uint64) (sample []analysis.Entry) {
	var preds []*ir.Pred
	for i := range p.Preds {
		if pred := &p.Preds[i]; pred.Kind == ir.Source && pred.Arity > 0 {
			preds = append(preds, pred)
		}
	}
	random, drawn := rand.New(rand.NewPCG(seed, 0)), map[analysis.Entry]bool{}
	for tries := 0; len(sample) < n && len(preds) > 0 && tries < 4*n; tries++ {
		pred := preds[random.IntN(len(preds))]
		modes := make([]analysis.Mode, pred.Arity)
		for i := range modes {
			modes[i] = []analysis.Mode{analysis.Ground, analysis.Unbound}[random.IntN(2)]
		}
		if entry := analysis.NewEntry(pred.Module, pred.Name, modes...); !drawn[entry] {
			drawn[entry], sample = true, append(sample, entry)
		}
	}
	return sample
}
