package lattice

import "github.com/groundgen/groundgen/runtime/analysis"

// pollMask says how often a meter looks for cancellation.
const pollMask = 63

// Meter counts the work of one query, and can interrupt it.
type Meter struct {
	analysis.Counters
	// Widened is set by an operation that gives up precision to stay within a
	// budget.
	Widened bool

	done  <-chan struct{}
	ticks uint
}

type interrupt struct{}

// Interruptible runs work, but abandons it at a Poll once done is closed. It
// reports whether the work finished. If not, the domain is of no further use.
func (m *Meter) Interruptible(done <-chan struct{}, work func()) (finished bool) {
	m.done = done
	defer func() { m.done = nil }()
	return Attempt[interrupt](work)
}

// Poll belongs in every loop that may run for long.
func (m *Meter) Poll() {
	if m.ticks++; m.ticks&pollMask != 0 {
		return
	}
	select {
	case <-m.done:
		panic(interrupt{})
	default:
	}
}

// OverBudget is the panic of an operation that would pass a budget.
type OverBudget struct{}

// WithinBudget runs work. If that panics with OverBudget, it records a widening
// and returns false.
func (m *Meter) WithinBudget(work func()) bool {
	finished := Attempt[OverBudget](work)
	m.Widened = m.Widened || !finished
	return finished
}

// Attempt runs work, and returns false if that panics with a value of type T.
// It lets a deep recursion unwind without a test after every operation.
func Attempt[T any](work func()) (finished bool) {
	defer func() {
		if fault := recover(); fault != nil {
			if _, expected := fault.(T); !expected {
				panic(fault)
			}
		}
	}()
	work()
	return true
}
