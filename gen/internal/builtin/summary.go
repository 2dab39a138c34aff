// Package builtin says what builtins and library predicates do to groundness.
//
// The knowledge is data: the text files under tables, in the notation of
// docs/builtins.md. A line is decoded when it is first asked for. Arguments are
// numbered from 0 here and from 1 in the tables. All results are shared, so
// never change one. Every function is safe for concurrent use.
package builtin

// Summary describes one predicate. The zero value of each field claims nothing.
type Summary struct {
	Name  string
	Arity int
	// Library is the one that defines the predicate, as in "lists" or
	// "dcg/basics". It is empty for a builtin.
	Library string
	Origin  Origin
	// Effect holds for every call. At adds what constant arguments imply.
	Effect
	Outcome Outcome
	Traits  Trait
	// Reads lists the arguments that the call never binds, unless they share
	// variables with the others.
	Reads []int
	// Goals lists the arguments that are called.
	Goals []Goal
	// Stores lists the arguments that are kept or thrown, and may come back in
	// another place.
	Stores []int
	// Hooks lists predicates, of any module, that the call may cause the system
	// to run with nothing known.
	Hooks []Indicator
	// Model is empty, or Prolog text whose clauses for Name/Arity ground what the
	// real predicate grounds and call its closures as it does. They replace Effect
	// and Goals. Other predicates that it calls are in the text or found by Lookup.
	Model string

	types []string // of the arguments, from which tests draw samples
	cases []special
}

// Origin says which Prolog has a predicate.
type Origin uint8

const (
	// SWI is a system or library predicate of SWI-Prolog. A program may define its own.
	SWI Origin = iota
	// ISO is a builtin of the standard, which a program cannot redefine.
	ISO
	// Other is a builtin of GNU, DEC-10, Quintus or SICStus Prolog, or of CLP(R),
	// that SWI-Prolog 9.0 lacks. A program may define its own.
	Other
)

// Effect is what a call needs, and what holds once it has succeeded.
type Effect struct {
	// Ground lists the arguments that are ground on success.
	Ground []int
	// Deps hold on success and under any further instantiation.
	Deps []Dep
	// Copies ground Then on success if If was ground at the call, and do not last.
	Copies []Dep
	// Needs lists alternatives. If there are any and a call meets none, it raises
	// an instantiation error, unless another fault stops it first.
	Needs []Need
}

// Dep says that the arguments Then are ground if all the arguments If are.
type Dep struct{ If, Then []int }

// Need is met by a call whose arguments Ground are ground, and whose arguments
// Bound are not variables.
type Need struct{ Ground, Bound []int }

// Outcome says whether a predicate can succeed.
type Outcome uint8

const (
	MaySucceed Outcome = iota
	Fails              // fail/0
	Throws             // throw/1, type_error/2, halt/1: control does not come back
)

// Trait is a set of properties that call for special treatment.
type Trait uint8

const (
	// Destructive marks setarg/3 and its kin, which are outside the guarantee.
	Destructive Trait = 1 << iota
	// Continuation marks shift/1 and its kin, which are outside the guarantee.
	Continuation
	// Asserts marks a predicate whose first argument is a clause that it adds.
	Asserts
	// Formats marks a predicate whose last two arguments are a format and its
	// arguments. The directive ~@ calls one of them.
	Formats
	// Loads marks a predicate that loads code.
	Loads
	// Delays marks a predicate that leaves constraints or goals on variables, so
	// that binding one variable later may bind another.
	Delays
	// Listed marks a predicate of which only the name and the goal arguments are known.
	Listed
)

// Goal is an argument that is called.
type Goal struct {
	Arg  int
	Kind GoalKind
	// Extra counts the arguments that are added to it. Nothing is known of them.
	Extra int
	// Kept says that the predicate succeeds only if the goal does, and with its
	// bindings. Otherwise the goal may run never, later, or on a copy.
	Kept bool
}

// GoalKind says how an argument is turned into a goal.
type GoalKind uint8

const (
	Closure  GoalKind = iota // 0 to 9
	Caret                    // ^: a goal under any number of Var^
	Grammar                  // //: a DCG body; Extra is 2
	Embedded                 // *: any subterm may be called, with any number of extra arguments
)

// Indicator names a predicate.
type Indicator struct {
	Name  string
	Arity int
}

// Shape gives the functor of a subterm of a goal, or false if that is a variable
// or absent. The path is an argument of the goal, then an argument of that, and
// so on. An atom or an integer has arity 0, and a list cell is '[|]'/2.
type Shape func(path []int) (name string, arity int, ok bool)

// At returns the effect of one call: must_be(integer, X) grounds X, although
// must_be/2 in general grounds nothing.
func (s *Summary) At(shape Shape) Effect {
	effect := s.Effect
	for _, c := range s.cases {
		if c.matches(shape) {
			effect = effect.and(c.effect)
		}
	}
	return effect
}
