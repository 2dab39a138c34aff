package gen_test

import (
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/testdata/corpus"
	"github.com/groundgen/groundgen/testdata/twin"
)

var (
	entryComment = regexp.MustCompile(`(?m)^% entry: (.*?)\r?$`)
	claimComment = regexp.MustCompile(`(?m)^% (ground|open): (?:(\w+):)?(.+)/(\d+) (call|answer) ([\d ]+)\r?$`)
	anyClaim     = regexp.MustCompile(`(?m)^% (ground|open):`)
)

// loadAll loads and compiles each Prolog file of a directory as a program.
func loadAll(t *testing.T, dir string, wanted func(name string) bool) (names []string, pairs []*twin.Pair) {
	files, err := fs.ReadDir(os.DirFS(dir), ".")
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		if ext := filepath.Ext(file.Name()); (ext == ".pl" || ext == ".clpr") && wanted(file.Name()) {
			pair := twin.Load(t, dir, file.Name())
			pair.Options.Sites = true
			names, pairs = append(names, file.Name()), append(pairs, pair)
		}
	}
	if len(pairs) == 0 {
		t.Fatal("no programs in", dir)
	}
	twin.Compile(t, pairs...)
	return names, pairs
}

func TestCases(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(corpus.Root(), "testdata", "cases")
	names, pairs := loadAll(t, dir, func(string) bool { return true })
	for i, name := range names {
		t.Run(name, func(t *testing.T) {
			text := twin.Read(t, dir, name)
			var entries []analysis.Entry
			for _, m := range entryComment.FindAllStringSubmatch(text, -1) {
				entries = append(entries, analysis.Entry(m[1]))
			}
			result, claims := pairs[i].Analyze(t, entries...), claimComment.FindAllStringSubmatch(text, -1)
			if len(claims) != len(anyClaim.FindAllString(text, -1)) {
				t.Error("a claim is malformed")
			}
			for _, claim := range claims {
				checkClaim(t, result, claim)
			}
		})
	}
}

func checkClaim(t *testing.T, result *analysis.Result, claim []string) {
	var pattern *analysis.Pattern
	for _, p := range result.Predicates {
		if p.Name == claim[3] && strconv.Itoa(p.Arity) == claim[4] && (claim[2] == "" || claim[2] == p.Module) {
			if pattern = p.Answer; claim[5] == "call" {
				pattern = &p.Call
			}
		}
	}
	if pattern == nil {
		t.Errorf("%s: there is no such pattern", claim[0])
		return
	}
	for field := range strings.FieldsSeq(claim[6]) {
		if arg, _ := strconv.Atoi(field); pattern.IsGround(arg) != (claim[1] == "ground") {
			t.Errorf("%s: the ground arguments are %v", claim[0], pattern.Ground)
		}
	}
}

// manyEntries returns entries for the predicates of a result, with random modes
// and aliased arguments.
func manyEntries(result *analysis.Result, n int) (entries []analysis.Entry) {
	r := rand.New(rand.NewPCG(11, 12))
	for range n {
		p := result.Predicates[r.IntN(len(result.Predicates))]
		entry := string(analysis.NewEntry(p.Module, p.Name))
		if p.Arity > 0 {
			args := make([]string, p.Arity)
			for i := range args {
				args[i] = []string{"+", "+", "+", "-", "-", "?", "X", "Y", "f(X,Y)", "[X|_]"}[r.IntN(10)]
			}
			entry += "(" + strings.Join(args, ",") + ")"
		}
		entries = append(entries, analysis.Entry(entry))
	}
	return entries
}

func groundArguments(result *analysis.Result) (n int) {
	for _, p := range result.Predicates {
		if n += len(p.Call.Ground); p.Answer != nil {
			n += len(p.Answer.Ground)
		}
	}
	return n
}

func TestGPrologExamples(t *testing.T) {
	t.Parallel()
	names, pairs := loadAll(t, corpus.GPrologExamples(t), func(name string) bool { return name != "common.pl" && name != "hook.pl" })
	for i, name := range names {
		t.Run(name, func(t *testing.T) {
			pairs[i].Analyze(t)
			result := pairs[i].Analyze(t, "benchmark(?)")
			if n := groundArguments(result); name == "chat_parser.pl" && n != 505 {
				t.Errorf("%d ground arguments; Table 7 of the paper has 505", n)
			}
			pairs[i].Batch(t, manyEntries(result, 60))
		})
	}
}

func TestPaperProgramsInBothBackEnds(t *testing.T) {
	t.Parallel()
	names, pairs := loadAll(t, corpus.PaperPrograms(t), func(name string) bool { return name != "small.pl" })
	for i, name := range names {
		t.Run(name, func(t *testing.T) {
			if result := pairs[i].Analyze(t); len(result.Predicates) > 0 {
				pairs[i].Batch(t, manyEntries(result, 30))
			}
		})
	}
}
