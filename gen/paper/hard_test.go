package paper_test

import (
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/groundgen/groundgen/testdata/corpus"
	"github.com/groundgen/groundgen/testdata/hard"
)

var update = flag.Bool("update", false, "rewrite the programs in testdata/hard")

func TestHardProgramsAreCurrent(t *testing.T) {
	for name, want := range hard.Members() {
		path := filepath.Join(corpus.Root(), "testdata", "hard", name)
		if *update {
			if err := os.WriteFile(path, []byte(want), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if got, err := os.ReadFile(path); err != nil || string(got) != want {
			t.Errorf("%s is stale (%v): run this test with -update", name, err)
		}
	}
}
