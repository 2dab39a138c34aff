package oracle

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/analysis"
)

// ResultEntails reports whether strong proves all that weak does, as far as their
// definite consequences go.
func ResultEntails(strong, weak *analysis.Result) bool {
	return !slices.ContainsFunc(strong.Predicates, func(p analysis.Predicate) bool {
		q, reached := weak.Lookup(p.Module, p.Name, p.Arity)
		return !reached || !patternEntails(&p.Call, &q.Call) || !patternEntails(p.Answer, q.Answer)
	})
}

func patternEntails(strong, weak *analysis.Pattern) bool {
	if weak == nil {
		return strong == nil
	}
	return strong.Entails(analysis.Rule{Then: weak.Ground}) &&
		!slices.ContainsFunc(weak.Rules, func(r analysis.Rule) bool { return !strong.Entails(r) })
}
