// Package tables reproduces the experimental tables of Howe and King's paper for a
// folder of programs, with the published figures beside the measured ones.
package tables

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/groundgen/groundgen/gen/source"
	"github.com/groundgen/groundgen/runtime/analysis"
)

// Specialise says for which programs to build and time a specialised analyser.
type Specialise string

// The choices.
const (
	All    Specialise = "all"
	Larger Specialise = "larger" // those of Table 7
	None   Specialise = "none"
)

// Config says what to measure.
type Config struct {
	Dir  string
	Load func(path string) (*source.Program, error)
	// Entries serve each program that defines them. Any other uses goal/0 as the
	// paper does, or else its default entries.
	Entries []analysis.Entry
	// Numbers selects some of the tables. If it is empty, all are made.
	Numbers []int
	// Timeout bounds each run of one of the paper's analysers.
	Timeout    time.Duration
	Specialise Specialise
	Progress   func(stage string, done, total int)
}

// Table is one of the paper's tables.
type Table struct {
	Number      int
	Title, Note string
	Columns     []string
	Rows        []Row
}

// Row has a cell for each column.
type Row struct {
	Name string
	// Defaulted marks a program that ran from its default entries.
	Defaulted bool
	Cells     []Cell
}

// Cell is a figure of ours and the paper's. Either may be empty, or a dash for a
// run that timed out.
type Cell struct {
	Ours, Published string
	Widened         bool
}

// Measure makes the tables. A program that cannot be loaded or built does not stop
// the others, so there may be both tables and faults.
func Measure(ctx context.Context, c Config) (tables []Table, faults []error) {
	specs, err := selectSpecs(c.Numbers)
	if err != nil {
		return nil, []error{err}
	}
	programs, faults := loadAll(ctx, c)
	if len(programs) == 0 {
		return nil, faults
	}
	anyLarger := slices.ContainsFunc(programs, (*program).isLarger)
	for i, p := range programs {
		c.Progress(p.name, i, len(programs))
		var columns []column
		for _, s := range specs {
			if s.rows.has(p, anyLarger) {
				columns = append(columns, s.columns...)
			}
		}
		if faults = append(faults, p.measure(ctx, c, columns)...); ctx.Err() != nil {
			return nil, []error{ctx.Err()}
		}
	}
	for _, s := range specs {
		rows := slices.DeleteFunc(slices.Clone(programs), func(p *program) bool { return !s.rows.has(p, anyLarger) })
		if len(rows) > 0 {
			tables = append(tables, s.fill(rows))
		}
	}
	return tables, faults
}

func selectSpecs(numbers []int) ([]spec, error) {
	all := specs()
	for _, n := range numbers {
		if !slices.ContainsFunc(all, func(s spec) bool { return s.number == n }) {
			return nil, fmt.Errorf("the paper has no measurements in a Table %d: choose among 1 and 3 to 11", n)
		}
	}
	return slices.DeleteFunc(all, func(s spec) bool { return len(numbers) > 0 && !slices.Contains(numbers, s.number) }), nil
}

var extensions = []string{".pl", ".pro", ".prolog", ".P", ".clpr"}

// loadAll returns each Prolog file of the folder as a program, the smallest first.
func loadAll(ctx context.Context, c Config) (programs []*program, faults []error) {
	files, err := os.ReadDir(c.Dir)
	if err != nil {
		return nil, []error{err}
	}
	files = slices.DeleteFunc(files, func(f os.DirEntry) bool { return f.IsDir() || !slices.Contains(extensions, filepath.Ext(f.Name())) })
	if len(files) == 0 {
		return nil, []error{fmt.Errorf("%s holds no Prolog file", c.Dir)}
	}
	for i, file := range files {
		c.Progress("loading", i, len(files))
		p, err := load(ctx, c, file.Name())
		if ctx.Err() != nil {
			return nil, []error{ctx.Err()}
		}
		if err != nil {
			faults = append(faults, err)
		} else {
			programs = append(programs, p)
		}
	}
	slices.SortStableFunc(programs, func(a, b *program) int { return cmp.Compare(a.clauses, b.clauses) })
	return programs, faults
}

// fill makes the table of some measured programs.
func (s spec) fill(programs []*program) Table {
	t := Table{Number: s.number, Title: s.title, Note: s.note}
	for _, c := range s.columns {
		t.Columns = append(t.Columns, c.name)
	}
	for _, p := range programs {
		row := Row{Name: p.name, Defaulted: len(p.entries) == 0}
		for _, c := range s.columns {
			cell := c.cell(p)
			cell.Published = published()[place{s.number, p.name, c.name}]
			row.Cells = append(row.Cells, cell)
		}
		t.Rows = append(t.Rows, row)
	}
	if len(t.Rows) > 1 && slices.ContainsFunc(s.columns, func(c column) bool { return c.base != "" }) {
		t.Rows = append(t.Rows, s.ratios(t))
	}
	return t
}

// ratios returns the row that relates each column to its base.
func (s spec) ratios(t Table) Row {
	row := Row{Name: "ratio", Cells: make([]Cell, len(s.columns))}
	for i, c := range s.columns {
		if base := slices.Index(t.Columns, c.base); base >= 0 {
			row.Cells[i] = Cell{
				Ours:      meanRatio(t.Rows, i, base, func(c Cell) string { return c.Ours }),
				Published: meanRatio(t.Rows, i, base, func(c Cell) string { return c.Published }),
			}
		}
	}
	return row
}

// meanRatio returns the geometric mean over the rows where both figures are above 0.
func meanRatio(rows []Row, column, base int, figure func(Cell) string) string {
	sum, n := 0.0, 0
	for _, row := range rows {
		a, errA := strconv.ParseFloat(figure(row.Cells[column]), 64)
		b, errB := strconv.ParseFloat(figure(row.Cells[base]), 64)
		if errA == nil && errB == nil && a > 0 && b > 0 {
			sum, n = sum+math.Log(a/b), n+1
		}
	}
	if n == 0 {
		return ""
	}
	return significant(math.Exp(sum / float64(n)))
}

// significant writes three significant digits, and no exponent.
func significant(x float64) string {
	if x <= 0 {
		return "0"
	}
	const roundsUp = 1 / 0.9995 // 0.9996 is 1.00, not 1.000
	return strconv.FormatFloat(x, 'f', max(0, 2-int(math.Floor(math.Log10(x*roundsUp)))), 64)
}
