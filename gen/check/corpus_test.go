package check_test

import (
	"path/filepath"
	"testing"

	"github.com/groundgen/groundgen/gen/check"
	"github.com/groundgen/groundgen/gen/source"
	"github.com/groundgen/groundgen/testdata/corpus"
)

func TestGPrologExamplesGetNoError(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(corpus.GPrologExamples(t), "*.pl"))
	if len(paths) == 0 {
		t.Fatal("no examples")
	}
	for _, path := range paths {
		if err := checkFiles(t, source.Config{}, check.Options{}, path).Findings.Err(); err != nil {
			t.Error(err)
		}
	}
}

// libraryFaults has, for each file of the SWI-Prolog library that gets an
// instantiation error, a goal that raises it.
var libraryFaults = map[string]string{
	// ast_head_arg_matches_/7 calls replicate/3 without a count.
	"chr_compiler_utility.pl": "chr_compiler_utility:tree_set_empty(S), " +
		"chr_translate:ast_head_arg_matches_([compound(f,1,[var(1,_)],f(_))-_], [-], [], S, _, _, _)",
}

func TestSWILibraryGetsOnlyRealErrors(t *testing.T) {
	library := corpus.SWILibrary(t)
	result := checkFiles(t, source.Config{Library: []string{library}, KeepGoing: true}, check.Options{}, library)
	t.Log(result.Summary())
	if result.Sites < 10_000 {
		t.Errorf("only %d sites were reached", result.Sites)
	}
	shown := map[string]bool{}
	for _, d := range result.Findings {
		if d.Code != check.Instantiation {
			continue
		}
		if goal := libraryFaults[filepath.Base(d.File)]; goal == "" || shown[goal] {
			t.Error(d)
		} else {
			shown[goal] = true
			prove(t, filepath.Join(library, "chr.pl"), raises(goal))
		}
	}
}
