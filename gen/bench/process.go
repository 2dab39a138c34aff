package bench

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing/fstest"
	"time"

	"github.com/groundgen/groundgen/gen"
	"github.com/groundgen/groundgen/gen/internal/timing"
	"github.com/groundgen/groundgen/gen/source"
	"github.com/groundgen/groundgen/runtime/analysis"
)

// build compiles the analyser from cold. Empty programs go first: one fills Go's
// build cache with all but generated code, and the next shows the cost of linking.
func build(ctx context.Context, program *source.Program, bin string, o Options, heldOut []analysis.Entry) (b Build, err error) {
	empty, err := source.Load(ctx, source.Config{FS: fstest.MapFS{"empty.pl": {}}}, "empty.pl")
	if err != nil {
		return b, err
	}
	// The analyser runs here, whatever GOOS and GOARCH say.
	options := gen.BuildOptions{GOOS: runtime.GOOS, GOARCH: runtime.GOARCH, Fresh: true}
	var fixed gen.BuildCost
	for range 2 {
		if fixed, err = gen.Build(ctx, empty, bin, options); err != nil {
			return b, err
		}
	}
	options.Options = gen.Options{Without: o.Without, HeldOut: heldOut, Progress: o.Progress}
	began := time.Now()
	cost, err := gen.Build(ctx, program, bin, options)
	if err != nil {
		return b, err
	}
	b = Build{WallNS: int64(time.Since(began)), CompilerCPUNS: int64(cost.CPU), FixedCPUNS: int64(fixed.CPU), CompilerBytes: cost.Memory}
	info, err := os.Stat(bin)
	if err == nil {
		b.BinaryBytes = info.Size()
	}
	return b, err
}

// runStandalone returns the JSON for the own query, and then for each of sample.
func runStandalone(ctx context.Context, bin string, own, sample []analysis.Entry) ([][]byte, error) {
	first, batch := exec.CommandContext(ctx, bin, "--format=json"), exec.CommandContext(ctx, bin, "--batch")
	for _, entry := range own {
		first.Args = append(first.Args, "--entry="+string(entry))
	}
	var input strings.Builder
	for _, entry := range sample {
		fmt.Fprintln(&input, entry)
	}
	batch.Stdin = strings.NewReader(input.String())
	var out, complaint bytes.Buffer
	for _, cmd := range []*exec.Cmd{first, batch} {
		cmd.Stdout, cmd.Stderr = &out, &complaint
		if err := cmd.Run(); err != nil {
			return nil, fmt.Errorf("the specialised analyser failed: %w\n%s", err, &complaint)
		}
	}
	return bytes.Split(bytes.TrimSpace(out.Bytes()), []byte("\n")), nil
}

// process is a standalone analyser that is waiting to be timed.
type process struct {
	cmd     *exec.Cmd
	in      io.WriteCloser
	replies *json.Decoder
}

func start(ctx context.Context, bin string) (*process, error) {
	cmd := exec.CommandContext(ctx, bin, timing.ServeFlag)
	cmd.Stderr = os.Stderr
	in, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	out, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	return &process{cmd, in, json.NewDecoder(out)}, cmd.Start()
}

func (p *process) measure(r timing.Request) (ns float64, err error) {
	if err = json.NewEncoder(p.in).Encode(r); err == nil {
		err = p.replies.Decode(&ns)
	}
	if err != nil {
		return 0, fmt.Errorf("timing the specialised analyser: %w", err)
	}
	return ns, nil
}

// stop ends the process. Any fault of its own has shown in measure.
func (p *process) stop() {
	_ = p.in.Close()
	_ = p.cmd.Wait()
}
