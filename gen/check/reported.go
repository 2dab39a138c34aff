package check

import (
	"slices"

	"github.com/groundgen/groundgen/gen/internal/abstract"
	"github.com/groundgen/groundgen/runtime/diag"
)

// reported returns what loading and analysis found, undefined predicates among it.
// In a library it keeps only errors, and the user's closures that name no predicate.
func reported(ps *pass) diag.List {
	libraries := map[string]bool{}
	for _, file := range ps.loaded.Files {
		libraries[file.Name()] = file.Library
	}
	list := slices.DeleteFunc(slices.Clone(ps.result.Diagnostics), func(d diag.Diagnostic) bool {
		return d.Code == diag.Undefined || libraries[d.File] && d.Severity != diag.Error
	})
	return append(list, undefined(ps, libraries)...)
}

// undefined reports each undefined predicate once, at the first call that is the
// user's doing, and lists the others with it.
func undefined(ps *pass, libraries map[string]bool) (list diag.List) {
	var calls diag.List
	for _, p := range ps.program.Preds {
		for _, d := range p.Notes {
			if ps.patterns[p.ID] != nil && d.Code == diag.Undefined && (!libraries[d.File] || ps.callsOwnUndefined(p, d.Position)) {
				calls = append(calls, d)
			}
		}
	}
	first := map[string]int{}
	for _, d := range calls.Sorted() {
		if i, seen := first[d.Message]; !seen {
			first[d.Message], list = len(list), append(list, d)
		} else if len(list[i].Related) < shownSteps {
			list[i].Related = append(slices.Clip(list[i].Related), diag.Related{Position: d.Position, Message: "called here too"})
		}
	}
	return list
}

// callsOwnUndefined reports whether the goal at a position in p calls an undefined
// predicate of one of the user's modules, through a closure.
func (ps *pass) callsOwnUndefined(p *abstract.Pred, at diag.Position) bool {
	for _, c := range p.Clauses {
		for _, g := range c.Body {
			if g.Pred == nil || g.Pred.Role != abstract.Undefined || g.Written || c.File == nil || c.File.Position(g.Pos) != at {
				continue
			}
			if module := ps.loaded.Module(g.Pred.Module); module != nil && (module.Name == "user" || isOwn(module.File)) {
				return true
			}
		}
	}
	return false
}
