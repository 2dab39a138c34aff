package main

import (
	"flag"

	"github.com/groundgen/groundgen/gen/command"
	"github.com/groundgen/groundgen/gen/source"
	"github.com/groundgen/groundgen/runtime/analysis"
)

// variantFlags choose among the paper's domains, strategies and switches.
type variantFlags struct{}

func (*variantFlags) define(*flag.FlagSet) {}

func (*variantFlags) analyzer(p *source.Program, _ *command.Request) (analysis.Analyzer, error) {
	return p, nil
}
