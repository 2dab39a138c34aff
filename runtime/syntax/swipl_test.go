package syntax

import (
	"context"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/groundgen/groundgen/testdata/corpus"
)

// oracle runs testdata/oracle.pl.
func oracle(t testing.TB, mode string, paths []string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, corpus.Swipl(t), "-f", "none", filepath.Join("testdata", "oracle.pl"), mode)
	cmd.Env = append(os.Environ(), "LC_ALL=C.UTF-8")
	cmd.Stdin = strings.NewReader(strings.Join(paths, "\n"))
	var stderr strings.Builder
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("swipl: %v\n%s", err, &stderr)
	}
	return string(out)
}

type event struct{ kind, detail string }

// describe returns, for each path, what happened as swipl read it.
func describe(t testing.TB, paths []string) [][]event {
	t.Helper()
	var files [][]event
	for line := range strings.Lines(oracle(t, "describe", paths)) {
		kind, detail, _ := strings.Cut(strings.TrimSuffix(line, "\n"), " ")
		if kind == "file" {
			files = append(files, nil)
		} else {
			files[len(files)-1] = append(files[len(files)-1], event{kind, detail})
		}
	}
	if len(files) != len(paths) {
		t.Fatalf("swipl described %d of %d files", len(files), len(paths))
	}
	return files
}

// follow makes r obey a directive that swipl obeyed.
func follow(t testing.TB, r *Reader, e event) {
	var err error
	switch fields := strings.SplitN(e.detail, " ", 3); e.kind {
	case "op":
		priority, _ := strconv.Atoi(fields[0])
		typ, _ := ParseOpType(fields[1])
		err = r.Ops.Define(Op{priority, typ, fields[2]})
	case "encoding":
		err = r.SetEncoding(e.detail)
	case "flag":
		if !r.Flags.Set(fields[0], fields[1]) {
			err = fmt.Errorf("flag not set")
		}
	}
	if err != nil {
		t.Fatalf("%s: %v: %v", r.file.name, e, err)
	}
}

func openReader(t testing.TB, path string, d Dialect) *Reader {
	f, err := ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return NewReader(f, d)
}

