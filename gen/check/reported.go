package check

import (
	"slices"

	"github.com/groundgen/groundgen/runtime/diag"
)

// reported returns what loading and analysis found, but for undefined predicates.
// Of a library it keeps only the errors.
func reported(ps *pass) diag.List {
	return slices.DeleteFunc(slices.Clone(ps.result.Diagnostics), func(d diag.Diagnostic) bool {
		return d.Code == diag.Undefined || ps.libraries[d.File] && d.Severity != diag.Error
	})
}
