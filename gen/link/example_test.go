package link_test

import (
	"context"
	"fmt"
	"log"
	"testing/fstest"

	"github.com/groundgen/groundgen/gen/link"
	"github.com/groundgen/groundgen/gen/source"
	"github.com/groundgen/groundgen/testdata/golden/qsort"
)

// Package qsort was written by groundgen gen.
func ExampleLoad() {
	ctx := context.Background()
	files := fstest.MapFS{"client.pl": {Data: []byte("least(List, X) :- qsort(List, [X|_]).")}}
	analyzer, err := link.Load(ctx, qsort.Analyzer, source.Config{FS: files}, "client.pl")
	if err != nil {
		log.Fatal(err)
	}
	result, err := analyzer.Analyze(ctx, "least(+,-)")
	if err != nil {
		log.Fatal(err)
	}
	least, _ := result.Lookup("user", "least", 2)
	fmt.Println(least.Answer.Ground)
	// Output: [1 2]
}
