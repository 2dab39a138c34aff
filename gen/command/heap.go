package command

// headroom is never touched, so it takes no memory, but the collector counts it.
// A short run then ends before the first collection.
var headroom []byte

// DelayCollection suits the garbage collector to a command-line run.
func DelayCollection() {
	if headroom == nil {
		headroom = make([]byte, 32<<20)
	}
}
