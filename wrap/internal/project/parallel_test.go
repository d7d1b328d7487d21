package project

// This file tests the order and the stopping of parallel work.

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"testing"
)

func TestResultsComeInOrder(t *testing.T) {
	// The first job ends only after all the others, which needs a second worker.
	const count = 50
	othersDone := make(chan struct{})
	var order []int
	finished := 0
	err := inOrder(t.Context(), count, 2, func(_ context.Context, i int) func() error {
		if i == 0 {
			<-othersDone
		}
		return func() error { order = append(order, i); return nil }
	}, func() {
		finished++
		if finished == count-1 {
			close(othersDone)
		}
	})
	if err != nil || len(order) != count || !slices.IsSorted(order) {
		t.Errorf("got %v, %v", order, err)
	}
}

func TestAnErrorStopsTheRestAndWaits(t *testing.T) {
	broken := errors.New("broken pipe")
	var started, ended atomic.Int32
	err := inOrder(t.Context(), 100, 3, func(ctx context.Context, i int) func() error {
		started.Add(1)
		defer ended.Add(1)
		if i > 0 {
			<-ctx.Done()
		}
		return func() error { return broken }
	}, func() {})
	if !errors.Is(err, broken) || started.Load() > 4 || ended.Load() != started.Load() {
		t.Errorf("got %v; %d started and %d ended", err, started.Load(), ended.Load())
	}
}

func TestNothingIsDeliveredAfterAnInterrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := inOrder(ctx, 10, 1, func(context.Context, int) func() error {
		cancel()
		return func() error { return errors.New("delivered") }
	}, func() {})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
