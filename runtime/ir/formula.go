package ir

// Formula is a definite Boolean function of a predicate's arguments, which
// count from 0: the arguments in Ground are ground, and each rule holds.
type Formula struct {
	Ground Set
	Rules  []Rule
}

// Rule says that the arguments in Then are ground whenever those in If are.
type Rule struct {
	If, Then Set
}

// Patterns is what a solver found for one reached predicate.
type Patterns struct {
	Pred   PredID
	Call   Formula
	Answer *Formula // nil if the predicate never succeeds
}
