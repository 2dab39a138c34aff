package command

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
)

const firstCollection = 96 << 20

// headroom is never touched, so it takes no memory, but the collector counts it
// and so runs less often on a small heap.
var headroom []byte

// DelayCollection suits the garbage collector to a command: most runs end before
// the first collection. The user's own settings win.
func DelayCollection() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	debug.SetMemoryLimit(firstCollection)
	usual := debug.SetGCPercent(-1)
	runtime.AddCleanup(new([32]byte), func(percent int) {
		debug.SetMemoryLimit(math.MaxInt64)
		headroom = make([]byte, 24<<20)
		runtime.KeepAlive(headroom)
		debug.SetGCPercent(percent)
	}, usual)
}
