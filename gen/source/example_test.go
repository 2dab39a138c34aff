package source_test

import (
	"context"
	"fmt"
	"log"
	"testing/fstest"

	"github.com/groundgen/groundgen/gen/source"
)

func ExampleLoad() {
	ctx := context.Background()
	// An embed.FS serves as well.
	files := fstest.MapFS{"double.pl": {Data: []byte("double(X, Y) :- Y is 2 * X.")}}
	program, err := source.Load(ctx, source.Config{FS: files}, "double.pl")
	if err != nil {
		log.Fatal(err)
	}
	result, err := program.Analyze(ctx, "double(+,-)")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Predicates[0].Answer.Ground)
	// Output: [1 2]
}
