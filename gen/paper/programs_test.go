package paper_test

import (
	"path/filepath"
	"reflect"
	"testing"

	"github.com/groundgen/groundgen/gen/source"
	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/runtime/domain"
	"github.com/groundgen/groundgen/testdata/corpus"
	"github.com/groundgen/groundgen/testdata/oracle"
)

// bourdoncleLimit is the size, in clauses, above which bom takes too long for a test.
const bourdoncleLimit = 1500

func TestPaperPrograms(t *testing.T) {
	dir := corpus.PaperPrograms(t)
	checkTable6(t, loadFile(t, filepath.Join(dir, "rotate.pl")))
	checkPrograms(t, "goal", filepath.Join(dir, "*.pl"), filepath.Join(dir, "*.clpr"))
}

func TestGPrologExamples(t *testing.T) {
	checkPrograms(t, "benchmark(?)", filepath.Join(corpus.GPrologExamples(t), "*.pl"))
}

func TestCases(t *testing.T) {
	checkPrograms(t, "main", filepath.Join(corpus.Root(), "testdata", "cases", "*.pl"))
}

func loadFile(t *testing.T, path string) *source.Program {
	t.Helper()
	p, err := source.Load(t.Context(), source.Config{KeepGoing: true}, path)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// checkPrograms uses the default entries of a program that lacks entry.
func checkPrograms(t *testing.T, entry analysis.Entry, patterns ...string) {
	for _, pattern := range patterns {
		paths, err := filepath.Glob(pattern)
		if err != nil || len(paths) == 0 {
			t.Fatalf("nothing matches %s: %v", pattern, err)
		}
		for _, path := range paths {
			t.Run(filepath.Base(path), func(t *testing.T) {
				t.Parallel()
				p, q := loadFile(t, path), analysis.Query{Entries: []analysis.Entry{entry}, Stats: true}
				tuned, err := p.Run(t.Context(), q)
				if err != nil {
					q.Entries = nil
					if tuned, err = p.Run(t.Context(), q); err != nil {
						t.Fatal(err)
					}
				}
				checkVariants(t, p, q.Entries, tuned)
			})
		}
	}
}

func checkVariants(t *testing.T, p *source.Program, entries []analysis.Entry, tuned *analysis.Result) {
	same := func(o domain.Options, want *analysis.Result) {
		if got := run(t, p, o, entries...); widened(got) || !reflect.DeepEqual(got.Predicates, want.Predicates) {
			t.Errorf("%+v differs; widened: %t", o, widened(got))
		}
	}
	pos, epos := run(t, p, domain.Options{Domain: domain.Pos}, entries...), run(t, p, domain.Options{Domain: domain.EPos}, entries...)
	if !oracle.ResultEntails(pos, tuned) || !oracle.ResultEntails(tuned, epos) {
		t.Error("Pos does not entail Def, or Def does not entail EPos")
	}
	same(domain.Options{Domain: domain.DBCF}, tuned)
	same(domain.Options{Domain: domain.ROBDD}, tuned)
	same(domain.Options{Domain: domain.Pos, Strategy: domain.DynamicDependency}, pos)
	for _, s := range domain.Strategies() {
		if s != domain.BourdoncleMagic || tuned.Stats.Clauses <= bourdoncleLimit {
			same(domain.Options{Strategy: s}, tuned)
			same(domain.Options{Domain: domain.EPos, Strategy: s}, epos)
		}
	}
	for _, switches := range []domain.Switches{"egprt", "egp", "epr", "gpr", "egr", "pr", "er", "gr", "r", domain.NoSwitches} {
		same(domain.Options{Switches: switches}, tuned)
	}
}
