// Package parallel maps a stream on all cores, keeping its order. It is not for
// direct use, and may change in any release: hosts call analysis.Batch.
package parallel

import (
	"iter"
	"runtime"
)

// lookahead is how many items each core may be ahead of the consumer. It is
// large so that one slow item does not idle the other cores.
const lookahead = 128

// Map calls work on each input concurrently, and consume on each output in
// order, on the calling goroutine, until consume returns false. idle tells
// consume that no further input has arrived yet, so it should flush.
func Map[In, Out any](inputs iter.Seq[In], work func(In) Out, consume func(out Out, idle bool) bool) {
	type job struct {
		in  In
		out chan Out
	}
	workers := runtime.GOMAXPROCS(0)
	jobs, pending := make(chan job, workers*lookahead), make(chan chan Out, workers*lookahead)
	stop := make(chan struct{})
	defer close(stop)
	go func() {
		defer close(pending)
		defer close(jobs)
		for in := range inputs {
			j := job{in, make(chan Out, 1)}
			select {
			case pending <- j.out:
				jobs <- j
			case <-stop:
				return
			}
		}
	}()
	for range workers {
		go func() {
			for j := range jobs {
				select {
				case <-stop:
				default:
					j.out <- work(j.in)
				}
			}
		}()
	}
	for out := range pending {
		if result := <-out; !consume(result, len(pending) == 0) {
			return
		}
	}
}
