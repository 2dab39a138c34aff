package builtin

import (
	"maps"
	"slices"
	"strings"
	"testing"
)

// described is a summary that the tables spell out.
type described struct {
	*Summary
	unchecked bool
}

func (d described) String() string {
	if d.Library == "" {
		return Indicator{d.Name, d.Arity}.String()
	}
	return d.Library + ":" + Indicator{d.Name, d.Arity}.String()
}

func allDescribed() []described {
	var all []described
	add := func(t table, library string) {
		for _, id := range slices.SortedFunc(maps.Keys(t), compareIndicators) {
			all = append(all, described{t[id].summary(id, library), t[id].unchecked})
		}
	}
	add(systemTable(), "")
	add(otherTable(), "")
	for _, r := range inventory().libraries {
		add(libraryTable(r.name), r.name)
	}
	return all
}

func TestEveryEntryIsReachable(t *testing.T) {
	all := allDescribed()
	for _, d := range all {
		found := Lookup(d.Name, d.Arity)
		if d.Library != "" {
			found = FindLibrary(d.Library).Lookup(d.Name, d.Arity)
		}
		if found == nil || found.Library != d.Library || found.Origin != d.Origin {
			t.Errorf("%v is not exported, or is hidden by another entry", d)
		}
	}
	// A repeated name or a misspelt section would be dropped in silence.
	written := 0
	for _, file := range []string{isoText, swiText, otherText, librariesText, modelsText} {
		for text := range entries(file) {
			if names, _, ok := strings.Cut(text, "("); ok {
				written += len(strings.Fields(names))
			} else if !strings.HasPrefix(text, ":- ") {
				t.Errorf("stray line %q", text)
			}
		}
	}
	if written != len(all) {
		t.Errorf("the tables have %d entries, and %d are found", written, len(all))
	}
}

func TestEveryExportHasASummary(t *testing.T) {
	for _, id := range inventory().system.indicators() {
		if System(id.Name, id.Arity) == nil {
			t.Errorf("no summary of %v", id)
		}
	}
	for _, r := range inventory().libraries {
		l := FindLibrary(r.name)
		for _, id := range l.Exports {
			if l.Lookup(id.Name, id.Arity) == nil {
				t.Errorf("no summary of %s:%v", l.Name, id)
			}
		}
	}
}
