package main

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/groundgen/groundgen/gen/command"
	"github.com/groundgen/groundgen/gen/report"
	"github.com/groundgen/groundgen/gen/source"
	"github.com/groundgen/groundgen/runtime/analysis"
)

// sourceFormats are the formats of analyze that need the source beside the result,
// and that a standalone analyser therefore lacks.
var sourceFormats = map[string]func(io.Writer, *source.Program, *analysis.Result) error{
	"pldoc": report.PlDoc,
	"dot":   report.DOT,
}

func validateFormat(r *command.Request) error {
	if sourceFormats[r.Format] != nil && (r.Batch || r.Sites || r.Stats) {
		return fmt.Errorf("--format %s has no place for --batch, --sites, --stats or --counters", r.Format)
	}
	return nil
}

// serveSourceFormat answers a request for one of the sourceFormats.
func serveSourceFormat(ctx context.Context, r *command.Request, variant *variantFlags, program *source.Program) error {
	analyzer, err := variant.analyzer(program)
	if err != nil {
		return err
	}
	result, err := analyzer.Run(ctx, r.Query)
	if err != nil {
		return err
	}
	command.Diagnose(result.Diagnostics)
	return sourceFormats[r.Format](os.Stdout, program, result)
}
