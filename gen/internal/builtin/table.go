package builtin

import (
	_ "embed"
	"iter"
	"strings"
	"sync"
)

var (
	//go:embed tables/iso.txt
	isoText string
	//go:embed tables/swi.txt
	swiText string
	//go:embed tables/other.txt
	otherText string
	//go:embed tables/libraries.txt
	librariesText string
	//go:embed tables/models.txt
	modelsText string
)

// entry is the undecoded summary of one predicate.
type entry struct {
	text      string // from just after the parenthesis that opens the arguments
	origin    Origin
	unchecked bool // tests must not run it
}

// table holds the entries of one origin or library.
type table map[Indicator]entry

var systemTable = sync.OnceValue(readSystemTable)

func readSystemTable() table {
	t := make(table, 896)
	t.add(isoText, "iso", ISO)
	t.add(swiText, "swi", SWI)
	return t
}

var otherTable = sync.OnceValue(func() table {
	t := table{}
	t.add(otherText, "other", Other)
	return t
})

func libraryTable(name string) table {
	t := table{}
	t.add(librariesText, name, SWI)
	t.add(modelsText, name, SWI)
	return t
}

// add takes the entries of every section of a file that has the given name.
func (t table) add(file, name string, origin Origin) {
	for section := range strings.SplitSeq(file, "\n:- ") {
		title, body, _ := strings.Cut(section, "\n")
		title, unchecked := strings.CutSuffix(title, " unchecked")
		if title != name {
			continue
		}
		for text := range entries(body) {
			names, rest, _ := strings.Cut(text, "(")
			arity := countArguments(rest)
			for name := range strings.FieldsSeq(names) {
				t[Indicator{name, arity}] = entry{rest, origin, unchecked}
			}
		}
	}
}

// entries yields each line that is not blank or a comment, with the indented lines after it.
func entries(body string) iter.Seq[string] {
	return func(yield func(string) bool) {
		start, end := 0, 0
		for line := range strings.Lines(body) {
			end += len(line)
			if end < len(body) && body[end] == ' ' {
				continue
			}
			text := strings.TrimSpace(body[start:end])
			if start = end; text != "" && text[0] != '%' && !yield(text) {
				return
			}
		}
	}
}

func countArguments(text string) int {
	args, _, _ := strings.Cut(text, ")")
	if args == "" {
		return 0
	}
	return strings.Count(args, ",") + 1
}

func (e entry) summary(id Indicator, library string) *Summary {
	s := &Summary{Name: id.Name, Arity: id.Arity, Library: library, Origin: e.origin}
	if err := decode(s, e.text); err != nil {
		panic("builtin: " + err.Error()) // the tables are embedded, and a test decodes them all
	}
	return s
}

// memo remembers what a function returned, so that each key has one value.
type memo[K comparable, V any] struct{ values sync.Map }

func (m *memo[K, V]) get(key K, compute func() V) V {
	value, ok := m.values.Load(key)
	if !ok {
		value, _ = m.values.LoadOrStore(key, compute())
	}
	return value.(V)
}
