package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/groundgen/groundgen/gen/check"
	"github.com/groundgen/groundgen/gen/check/sarif"
	"github.com/groundgen/groundgen/gen/command"
	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/runtime/diag"
)

func checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check SRC...",
		Short: "Report faults, without running the code",
		Long: `Check reports the faults that the entries lead to, and exits with status 1 if there
is an error or a warning. The comment "% groundgen:ignore CODE" suppresses a finding
on its own line or, standing alone, on the next.

Codes:` + codeList(),
		Example: "  groundgen check --entry 'qsort(+,-)' qsort.pl\n  groundgen check --strict --format sarif src > findings.sarif",
	}
	var opts check.Options
	var format string
	load := reading(cmd, func(fs *flag.FlagSet) {
		command.EntryFlag(fs, &opts.Entries)
		command.Choice(fs, &format, "format", "output `format`", "text", "json", "sarif")
		fs.BoolVar(&opts.Strict, "strict", false, "add what could not be proved safe")
		codesFlag(fs, &opts.Enable, "enable", "turn on these `CODES`")
		codesFlag(fs, &opts.Disable, "disable", "turn off these `CODES`")
	})
	var codes []string
	for _, rule := range check.Rules() {
		codes = append(codes, cobra.CompletionWithDesc(string(rule.Code), rule.Summary))
	}
	complete(cmd, "enable", oneOf(codes))
	complete(cmd, "disable", oneOf(codes))
	cmd.RunE = func(cmd *cobra.Command, sources []string) error {
		var result *check.Result
		program, err := load(sources)
		if err == nil {
			result, err = check.Run(cmd.Context(), program, opts)
		}
		if err != nil && format == "text" {
			return err
		}
		if err != nil {
			result = failedCheck(opts.Entries, err)
		}
		if err = errors.Join(err, printCheck(result, format, err == nil)); err == nil && result.Failed() {
			return command.Findings
		}
		return err
	}
	return cmd
}

func failedCheck(entries []analysis.Entry, err error) *check.Result {
	failure := command.Failure(entries, err)
	return &check.Result{Analysis: failure, Findings: failure.Diagnostics}
}

func codeList() string {
	var b strings.Builder
	for _, rule := range check.Rules() {
		fmt.Fprintf(&b, "\n  %-15s %-8s %s", rule.Code, rule.Severity, rule.Summary)
	}
	return b.String()
}

func codesFlag(fs *flag.FlagSet, codes *[]diag.Code, name, usage string) {
	fs.Func(name, usage+", joined by commas; repeatable", func(list string) error {
		for code := range strings.SplitSeq(list, ",") {
			*codes = append(*codes, diag.Code(strings.TrimSpace(code)))
		}
		return nil
	})
}

// printCheck prints a result. complete is false for one that only holds an error.
func printCheck(r *check.Result, format string, complete bool) error {
	switch format {
	case "sarif":
		return sarif.Write(os.Stdout, r.Findings, complete)
	case "json":
		type sites struct {
			Sites  int `json:"sites"`
			Proved int `json:"proved"`
		}
		return json.NewEncoder(os.Stdout).Encode(struct {
			*analysis.Result
			Check sites `json:"check"`
		}{r.Analysis, sites{r.Sites, r.Proved}})
	}
	// What is said of the run, and not of the code, is no part of the result.
	var findings, remarks diag.List
	for _, d := range r.Findings {
		switch d.Code {
		case diag.Syntax, diag.Input, diag.Limit, diag.Dialect, diag.Entry, diag.Assumption, diag.Widened:
			remarks = append(remarks, d)
		default:
			findings = append(findings, d)
		}
	}
	command.Diagnose(remarks)
	if err := findings.Print(os.Stdout, command.Colored(os.Stdout)); err != nil {
		return err
	}
	_, err := fmt.Println(r.Summary())
	return err
}
