package load

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/tools/txtar"

	"github.com/groundgen/groundgen/runtime/diag"
	"github.com/groundgen/groundgen/runtime/syntax"
)

var update = flag.Bool("update", false, "rewrite the want section of each case")

// TestCases loads each archive in testdata. Each line of its comment that starts
// with "load" is one run, and the file "want" describes what the runs give.
func TestCases(t *testing.T) {
	names, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(names) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, name := range names {
		t.Run(strings.TrimSuffix(filepath.Base(name), ".txtar"), func(t *testing.T) {
			archive, err := txtar.ParseFile(name)
			if err != nil {
				t.Fatal(err)
			}
			var got strings.Builder
			for line := range strings.Lines(string(archive.Comment)) {
				if args, ok := strings.CutPrefix(line, "load "); ok {
					got.WriteString("== " + line + runCase(t, archive, strings.Fields(args)))
				}
			}
			want := &archive.Files[len(archive.Files)-1]
			if *update {
				want.Data = []byte(got.String())
				if err := os.WriteFile(name, txtar.Format(archive), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			if diff := cmp.Diff(string(want.Data), got.String()); diff != "" || got.Len() == 0 {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func runCase(t *testing.T, archive *txtar.Archive, args []string) string {
	files := fstest.MapFS{}
	for _, f := range archive.Files {
		files[f.Name] = &fstest.MapFile{Data: f.Data}
	}
	cfg := Config{FS: files, Paths: map[string][]string{}}
	var sources []string
	for _, arg := range args {
		switch name, value, _ := strings.Cut(arg, "="); name {
		case "--dialect":
			cfg.Dialect = value
		case "--library":
			cfg.Library = append(cfg.Library, value)
		case "--path":
			alias, dir, _ := strings.Cut(value, "=")
			cfg.Paths[alias] = append(cfg.Paths[alias], dir)
		case "--keep-going":
			cfg.KeepGoing = true
		case "--base":
			cfg.Base = roundTrip(t, mustLoad(t, cfg, value).Interface())
			cfg.Library = nil
		case "--remove":
			for name := range files {
				if strings.HasPrefix(name, value) {
					delete(files, name)
				}
			}
		default:
			sources = append(sources, arg)
		}
	}
	p, err := Load(t.Context(), cfg, sources...)
	if problems, ok := errors.AsType[diag.List](err); ok {
		return "failed\n" + describeDiagnostics(problems)
	} else if err != nil {
		t.Fatal(err)
	}
	return describe(p)
}

func mustLoad(t testing.TB, cfg Config, sources ...string) *Program {
	t.Helper()
	p, err := Load(t.Context(), cfg, sources...)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func roundTrip(t *testing.T, b *Interface) *Interface {
	t.Helper()
	decoded, err := DecodeInterface(string(b.Encode()))
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(b, decoded, cmpopts.EquateEmpty()); diff != "" {
		t.Fatalf("the interface changed in transit (-sent +received):\n%s", diff)
	}
	return decoded
}

// describe prints all that a program holds, and where its calls go.
func describe(p *Program) string {
	var b strings.Builder
	for _, f := range p.Files {
		fmt.Fprintf(&b, "file %s%s\n", f.Name(), marks(map[string]bool{"library": f.Library, "clpr": f.CLPR}))
	}
	for _, m := range p.Modules {
		if m.Partial {
			fmt.Fprintf(&b, "partial %s\n", m.Name)
		}
	}
	for _, pred := range p.Preds {
		describePred(&b, p, pred)
	}
	for _, d := range p.Directives {
		fmt.Fprintf(&b, "%s in %s: %s\n", []string{"directive", "initialization", "main"}[d.Kind], d.Module.Name, describeClause(p, d.Clause))
	}
	for _, e := range p.Entries {
		fmt.Fprintf(&b, "entry %s at %s\n", e.Text, e.Pos)
	}
	aliases := p.Aliases()
	for _, name := range slices.Sorted(maps.Keys(aliases)) {
		fmt.Fprintf(&b, "alias %s of %s\n", name, aliases[name][0].Indicator)
	}
	return b.String() + describeDiagnostics(p.Diagnostics)
}

func describePred(b *strings.Builder, p *Program, pred *Pred) {
	fmt.Fprintf(b, "%s:%s at %s%s", pred.Module.Name, pred.Indicator, pred.Position(), marks(map[string]bool{
		"dynamic": pred.Dynamic, "multifile": pred.Multifile, "incomplete": pred.Incomplete, "tabled": pred.Tabled,
		"public": pred.Public, "transparent": pred.Transparent, "synthetic": pred.Synthetic, "extends": pred.Extends != nil,
	}))
	if pred.Meta != nil {
		fmt.Fprintf(b, " meta%v", pred.Meta)
	}
	for _, mode := range pred.Modes {
		fmt.Fprintf(b, " mode[%s]", mode.Head)
	}
	for _, trust := range pred.Trusts {
		fmt.Fprintf(b, " trust%v", trust)
	}
	b.WriteByte('\n')
	for _, c := range pred.Clauses {
		fmt.Fprintf(b, "  %s\n", describeClause(p, c))
	}
	for _, note := range pred.Notes {
		fmt.Fprintf(b, "  %s\n", note)
	}
}

func describeClause(p *Program, c *Clause) string {
	t := c.Body
	if c.Body.Is("true", 0) {
		t = c.Head
	} else if c.Head.Kind() != syntax.Invalid {
		t = syntax.NewCompound(0, ":-", c.Head, c.Body)
	}
	var calls []string
	(&loader{Program: p}).eachCall(c, func(goal call, target Target) Target {
		if where := describeTarget(target, goal); where != "" {
			calls = appendNew(calls, goal.indicator().String()+" "+where)
		}
		return target
	})
	text := numbered(t).String() + marks(map[string]bool{"[conditional]": c.Conditional, "[synthetic]": c.Synthetic, "[single-sided]": c.SingleSided})
	if len(calls) > 0 {
		text += "  % " + strings.Join(calls, ", ")
	}
	return text
}

// describeTarget is empty for a builtin, and for a predicate of the caller's module.
func describeTarget(t Target, goal call) string {
	switch {
	case t.Pred != nil && t.Pred.Module.Name == goal.module, t.Summary != nil && t.Summary.Library == "":
		return ""
	case t.Pred != nil:
		return "is " + t.Pred.Module.Name + ":" + t.Pred.Name
	case t.Base != nil:
		return "is base " + t.Base.Module + ":" + t.Base.Name
	case t.Summary != nil:
		return "is summary " + t.Summary.Library
	}
	return "undefined"
}

// numbered tells anonymous variables apart.
func numbered(t syntax.Term) syntax.Term {
	if t.Kind() == syntax.Var && t.Name() == "_" {
		return syntax.NewVar(0, fmt.Sprint("_", t.Var()), t.Var())
	}
	if t.Arity() == 0 {
		return t
	}
	var args []syntax.Term
	for _, arg := range t.Args() {
		args = append(args, numbered(arg))
	}
	return t.WithArgs(args)
}

func marks(set map[string]bool) (text string) {
	for _, name := range slices.Sorted(maps.Keys(set)) {
		if set[name] {
			text += " " + name
		}
	}
	return text
}

// describeDiagnostics leaves the wording of syntax errors to the reader's tests.
func describeDiagnostics(list diag.List) string {
	var b strings.Builder
	for _, d := range list {
		if d.Code == diag.Syntax && !strings.HasPrefix(d.Message, ":-") {
			d.Message = "…"
			if !strings.Contains(d.Hint, "not available") {
				d.Hint = ""
			}
		}
		fmt.Fprintln(&b, d)
		if d.Hint != "" {
			fmt.Fprintf(&b, "  hint: %s\n", d.Hint)
		}
		if d.Line > 0 && d.SourceLine == "" {
			b.WriteString("  no source line\n")
		}
	}
	return b.String()
}
