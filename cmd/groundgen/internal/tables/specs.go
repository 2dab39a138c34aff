package tables

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/groundgen/groundgen/runtime/analysis"
	"github.com/groundgen/groundgen/runtime/domain"
)

// spec describes a table.
type spec struct {
	number      int
	title, note string
	rows        rows
	columns     []column
}

// rows selects the programs of a table.
type rows int

const (
	everyProgram rows = iota
	smallerPrograms
	largerPrograms
	largestPrograms // the larger programs, or all if there are none
)

func (r rows) has(p *program, anyLarger bool) bool {
	switch r {
	case smallerPrograms:
		return !p.isLarger()
	case largerPrograms:
		return p.isLarger()
	case largestPrograms:
		return p.isLarger() || !anyLarger
	}
	return true
}

type column struct {
	name string
	base string // the column that the last row relates this one to, if any
	// needs lists the runs that figure reads, which have all finished.
	needs   []domain.Options
	figure  func(*program) string
	backEnd bool // the figure is of one of the main back ends
}

const (
	dash              = "-"
	specialisedColumn = "specialised"
	units             = "Our times are in milliseconds, the paper's in seconds. "
)

func (c column) cell(p *program) (cell Cell) {
	cell.Widened = c.backEnd && p.widened
	for _, o := range c.needs {
		if p.runs[o].timedOut {
			return Cell{Ours: dash}
		}
		cell.Widened = cell.Widened || p.runs[o].widened
	}
	cell.Ours = c.figure(p)
	cell.Widened = cell.Widened && cell.Ours != ""
	return cell
}

// variant spells out the defaults, so that tables share equal runs.
func variant(d domain.Domain, s domain.Strategy) domain.Options {
	return domain.Options{Domain: d, Strategy: s, Switches: domain.DefaultSwitches}
}

func counted(d domain.Domain, s domain.Strategy) domain.Options {
	o := variant(d, s)
	o.Counters = true
	return o
}

func specs() []spec {
	const (
		frequencies = "Calls of each operation, in per cent of the total. diff counts the joins that differ from both arguments."
		compaction  = "Variables eliminated without and with compaction, in per cent."
		domains     = units + "size counts abstract clauses, and abs is the time to read and abstract. " +
			"Then come the fixpoint times, the ground arguments found, and the per cent of Pos's that are lost. " +
			"interpreted and specialised are groundgen's own back ends. The last row relates times to GEP's, and arguments to Pos's."
	)
	ord, eim := domain.OrderedInduced, domain.EagerInduced
	return []spec{
		{1, "Operations of Def on decision diagrams, under eim", frequencies, largestPrograms, frequencyColumns(counted(domain.ROBDD, eim))},
		{3, "Compaction in projection, under eim", compaction, largestPrograms, compactionColumns(counted(domain.Def, eim))},
		{4, "Operations of Def in GEP form, under ord", frequencies, largestPrograms, frequencyColumns(counted(domain.Def, ord))},
		{5, "Compaction in projection, under ord", compaction, largestPrograms, compactionColumns(counted(domain.Def, ord))},
		{6, "Domains on the smaller programs", domains, smallerPrograms, domainColumns()},
		{7, "Domains on the larger programs", domains, largerPrograms, domainColumns()},
		{8, "Times of the strategies", units + "plan is the time to set a strategy up, with its components. The last row relates each time to ord's.",
			largestPrograms, slices.Concat(planColumns(), strategyColumns(solveTime))},
		{9, "Updates of the strategies", "Writes to the pattern tables. The last row relates each count to ord's.",
			everyProgram, strategyColumns(func(r *run) string { return strconv.Itoa(r.Updates) })},
		{10, "Chain lengths", "The number of call and answer patterns that were updated so many times.",
			largestPrograms, slices.Concat(chainColumns(ord), chainColumns(domain.DynamicDependency))},
		{11, "Times of the switch sets", units + "The last row relates each time to egpr's.", largestPrograms, switchColumns()},
	}
}

func fromRun(name, base string, o domain.Options, figure func(*run) string) column {
	return column{name: name, base: base, needs: []domain.Options{o}, figure: func(p *program) string { return figure(p.runs[o]) }}
}

func milliseconds(d time.Duration) string { return significant(d.Seconds() * 1000) }

func solveTime(r *run) string { return milliseconds(r.solve) }

func percent(part, whole int) string {
	if whole == 0 {
		return ""
	}
	return fmt.Sprintf("%.1f", 100*float64(part)/float64(whole))
}

