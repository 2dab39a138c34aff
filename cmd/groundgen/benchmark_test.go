package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/groundgen/groundgen/gen/bench"
	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/testdata/corpus"
	"github.com/groundgen/groundgen/testdata/twin"
)

// These benchmarks time whole processes. docs/performance.md has their figures.

// workshop is a scratch directory that holds a groundgen.
type workshop struct {
	*testing.B
	dir string
}

func newWorkshop(b *testing.B) workshop {
	w := workshop{b, b.TempDir()}
	twin.Run(b, twin.Go(b, corpus.Root(), "build", "-o", w.dir, "./cmd/groundgen"))
	return w
}

func (w workshop) command(program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(w.Context(), filepath.Join(w.dir, program), args...)
	cmd.Dir = w.dir
	return cmd
}

// milliseconds runs a command, whose output goes to the null device.
func (w workshop) milliseconds(cmd *exec.Cmd) float64 {
	began := time.Now()
	if err := cmd.Run(); err != nil {
		w.Fatalf("%s: %v", cmd, err)
	}
	return float64(time.Since(began)) / float64(time.Millisecond)
}

// compare runs two commands in turns, and reports their medians and the ratio.
func (w workshop) compare(slow, fast func() *exec.Cmd) {
	var slows, fasts []float64
	for w.Loop() {
		slows, fasts = append(slows, w.milliseconds(slow())), append(fasts, w.milliseconds(fast()))
	}
	w.ReportMetric(0, "ns/op")
	w.ReportMetric(bench.Median(slows), "baseline-ms")
	w.ReportMetric(bench.Median(fasts), "ms")
	w.ReportMetric(bench.Median(slows)/bench.Median(fasts), "speed-up")
}

func chrTranslate(b *testing.B) string {
	return filepath.Join(corpus.SWILibrary(b), "chr", "chr_translate.pl")
}

func BenchmarkProcess(b *testing.B) {
	run := func(b *testing.B, file string, flags ...string) {
		w := newWorkshop(b)
		twin.Run(b, w.command("groundgen", "build", "-o", "an", file))
		w.compare(func() *exec.Cmd { return w.command("groundgen", append([]string{"analyze", file}, flags...)...) },
			func() *exec.Cmd { return w.command("an", flags...) })
	}
	b.Run("aqua_c", func(b *testing.B) { run(b, filepath.Join(corpus.PaperPrograms(b), "aqua_c.pl"), "--entry=goal") })
	b.Run("chr_translate", func(b *testing.B) { run(b, chrTranslate(b)) })
}

func BenchmarkLinkedClient(b *testing.B) {
	w, library := newWorkshop(b), corpus.SWILibrary(b)
	client := filepath.Join(corpus.Root(), "testdata", "link", "client", "puzzles.pl")
	twin.Run(b, w.command("groundgen", "build", "-o", "library", "--library", library, library))
	twin.Run(b, w.command("groundgen", "build", "-o", "clpfd", "--library", library, filepath.Join(library, "clp", "clpfd.pl")))
	for _, c := range []struct {
		name, analyzer string
		sources        []string
	}{
		{"library against library", "library", []string{library, client}},
		{"library against imports", "library", []string{client}},
		{"clpfd against imports", "clpfd", []string{client}},
	} {
		b.Run(c.name, func(b *testing.B) {
			workshop{b, w.dir}.compare(func() *exec.Cmd {
				return w.command("groundgen", append([]string{"analyze", "--entry=user:main", "--library", library}, c.sources...)...)
			}, func() *exec.Cmd { return w.command(c.analyzer, "--entry=user:main", client) })
		})
	}
}

func BenchmarkBatchOnTwoCores(b *testing.B) {
	w, file := newWorkshop(b), filepath.Join(corpus.GPrologExamples(b), "chat_parser.pl")
	twin.Run(b, w.command("groundgen", "build", "-o", "an", file))
	var all analysis.Result
	if err := json.Unmarshal([]byte(twin.Run(b, w.command("an", "--format=json"))), &all); err != nil {
		b.Fatal(err)
	}
	var entries bytes.Buffer
	for i := range 10_000 {
		fmt.Fprintln(&entries, &all.Predicates[i%len(all.Predicates)])
	}
	for name, args := range map[string][]string{"specialised": {"an", "--batch"}, "interpreted": {"groundgen", "analyze", "--batch", file}} {
		on := func(cores string) func() *exec.Cmd {
			return func() *exec.Cmd {
				cmd := w.command(args[0], args[1:]...)
				cmd.Stdin, cmd.Env = bytes.NewReader(entries.Bytes()), append(os.Environ(), "GOMAXPROCS="+cores)
				return cmd
			}
		}
		b.Run(name, func(b *testing.B) { workshop{b, w.dir}.compare(on("1"), on("2")) })
	}
}

