package main

import (
	"fmt"
	"os"

	"golang.org/x/term"

	"github.com/groundgen/groundgen/gen/command"
	"github.com/groundgen/groundgen/gen/source"
)

// meter shows progress on one line of standard error, if that is a terminal.
type meter struct{ terminal, shown bool }

func newMeter() *meter {
	return &meter{terminal: term.IsTerminal(int(os.Stderr.Fd())) && os.Getenv("TERM") != "dumb"}
}

func (m *meter) show(stage string, done, total int) {
	if !m.terminal {
		return
	}
	m.clear()
	if m.shown = true; total > 1 {
		fmt.Fprintf(os.Stderr, "%s %d/%d", stage, done, total)
	} else {
		fmt.Fprintf(os.Stderr, "%s…", stage)
	}
}

func (m *meter) clear() {
	if m.shown {
		fmt.Fprint(os.Stderr, "\r\x1b[K")
	}
	m.shown = false
}

// load loads the sources, and reports what loading found.
func (m *meter) load(load func([]string) (*source.Program, error), sources []string) (*source.Program, error) {
	m.show("loading", 0, 0)
	program, err := load(sources)
	if m.clear(); err == nil {
		command.Diagnose(program.Diagnostics())
	}
	return program, err
}
