package main

import (
	"flag"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/groundgen/groundgen/gen/command"
)

func abstractCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "abstract SRC...",
		Short: "Print the abstract program and its SCCs",
		Long: `Abstract prints the definite clauses that the solvers run, grouped by the strongly
connected components of the call graph, callees first. An argument is shown as its
variables, joined by &; true is a ground term.`,
	}
	var faithful bool
	load := reading(cmd, func(fs *flag.FlagSet) {
		fs.BoolVar(&faithful, "faithful", false, "print it before simplification, with every source goal and name")
	})
	cmd.RunE = func(_ *cobra.Command, sources []string) error {
		program, err := load(sources)
		if err != nil {
			return err
		}
		command.Diagnose(program.Diagnostics())
		text := program.String
		if faithful {
			text = program.Listing
		}
		_, err = io.WriteString(os.Stdout, text())
		return err
	}
	return cmd
}
