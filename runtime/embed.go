// Package runtimetree embeds the source of the runtime, so that groundgen can
// build analysers with no network and no checkout. It is not for direct use, and
// may change in any release.
package runtimetree

import "embed"

// Source holds the packages that a generated or standalone analyser links, with
// their tests. The paper's other domains are not among them.
//
//go:embed analysis/*.go diag/*.go fixpoint/*.go interp/*.go ir/*.go parallel/*.go syntax/*.go
//go:embed internal/engine/*.go internal/gep/*.go internal/image/*.go internal/solver/*.go
var Source embed.FS
