package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/groundgen/groundgen/gen/internal/abstract"
	"github.com/groundgen/groundgen/gen/internal/builtin"
	"github.com/groundgen/groundgen/runtime/diag"
)

// unproved reports each builtin that needs a ground argument which the groundness
// analysis does not prove, unless one of errs is there already and is not hidden. It
// also counts the sites that have such a need, and those that are proved safe.
func unproved(ps *pass, errs diag.List, hidden bool) (list diag.List, sites, proved int) {
	faulty, safe := map[diag.Position]bool{}, map[diag.Position]bool{}
	for _, d := range errs {
		faulty[d.Position] = true
	}
	ps.eachGoal(func(c *abstract.Clause, g *abstract.Goal, before *groundness) {
		needs := groundNeeds(g)
		if needs == nil {
			return
		}
		at := c.File.Position(g.Pos)
		if wasSafe, seen := safe[at]; seen && !wasSafe {
			return
		}
		missing := missingNames(c, g, needs, before)
		if safe[at] = missing == nil && !faulty[at]; missing != nil && (hidden || !faulty[at]) {
			message := fmt.Sprintf("%s needs %s to be ground, and that is not proved", goalName(g), strings.Join(missing, " or "))
			list = append(list, c.File.Diagnostic(g.Pos, diag.Warning, Unproved, message))
		}
	})
	for _, ok := range safe {
		if ok {
			proved++
		}
	}
	return list, len(safe), proved
}

// groundNeeds returns the sets of arguments of which a goal needs one to be ground.
// It returns nil if the goal can do with partial terms, as functor/3 can.
func groundNeeds(g *abstract.Goal) (needs [][]int) {
	if g.Kind != abstract.Builtin {
		return nil
	}
	for _, need := range g.Needs {
		args := slices.Clone(need.Ground)
		for _, i := range need.Bound {
			// What must be bound and ends up ground is atomic, except in a labelling.
			if slices.Contains(g.Summary.Ground, i) && g.Summary.Origin != builtin.Other {
				args = append(args, i)
			}
		}
		if len(args) == 0 {
			return nil
		}
		needs = append(needs, args)
	}
	return needs
}

// missingNames lists, for each need, its variables that are not proved ground. It
// returns nil if some need is met.
func missingNames(c *abstract.Clause, g *abstract.Goal, needs [][]int, s *groundness) (missing []string) {
	for _, args := range needs {
		var names []string
		for _, i := range args {
			for _, v := range g.Args.Sets[i] {
				if name := c.Names[v]; !s.ground[v] && !slices.Contains(names, name) {
					names = append(names, name)
				}
			}
		}
		if names == nil {
			return nil
		}
		missing = append(missing, strings.Join(names, " and "))
	}
	return missing
}
