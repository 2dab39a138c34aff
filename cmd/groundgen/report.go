package main

import (
	"bytes"
	"errors"
	"flag"

	"github.com/spf13/cobra"

	"github.com/groundgen/groundgen/gen/check"
	"github.com/groundgen/groundgen/gen/command"
	"github.com/groundgen/groundgen/gen/report"
)

func reportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report -o FILE.html SRC...",
		Short: "Write a self-contained page",
		Long: `Report writes one HTML page that works offline: the predicates with their modes, the
source with each variable marked ground or not, the findings of check, and the call
graph. Findings do not change its exit status.`,
		Example: "  groundgen report -o orders.html examples/orders.pl",
	}
	var opts check.Options
	load := reading(cmd, func(fs *flag.FlagSet) {
		command.EntryFlag(fs, &opts.Entries)
		fs.BoolVar(&opts.Strict, "strict", false, "add what could not be proved safe to the findings")
	})
	output := cmd.Flags().StringP("output", "o", "", "the `FILE` to write, or - for standard output")
	cmd.RunE = func(cmd *cobra.Command, sources []string) error {
		if *output == "" {
			return usageError(cmd, errors.New("name the page with -o FILE.html"))
		}
		file, err := newOutputFile(*output, ".html", ".htm")
		if err != nil {
			return err
		}
		program, err := load(sources)
		if err != nil {
			return err
		}
		var page bytes.Buffer
		if err := report.HTML(cmd.Context(), &page, program, opts); err != nil {
			return err
		}
		command.Diagnose(aboutTheWhole(program.Diagnostics()))
		return file.write(page.Bytes())
	}
	return cmd
}
