package abstract

import (
	"fmt"
	"maps"
	"slices"

	"github.com/groundgen/groundgen/gen/internal/load"
	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// maxDispatch bounds the goals in one clause of the unknown goal's helpers.
const maxDispatch = 64

// closeWorld adds the clauses that depend on the whole program having been seen.
func (b *builder) closeWorld() {
	b.settleMissing()
	b.coverOpenTables()
	for _, u := range b.cloneUnits {
		b.openClone(u)
	}
	for _, d := range b.defs {
		if d.general.Open || d.source.Incomplete {
			b.addOpenFact(d.general)
		}
	}
	for _, goal := range b.dispatched {
		p := b.dispatchers[goal]
		b.prog.Sockets = append(b.prog.Sockets, ir.Socket{Pred: p.ID, Name: goal.Name, Arity: goal.Arity})
		for _, target := range b.byName[goal.Name] {
			if target.Arity == goal.Arity {
				p.Clauses = append(p.Clauses, b.tr.forwarding(p.Arity, p.Arity, target))
			}
		}
	}
	b.exposeInspected()
	b.prog.Data = slices.Sorted(maps.Keys(b.data))
	b.defineUnknown()
}

// openClone covers the clauses that a clone's predicate has beyond its source.
func (b *builder) openClone(u *unit) {
	general := u.def.general
	if general.Open {
		for _, closure := range u.shape.args {
			for part := range closure.Subterms() {
				if part.IsCallable() {
					b.data[part.Name()] = struct{}{}
				}
			}
		}
		u.pred.Clauses = append(u.pred.Clauses, b.tr.forwarding(u.pred.Arity, general.Arity, general))
	}
	if general.Open || general.Source.Incomplete {
		b.addOpenFact(u.pred)
	}
}

// addOpenFact gives p an answer that grounds only what :- trust promises.
func (b *builder) addOpenFact(p *Pred) {
	t := &b.tr
	t.begin(&unit{pred: p}, &load.Clause{})
	t.source = nil
	head := t.freshVars(p.Arity)
	p.Clauses = append(p.Clauses, t.finish(t.args(head...), func() { t.opaque(head...) }))
}

// forwarding returns a clause that passes the first n of its arguments to target,
// and then fails.
func (t *translator) forwarding(arity, n int, target *Pred) Clause {
	t.bindings.reset(nil)
	head := t.freshVars(arity)
	body := []Goal{tryGoal(target, t.args(head[:n]...)), {Kind: Opaque, Steps: []ir.Step{{Op: ir.Fail}}}}
	return Clause{Names: t.names, Head: t.args(head...), Body: body}
}

// dispatcher returns the helper that calls a predicate in every module that has it.
func (b *builder) dispatcher(goal load.Indicator) *Pred {
	if b.dispatchers[goal] == nil {
		name := fmt.Sprintf("$any:%s/%d", goal.Name, goal.Arity)
		b.dispatchers[goal] = b.add(&Pred{Kind: ir.Helper, Role: Dispatch, Module: load.System, Name: name, Arity: goal.Arity})
		b.dispatched = append(b.dispatched, goal)
	}
	return b.dispatchers[goal]
}

// defineUnknown makes the unknown goal try its targets, through helpers that
// each serve a part of one module.
func (b *builder) defineUnknown() {
	var modules []string
	targets := map[string][]*Pred{}
	for _, p := range b.unknownTargets() {
		if targets[p.Module] == nil {
			modules = append(modules, p.Module)
		}
		targets[p.Module] = append(targets[p.Module], p)
	}
	unknown := b.prog.Unknown
	for _, module := range modules {
		for i, part := range slices.Collect(slices.Chunk(targets[module], maxDispatch)) {
			p := b.add(&Pred{Kind: ir.Helper, Role: Dispatch, Module: module, Name: fmt.Sprintf("$unknown%d", i+1)})
			p.Clauses = []Clause{b.tr.tryingBlind(part)}
			unknown.Clauses = append(unknown.Clauses, b.tr.tryingBlind([]*Pred{p}))
		}
	}
}

// unknownTargets lists the predicates whose names occur as data, and the hooks
// that a builtin named as data might run.
func (b *builder) unknownTargets() []*Pred {
	renamed := map[*load.Pred]bool{}
	for alias, preds := range b.loaded.Aliases() {
		if _, named := b.data[alias]; named {
			for _, p := range preds {
				renamed[p] = true
			}
		}
	}
	var targets []*Pred
	for _, p := range b.prog.Preds {
		if !slices.Contains(b.byName[p.Name], p) {
			continue
		}
		if _, named := b.data[p.Name]; named || renamed[p.Source] || isHook(p) {
			targets = append(targets, p)
		}
	}
	return targets
}

// tryingBlind returns a clause that calls each predicate with nothing known. The
// calls can share their variables, since a Try binds none.
func (t *translator) tryingBlind(preds []*Pred) Clause {
	t.bindings.reset(nil)
	widest := slices.MaxFunc(preds, func(p, q *Pred) int { return p.Arity - q.Arity })
	all := t.args(t.freshVars(widest.Arity)...)
	body := append(make([]Goal, 0, len(preds)+1), Goal{Kind: Opaque, Args: all})
	for _, p := range preds {
		body = append(body, tryGoal(p, Args{all.Terms[:p.Arity], all.Sets[:p.Arity]}))
	}
	return Clause{Names: t.names, Body: body}
}

// isHook reports whether SWI-Prolog calls a predicate by itself.
func isHook(p *Pred) bool {
	switch pi(p.Name, p.Arity) {
	case pi("attr_unify_hook", 2), pi("attribute_goals", 3), pi("attr_portray_hook", 2), pi("project_attributes", 2),
		pi("term_expansion", 2), pi("term_expansion", 4), pi("goal_expansion", 2), pi("goal_expansion", 4):
		return true
	case pi("portray", 1), pi("message_hook", 3), pi("exception", 3), pi("prolog_load_file", 2), pi("message_property", 2),
		pi("file_search_path", 2), pi("prolog_exception_hook", 4), pi("prolog_trace_interception", 4):
		return p.Module == load.User
	}
	return p.Module == "prolog" && p.Open
}

// indicator returns name/arity as a program would write it.
func indicator(name string, arity int) string {
	return fmt.Sprintf("%s/%d", syntax.QuoteAtom(name), arity)
}
