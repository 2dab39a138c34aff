package explain_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/groundgen/groundgen/gen/explain"
	"github.com/groundgen/groundgen/gen/source"
	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/testdata/corpus"
	"github.com/groundgen/groundgen/testdata/twin"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func explainer(t *testing.T, text string, entries ...analysis.Entry) *explain.Explainer {
	t.Helper()
	cfg := source.Config{FS: fstest.MapFS{"p.pl": {Data: []byte(text)}}}
	return twin.Must(explain.New(t.Context(), twin.Must(source.Load(t.Context(), cfg, "p.pl"))(t), entries...))(t)
}

// TestGolden asks the questions in the comments of each program under testdata.
func TestGolden(t *testing.T) {
	for _, path := range twin.Must(filepath.Glob("testdata/*.pl"))(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text := string(twin.Must(os.ReadFile(path))(t))
			var entries []analysis.Entry
			var explanations []explain.Explanation
			for line := range strings.Lines(text) {
				if entry, ok := strings.CutPrefix(line, "% entry:"); ok {
					entries = append(entries, analysis.Entry(entry))
				} else if question, ok := strings.CutPrefix(line, "% ask: "); ok {
					pred, port, _ := strings.Cut(strings.TrimSpace(question), " ")
					q := explain.Question{Pred: pred, At: explain.Port(port)}
					explanations = append(explanations, twin.Must(explainer(t, text, entries...).Explain(q))(t)...)
				}
			}
			var got strings.Builder
			if err := explain.Print(&got, explanations, false); err != nil {
				t.Fatal(err)
			}
			golden := strings.TrimSuffix(path, ".pl") + ".txt"
			if *update {
				if err := os.WriteFile(golden, []byte(got.String()), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			if diff := cmp.Diff(string(twin.Must(os.ReadFile(golden))(t)), got.String()); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func TestNamingAPredicate(t *testing.T) {
	e := explainer(t, `p(_). p(_, _). '++'(_, _). '/'(_, _). 'a b/1'(_). s --> []. table(_). ','(_).
		m:only(_). m:both(_). n:both(_). m:'++'(_).`)
	for pred, want := range map[string]string{
		"p/1": "p/1", "user:p/2": "p/2", "++/2": "++/2", "//2": "//2", "'a b/1'/1": "'a b/1'/1", "s//0": "s/2",
		"table/1": "table/1", "','/1": "','/1", "only/1": "m:only/1", "n:both/1": "n:both/1", "m:++/1": "m:++/1",
	} {
		if got, err := e.Explain(explain.Question{Pred: pred}); err != nil || got[0].Pred != want {
			t.Errorf("%s: got %v, %v; want %s", pred, got, err, want)
		}
	}
	for q, want := range map[explain.Question]string{
		{Pred: "p"}:               "write NAME/ARITY",
		{Pred: "/1"}:              "write NAME/ARITY",
		{Pred: "p/-1"}:            "write NAME/ARITY",
		{Pred: "P/1"}:             "write NAME/ARITY",
		{Pred: "p/3"}:             "did you mean p/1, p/2?",
		{Pred: "onyl/1"}:          "did you mean m:only/1?",
		{Pred: "zzzzzz/1"}:        "do not define zzzzzz/1",
		{Pred: "both/1"}:          "name one of m:both/1, n:both/1",
		{Pred: "p/1", Arg: 2}:     "p/1 has no argument 2",
		{Pred: "p/1", At: "redo"}: `unknown port "redo"`,
	} {
		if _, err := e.Explain(q); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want an error with %q", q, err, want)
		}
	}
}

func TestOneArgumentAtOnePort(t *testing.T) {
	got := twin.Must(explainer(t, "p(_, _).", "p(+,?)").Explain(explain.Question{Pred: "p/2", Arg: 2, At: explain.Call}))(t)
	want := []explain.Explanation{{
		Pred: "p/2", Arg: 2, At: explain.Call, Verdict: explain.NotProved,
		Chain: []explain.Step{{Kind: "entry", Message: "the entry p(+,?) says nothing about argument 2"}},
	}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestLongChain(t *testing.T) {
	const depth = 5000
	var text strings.Builder
	for i := range depth {
		fmt.Fprintf(&text, "p%d(X) :- p%d(X).\n", i, i+1)
	}
	fmt.Fprintf(&text, "p%d(_).\n", depth)
	q := explain.Question{Pred: fmt.Sprintf("p%d/1", depth), At: explain.Call}
	if got := len(twin.Must(explainer(t, text.String(), "p0(?)").Explain(q))(t)[0].Chain); got != depth+1 {
		t.Errorf("the chain has %d steps, want %d", got, depth+1)
	}
}

// TestEveryArgument checks, on real programs, that the verdicts are those of the
// analyser and that each argument which is not proved ground has a cause.
func TestEveryArgument(t *testing.T) {
	for name, pattern := range map[string]func(*testing.T) string{
		"cases":   func(*testing.T) string { return filepath.Join(corpus.Root(), "testdata", "cases", "*.pl") },
		"gprolog": func(t *testing.T) string { return filepath.Join(corpus.GPrologExamples(t), "*.pl") },
		"swi":     func(t *testing.T) string { return filepath.Join(corpus.SWILibrary(t), "[a-p]*.pl") },
	} {
		t.Run(name, func(t *testing.T) {
			chains := 0
			for _, path := range twin.Must(filepath.Glob(pattern(t)))(t) {
				chains += checkEveryArgument(t, path)
			}
			if chains == 0 {
				t.Error("nothing was explained")
			}
			t.Log(chains, "chains")
		})
	}
}

func checkEveryArgument(t *testing.T, path string) (chains int) {
	causes := []string{"entry", "fact", "unbound", "builtin", "undefined", "open", "unknown"}
	program := twin.Must(source.Load(t.Context(), source.Config{KeepGoing: true}, path))(t)
	e := twin.Must(explain.New(t.Context(), program))(t)
	for _, p := range twin.Must(program.Analyze(t.Context()))(t).Predicates {
		for _, x := range twin.Must(e.Explain(explain.Question{Pred: p.String()}))(t) {
			pattern := map[explain.Port]*analysis.Pattern{explain.Call: &p.Call, explain.Answer: p.Answer}[x.At]
			if (x.Verdict == explain.NeverSucceeds) != (pattern == nil) || (x.Verdict == explain.NotProved) == pattern.IsGround(x.Arg) {
				t.Errorf("%s: %+v contradicts %+v", path, x, pattern)
			}
			for i, step := range x.Chain {
				if slices.Contains(causes, step.Kind) != (i == len(x.Chain)-1) || (step.Line == 0) != (step.Kind == "entry") {
					t.Errorf("%s: step %d of %s %d: bad kind or position: %s: %s", path, i+1, x.Pred, x.Arg, step.Kind, step.Message)
				}
			}
			chains += min(len(x.Chain), 1)
		}
	}
	return chains
}
