package parallel

import (
	"runtime"
	"slices"
	"testing"
)

func TestOrderIsKeptWhenWorkEndsOutOfOrder(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	second := make(chan struct{})
	var got []int
	Map(slices.Values([]int{0, 1, 2}), func(i int) int {
		switch i {
		case 0:
			<-second
		case 2:
			close(second)
		}
		return i
	}, func(i int, _ bool) bool {
		got = append(got, i)
		return true
	})
	if !slices.Equal(got, []int{0, 1, 2}) {
		t.Error(got)
	}
}

func TestStoppingReleasesAnEndlessInput(t *testing.T) {
	released, consumed := make(chan struct{}), 0
	Map(func(yield func(int) bool) {
		defer close(released)
		for yield(0) {
		}
	}, func(i int) int { return i }, func(int, bool) bool {
		consumed++
		return consumed < 1000
	})
	if <-released; consumed != 1000 {
		t.Error(consumed)
	}
}
