package memoize

import (
	"sync"
	"sync/atomic"
	"testing"
)

func TestEachKeyIsComputedOnce(t *testing.T) {
	var table Table[int, int]
	var calls atomic.Int32
	var group sync.WaitGroup
	for i := range 40 {
		group.Go(func() {
			if got := table.Get(i%4, func() int { calls.Add(1); return i % 4 }); got != i%4 {
				t.Errorf("key %d has %d", i%4, got)
			}
		})
	}
	group.Wait()
	if calls.Load() != 4 {
		t.Errorf("%d calls for 4 keys", calls.Load())
	}
}
