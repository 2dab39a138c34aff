package plan

import (
	"cmp"
	"hash/fnv"
	"slices"
	"strings"

	"github.com/groundgen/groundgen/runtime/ir"
)

// Packages are measured in clauses and steps. The Go compiler's memory grows with
// the size of a package, and an edit recompiles a whole one.
const (
	minPart    = 1000
	usualExtra = 600 // the mean size beyond the minimum
	maxPart    = 4000
)

// partition cuts the predicates, in source order, into packages. A cut depends on
// the name of the predicate before it, so an edit moves few of them.
func partition(p *ir.Program, calls ir.Graph) (parts [][]ir.PredID) {
	order := make([]ir.PredID, len(p.Preds))
	for id := range order {
		order[id] = ir.PredID(id)
	}
	slices.SortStableFunc(order, func(a, b ir.PredID) int {
		x, y := &p.Preds[a], &p.Preds[b]
		return cmp.Or(p.Preds[x.Origin].Pos.Compare(p.Preds[y.Origin].Pos),
			strings.Compare(x.Module, y.Module), strings.Compare(x.Name, y.Name), x.Arity-y.Arity)
	})
	start, size := 0, 0
	for i, id := range order {
		pred, own := &p.Preds[id], 1
		for _, c := range pred.Clauses {
			own += 1 + len(c.Body)
		}
		size += own
		name := fnv.New32a()
		name.Write([]byte(pred.Indicator()))
		if i == len(order)-1 || size >= maxPart || size >= minPart && int(name.Sum32()%usualExtra) < own {
			parts = append(parts, bySCC(order[start:i+1], calls))
			start, size = i+1, 0
		}
	}
	return parts
}

// bySCC orders one package by the calls within it, which no edit elsewhere
// changes.
func bySCC(preds []ir.PredID, calls ir.Graph) (sorted []ir.PredID) {
	local := make(map[int32]int32, len(preds))
	for i, id := range preds {
		local[int32(id)] = int32(i)
	}
	graph := make(ir.Graph, len(preds))
	for i, id := range preds {
		for _, callee := range calls[id] {
			if j, ok := local[callee]; ok {
				graph[i] = append(graph[i], j)
			}
		}
	}
	for _, component := range graph.Components() {
		slices.Sort(component)
		for _, i := range component {
			sorted = append(sorted, preds[i])
		}
	}
	return sorted
}
