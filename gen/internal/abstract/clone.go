package abstract

import (
	"fmt"
	"hash/fnv"
	"slices"

	"github.com/groundgen/groundgen/gen/internal/load"
	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// Past these limits a closure is passed as data to the general predicate.
const (
	// baseBudget, with one more for each byte of source text, bounds the size of
	// all clones and of all the values that are looked up in bindings.
	baseBudget = 400_000
	// maxCloneDepth bounds a chain of clones that each ask for the next.
	maxCloneDepth = 48
	// maxGrowth bounds how often a recursive predicate may wrap its own closure.
	maxGrowth = 2
	// maxDataClones bounds the clones of one predicate for terms that only hold
	// goals. Without it, an interpreter of templates is unrolled over every page.
	maxDataClones = 32
)

// callSite is a goal that has its own copy of a library model.
type callSite struct {
	owner *unit
	file  *load.File
	pos   syntax.Pos
}

type cloneKey struct {
	def   *definition
	site  *callSite
	shape string
}

// specialise returns the clone of def for the closures that c passes, and its
// extra arguments. It returns nil if the general predicate has to serve.
func (t *translator) specialise(c call, def *definition) (*Pred, []syntax.Term) {
	inModel := def.source == nil
	if !inModel && (def.meta == nil || def.source.Dynamic || def.source.Multifile || def.source.Extends != nil) {
		return nil, nil
	}
	var site *callSite
	if inModel {
		site = t.siteFor(c)
	}
	sh, actuals := t.shapeFor(c, def)
	if t.clones[cloneKey{def, site, sh.key}] == nil && !t.affords(def, sh) {
		sh, actuals = &shape{}, nil
	}
	if !inModel && sh.key == "" {
		return nil, nil
	}
	t.escape(actuals...)
	for i, arg := range c.Args() {
		if !sh.knows(i) {
			t.escape(arg)
		}
	}
	return t.cloneOf(def, sh, site).pred, sh.passedOf(actuals)
}

// siteFor returns the call site whose copy of a model c is to call. What a model
// calls by itself belongs to its own site, which keeps recursion finite.
func (t *translator) siteFor(c call) *callSite {
	if t.unit.site != nil && !c.opensSite {
		return t.unit.site
	}
	return &callSite{t.unit, t.file, t.pos}
}

func (t *translator) affords(def *definition, sh *shape) bool {
	if t.budget < def.cost() || t.unit.depth >= maxCloneDepth || sh.isData && def.dataClones >= maxDataClones {
		return false
	}
	growth := 0
	for u := t.unit; u != nil; u = u.creator {
		if u.def == def && u.shape != nil && u.shape.size < sh.size {
			growth++
		}
	}
	return growth < maxGrowth
}

func (t *translator) cloneOf(def *definition, sh *shape, site *callSite) *unit {
	key := cloneKey{def, site, sh.key}
	if u := t.clones[key]; u != nil {
		return u
	}
	u := &unit{def: def, shape: sh, site: site, creator: t.unit, depth: t.unit.depth + 1}
	if site != nil {
		u.pred = t.helperFor(site.owner, Model, def.name+"_")
		u.pred.Pos = site.file.Position(site.pos)
	} else {
		u.pred = t.newClone(def.general, sh)
		t.cloneUnits = append(t.cloneUnits, u)
	}
	u.pred.Arity = def.arity + len(sh.passedOf(make([]syntax.Term, len(sh.vars))))
	t.clones[key] = u
	t.budget -= def.cost() + sh.size*len(def.clauses)
	if sh.isData {
		def.dataClones++
	}
	t.pending = append(t.pending, func() { t.translate(u) })
	return u
}

// cost returns the number of terms in the clauses of d.
func (d *definition) cost() int {
	if d.size == 0 {
		for _, c := range d.clauses {
			d.size += sizeOf(c.Head) + sizeOf(c.Body)
		}
	}
	return d.size
}

func (b *builder) newClone(general *Pred, sh *shape) *Pred {
	hash := fnv.New64a()
	hash.Write([]byte(sh.key))
	clone := &Pred{
		Kind: ir.Clone, Module: general.Module, Name: fmt.Sprintf("%s/%d$%x", general.Name, general.Arity, hash.Sum64()),
		Origin: general, Source: general.Source, Pos: general.Pos, Notes: slices.Clip(general.Source.Notes),
	}
	if general.Kind == ir.Helper {
		clone.Kind = ir.Helper
	}
	return b.add(clone)
}
