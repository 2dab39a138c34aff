//go:build buddy || !(386 || arm || mips || mipsle)

package robdd

import "github.com/dalzilio/rudd"

// Available says that this build has the BDD library.
const Available = true

type (
	library  = *rudd.BDD
	handle   = rudd.Node
	operator = rudd.Operator
)

const opAnd, opOr, opImplies = rudd.OPand, rudd.OPor, rudd.OPimp

func newLibrary(vars int) (library, error) {
	return rudd.New(vars, rudd.Nodesize(512), rudd.Cachesize(256), rudd.Cacheratio(25))
}
