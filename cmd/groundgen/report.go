package main

import (
	"bytes"
	"crypto/rand"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"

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
		program, err := load(sources)
		if err != nil {
			return err
		}
		var page bytes.Buffer
		if err := report.HTML(cmd.Context(), &page, program, opts); err != nil {
			return err
		}
		command.Diagnose(aboutTheWhole(program.Diagnostics()))
		return writePage(*output, page.Bytes())
	}
	return cmd
}

// writePage leaves at path either what was there before, or the whole page.
func writePage(path string, page []byte) error {
	if path == "-" {
		_, err := os.Stdout.Write(page)
		return err
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	switch ext := strings.ToLower(filepath.Ext(path)); {
	case err != nil:
		old = nil
	case !old.Mode().IsRegular(): // a pipe or a device must stay one
		return os.WriteFile(path, page, 0o666)
	case old.Size() > 0 && ext != ".html" && ext != ".htm": // as after report -o *.pl
		return fmt.Errorf("%s exists, and is not an .html file: remove it or choose another name", path)
	}
	if err := replaceFile(path, page, old); err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	return nil
}

// replaceFile writes beside path and then renames. It keeps the permissions of old,
// unless that is nil. Its errors leave out the temporary name.
func replaceFile(path string, data []byte, old os.FileInfo) error {
	temporary := filepath.Join(filepath.Dir(path), ".groundgen-"+rand.Text())
	perm := os.FileMode(0o666)
	if old != nil {
		perm = old.Mode().Perm()
	}
	err := os.WriteFile(temporary, data, perm)
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary) // it may never have been made
	}
	return errors.Unwrap(err)
}
