package check_test

import (
	"testing"
	"testing/fstest"

	"github.com/groundgen/groundgen/gen/check"
	"github.com/groundgen/groundgen/gen/source"
)

func loadText(t *testing.T, text string) *source.Program {
	t.Helper()
	p, err := source.Load(t.Context(), source.Config{FS: fstest.MapFS{"main.pl": {Data: []byte(text)}}}, "main.pl")
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func checkText(t *testing.T, text string, opts check.Options) *check.Result {
	t.Helper()
	result, err := check.Run(t.Context(), loadText(t, text), opts)
	if err != nil {
		t.Fatal(err)
	}
	return result
}
