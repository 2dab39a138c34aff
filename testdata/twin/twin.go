// Package twin runs tests through both back ends. It compiles the specialised
// analysers of many programs into one binary, since linking is what takes time.
package twin

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/groundgen/groundgen/gen"
	"github.com/groundgen/groundgen/gen/source"
	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/testdata/corpus"
)

// Pair is a program with both of its back ends.
type Pair struct {
	Program *source.Program
	Options gen.Options

	bin, name string
}

// Load loads Prolog files from a directory, under their relative names.
func Load(t testing.TB, dir string, files ...string) *Pair {
	t.Helper()
	program, err := source.Load(t.Context(), source.Config{FS: os.DirFS(dir)}, files...)
	if err != nil {
		t.Fatal(err)
	}
	return &Pair{Program: program}
}

// Module returns a new module, outside the checkout, that requires groundgen.
func Module(t testing.TB) (dir string) {
	t.Helper()
	dir = t.TempDir()
	const path = "github.com/groundgen/groundgen"
	mod := strings.Replace(Read(t, corpus.Root(), "go.mod"), "module "+path, "module example.com/host", 1)
	Write(t, dir, "go.mod", fmt.Sprintf("%s\nrequire %s v0.0.0\n\nreplace %[2]s => %q\n", mod, path, corpus.Root()))
	Write(t, dir, "go.sum", Read(t, corpus.Root(), "go.sum"))
	return dir
}

// Compile generates and builds the specialised analysers. It returns the module
// that holds them.
func Compile(t testing.TB, pairs ...*Pair) (dir string) {
	t.Helper()
	dir = Module(t)
	var imports, table strings.Builder
	for i, p := range pairs {
		p.bin, p.name = filepath.Join(dir, "twin.exe"), fmt.Sprint("p", i)
		if err := gen.Write(t.Context(), p.Program, filepath.Join(dir, p.name), gen.PackageOptions{Options: p.Options}); err != nil {
			t.Fatal(err)
		}
		fmt.Fprintf(&imports, "import %q\n", "example.com/host/"+p.name)
		fmt.Fprintf(&table, "%q: %[1]s.Analyzer,\n", p.name)
	}
	Write(t, dir, "main.go", `package main
import "os"
import "github.com/groundgen/groundgen/gen/command"
import "github.com/groundgen/groundgen/runtime/analysis"
`+imports.String()+`var analyzers = map[string]analysis.Analyzer{`+table.String()+`}
func main() { os.Exit(command.Standalone(analyzers[os.Getenv("TWIN")])) }`)
	Run(t, Go(t, dir, "build", "-o", "twin.exe", "."))
	return dir
}

// Command returns the standalone analyser of a compiled pair.
func (p *Pair) Command(t testing.TB, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), p.bin, args...)
	cmd.Env = append(os.Environ(), "TWIN="+p.name)
	return cmd
}

// Analyze runs one query through both back ends, and returns their one result.
func (p *Pair) Analyze(t testing.TB, entries ...analysis.Entry) *analysis.Result {
	t.Helper()
	cmd := p.Command(t, "--format=json", fmt.Sprint("--sites=", p.Options.Sites))
	for _, entry := range entries {
		cmd.Args = append(cmd.Args, "--entry", string(entry))
	}
	return p.agree(t, entries, Run(t, cmd))
}

// Batch is Analyze for each of the entries alone.
func (p *Pair) Batch(t testing.TB, entries []analysis.Entry) (results []*analysis.Result) {
	t.Helper()
	var input bytes.Buffer
	for _, entry := range entries {
		fmt.Fprintln(&input, entry)
	}
	cmd := p.Command(t, "--batch", fmt.Sprint("--sites=", p.Options.Sites))
	cmd.Stdin = &input
	for line := range strings.Lines(Run(t, cmd)) {
		results = append(results, p.agree(t, entries[len(results):][:1], line))
	}
	if len(results) != len(entries) {
		t.Fatalf("%d results for %d entries", len(results), len(entries))
	}
	return results
}

func (p *Pair) agree(t testing.TB, entries []analysis.Entry, specialised string) *analysis.Result {
	t.Helper()
	result, err := p.Program.Run(t.Context(), analysis.Query{Entries: entries, Sites: p.Options.Sites})
	if err != nil {
		t.Fatal(err)
	}
	interpreted, err := json.Marshal(result)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := strings.TrimSpace(specialised), string(interpreted); got != want {
		at := 0
		for at < min(len(got), len(want)) && got[at] == want[at] {
			at++
		}
		at = max(at-200, 0)
		t.Fatalf("the back ends differ on %v:\nspecialised …%.400s\ninterpreted …%.400s", entries, got[at:], want[at:])
	}
	return result
}

// Go returns a go command that runs in dir, with no network.
func Go(t testing.TB, dir string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), "go", args...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOPROXY=off", "GOWORK=off", "GOFLAGS=-trimpath -buildvcs=false")
	return cmd
}

// Run runs a command that must succeed, and returns its standard output.
func Run(t testing.TB, cmd *exec.Cmd) string {
	t.Helper()
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%.300s: %v\n%.2000s%.2000s", cmd, err, out, &stderr)
	}
	return string(out)
}

// Must takes the results of a call, and fails the test that it is then given if
// they hold an error.
func Must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// Read returns the text of a file.
func Read(t testing.TB, dir, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// Write writes a file, and makes its directory.
func Write(t testing.TB, dir, name, text string) {
	t.Helper()
	name = filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}
