// Package plan decides all that can be decided before a query: which package
// each predicate's function goes in, whether it needs a fixpoint check, the masks
// in its code, and the tables that it runs against.
package plan

import (
	"context"

	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/runtime/precompute"
)

// Options says what to precompute and what to include.
type Options struct {
	// NoFold leaves out the goal-independent answers, NoCache the cache of domain
	// operations, and NoSCC the knowledge of where no fixpoint check is needed.
	NoFold, NoCache, NoSCC bool
	// HeldOut lists entries from which the cache must learn nothing.
	HeldOut []precompute.Probe
	// Marked is nil, or the program with its Mark steps, for call sites.
	Marked *ir.Program
	// Exports describes the code base to the linker.
	Exports []byte
}

// Plan is a generated analyser, short of being Go.
type Plan struct {
	Program *ir.Program
	// Parts lists the predicates of each package, by the strongly connected
	// components of their calls, callees first.
	Parts [][]ir.PredID

	options Options
	tables  *precompute.Tables
	bounds  []precompute.Bound
	onePass []bool
}

// New plans the code of an analyser.
func New(ctx context.Context, program *ir.Program, options Options) (*Plan, error) {
	graph := program.CallGraph()
	p := &Plan{
		Program: program, Parts: partition(program, graph), options: options, tables: precompute.New(program),
		bounds: make([]precompute.Bound, len(program.Preds)), onePass: make([]bool, len(program.Preds)),
	}
	if !options.NoSCC {
		p.onePass = onePass(graph)
	}
	var err error
	if !options.NoFold {
		p.bounds, err = p.tables.Bounds(ctx)
	}
	return p, err
}

// Tables returns the data that the code runs against. It may be called once, and
// at the same time as Func.
func (p *Plan) Tables(ctx context.Context) ([]byte, error) {
	if !p.options.NoCache {
		if err := p.tables.Learn(ctx, p.options.HeldOut); err != nil {
			return nil, err
		}
	}
	slots := make([]precompute.Slot, len(p.Program.Preds))
	for part, preds := range p.Parts {
		for i, id := range preds {
			slots[id] = precompute.Slot{Part: part, Index: i}
		}
	}
	return p.tables.Encode(slots, p.options.Marked, p.options.Exports)
}

// onePass finds the predicates whose clauses cannot be disturbed while they run,
// so that no fixpoint check is needed. Not being recursive is too little: when
// two goals lead to one predicate, the later may weaken the answer that the
// earlier has read, which is a cycle in the graph of calls and answers. So the
// predicate must have one goal at most, or all that it calls must be its alone.
func onePass(calls ir.Graph) []bool {
	callers := make([]int, len(calls))
	for id, callees := range calls {
		for _, callee := range callees {
			if int(callee) != id {
				callers[callee]++
			}
		}
	}
	once, tree := make([]bool, len(calls)), make([]bool, len(calls))
	for _, component := range calls.Components() {
		if id := component[0]; len(component) == 1 {
			tree[id] = true
			for _, callee := range calls[id] {
				tree[id] = tree[id] && (callee == id || tree[callee] && callers[callee] == 1)
			}
			once[id] = !calls.IsCycle(component) && (tree[id] || len(calls[id]) <= 1)
		}
	}
	return once
}
