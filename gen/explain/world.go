package explain

import (
	"slices"

	"github.com/groundgen/groundgen/gen/internal/abstract"
	"github.com/groundgen/groundgen/gen/internal/replay"
	"github.com/groundgen/groundgen/runtime/ir"
)

// world is a solution, indexed for walking backwards.
type world struct {
	solution *replay.Solution
	runs     [][]*replay.Run // by predicate
	callers  [][]site        // by predicate: the reached goals that call it
	entries  [][]ir.Entry    // by predicate
	// unknown is a reached goal that is not known before running, if there is any.
	// One in the user's own code comes first.
	unknown *site
	// anyGoal says that the entries may bring any goal to it, and brought holds the
	// names that they may bring.
	anyGoal bool
	brought map[string]bool

	unbound map[arrival]bool // see arrivesUnbound
	edges   map[node][]edge
}

// site is a point of a clause, and the goal there unless it is the exit.
type site struct {
	*replay.Run
	point int
}

func (s site) goal() *abstract.Goal { return &s.Clause.Body[s.point] }

func (s site) inLibrary() bool { return s.Clause.File != nil && s.Clause.File.Library }

// open returns those of the variables that are not proved ground here.
func (s site) open(vars ir.Set) ir.Set {
	return slices.DeleteFunc(slices.Clone(vars), func(v ir.Var) bool { return s.IsGround(s.point, v) })
}

func newWorld(solution *replay.Solution) *world {
	preds := solution.Program.Preds
	w := &world{
		solution: solution,
		runs:     make([][]*replay.Run, len(preds)),
		callers:  make([][]site, len(preds)),
		entries:  make([][]ir.Entry, len(preds)),
		brought:  map[string]bool{},
		unbound:  map[arrival]bool{},
		edges:    map[node][]edge{},
	}
	for _, p := range preds {
		if solution.Patterns(p) == nil {
			continue
		}
		for i := range p.Clauses {
			w.addRun(solution.Run(p, &p.Clauses[i]))
		}
	}
	for _, entry := range solution.Entries {
		w.entries[entry.Pred] = append(w.entries[entry.Pred], entry)
		if reaching := preds[entry.Pred].GoalArgs; len(reaching) > 0 {
			w.anyGoal = w.anyGoal || slices.ContainsFunc(entry.Opaque, func(arg int) bool { return slices.Contains(reaching, arg) })
			for _, name := range entry.Atoms {
				w.brought[name] = true
			}
		}
	}
	return w
}

func (w *world) addRun(r *replay.Run) {
	w.runs[r.Pred.ID] = append(w.runs[r.Pred.ID], r)
	for point := range min(r.Last+1, r.Exit()) {
		s := site{r, point}
		if g := s.goal(); g.Pred != nil {
			w.callers[g.Pred.ID] = append(w.callers[g.Pred.ID], s)
		} else if g.Kind == abstract.Unresolved && (w.unknown == nil || w.unknown.inLibrary() && !s.inLibrary()) {
			w.unknown = &s
		}
	}
}

// arrival is an argument of a predicate.
type arrival struct {
	pred *abstract.Pred
	arg  int
	// orUnknown counts a ? of an entry as unbound.
	orUnknown bool
}

// arrivesUnbound reports whether some caller passes, in an argument, a variable
// that no goal has had the chance to bind. The argument is then an output, and the
// predicate's own goals are the first suspects.
func (w *world) arrivesUnbound(start arrival) bool {
	queue, seen := []arrival{start}, map[arrival]bool{start: true}
	for i := 0; i < len(queue); i++ {
		unbound, known := w.unbound[queue[i]]
		var further []arrival
		if !known {
			unbound, further = w.passedUnbound(queue[i])
		}
		if unbound {
			w.unbound[start] = true
			return true
		}
		for _, next := range further {
			if !seen[next] {
				seen[next] = true
				queue = append(queue, next)
			}
		}
	}
	for _, visited := range queue {
		w.unbound[visited] = false
	}
	return false
}

// passedUnbound looks at the direct callers. further lists the arguments of theirs
// that they pass on untouched.
func (w *world) passedUnbound(n arrival) (unbound bool, further []arrival) {
	for _, entry := range w.entries[n.pred.ID] {
		if len(entry.Args[n.arg]) > 0 && (n.orUnknown || !slices.Contains(entry.Opaque, n.arg)) {
			return true, nil
		}
	}
	for _, s := range w.callers[n.pred.ID] {
		for _, v := range s.open(s.goal().Args.Sets[n.arg]) {
			if len(s.binders(v, noGoal)) > 0 {
				continue
			}
			args := holding(s.Clause.Head.Sets, v)
			if len(args) == 0 {
				return true, nil
			}
			for _, arg := range args {
				further = append(further, arrival{s.Pred, arg, n.orUnknown})
			}
		}
	}
	return false, further
}

const noGoal = -1

// binders lists the goals before s that may bind v, except one.
func (s site) binders(v ir.Var, except int) []site {
	var found []site
	for point := range s.point {
		if point != except && mayBind(&s.Clause.Body[point], v) {
			found = append(found, site{s.Run, point})
		}
	}
	return found
}

func mayBind(g *abstract.Goal, v ir.Var) bool {
	if g.Kind == abstract.Meta || g.Undone {
		return false
	}
	if g.Kind == abstract.Opaque && len(g.Steps) > 0 {
		return slices.ContainsFunc(g.Steps, func(step ir.Step) bool { return step.Then.Has(v) })
	}
	return slices.ContainsFunc(holding(g.Args.Sets, v), func(arg int) bool {
		return g.Kind != abstract.Builtin || !slices.Contains(g.Summary.Reads, arg)
	})
}

// holding lists the arguments in which v occurs.
func holding(args []ir.Set, v ir.Var) []int {
	var found []int
	for i, arg := range args {
		if arg.Has(v) {
			found = append(found, i)
		}
	}
	return found
}
