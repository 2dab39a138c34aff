package builtin

import (
	_ "embed"
	"strconv"
	"strings"
	"sync"
)

// Library is a library of SWI-Prolog.
type Library struct {
	Name     string // as in library(Name): "lists", "dcg/basics"
	Module   string
	Autoload bool
	Exports  []Indicator // a nonterminal counts its two extra arguments
	Ops      []Op

	record    *record
	table     func() table
	summaries memo[Indicator, *Summary]
}

// Op is an exported operator.
type Op struct {
	Priority int
	Type     string // xfx, fy and so on
	Name     string
}

var libraries memo[string, *Library]

// FindLibrary returns the library that library(name) loads, or nil.
func FindLibrary(name string) *Library {
	name = strings.TrimPrefix(strings.TrimSuffix(name, ".pl"), "clp/")
	return libraries.get(name, func() *Library {
		all := inventory().libraries
		for i := range all {
			if all[i].name == name {
				return all[i].library()
			}
		}
		return nil
	})
}

// Lookup returns the summary of an export, or nil if the library has no such export.
func (l *Library) Lookup(name string, arity int) *Summary {
	id := Indicator{name, arity}
	if !l.record.exports(id) {
		return nil
	}
	return l.summaries.get(id, func() *Summary {
		if e, ok := l.table()[id]; ok {
			return e.summary(id, l.Name)
		}
		for source := range strings.FieldsSeq(l.record.reexports) {
			if s := FindLibrary(source).Lookup(name, arity); s != nil {
				return s
			}
		}
		return l.record.listed(id, l.Name)
	})
}

// autoloader returns the library that is loaded on a call to the predicate, or nil.
func autoloader(id Indicator) *Library {
	key := exportKey(id)
	for _, r := range inventory().libraries {
		if r.autoload && strings.Contains(r.exported, key) {
			return FindLibrary(r.name)
		}
	}
	return nil
}

//go:embed tables/inventory.txt
var inventoryText string

// record is a line of the inventory. Its lists are words that spaces separate.
type record struct {
	name, module string
	autoload     bool
	exported     string // name/arity, with a space on both sides
	goals        string // name(marks), for each meta-predicate
	ops          string // priority, type and name, for each operator
	reexports    string // libraries
}

type records struct {
	system    *record
	libraries []record
}

var inventory = sync.OnceValue(readInventory)

func readInventory() records {
	_, text, _ := strings.Cut(inventoryText, "\n")
	all := make([]record, 0, strings.Count(text, "\n"))
	for line := range strings.Lines(text) {
		next := func() (field string) {
			field, line, _ = strings.Cut(line, "\t")
			return field
		}
		all = append(all, record{next(), next(), next() == "autoload", next(), next(), next(), next()})
	}
	return records{&all[0], all[1:]}
}

func exportKey(id Indicator) string { return " " + id.String() + " " }

func (r *record) exports(id Indicator) bool {
	return !strings.Contains(id.Name, " ") && strings.Contains(r.exported, exportKey(id))
}

func (r *record) indicators() []Indicator {
	var ids []Indicator
	for word := range strings.FieldsSeq(r.exported) {
		slash := strings.LastIndexByte(word, '/')
		arity, _ := strconv.Atoi(word[slash+1:])
		ids = append(ids, Indicator{word[:slash], arity})
	}
	return ids
}

func (r *record) library() *Library {
	l := &Library{Name: r.name, Module: r.module, Autoload: r.autoload, Exports: r.indicators(), record: r}
	l.table = sync.OnceValue(func() table { return libraryTable(r.name) })
	for words := strings.Fields(r.ops); len(words) >= 3; words = words[3:] {
		priority, _ := strconv.Atoi(words[0])
		l.Ops = append(l.Ops, Op{priority, words[1], words[2]})
	}
	return l
}

// listed returns the summary of an export that no table describes.
func (r *record) listed(id Indicator, library string) *Summary {
	var e entry
	for spec := range strings.FieldsSeq(r.goals) {
		if name, args, _ := strings.Cut(spec, "("); name == id.Name && countArguments(args) == id.Arity {
			e.text = args
		}
	}
	s := e.summary(id, library)
	s.Traits |= Listed
	return s
}
