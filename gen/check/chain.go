package check

import (
	"fmt"
	"slices"

	"github.com/groundgen/groundgen/gen/check/internal/unbound"
	"github.com/groundgen/groundgen/gen/internal/abstract"
	"github.com/groundgen/groundgen/runtime/diag"
)

// shownSteps bounds the calls shown at each end of a chain.
const shownSteps = 8

// wording returns the message and the hint for a fault in its last step.
type wording func(f *unbound.Fault, last unbound.Step) (message, hint string)

// findings words the faults of some kinds. Each place gets one finding, with the
// shortest chain that leads there.
func (ps *pass) findings(severity diag.Severity, code diag.Code, word wording, kinds ...unbound.Kind) (list diag.List) {
	faults := slices.DeleteFunc(slices.Clone(ps.faults), func(f unbound.Fault) bool { return !slices.Contains(kinds, f.Kind) })
	slices.SortStableFunc(faults, func(a, b unbound.Fault) int { return len(a.Chain) - len(b.Chain) })
	seen := map[diag.Position]bool{}
	for _, f := range faults {
		at, ok := ownStep(&f)
		if !ok {
			continue
		}
		message, hint := word(&f, f.Chain[len(f.Chain)-1])
		step := f.Chain[at]
		if at < len(f.Chain)-1 {
			message = fmt.Sprintf("in this call of %s, %s", goalName(step.Goal), message)
		}
		if step.File == nil { // an entry that contradicts a declaration
			step.File, step.Pos = f.Declaration.File, f.Declaration.Pos
		}
		finding := step.File.Diagnostic(step.Pos, severity, code, message)
		if seen[finding.Position] {
			continue
		}
		seen[finding.Position] = true
		finding.Hint, finding.Related = hint, related(&f, at)
		list = append(list, finding)
	}
	return list
}

// ownStep returns the step at which to report a fault: the last one in the user's
// code that has a part in it. A fault that a library causes by itself has none,
// unless an entry leads straight there.
func ownStep(f *unbound.Fault) (int, bool) {
	last := len(f.Chain) - 1
	for i := last; i >= f.Origin; i-- {
		if isOwn(f.Chain[i].File) {
			return i, true
		}
	}
	return last, f.Chain[f.Origin].IsEntry() && (f.Chain[last].File != nil || f.Declaration.File != nil)
}

// related describes a chain of calls, and the later goal. The step at is the place
// of the finding itself.
func related(f *unbound.Fault, at int) (places []diag.Related) {
	for i, step := range f.Chain {
		if i == at && i == len(f.Chain)-1 && !step.IsEntry() {
			break
		}
		if text := describe(step); text != "" {
			places = append(places, diag.Related{Position: positionOf(step), Message: text})
		}
	}
	if hidden := len(places) - 2*shownSteps; hidden > 1 {
		places = slices.Replace(places, shownSteps, shownSteps+hidden, diag.Related{Message: fmt.Sprintf("and %d more calls", hidden)})
	}
	if d := f.Declaration; d.File != nil {
		places = append(places, diag.Related{Position: d.File.Position(d.Pos), Message: "declared as " + d.Text})
	}
	if later := f.Later; later.Goal != nil && later.File != nil && f.Kind != unbound.BadCall {
		verb := "may bind"
		if f.Kind == unbound.Floundering {
			verb = "uses"
		}
		text := fmt.Sprintf("%s %s %s, but runs later", goalName(later.Goal), verb, spoken(later.Variable))
		places = append(places, diag.Related{Position: positionOf(later), Message: text})
	}
	return places
}

// describe returns a step in words, or "" if the source does not show it.
func describe(step unbound.Step) string {
	switch {
	case step.IsEntry():
		return "from the entry " + step.Entry
	case step.File == nil || step.Goal == nil || step.Caller.Role == abstract.Model && step.Callee != nil && step.Callee.Role == abstract.Model:
		return ""
	}
	text := fmt.Sprintf("%s calls %s", predName(step.Caller), goalName(step.Goal))
	switch step.Variable {
	case "":
		return text
	case "_":
		return text + " with an unbound variable"
	}
	return text + " with " + step.Variable + " unbound"
}

func positionOf(step unbound.Step) diag.Position {
	if step.File == nil {
		return diag.Position{}
	}
	return step.File.Position(step.Pos)
}

// reorder suggests running the later goal first, if it is in the faulty clause.
func reorder(f *unbound.Fault, last unbound.Step) string {
	if f.Later.Goal == nil || f.Later.Caller != last.Caller || f.Origin < len(f.Chain)-1 && f.Chain[len(f.Chain)-2].Caller == last.Caller {
		return ""
	}
	return fmt.Sprintf("move this goal after the call of %s", goalName(f.Later.Goal))
}
