// Package templates holds the text of the module that groundgen builds a
// standalone analyser in. It is not for direct use, and may change in any release.
package templates

import _ "embed"

// GoMod is the module's go.mod. It takes groundgen's own module path, so that the
// copied packages need no change.
//
//go:embed go.mod.tmpl
var GoMod string

// Main is the analyser's main file.
//
//go:embed main.go.tmpl
var Main string
