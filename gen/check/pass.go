package check

import (
	"context"
	"fmt"
	"strings"
	"sync"

	"github.com/groundgen/groundgen/gen/check/internal/unbound"
	"github.com/groundgen/groundgen/gen/internal/abstract"
	"github.com/groundgen/groundgen/gen/internal/front"
	"github.com/groundgen/groundgen/gen/internal/load"
	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/runtime/ir"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// pass is what every check reads.
type pass struct {
	loaded  *load.Program
	program *abstract.Program
	result  *analysis.Result
	// patterns is indexed by predicate, and is nil for one that is not reached.
	patterns []*ir.Patterns
	faults   []unbound.Fault
	// libraries holds the names of the files that are not the user's.
	libraries map[string]bool
	callers   func() map[*abstract.Pred][]callSite
}

func newPass(ctx context.Context, p *front.Program, opts Options) (*pass, error) {
	result, err := p.Interp().Run(ctx, analysis.Query{Entries: opts.Entries, Sites: opts.Sites})
	if err != nil {
		return nil, err
	}
	entries, reached, err := p.Interp().Patterns(ctx, opts.Entries)
	if err != nil {
		return nil, err
	}
	ps := &pass{loaded: p.Loaded(), program: p.Faithful(), result: result, patterns: make([]*ir.Patterns, len(p.Faithful().Preds))}
	ps.libraries, ps.callers = map[string]bool{}, sync.OnceValue(ps.findCallers)
	for _, file := range ps.loaded.Files {
		ps.libraries[file.Name()] = file.Library
	}
	for i := range reached {
		ps.patterns[reached[i].Pred] = &reached[i]
	}
	ps.faults, err = unbound.Find(ctx, ps.program, entries, ps.patterns)
	return ps, err
}

// succeeds reports whether a predicate is reached and may succeed.
func (ps *pass) succeeds(p *abstract.Pred) bool {
	return ps.patterns[p.ID] != nil && ps.patterns[p.ID].Answer != nil
}

// isOwn reports whether a file is the user's, and not a library's.
func isOwn(file *load.File) bool { return file != nil && !file.Library }

// predName returns the indicator of the predicate that p is or serves.
func predName(p *abstract.Pred) string {
	if p = p.Origin; p.Role == abstract.Directive {
		return "the directive"
	}
	return (&analysis.Predicate{Module: p.Module, Name: p.Name, Arity: p.Arity}).String()
}

// goalName returns the indicator of what a goal calls, as the source has it.
func goalName(g *abstract.Goal) string {
	if !g.Term.IsCallable() {
		return predName(g.Pred)
	}
	name := syntax.QuoteAtom(g.Term.Name())
	if strings.Trim(name, `+-*/\^<>=~:.?@#&$`) == "" {
		name = "(" + name + ")"
	}
	return fmt.Sprintf("%s/%d", name, g.Term.Arity())
}

// spoken returns a variable's name for use in a sentence.
func spoken(variable string) string {
	if variable == "_" || variable == "" {
		return "an anonymous variable"
	}
	return variable
}
