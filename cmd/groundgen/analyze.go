package main

import (
	"cmp"
	"flag"

	"github.com/spf13/cobra"

	"github.com/groundgen/groundgen/gen/command"
	"github.com/groundgen/groundgen/runtime/analysis"
)

func analyzeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "analyze SRC...",
		Short: "Analyse now, with the interpreter",
		Long: `Analyze prints the call and answer pattern of every predicate that the entries reach.

In an entry, + is a ground argument, - an unbound one and ? an unknown one. Other
terms mean themselves, and name/arity means all ?. With no --entry it picks the
declared entries, initialization goals, exports or uncalled predicates.`,
		Example: "  groundgen analyze --entry 'qsort(+,-)' qsort.pl",
	}
	var request command.Request
	var variant variantFlags
	load := reading(cmd, func(fs *flag.FlagSet) {
		request.Flags(fs, "pldoc", "dot")
		variant.define(fs)
	})
	cmd.PreRunE = func(cmd *cobra.Command, _ []string) error {
		variant.apply(&request)
		if err := cmp.Or(request.Validate(), variant.validate(&request), validateFormat(&request)); err != nil {
			return usageError(cmd, err)
		}
		return nil
	}
	cmd.RunE = func(cmd *cobra.Command, sources []string) error {
		if sourceFormats[request.Format] != nil {
			program, err := load(sources)
			if err != nil {
				return err
			}
			return serveSourceFormat(cmd.Context(), &request, &variant, program)
		}
		return request.Serve(cmd.Context(), func() (analysis.Analyzer, error) {
			program, err := load(sources)
			if err != nil {
				return nil, err
			}
			return variant.analyzer(program)
		})
	}
	return cmd
}
