//go:build !buddy && (386 || arm || mips || mipsle)

package robdd

import "errors"

// Available is false here: on a 32-bit system the BDD library compiles only with
// the build tag buddy, and the rest of groundgen must not need that.
const Available = false

type (
	handle   *int
	operator int
	library  interface {
		Varnum() int
		Ithvar(int) handle
		Label(handle) int
		Low(handle) handle
		High(handle) handle
		Not(handle) handle
		Apply(f, g handle, op operator) handle
		Ite(f, g, h handle) handle
		Exist(f, vars handle) handle
	}
)

const opAnd, opOr, opImplies operator = 0, 1, 2

func newLibrary(int) (library, error) { return nil, errors.ErrUnsupported }
