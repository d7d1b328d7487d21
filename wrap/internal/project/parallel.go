package project

// This file does work in parallel and hands over the results in order.

import (
	"context"
	"sync"
	"sync/atomic"
)

// inOrder runs work(0) to work(count-1), up to jobs at a time, and calls what
// each returns in that order, on the calling goroutine. It calls finished as
// each one ends. After an error it stops the rest, and waits for them to clean up.
func inOrder(ctx context.Context, count, jobs int, work func(context.Context, int) func() error, finished func()) error {
	type result struct {
		index   int
		deliver func() error
	}
	ctx, cancel := context.WithCancelCause(ctx)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer cancel(nil)

	// With room for every result, a reader that is slow holds up no worker.
	results := make(chan result, count)
	var taken atomic.Int64
	for range min(jobs, count) {
		workers.Go(func() {
			for index := int(taken.Add(1)) - 1; index < count && ctx.Err() == nil; index = int(taken.Add(1)) - 1 {
				results <- result{index, work(ctx, index)}
			}
		})
	}
	ready := make([]func() error, count)
	for next := 0; next < count && ctx.Err() == nil; {
		if deliver := ready[next]; deliver != nil {
			if err := deliver(); err != nil {
				return err
			}
			ready[next] = nil
			next++
			continue
		}
		select {
		case r := <-results:
			ready[r.index] = r.deliver
			finished()
		case <-ctx.Done():
		}
	}
	return context.Cause(ctx)
}