func libraryFiles(t testing.TB) []string {
	var paths []string
	err := filepath.WalkDir(corpus.SWILibrary(t)+string(filepath.Separator), func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".pl" {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || len(paths) == 0 {
		t.Fatalf("found %d library files: %v", len(paths), err)
	}
	return paths
}

// compareFile checks that the file gives swipl's terms, and errors where swipl
// has them. Every term must also survive being written and read back.
func compareFile(t *testing.T, path string, events []event) (terms, errors int) {
	r := openReader(t, path, SWI)
	for _, e := range events {
		switch e.kind {
		case "error":
			errors++
		case "term":
			terms++
			c, ok := r.Next()
			if !ok || shape(c.Term) != " "+e.detail {
				t.Errorf("%s: after errors %v, read\n%s\nswipl read\n %s", r.file.Position(c.Start), r.TakeErrors(), shape(c.Term), e.detail)
				return terms, errors
			}
			checkRoundTrip(t, c.Term, r.Ops)
		default:
			follow(t, r, e)
		}
	}
	if c, ok := r.Next(); ok {
		t.Errorf("%s: read a term that swipl did not", r.file.Position(c.Start))
	}
	if got := r.TakeErrors(); len(got) != errors {
		t.Errorf("%s: swipl found %d errors, not these:\n%v", path, errors, got)
	}
	return terms, errors
}

func TestLibraryReadsAsInSwipl(t *testing.T) {
	t.Parallel()
	paths := libraryFiles(t)
	var allTerms, allErrors int
	for i, events := range describe(t, paths) {
		terms, errors := compareFile(t, paths[i], events)
		allTerms, allErrors = allTerms+terms, allErrors+errors
	}
	t.Logf("%d files, %d equal terms, %d clauses that both reject", len(paths), allTerms, allErrors)
	if allErrors*100 > allTerms {
		t.Errorf("swipl rejects %d clauses: the oracle lacks operators", allErrors)
	}
}

// compareClauses checks that each text which swipl reads as a term, after the
// directives, gives the same term here. Recent versions of SWI-Prolog accept
// more than older ones, so a text that swipl rejects decides nothing.
func compareClauses(t *testing.T, directives string, texts []string) (compared int) {
	const separator = "'$next'.\n"
	path := filepath.Join(t.TempDir(), "clauses.pl")
	source := directives + "\n" + separator + strings.Join(texts, " .\n"+separator) + " .\n" + separator
	if err := os.WriteFile(path, []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	prepared := newReader(t, directives, SWI)
	readAll(prepared)
	current := -1
	for _, e := range describe(t, []string{path})[0] {
		switch {
		case e == event{"term", "a5:$next"}:
			current++
		case e.kind == "term" && current >= 0:
			compared++
			r := newReader(t, texts[current]+" .", SWI)
			r.Ops = prepared.Ops
			if c, ok := r.Next(); !ok || shape(c.Term) != " "+e.detail {
				t.Errorf("%s reads as %s %v; swipl read %s", texts[current], canonical(c.Term), r.TakeErrors(), e.detail)
			} else {
				checkRoundTrip(t, c.Term, r.Ops)
			}
		}
	}
	t.Logf("compared %d of %d texts", compared, len(texts))
	if current != len(texts) || compared < len(texts)/20 {
		t.Errorf("swipl passed %d of %d texts, and read %d", current, len(texts), compared)
	}
	return compared
}

func TestHandPickedClausesReadAsInSwipl(t *testing.T) {
	t.Parallel()
	var texts []string
	for _, c := range slices.Concat(commonCases, swiCases) {
		if c.want != rejected && !strings.HasPrefix(c.text, ":-") && !strings.HasPrefix(c.text, "#!") {
			texts = append(texts, c.text)
		}
	}
	if compared := compareClauses(t, "", texts); compared != len(texts) {
		t.Errorf("swipl rejects %d of the texts", len(texts)-compared)
	}
}

func TestRandomClausesReadAsInSwipl(t *testing.T) {
	t.Parallel()
	const directives = `:- op(200, yf, yf), op(300, xf, xf), op(200, fy, fy), op(500, fx, fx), op(200, yfx, yfx),
		op(500, xfx, both), op(500, xf, both), op(400, yfx, 'I'), op(400, fy, 'P').`
	tokens := strings.Fields(`a a a b X X _ 1 1 2.5 1r2 0'a 0xF "s" 'q' '-' 'I' 'P' ',' [] {} f( f( ( ( ) ) ) [ ] { } , , |
		- - + \+ = * ^ ** :- ; -> : mod dynamic $ yf xf fy fx yfx both X.a t{k:1} [a] (a)`)
	random := rand.New(rand.NewPCG(1, 2))
	texts := make([]string, 60_000)
	for i := range texts {
		for range 1 + random.IntN(6) {
			token := tokens[random.IntN(len(tokens))]
			// These would start text that swallows the clauses after it.
			risky := token[0] == '|' || strings.Contains(token, "'")
			if risky || random.IntN(4) > 0 {
				texts[i] += " "
			}
			texts[i] += token
		}
	}
	compareClauses(t, directives, texts)
}

func TestCharactersReadAsInSwipl(t *testing.T) {
	t.Parallel()
	var texts []string
	for _, block := range [][2]rune{{0xA0, 0x600}, {0x900, 0x980}, {0x2000, 0x2800}, {0x3000, 0x3100}, {0xFF00, 0xFF70}, {0x1F600, 0x1F610}} {
		for c := block[0]; c < block[1]; c++ {
			texts = append(texts, fmt.Sprintf("f(%c)", c), fmt.Sprintf("f(a%c)", c), fmt.Sprintf("f(#%c)", c))
		}
	}
	compareClauses(t, "", texts)
}

// step is an event other than a term, and the number of terms that follow it.
type step struct {
	event
	terms int
}

func script(events []event) []step {
	steps := []step{{}}
	for _, e := range events {
		if e.kind == "term" {
			steps[len(steps)-1].terms++
		} else {
			steps = append(steps, step{event: event{strings.Clone(e.kind), strings.Clone(e.detail)}})
		}
	}
	return steps
}

// replay reads a whole file, and returns its size.
func replay(b *testing.B, path string, steps []step) int {
	r := openReader(b, path, SWI)
	for _, s := range steps {
		follow(b, r, s.event)
		for range s.terms {
			if _, ok := r.Next(); !ok {
				b.Fatalf("%s ends early", path)
			}
		}
	}
	if _, ok := r.Next(); ok {
		b.Fatalf("%s goes on too long", path)
	}
	return len(r.src)
}

// BenchmarkLibrary reads the SWI-Prolog library from disk in one goroutine, in
// turns with swipl. Each turn keeps its fastest pass, and x-swipl is the median
// ratio.
func BenchmarkLibrary(b *testing.B) {
	b.Run("default collector", benchmarkLibrary)
	// The commands do not collect garbage until the heap has this size.
	b.Run("as in a command", func(b *testing.B) {
		defer debug.SetMemoryLimit(debug.SetMemoryLimit(96 << 20))
		defer debug.SetGCPercent(debug.SetGCPercent(-1))
		benchmarkLibrary(b)
	})
}

func benchmarkLibrary(b *testing.B) {
	paths := libraryFiles(b)
	var scripts [][]step
	for _, events := range describe(b, paths) {
		scripts = append(scripts, script(events))
	}
	const passes = 5 // as many as swipl makes
	var ours, theirs, ratios []float64
	size := 0
	for b.Loop() {
		fastest := time.Hour
		for range passes {
			start := time.Now()
			size = 0
			for i, steps := range scripts {
				size += replay(b, paths[i], steps)
			}
			fastest = min(fastest, time.Since(start))
		}
		seconds, err := strconv.ParseFloat(strings.TrimSpace(oracle(b, "time", paths)), 64)
		if err != nil {
			b.Fatal(err)
		}
		ours, theirs, ratios = append(ours, fastest.Seconds()), append(theirs, seconds), append(ratios, seconds/fastest.Seconds())
	}
	median := func(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(size)/1e6/median(ours), "MB/s")
	b.ReportMetric(float64(size)/1e6/median(theirs), "swipl-MB/s")
	b.ReportMetric(median(ratios), "x-swipl")
}
