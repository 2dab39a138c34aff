// Package report presents an analysis to people: as one self-contained HTML page,
// as PlDoc comments, or as a call graph for Graphviz.
package report

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/groundgen/groundgen/gen/check"
	"github.com/groundgen/groundgen/gen/explain"
	"github.com/groundgen/groundgen/gen/internal/abstract"
	"github.com/groundgen/groundgen/gen/internal/front"
	"github.com/groundgen/groundgen/gen/internal/load"
	"github.com/groundgen/groundgen/gen/internal/replay"
	"github.com/groundgen/groundgen/gen/source"
	template "github.com/groundgen/groundgen/templates/report"
)

// HTML checks a program, and writes the page that shows its predicates, its marked
// source, the findings and the call graph. The page needs no network.
func HTML(ctx context.Context, w io.Writer, p *source.Program, opts check.Options) (err error) {
	defer front.Recover(&err)
	data, err := newPage(ctx, p, opts)
	if err != nil {
		return err
	}
	return template.Write(w, title((*front.Program)(p).Loaded()), data)
}

func newPage(ctx context.Context, p *source.Program, opts check.Options) (*page, error) {
	program := (*front.Program)(p)
	checked, err := check.Run(ctx, p, opts)
	if err != nil {
		return nil, err
	}
	solution, err := replay.Solve(ctx, program, opts.Entries)
	if err != nil {
		return nil, err
	}
	explainer, err := explain.New(ctx, p, opts.Entries...)
	if err != nil {
		return nil, err
	}
	graph := newCallGraph(program.Faithful(), checked.Analysis, func(p *abstract.Pred) bool { return !p.Source.File.Library })
	page := &page{
		Entries: checked.Analysis.Entries, Findings: checked.Findings,
		Sites: checked.Sites, Proved: checked.Proved, Components: graph.components(),
	}
	files := shownFiles(program.Loaded(), solution)
	marks := markProgram(solution, graph, files)
	for _, f := range files {
		page.Files = append(page.Files, file{f.Name(), f.Text(), flatten(f.Text(), marks.spans(f))})
	}
	page.addPredicates(graph, solution)
	return page, page.addChains(ctx, graph, explainer)
}

// shownFiles returns the user's files, and the libraries that the entries reach.
func shownFiles(loaded *load.Program, s *replay.Solution) []*load.File {
	reached := map[*load.File]bool{}
	for _, p := range s.Program.Preds {
		if p.Source != nil && s.Patterns(p) != nil {
			reached[p.Source.File] = true
			for _, c := range p.Source.Clauses {
				reached[c.File] = true
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(loaded.Files), func(f *load.File) bool { return f.Library && !reached[f] })
}

// title names the first few files that the user named.
func title(loaded *load.Program) string {
	const shown = 3
	var names []string
	for _, f := range loaded.Files {
		if f.Root {
			names = append(names, filepath.Base(f.Name()))
		}
	}
	if len(names) > shown {
		names = append(names[:shown], "…")
	}
	return strings.Join(names, ", ")
}
