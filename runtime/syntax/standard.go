package syntax

import (
	"strings"
	"sync"
)

// opGroup lists, with blanks between them, operators of one priority and type.
type opGroup struct {
	priority int
	typ      OpType
	names    string
}

var isoOps = []opGroup{
	{1200, XFX, ":- -->"},
	{1200, FX, ":- ?-"},
	{1100, XFY, ";"},
	{1050, XFY, "->"},
	{1000, XFY, ","},
	{900, FY, `\+`},
	{700, XFX, `= \= == \== @< @> @=< @>= =.. is =:= =\= < > =< >=`},
	{500, YFX, `+ - /\ \/`},
	{400, YFX, "* / // rem mod div << >>"},
	{200, XFX, "**"},
	{200, XFY, "^"},
	{200, FY, `- + \`},
}

// extraOps holds what each dialect adds to isoOps.
var extraOps = [...][]opGroup{
	ISO: nil,
	SWI: {
		{1200, XFX, "=> ==>"},
		{1150, FX, "discontiguous dynamic initialization meta_predicate module_transparent multifile public " +
			"table thread_initialization thread_local volatile"},
		{1105, XFY, "|"},
		{1050, XFY, "*->"},
		{800, XFX, ":="},
		{700, XFX, `as =@= \=@= >:< :<`},
		{600, XFY, ":"},
		{400, YFX, "rdiv xor"},
		{100, YFX, "."},
		{1, FX, "$"},
	},
	Edinburgh: {
		{1150, FX, "block discontiguous dynamic initialization meta_predicate mode multifile public volatile"},
		{1100, XFY, "|"},
		{900, FY, "not nospy spy"},
		{700, XFX, "<="},
		{600, XFY, ":"},
		{500, YFX, "# xor"},
	},
}

var standardTables [len(extraOps)]struct {
	once sync.Once
	ops  Ops
}

// standardOps returns the bottom layer of every table of the dialect.
func standardOps(d Dialect) *Ops {
	table := &standardTables[d]
	table.once.Do(func() {
		table.ops.dialect = d
		for _, groups := range [][]opGroup{isoOps, extraOps[d]} {
			for _, g := range groups {
				for name := range strings.FieldsSeq(g.names) {
					table.ops.set(name, opDef{uint16(g.priority), g.typ})
				}
			}
		}
	})
	return &table.ops
}
