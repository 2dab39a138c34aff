package load

import (
	"fmt"
	"io/fs"
	"maps"
	"slices"

	"github.com/groundgen/groundgen/runtime/diag"
	"github.com/groundgen/groundgen/runtime/syntax"
)

// Auto is the value of Config.Dialect that finds the dialect of each file.
const Auto = "auto"

// Config says how to load. The zero value is ready for use.
type Config struct {
	// Dialect is auto (or empty), swi, iso or edinburgh.
	Dialect string
	// Library lists the directories of library(...). Predicates are autoloaded
	// from them, and their code wins over the built-in summaries.
	Library []string
	// Paths gives the directories of other aliases, as file_search_path/2 does.
	Paths map[string][]string
	// KeepGoing reports unreadable clauses and files, and loads the rest.
	KeepGoing bool
	// FS, if not nil, is read in place of the operating system's files.
	FS fs.FS
	// Base, if not nil, describes a compiled code base that is already loaded.
	Base *Interface
}

// check returns the dialects to try, and what is wrong with the settings.
func (c Config) check() (dialects []syntax.Dialect, problems diag.List) {
	if c.Dialect == "" || c.Dialect == Auto {
		dialects = []syntax.Dialect{syntax.SWI, syntax.Edinburgh, syntax.ISO}
	} else if d, ok := syntax.ParseDialect(c.Dialect); ok {
		dialects = []syntax.Dialect{d}
	} else {
		problems = append(problems, inputError("", fmt.Sprintf("unknown dialect %q", c.Dialect), "use auto, swi, iso or edinburgh"))
	}
	needDirs := func(dirs []string, purpose string) {
		for _, dir := range dirs {
			if !(disk{c.FS}).isDir(slashed(dir)) {
				problems = append(problems, inputError(slashed(dir), "no such directory, given for "+purpose, ""))
			}
		}
	}
	needDirs(c.Library, "the library")
	for _, alias := range slices.Sorted(maps.Keys(c.Paths)) {
		needDirs(c.Paths[alias], "the alias "+alias)
	}
	return dialects, problems
}

func inputError(file, message, hint string) diag.Diagnostic {
	return diag.Diagnostic{Code: diag.Input, Severity: diag.Error, Position: diag.Position{File: file}, Message: message, Hint: hint}
}
