package strategy

import "github.com/groundgen/groundgen/runtime/ir"

// queue is a set of predicates that yields the one of highest priority first.
type queue struct {
	heap  []ir.PredID
	place []int   // by predicate: 1 more than its index in heap, or 0
	rank  []int64 // by predicate
}

func newQueue(preds int) queue { return queue{place: make([]int, preds), rank: make([]int64, preds)} }

// push adds a predicate or moves it forwards. Its priority must not fall.
func (q *queue) push(pred ir.PredID, priority int64) {
	at := q.place[pred] - 1
	if at < 0 {
		at, q.heap = len(q.heap), append(q.heap, pred)
	}
	q.rank[pred] = priority
	for ; at > 0 && q.rank[q.heap[(at-1)/2]] < priority; at = (at - 1) / 2 {
		q.set(at, q.heap[(at-1)/2])
	}
	q.set(at, pred)
}

// above reports whether some predicate has a priority above floor.
func (q *queue) above(floor int64) bool { return len(q.heap) > 0 && q.rank[q.heap[0]] > floor }

func (q *queue) empty() bool { return len(q.heap) == 0 }

func (q *queue) pop() ir.PredID {
	size := len(q.heap) - 1
	first, last, at := q.heap[0], q.heap[size], 0
	for child := 1; child < size; child = 2*at + 1 {
		if child+1 < size && q.rank[q.heap[child+1]] > q.rank[q.heap[child]] {
			child++
		}
		if q.rank[q.heap[child]] <= q.rank[last] {
			break
		}
		q.set(at, q.heap[child])
		at = child
	}
	q.set(at, last)
	q.heap, q.place[first] = q.heap[:size], 0
	return first
}

func (q *queue) set(at int, pred ir.PredID) { q.heap[at], q.place[pred] = pred, at+1 }
