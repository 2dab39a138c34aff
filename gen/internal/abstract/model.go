package abstract

import (
	"fmt"
	"strings"

	"github.com/groundgen/groundgen/gen/internal/builtin"
	"github.com/groundgen/groundgen/gen/internal/load"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// modelPrefix starts the name of the module that holds the clauses of a model.
const modelPrefix = "\x01"

func isModel(module string) bool { return strings.HasPrefix(module, modelPrefix) }

// callModel calls this site's copy of a library model. It reports false if the
// summary has to serve instead.
func (t *translator) callModel(c call, s *builtin.Summary) bool {
	def := t.model(s)
	if def == nil || t.budget <= 0 || t.unit.depth >= maxCloneDepth {
		return false
	}
	t.meta(c, s)
	c.opensSite, c.written = c.written, false
	t.callDefinition(c, def)
	return true
}

// model returns the clauses that stand for a library predicate, or nil.
func (b *builder) model(s *builtin.Summary) *definition {
	if def, read := b.models[s]; read || s.Model == "" {
		return def
	}
	module := fmt.Sprintf("%s%s:%s/%d", modelPrefix, s.Library, s.Name, s.Arity)
	defs := b.readModel(module, s.Model)
	def := b.modelPreds[predKey{module, s.Name, s.Arity}]
	b.models[s] = def
	if def != nil {
		def.qualified = make([]bool, s.Arity)
		for _, g := range s.Goals {
			def.qualified[g.Arg] = true
		}
	}
	b.inferMetaArgs(defs)
	return def
}

func (b *builder) readModel(module, text string) []*definition {
	file, err := syntax.NewFile(module, []byte(text))
	if err != nil {
		return nil
	}
	var defs []*definition
	reader := syntax.NewReader(file, syntax.SWI)
	for read, ok := reader.Next(); ok; read, ok = reader.Next() {
		c := &load.Clause{Head: unplaced(read.Term), Body: syntax.NewAtom(nowhere, "true"), Vars: make([]string, len(read.Vars))}
		if c.Head.Is(":-", 2) {
			c.Head, c.Body = c.Head.Arg(0), c.Head.Arg(1)
		}
		for i := range c.Vars {
			c.Vars[i] = "_"
		}
		key := predKey{module, c.Head.Name(), c.Head.Arity()}
		if b.modelPreds[key] == nil {
			b.modelPreds[key] = &definition{predKey: key}
			defs = append(defs, b.modelPreds[key])
		}
		b.modelPreds[key].clauses = append(b.modelPreds[key].clauses, c)
	}
	return defs
}

// unplaced returns a term without positions or names of variables, which would
// mean nothing to the user.
func unplaced(term syntax.Term) syntax.Term {
	switch {
	case term.Kind() == syntax.Var:
		return syntax.NewVar(nowhere, "_", term.Var())
	case term.Arity() > 0:
		term = mapArgs(term, unplaced)
	}
	return term.At(nowhere)
}

func (b *builder) resolveInModel(key predKey) (*definition, load.Target) {
	if def := b.modelPreds[key]; def != nil {
		return def, load.Target{}
	}
	return nil, load.Target{Summary: builtin.Lookup(key.name, key.arity)}
}
