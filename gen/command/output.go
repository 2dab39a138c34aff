package command

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"os"
	"strings"

	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/runtime/diag"
	"github.com/groundgen/groundgen/runtime/parallel"
)

// The exit statuses.
const (
	Done     Status = 0
	Findings Status = 1 // check found a fault, or generated code is stale
	Failed   Status = 2 // bad usage, unreadable input or a limit exceeded
)

// Status is an exit status. As an error it says that all has been reported.
type Status int

func (s Status) Error() string { return fmt.Sprint("exit status ", int(s)) }

// UsageError is a fault in a command line.
type UsageError struct {
	Command string
	Err     error
}

func (e *UsageError) Error() string { return e.Err.Error() + "\n" + e.hint() }

func (e *UsageError) hint() string { return "run '" + e.Command + " --help' for usage" }

// Exit reports an error on standard error, and returns the exit status.
func Exit(program string, err error) int {
	if err == nil {
		return int(Done)
	}
	if status, ok := errors.AsType[Status](err); ok {
		return int(status)
	}
	if list, ok := errors.AsType[diag.List](err); ok {
		Diagnose(list)
	} else if errors.Is(err, context.Canceled) {
		fmt.Fprintf(os.Stderr, "%s: interrupted\n", program)
	} else {
		fmt.Fprintf(os.Stderr, "%s: %v\n", program, err)
	}
	return int(Failed)
}

// maxNotes bounds the notes of one code in text, where a large code base would
// bury its warnings under hundreds.
const maxNotes = 10

// Diagnose prints diagnostics on standard error.
func Diagnose(list diag.List) {
	var shown, summaries diag.List
	notes := map[diag.Code]int{}
	for _, d := range list {
		if d.Severity == diag.Note {
			if notes[d.Code]++; notes[d.Code] > maxNotes {
				continue
			}
		}
		shown = append(shown, d)
	}
	for code, n := range notes {
		if n > maxNotes {
			message := fmt.Sprintf("%d more notes of this kind; analyze --format json lists them all", n-maxNotes)
			summaries = append(summaries, diag.Diagnostic{Code: code, Severity: diag.Note, Message: message})
		}
	}
	if len(shown) > 0 {
		_ = append(shown, summaries.Sorted()...).Print(os.Stderr, Colored(os.Stderr)) // there is nowhere left to report a failure
	}
}

// Colored reports whether output to f should use colour.
func Colored(f *os.File) bool {
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}

// Serve opens an analyser, answers the request and prints the result.
func (r *Request) Serve(ctx context.Context, open func() (analysis.Analyzer, error)) error {
	a, err := open()
	if err == nil && r.Batch {
		return r.serveBatch(ctx, a)
	}
	var result *analysis.Result
	if err == nil {
		result, err = a.Run(ctx, r.Query)
	}
	if r.Format == "json" || r.Batch {
		_, writeErr := os.Stdout.Write(r.jsonLine(r.Entries, result, err))
		return errors.Join(err, writeErr)
	}
	if err != nil {
		return err
	}
	Diagnose(result.Diagnostics)
	text, _ := result.AppendText(bufferFor(result))
	_, err = os.Stdout.Write(text)
	return err
}

func bufferFor(r *analysis.Result) []byte { return make([]byte, 0, 256*(len(r.Predicates)+1)) }

// jsonLine returns a result as JSON, or else a document that holds the error.
func (r *Request) jsonLine(entries []analysis.Entry, result *analysis.Result, err error) []byte {
	if err != nil {
		result = Failure(entries, err)
		result.Domain = cmp.Or(r.Domain, result.Domain)
	}
	return append(result.AppendJSON(bufferFor(result)), '\n')
}

// PrintFailure prints the JSON document of a request that was never served.
func (r *Request) PrintFailure(err error) error {
	_, err = os.Stdout.Write(r.jsonLine(r.Entries, nil, err))
	return err
}

// Failure returns the document that --format json prints for an error.
func Failure(entries []analysis.Entry, err error) *analysis.Result {
	list, ok := errors.AsType[diag.List](err)
	if usage, isUsage := errors.AsType[*UsageError](err); isUsage {
		list = diag.List{{Code: diag.Input, Severity: diag.Error, Message: usage.Err.Error(), Hint: usage.hint()}}
	} else if !ok {
		list = diag.List{{Code: diag.Input, Severity: diag.Error, Message: err.Error()}}
	}
	result := &analysis.Result{Format: analysis.Format, Domain: "def", Entries: []string{}, Predicates: []analysis.Predicate{}, Diagnostics: list}
	for _, entry := range entries {
		result.Entries = append(result.Entries, string(entry))
	}
	return result
}

func (r *Request) serveBatch(ctx context.Context, a analysis.Analyzer) error {
	lines := bufio.NewScanner(os.Stdin)
	lines.Buffer(nil, math.MaxInt32)
	queries := func(yield func(analysis.Query) bool) {
		for lines.Scan() {
			entry := strings.TrimSpace(strings.TrimPrefix(lines.Text(), "\ufeff"))
			if entry != "" && !yield(analysis.Query{Entries: []analysis.Entry{analysis.Entry(entry)}, Sites: r.Sites, Stats: r.Stats}) {
				return
			}
		}
	}
	failures, err := r.writeBatch(ctx, a, queries, os.Stdout)
	switch {
	case err != nil:
		return err
	case lines.Err() != nil:
		return fmt.Errorf("reading entries: %w", lines.Err())
	case failures > 0:
		return fmt.Errorf("%d of the entries failed; their lines of output say why", failures)
	}
	return nil
}

// writeBatch solves and encodes on all cores. It flushes whenever it has caught
// up with the input, so that a program can ask one query at a time.
func (r *Request) writeBatch(ctx context.Context, a analysis.Analyzer, queries iter.Seq[analysis.Query], w io.Writer) (failures int, err error) {
	type answer struct {
		line   []byte
		failed bool
	}
	out := bufio.NewWriterSize(w, 1<<16)
	parallel.Map(queries, func(q analysis.Query) answer {
		result, err := a.Run(ctx, q)
		return answer{r.jsonLine(q.Entries, result, err), err != nil}
	}, func(a answer, idle bool) bool {
		if a.failed {
			failures++
		}
		if _, err = out.Write(a.line); err == nil && idle {
			err = out.Flush()
		}
		return err == nil
	})
	return failures, cmp.Or(err, out.Flush())
}
