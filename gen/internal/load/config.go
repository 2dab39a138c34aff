package load

import "io/fs"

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
