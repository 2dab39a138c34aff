package syntax

import (
	"path/filepath"
	"testing"

	"github.com/groundgen/groundgen/testdata/corpus"
)

func checkFilesRead(t *testing.T, d Dialect, patterns ...string) {
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(pattern)
		if len(paths) == 0 {
			t.Errorf("no file matches %s", pattern)
		}
		for _, path := range paths {
			if _, errors := readAll(openReader(t, path, d)); errors != nil {
				t.Errorf("as %s:\n%v", d, errors)
			}
		}
	}
}

func TestPaperProgramsReadAsEdinburgh(t *testing.T) {
	dir := corpus.PaperPrograms(t)
	checkFilesRead(t, Edinburgh, filepath.Join(dir, "*.pl"), filepath.Join(dir, "*.clpr"))
}

func TestGPrologExamplesReadAsEdinburgh(t *testing.T) {
	checkFilesRead(t, Edinburgh, filepath.Join(corpus.GPrologExamples(t), "*.pl"))
}
