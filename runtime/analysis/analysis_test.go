package analysis

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/groundgen/groundgen/runtime/diag"
)

func TestAppendJSONEqualsMarshal(t *testing.T) {
	pattern := Pattern{Ground: []int{1, 12}, Rules: []Rule{{If: []int{2}, Then: []int{3, 4}}}, Formula: "x1 & x2"}
	for _, r := range []*Result{{}, {
		Format: Format, Domain: "pos", Entries: []string{"a<b", "\xff\u2028\n"}, Sites: []Site{}, Stats: &Stats{Counters: &Counters{}},
		Predicates:  []Predicate{{Name: `é"\`, Call: pattern}, {Line: 10, Answer: &pattern, ArgNames: []string{"X"}}},
		Diagnostics: diag.List{{Message: "m", Hint: "h"}},
	}} {
		if want, err := json.Marshal(r); err != nil || string(r.AppendJSON(nil)) != string(want) {
			t.Errorf("got  %s\nwant %s (%v)", r.AppendJSON(nil), want, err)
		}
	}
}

func TestDependenciesInText(t *testing.T) {
	rule := func(cond []int, then ...int) Rule { return Rule{cond, then} }
	for want, rules := range map[string][]Rule{
		"A -> #3":                     {rule([]int{1}, 3)},
		"#3 <-> A & B":                {rule([]int{3}, 1, 2), rule([]int{1, 2}, 3)},
		"A <-> B <-> #3;  A -> #4":    {rule([]int{1}, 2, 3, 4), rule([]int{2}, 1, 3), rule([]int{3}, 1, 2)},
		"B <-> #4;  A & B -> #3 & #5": {rule([]int{2}, 4), rule([]int{4}, 2), rule([]int{1, 2}, 3, 5)},
	} {
		p := Predicate{Name: "p", Arity: 5, ArgNames: []string{"A", "B"}}
		if _, got, _ := strings.Cut(string(p.appendLine(nil, &Pattern{Rules: rules})), "   "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