// BenchmarkRebuild builds the SWI-Prolog library with none of its code in Go's
// build cache, and again after each of three edits to one clause. The second moves
// the later lines of a large file. The third weakens an answer that is folded into many
// callers.
func BenchmarkRebuild(b *testing.B) {
	w := newWorkshop(b)
	twin.Write(b, w.dir, "empty.pl", "")
	for b.Loop() {
		b.Setenv("GOCACHE", b.TempDir())
		twin.Run(b, w.command("groundgen", "build", "-o", "an", "empty.pl"))
		library := filepath.Join(b.TempDir(), "library")
		if err := os.CopyFS(library, os.DirFS(corpus.SWILibrary(b))); err != nil {
			b.Fatal(err)
		}
		build := func() float64 {
			return w.milliseconds(w.command("groundgen", "build", "-o", "an", "--library", library, library))
		}
		cold := build()
		b.ReportMetric(cold, "cold-ms")
		for _, edit := range []struct{ metric, file, old, new string }{
			{"of-cold/local-edit", "lists.pl", "\nnextto(X, Y, [X,Y|_]).", "\nnextto(X, _, [X|_])."},
			{"of-cold/new-line", "clp/clpfd.pl", "\ncis_lt_numeric(inf, _).", "\ncis_lt_numeric(inf, N) :-\n    integer(N)."},
			{"of-cold/far-edit", "lists.pl", "\nappend([], L, L).", "\nappend([], L, _) :- is_list(L)."},
		} {
			text := twin.Read(b, library, edit.file)
			if !strings.Contains(text, edit.old) {
				b.Fatal(edit.file, "lacks the clause", edit.old)
			}
			twin.Write(b, library, edit.file, strings.Replace(text, edit.old, edit.new, 1))
			b.ReportMetric(build()/cold, edit.metric)
		}
	}
	b.ReportMetric(0, "ns/op")
}

// BenchmarkScaling measures programs made of many modules, each a copy of
// chat_parser.pl.
func BenchmarkScaling(b *testing.B) {
	w := newWorkshop(b)
	text := regexp.MustCompile(`:- include.*`).ReplaceAllString(twin.Read(b, corpus.GPrologExamples(b), "chat_parser.pl"), "")
	for _, copies := range []int{1, 10, 100} {
		b.Run(fmt.Sprint(copies), func(b *testing.B) {
			dir, main := fmt.Sprint("copies", copies), "main"
			for i := range copies {
				twin.Write(b, w.dir, fmt.Sprintf("%s/m%d.pl", dir, i), fmt.Sprintf(":- module(m%d, []).\n%s", i, text))
				main += fmt.Sprintf("%sm%d:benchmark(_)", []string{" :- ", ", "}[min(i, 1)], i)
			}
			twin.Write(b, w.dir, dir+"/main.pl", main+".\n")
			twin.Write(b, w.dir, "go.mod", "module scaling\n")
			var document struct{ Programs []bench.Report }
			var generate float64
			for b.Loop() {
				generate = w.milliseconds(w.command("groundgen", "gen", "-o", dir+"/out", dir))
				out := twin.Run(b, w.command("groundgen", "bench", "--format=json", "--sample=0", "--entry=main", dir))
				if err := json.Unmarshal([]byte(out), &document); err != nil {
					b.Fatal(err)
				}
			}
			r := document.Programs[0]
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(r.LoadNS)/1e6, "load-ms")
			b.ReportMetric(generate, "gen-ms")
			b.ReportMetric(float64(r.Build.CompilerCPUNS-r.Build.FixedCPUNS)/1e6, "compile-cpu-ms")
			b.ReportMetric(bench.Median(r.Own.Interpreted)/1e6, "interpreted-ms")
			b.ReportMetric(bench.Median(r.Own.Specialised)/1e6, "specialised-ms")
		})
	}
}
