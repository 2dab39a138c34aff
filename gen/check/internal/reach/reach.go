// Package reach answers questions about the call graph.
package reach

import "github.com/groundgen/groundgen/gen/internal/abstract"

// Preds marks, by ID, the predicates from which known calls lead to a wanted goal.
func Preds(p *abstract.Program, wanted func(*abstract.Goal) bool) []bool {
	marked, callers := make([]bool, len(p.Preds)), make([][]*abstract.Pred, len(p.Preds))
	var pending []*abstract.Pred
	for _, pred := range p.Preds {
		for _, c := range pred.Clauses {
			for i := range c.Body {
				if g := &c.Body[i]; wanted(g) {
					pending = append(pending, pred)
				} else if g.Pred != nil {
					callers[g.Pred.ID] = append(callers[g.Pred.ID], pred)
				}
			}
		}
	}
	for i := 0; i < len(pending); i++ {
		if id := pending[i].ID; !marked[id] {
			marked[id], pending = true, append(pending, callers[id]...)
		}
	}
	return marked
}
