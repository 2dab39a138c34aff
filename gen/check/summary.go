package check

import (
	"fmt"

	"github.com/groundgen/groundgen/runtime/diag"
)

// Summary counts the findings and the sites proved safe, in one line.
func (r *Result) Summary() string {
	count := map[diag.Severity]int{}
	for _, d := range r.Findings {
		count[d.Severity]++
	}
	return fmt.Sprintf("%s, %s, %s; %d of %s proved safe", plural(count[diag.Error], "error"),
		plural(count[diag.Warning], "warning"), plural(count[diag.Note], "note"), r.Proved, plural(r.Sites, "site"))
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