func frequencyColumns(o domain.Options) (columns []column) {
	calls := func(c *analysis.Counters) []int {
		return []int{c.Meet, c.Join, c.JoinDiff, c.Equiv, c.Project, c.Rename}
	}
	for i, name := range []string{"meet", "join", "diff", "equiv", "project", "rename"} {
		columns = append(columns, fromRun(name, "", o, func(r *run) string { return percent(calls(r.Counters)[i], sum(calls(r.Counters))) }))
	}
	return append(columns, fromRun("total", "", o, func(r *run) string { return strconv.Itoa(sum(calls(r.Counters))) }))
}

func sum(counts []int) (total int) {
	for _, n := range counts {
		total += n
	}
	return total
}

func compactionColumns(o domain.Options) []column {
	all := func(r *run) int { return r.Counters.Filtered + r.Counters.Compacted }
	return []column{
		fromRun("filtered", "", o, func(r *run) string { return percent(r.Counters.Filtered, all(r)) }),
		fromRun("compacted", "", o, func(r *run) string { return percent(r.Counters.Compacted, all(r)) }),
		fromRun("total", "", o, func(r *run) string { return strconv.Itoa(all(r)) }),
	}
}

func domainColumns() []column {
	names := []string{"EPos", "DBCF", "GEP", "Pos"}
	var times, arguments []column
	for i, d := range []domain.Domain{domain.EPos, domain.DBCF, domain.Def, domain.Pos} {
		o := variant(d, domain.OrderedInduced)
		times = append(times, fromRun(names[i], "GEP", o, solveTime))
		arguments = append(arguments, fromRun(names[i]+" args", "Pos args", o, func(r *run) string { return strconv.Itoa(r.GroundArguments) }))
	}
	front := []column{
		{name: "size", figure: func(p *program) string { return strconv.Itoa(p.clauses) }},
		{name: "abs", base: "GEP", figure: func(p *program) string { return milliseconds(p.loadTime) }},
	}
	backEnds := []column{
		{name: "interpreted", base: "GEP", backEnd: true, figure: func(p *program) string { return milliseconds(p.interpreted) }},
		{name: specialisedColumn, base: "GEP", backEnd: true, figure: func(p *program) string {
			if p.specialised == 0 {
				return ""
			}
			return milliseconds(p.specialised)
		}},
	}
	return slices.Concat(front, times, backEnds, arguments, []column{lossColumn("EPos loss", domain.EPos), lossColumn("Def loss", domain.Def)})
}

func lossColumn(name string, d domain.Domain) column {
	weak, pos := variant(d, domain.OrderedInduced), variant(domain.Pos, domain.OrderedInduced)
	return column{name: name, needs: []domain.Options{weak, pos}, figure: func(p *program) string {
		if lost := p.runs[pos].GroundArguments - p.runs[weak].GroundArguments; lost > 0 {
			return percent(lost, p.runs[pos].GroundArguments)
		}
		return ""
	}}
}

// planColumns have a figure even if the run that followed timed out.
func planColumns() (columns []column) {
	for _, s := range []domain.Strategy{domain.BourdoncleMagic, domain.SCCMagic, domain.SCCInduced} {
		columns = append(columns, column{name: string(s) + " plan", base: "ord", figure: func(p *program) string {
			return milliseconds(p.runs[variant(domain.Def, s)].plan)
		}})
	}
	return columns
}

func strategyColumns(figure func(*run) string) (columns []column) {
	for _, s := range domain.Strategies() {
		columns = append(columns, fromRun(string(s), "ord", variant(domain.Def, s), figure))
	}
	return columns
}

func chainColumns(s domain.Strategy) (columns []column) {
	const longest = 9 // the paper's longest chain
	for length := 1; length <= longest; length++ {
		name := fmt.Sprint(s, " ", length)
		if length == longest {
			name += "+"
		}
		columns = append(columns, fromRun(name, "", counted(domain.Def, s), func(r *run) string {
			switch chains := r.Counters.Chains; {
			case length > len(chains):
				return ""
			case length == longest:
				return strconv.Itoa(sum(chains[length-1:]))
			default:
				return strconv.Itoa(chains[length-1])
			}
		}))
	}
	return columns
}

func switchColumns() (columns []column) {
	for _, switches := range []domain.Switches{"egpr", "egprt", "egp", "epr", "gpr", "egr", "pr", "er", "gr", "r"} {
		o := variant(domain.Def, domain.OrderedInduced)
		o.Switches = switches
		columns = append(columns, fromRun(string(switches), "egpr", o, solveTime))
	}
	return columns
}
