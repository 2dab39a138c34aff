package precompute

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/groundgen/groundgen/runtime/internal/gep"
	"github.com/groundgen/groundgen/runtime/internal/image"
)

// Runs of edges are searched in order, so only the most used are kept.
const (
	maxRows  = 128
	maxEdges = 48
)

// hotEdges is how many of a run count as hot. All that is reached by hot edges
// alone is laid out first, so that a query touches few pages.
const hotEdges = 2

// packer writes what was learnt into an image.
type packer struct {
	edges []image.Edge
	runs  map[*node]uint32 // where the edges of each node begin
	keep  func(gep.Pattern) gep.Pattern
	later []func() // writes that wait until the hotter ones are done
}

// pack adds the cache to m. keep gives each pattern its number there.
func (l *learner) pack(m *image.Image, keep func(gep.Pattern) gep.Pattern) {
	p := packer{edges: slices.Clone(m.Edges), runs: map[*node]uint32{}, keep: keep}
	for id, rows := range l.calls {
		slices.SortStableFunc(rows, func(a, b *row) int { return cmp.Compare(b.uses, a.uses) })
		rows = rows[:min(len(rows), maxRows)]
		first := p.reserve(len(rows))
		m.Preds[id].Edge, m.Preds[id].Edges = first, uint32(len(rows))
		for i, r := range rows {
			p.schedule(i, func() { p.setRow(int(first)+i, r) })
		}
	}
	for i := 0; i < len(p.later); i++ {
		p.later[i]()
	}
	m.Edges = p.edges

	// The most used joins go in first, and so are found first.
	slices.SortStableFunc(l.joined, func(a, b *join) int { return cmp.Compare(b.uses, a.uses) })
	m.Joins = make([]image.Join, 1<<bits.Len(uint(len(l.joined)*3/2)))
	for _, j := range l.joined {
		kept := image.Join{Old: keep(j.Old), New: keep(j.New), Result: keep(j.Result)}
		*image.JoinSlot(m.Joins, kept.Old, kept.New) = kept
	}
}

func (p *packer) schedule(rank int, write func()) {
	if rank < hotEdges {
		write()
	} else {
		p.later = append(p.later, write)
	}
}

func (p *packer) setRow(at int, r *row) {
	clauses := p.reserve(len(r.first))
	p.edges[at] = image.Edge{Key: p.keep(r.call), Edge: clauses, Edges: uint32(len(r.first))}
	for i, n := range r.first {
		p.set(int(clauses)+i, gep.True, n)
	}
}

func (p *packer) reserve(n int) uint32 {
	p.edges = append(p.edges, make([]image.Edge, n)...)
	return uint32(len(p.edges) - n)
}

// set makes an edge lead to a node, and writes all that follows that node.
func (p *packer) set(at int, key gep.Pattern, to *node) {
	if to == nil {
		p.edges[at] = image.Edge{Key: key, Projection: gep.False}
		return
	}
	count := min(len(to.edges), maxEdges)
	run, written := p.runs[to]
	if !written && count > 0 {
		run = p.reserve(count)
		p.runs[to] = run
		slices.SortStableFunc(to.edges, func(a, b edge) int { return cmp.Compare(b.uses, a.uses) })
		for i, e := range to.edges[:count] {
			if to.final {
				e.answer = gep.False
			}
			p.schedule(i, func() { p.set(int(run)+i, p.keep(e.answer), e.to) })
		}
	}
	p.edges[at] = image.Edge{Key: key, Projection: p.keep(to.projection), Edge: run, Edges: uint32(count)}
}
