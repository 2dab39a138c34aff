package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/groundgen/groundgen/cmd/groundgen/internal/benchfmt"
	"github.com/groundgen/groundgen/gen/bench"
	"github.com/groundgen/groundgen/gen/command"
	"github.com/groundgen/groundgen/gen/source"
	"github.com/groundgen/groundgen/runtime/analysis"
)

var benchFormats = map[string]func(io.Writer, []benchfmt.Row) error{"text": benchfmt.Text, "json": benchfmt.JSON, "go": benchfmt.Go}

type benchFlags struct {
	bench.Options
	format, svg string
	each        bool
	paper       paperFlags
}

func (b *benchFlags) define(fs *flag.FlagSet) {
	command.EntryFlag(fs, &b.Entries)
	command.Choice(fs, &b.format, "format", "output `format`", "text", "json", "go", "tsv", "markdown")
	fs.StringVar(&b.svg, "svg", "", "also draw a chart into `FILE`")
	fs.BoolVar(&b.each, "each", false, "measure each SRC as a program of its own; one that lacks an --entry uses its default entries")
	fs.IntVar(&b.Sample, "sample", 100, "add `N` queries: random predicates in random modes")
	fs.Uint64Var(&b.Seed, "seed", 1, "`seed` of the sample")
	fs.IntVar(&b.Rounds, "rounds", 11, "give each back end `N` turns")
	withoutFlag(fs, &b.Without)
	b.paper.define(fs)
}

func benchCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "bench SRC...",
		Short: "Measure specialised against interpreted speed, or reproduce the paper's tables",
		Long: `Bench builds the specialised analyser, checks that it agrees with the interpreter,
and times both in turns. Every query starts from empty tables, and the generator
sees none of the sampled ones. --format go suits benchstat -col /backend.

With --paper DIR it instead reproduces the tables of Howe and King's paper for the
programs in a folder, as text, tsv or markdown.`,
	}
	var flags benchFlags
	cmd.Args = func(cmd *cobra.Command, sources []string) error {
		return flags.paper.checkUsage(cmd, sources, flags.format)
	}
	load := reading(cmd, flags.define)
	cmd.RunE = func(cmd *cobra.Command, sources []string) error { return flags.run(cmd, load, sources) }
	return cmd
}

func (b *benchFlags) run(cmd *cobra.Command, load func([]string) (*source.Program, error), sources []string) error {
	if b.paper.wanted(cmd) {
		return b.paper.run(cmd, load, b.Entries, b.format)
	}
	if b.Sample < 0 || b.Rounds < 1 {
		return usageError(cmd, errors.New("--sample must be at least 0, and --rounds at least 1"))
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	meter := newMeter()
	defer meter.clear()
	programs := [][]string{sources}
	if b.each {
		programs = slices.Collect(slices.Chunk(sources, 1))
	}
	var rows []benchfmt.Row
	for _, sources := range programs {
		program, err := meter.load(load, sources)
		if err != nil {
			return err
		}
		name, options := filepath.Base(sources[0]), b.Options
		options.Progress = func(stage string, done, total int) { meter.show(name+": "+stage, done, total) }
		if b.each {
			if _, err := program.Run(ctx, analysis.Query{Entries: b.Entries}); err != nil {
				meter.clear()
				fmt.Fprintf(os.Stderr, "%s: note: it lacks an entry that was given; using its default entries\n", sources[0])
				options.Entries = nil
			}
		}
		report, err := bench.Run(ctx, program, options)
		if err != nil {
			return err
		}
		rows = append(rows, benchfmt.Row{Name: name, Report: report})
	}
	meter.clear()
	if err := benchFormats[b.format](os.Stdout, rows); err != nil || b.svg == "" {
		return err
	}
	return os.WriteFile(b.svg, benchfmt.SVG(rows), 0o666)
}
