package soundness

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/testdata/corpus"
)

// port is the call or the exit of a predicate.
type port struct {
	module, name string
	arity        int
	exit         bool
}

func (p port) String() string {
	event := "call"
	if p.exit {
		event = "exit"
	}
	return fmt.Sprintf("%s of %s:%s/%d", event, p.module, p.name, p.arity)
}

// group has a bit for each argument in which one variable was seen to occur.
type group uint64

func groupOf(args []int) (g group) {
	for _, arg := range args {
		g |= 1 << (arg - 1)
	}
	return g
}

// observations are what happened under one entry.
type observations map[port][]group

// observe runs a goal of observe.pl, and returns the observations by entry.
func observe(t *testing.T, goal string, args ...string) map[string]observations {
	t.Helper()
	swipl, dir := corpus.Swipl(t), t.TempDir()
	support, err := filepath.Abs("testdata")
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	out := filepath.Join(dir, "observed.tsv")
	cmd := exec.CommandContext(ctx, swipl, append([]string{
		"-q", "-f", "none", "--no-packs", "--on-error=print", "-g", goal, "-t", "halt(0)",
		filepath.Join(support, "gprolog.pl"), filepath.Join(support, "observe.pl"), "--", out,
	}, args...)...)
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), "LANG=C.UTF-8", "LC_ALL=C.UTF-8")
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("swipl: %v\n%s", err, output)
	}
	text, err := os.ReadFile(out)
	if err != nil {
		t.Fatal(err)
	}
	return parseObservations(t, string(text))
}

func parseObservations(t *testing.T, text string) map[string]observations {
	byEntry := map[string]observations{}
	for line := range strings.Lines(text) {
		f := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		if len(f) != 6 {
			t.Fatalf("malformed observation %q", line)
		}
		arity, arityErr := strconv.Atoi(f[3])
		bits, bitsErr := strconv.ParseUint(f[5], 10, 64)
		if arityErr != nil || bitsErr != nil {
			t.Fatalf("malformed observation %q", line)
		}
		if byEntry[f[0]] == nil {
			byEntry[f[0]] = observations{}
		}
		p := port{f[1], f[2], arity, f[4] == "exit"}
		byEntry[f[0]][p] = append(byEntry[f[0]][p], group(bits))
	}
	return byEntry
}

// verdict is how a result compares with a run.
type verdict struct {
	contradictions []string
	ports          int
	alwaysGround   int // arguments that were ground every time
	proved         int // those of them that the result calls ground
}

func (v *verdict) add(other verdict) {
	v.contradictions = append(v.contradictions, other.contradictions...)
	v.ports += other.ports
	v.alwaysGround += other.alwaysGround
	v.proved += other.proved
}

func (v verdict) precision() float64 {
	return 100 * float64(v.proved) / float64(max(v.alwaysGround, 1))
}

func (v verdict) String() string {
	return fmt.Sprintf("%d call and exit patterns; %d of %d always-ground arguments proved (%.1f%%)",
		v.ports, v.proved, v.alwaysGround, v.precision())
}

func compare(result *analysis.Result, seen observations) (v verdict) {
	for p, groups := range seen {
		v.ports++
		pattern := patternAt(result, p)
		if pattern == nil {
			v.contradictions = append(v.contradictions, fmt.Sprintf("%v happens, but the result says it cannot", p))
			continue
		}
		var open group
		for _, g := range groups {
			open |= g
			for _, rule := range append([]analysis.Rule{{Then: pattern.Ground}}, pattern.Rules...) {
				if g&groupOf(rule.Then) != 0 && g&groupOf(rule.If) == 0 {
					v.contradictions = append(v.contradictions, fmt.Sprintf("%v: %v does not ground %v", p, rule.If, rule.Then))
				}
			}
		}
		for arg := 1; arg <= p.arity; arg++ {
			if open&groupOf([]int{arg}) == 0 {
				v.alwaysGround++
				if pattern.IsGround(arg) {
					v.proved++
				}
			}
		}
	}
	return v
}

func patternAt(result *analysis.Result, p port) *analysis.Pattern {
	pred, reached := result.Lookup(p.module, p.name, p.arity)
	switch {
	case !reached:
		return nil
	case p.exit:
		return pred.Answer
	}
	return &pred.Call
}
