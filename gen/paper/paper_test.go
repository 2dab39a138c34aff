package paper_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/groundgen/groundgen/gen/paper"
	"github.com/groundgen/groundgen/gen/source"
	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/runtime/diag"
	"github.com/groundgen/groundgen/runtime/domain"
	"github.com/groundgen/groundgen/testdata/hard"
	"github.com/groundgen/groundgen/testdata/oracle"
)

// rotation has the shape of the paper's rotate.pl: each call of app has one side
// ground, but not the same side.
const rotation = `
goal :- turn([1,2,3], _).
turn(List, Turned) :- app(Front, Back, List), app(Back, Front, Turned).
app([], L, L).
app([H|T], L, [H|R]) :- app(T, L, R).
`

func Example() {
	ctx := context.Background()
	program, err := source.Load(ctx, source.Config{FS: fstest.MapFS{"turn.pl": {Data: []byte(rotation)}}}, "turn.pl")
	if err != nil {
		panic(err)
	}
	analyzer, err := paper.New(program, domain.Options{Domain: domain.Pos, Strategy: domain.DynamicDependency})
	if err != nil {
		panic(err)
	}
	result, err := analyzer.Analyze(ctx, "goal")
	if err != nil {
		panic(err)
	}
	app, _ := result.Lookup("user", "app", 3)
	fmt.Println(app.Call.Formula)
	// Output: (#1 | #3) & (#2 | #3)
}

