package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/groundgen/groundgen/cmd/groundgen/internal/tables"
	"github.com/groundgen/groundgen/gen/command"
	"github.com/groundgen/groundgen/gen/source"
	"github.com/groundgen/groundgen/runtime/analysis"
)

var paperFormats = map[string]func([]tables.Table) string{"text": tables.Text, "tsv": tables.TSV, "markdown": tables.Markdown}

// The flags that belong to only one of bench's two jobs.
var (
	paperOnly    = []string{"timeout", "tables", "specialise"}
	backEndsOnly = []string{"svg", "each", "sample", "seed", "rounds", "without"}
)

// paperFlags are those of bench --paper.
type paperFlags struct{ config tables.Config }

func (p *paperFlags) define(fs *flag.FlagSet) {
	c := &p.config
	fs.StringVar(&c.Dir, "paper", "", "reproduce the paper's tables for the programs in `DIR`, in place of any SRC")
	fs.DurationVar(&c.Timeout, "timeout", 10*time.Second, "with --paper, show a dash for a run that takes longer")
	command.Choice(fs, (*string)(&c.Specialise), "specialise", "with --paper, the `programs` whose specialised analyser is built and timed",
		texts([]tables.Specialise{tables.All, tables.Larger, tables.None})...)
	fs.Func("tables", "with --paper, make only the tables with these `numbers`, such as 6,7", func(list string) error {
		for text := range strings.SplitSeq(list, ",") {
			n, err := strconv.Atoi(strings.TrimSpace(text))
			if err != nil {
				return errors.New("want numbers with commas between them")
			}
			c.Numbers = append(c.Numbers, n)
		}
		return nil
	})
}

func (p *paperFlags) wanted(cmd *cobra.Command) bool { return cmd.Flags().Changed("paper") }

// checkUsage rejects a mixture of the two jobs.
func (p *paperFlags) checkUsage(cmd *cobra.Command, sources []string, format string) error {
	changed := cmd.Flags().Changed
	if !p.wanted(cmd) {
		if i := slices.IndexFunc(paperOnly, changed); i >= 0 {
			return usageError(cmd, fmt.Errorf("--%s needs --paper", paperOnly[i]))
		}
		if benchFormats[format] == nil {
			return usageError(cmd, fmt.Errorf("--format %s needs --paper", format))
		}
		return needSources(cmd, sources)
	}
	switch i := slices.IndexFunc(backEndsOnly, changed); {
	case i >= 0:
		return usageError(cmd, fmt.Errorf("--%s does not go with --paper", backEndsOnly[i]))
	case len(sources) > 0:
		return usageError(cmd, errors.New("--paper takes its programs from its folder, and no SRC"))
	case paperFormats[format] == nil:
		return usageError(cmd, errors.New("with --paper, --format is text, tsv or markdown"))
	case p.config.Timeout <= 0:
		return usageError(cmd, errors.New("--timeout must be above 0"))
	}
	return nil
}

func (p *paperFlags) run(cmd *cobra.Command, load func([]string) (*source.Program, error), entries []analysis.Entry, format string) error {
	ctx, stop := interruptible(cmd)
	defer stop()
	meter, c := newMeter(), p.config
	c.Entries, c.Progress = entries, meter.show
	c.Load = func(path string) (*source.Program, error) { return load([]string{path}) }
	made, faults := tables.Measure(ctx, c)
	if meter.clear(); len(made) > 0 {
		if _, err := os.Stdout.WriteString(paperFormats[format](made)); err != nil {
			return err
		}
	}
	for _, fault := range faults {
		command.Exit("groundgen", fault)
	}
	if len(faults) > 0 {
		return command.Failed
	}
	return nil
}
