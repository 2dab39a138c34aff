// Package analysis is the API of groundgen's analysers. A generated package and
// the interpreter both implement [Analyzer], and give the same [Result].
package analysis

import (
	"context"
	"iter"
	"strings"

	"github.com/groundgen/groundgen/runtime/parallel"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// Analyzer answers queries about one fixed program. Each query starts from empty
// tables. An Analyzer is safe for concurrent use.
//
// A bad entry gives an error of type diag.List, and a cancelled context gives the
// context's error.
type Analyzer interface {
	// Analyze finds the patterns that the entries lead to, in one fixpoint. With
	// no entry it uses the program's default entries.
	Analyze(ctx context.Context, entries ...string) (*Result, error)
	// Run is Analyze with typed entries and options.
	Run(ctx context.Context, q Query) (*Result, error)
}

// Query is a request for one fixpoint.
type Query struct {
	Entries []Entry
	// Sites asks for Result.Sites. A generated analyser has them only if it was
	// generated with --sites.
	Sites bool
	// Stats asks for Result.Stats, the one part of a result that varies by run.
	Stats bool
}

// Entry is a goal in Prolog syntax, perhaps with a module. An argument +, - or ?
// is a [Mode]; other terms mean themselves, so p(X,X) aliases its arguments.
// name/arity means that nothing is known.
type Entry string

// Mode is what an entry says of one argument.
type Mode byte

// The modes.
const (
	Ground  Mode = '+'
	Unbound Mode = '-'
	Unknown Mode = '?'
)

// NewEntry returns the entry for a predicate, quoting names as Prolog needs.
// module may be empty.
func NewEntry(module, name string, args ...Mode) Entry {
	var b strings.Builder
	if module != "" {
		b.WriteString(separable(module) + ":")
	}
	b.WriteString(separable(name))
	separator := byte('(')
	for _, mode := range args {
		b.Write([]byte{separator, byte(mode)})
		separator = ','
	}
	if len(args) > 0 {
		b.WriteByte(')')
	}
	return Entry(b.String())
}

// separable quotes a name of symbols too, which would run into a colon.
func separable(name string) string {
	quoted := syntax.QuoteAtom(name)
	if strings.Trim(quoted, `+-*/\^<>=~:.?@#&$`) == "" {
		return "'" + strings.ReplaceAll(name, `\`, `\\`) + "'"
	}
	return quoted
}

// Batch runs the queries on all cores, and yields their results in order. It
// reads queries from another goroutine, a little ahead of the results.
func Batch(ctx context.Context, a Analyzer, queries iter.Seq[Query]) iter.Seq2[*Result, error] {
	type outcome struct {
		result *Result
		err    error
	}
	return func(yield func(*Result, error) bool) {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		parallel.Map(queries, func(q Query) (o outcome) {
			o.result, o.err = a.Run(ctx, q)
			return o
		}, func(o outcome, _ bool) bool { return yield(o.result, o.err) })
	}
}