func loadText(t *testing.T, text string) *source.Program {
	t.Helper()
	p, err := source.Load(t.Context(), source.Config{FS: fstest.MapFS{"a.pl": {Data: []byte(text)}}}, "a.pl")
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func mustNew(t *testing.T, p *source.Program, o domain.Options) analysis.Analyzer {
	t.Helper()
	a, err := paper.New(p, o)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func run(t *testing.T, p *source.Program, o domain.Options, entries ...analysis.Entry) *analysis.Result {
	t.Helper()
	result, err := mustNew(t, p, o).Run(t.Context(), analysis.Query{Entries: entries, Stats: true})
	if err != nil {
		t.Fatalf("%+v: %v", o, err)
	}
	return result
}

func widened(r *analysis.Result) bool {
	return slices.ContainsFunc(r.Diagnostics, func(d diag.Diagnostic) bool { return d.Code == diag.Widened })
}

func checkTable6(t *testing.T, p *source.Program) {
	t.Helper()
	for d, want := range map[domain.Domain]int{domain.EPos: 2, domain.DBCF: 3, domain.Def: 3, domain.ROBDD: 3, domain.Pos: 6} {
		if got := run(t, p, domain.Options{Domain: d}, "goal"); got.Stats.GroundArguments != want || got.Domain != string(d) {
			t.Errorf("%s finds %d ground arguments, want %d from %s", got.Domain, got.Stats.GroundArguments, want, d)
		}
	}
}

func TestRotationSeparatesTheDomains(t *testing.T) { checkTable6(t, loadText(t, rotation)) }

func TestGoalIndependent(t *testing.T) {
	p, o := loadText(t, rotation), domain.Options{GoalIndependent: true}
	app, _ := run(t, p, o).Lookup("user", "app", 3)
	want := []analysis.Rule{{If: []int{3}, Then: []int{1, 2}}, {If: []int{1, 2}, Then: []int{3}}}
	if !reflect.DeepEqual(app.Answer.Rules, want) || len(app.Answer.Ground)+len(app.Call.Ground)+len(app.Call.Rules) > 0 {
		t.Errorf("app has call %v and answer %v", app.Call, app.Answer)
	}
	_, err := mustNew(t, p, o).Analyze(t.Context(), "goal")
	if list, ok := errors.AsType[diag.List](err); !ok || list[0].Code != diag.Entry {
		t.Errorf("an entry gives the error %v", err)
	}
}

func TestCounters(t *testing.T) {
	p := loadText(t, "p(a, _). p(_, a). p(a, a).")
	if c := run(t, p, domain.Options{}, "p(?,?)").Stats.Counters; c != nil {
		t.Errorf("counters that were not asked for: %+v", c)
	}
	for _, d := range domain.Domains() {
		result, err := mustNew(t, p, domain.Options{Domain: d, Counters: true}).Analyze(t.Context(), "p(?,?)")
		if err != nil {
			t.Fatal(err)
		}
		// One update of the call, and two of the answer. The second joins x with y.
		if c := result.Stats.Counters; c.JoinDiff != 1 || c.Updates != 3 || !slices.Equal(c.Chains, []int{1, 1}) || c.Meet != result.Stats.Clauses {
			t.Errorf("%s: %+v", d, c)
		}
	}
}

func TestBudgets(t *testing.T) {
	every := []domain.Domain{domain.Def, domain.DBCF, domain.ROBDD, domain.Pos}
	for name, widening := range map[string][]domain.Domain{
		"counter8.pl": nil, "fan6.pl": nil, "mirror8.pl": nil,
		"counter12.pl": every, "fan12.pl": {domain.DBCF}, "mirror20.pl": {domain.ROBDD, domain.Pos},
	} {
		p := loadText(t, hard.Members()[name])
		for _, d := range every {
			result := run(t, p, domain.Options{Domain: d}, "goal")
			use, reached := result.Lookup("user", "use", 1)
			if want := slices.Contains(widening, d); !reached || widened(result) != want || !want && !use.Call.IsGround(1) {
				t.Errorf("%s in %s: use/1 is %+v, with the diagnostics %v", name, d, use, result.Diagnostics)
			}
			if widened(result) {
				checkWidened(t, name, p, result)
			}
		}
	}
}

// checkWidened requires a widened result to follow from an exact one.
func checkWidened(t *testing.T, name string, p *source.Program, result *analysis.Result) {
	t.Helper()
	exact := run(t, p, domain.Options{}, "goal")
	if widened(exact) {
		exact = run(t, p, domain.Options{Domain: domain.EPos}, "goal") // which is exact for a counter
	}
	if !oracle.ResultEntails(exact, result) {
		t.Errorf("%s in %s: widening claims too much: %v", name, result.Domain, result.Predicates)
	}
}

func TestCounterChainIsExponential(t *testing.T) {
	chains := run(t, loadText(t, hard.Counter(7)), domain.Options{Counters: true}, "goal").Stats.Counters.Chains
	if len(chains) != 1<<7-1 {
		t.Errorf("the longest chain has %d updates", len(chains))
	}
}

// cancelledInside is a context that passes the test at the start of a query, and
// is done by the time that the solver looks.
type cancelledInside struct {
	context.Context
	cancel func()
}

func (c cancelledInside) Done() <-chan struct{} {
	c.cancel()
	return c.Context.Done()
}

func TestCancellation(t *testing.T) {
	p := loadText(t, hard.Counter(200)+"other(a).")
	for _, d := range domain.Domains() {
		for _, s := range domain.Strategies() {
			a := mustNew(t, p, domain.Options{Domain: d, Strategy: s})
			ctx, cancel := context.WithCancel(t.Context())
			if _, err := a.Analyze(cancelledInside{ctx, cancel}, "goal"); !errors.Is(err, context.Canceled) {
				t.Fatalf("%s, %s: error %v", d, s, err)
			}
			result, err := a.Analyze(t.Context(), "other(?)")
			if err != nil || len(result.Predicates) != 1 || !slices.Equal(result.Predicates[0].Answer.Ground, []int{1}) {
				t.Fatalf("%s, %s: the next query gives %v, %v", d, s, result, err)
			}
		}
	}
}

func TestConcurrentQueriesAndSites(t *testing.T) {
	p, q := loadText(t, rotation), analysis.Query{Entries: []analysis.Entry{"turn(+,-)"}, Sites: true}
	for _, d := range domain.Domains() {
		a := mustNew(t, p, domain.Options{Domain: d})
		want, err := a.Run(t.Context(), q)
		if err != nil || len(want.Sites) != 3 {
			t.Fatalf("%s: %v, %v", d, want, err)
		}
		var wg sync.WaitGroup
		for range 8 {
			wg.Go(func() {
				if got, err := a.Run(t.Context(), q); err != nil || !reflect.DeepEqual(got, want) {
					t.Errorf("%s: got %v, %v; want %v", d, got, err, want)
				}
			})
		}
		wg.Wait()
	}
}
