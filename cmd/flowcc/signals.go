package main

// This file lets flowcc clean up before a signal ends it.

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"flowcc/wrap"
)

// patience bounds the wait for work that cannot see its context end, such as a
// write to a full pipe.
const patience = 3 * time.Second

// interruption is a context that ends when flowcc is told to stop.
//
// It catches signals only from the first call of Done, which comes before any
// child is started. Until then there is nothing to clean up, and most calls of
// flowcc are spared the threads that catching needs.
type interruption struct {
	context.Context
	cancel   context.CancelCauseFunc
	prepare  func()
	catching sync.Once
	signals  chan os.Signal
	// released is closed when the work has ended, and idle if no signal came.
	released, idle chan struct{}
}

// newInterruption takes more set-up that can wait for the first call of Done.
func newInterruption(prepare func()) *interruption {
	ctx, cancel := context.WithCancelCause(context.Background())
	return &interruption{Context: ctx, cancel: cancel, prepare: prepare}
}

func (i *interruption) Done() <-chan struct{} {
	i.catching.Do(i.catch)
	return i.Context.Done()
}

func (i *interruption) catch() {
	i.signals, i.released, i.idle = make(chan os.Signal, 1), make(chan struct{}), make(chan struct{})
	for _, sig := range []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT} {
		// Under nohup, or in the background of a script, it must stay ignored.
		if !signal.Ignored(sig) {
			signal.Notify(i.signals, sig)
		}
	}
	// Otherwise a write to a closed pipe would end flowcc before it cleans up.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	go i.watch()
	i.prepare()
}

func (i *interruption) watch() {
	sig, caught := (<-i.signals).(syscall.Signal)
	if !caught {
		close(i.idle)
		return
	}
	cause := fmt.Errorf("stopped by %s", unix.SignalName(sig))
	i.cancel(cause)
	select {
	case <-i.released:
	case <-time.After(patience):
	}
	// Standard error may be the pipe that is full.
	time.AfterFunc(patience, func() { wrap.DieBy(sig) })
	wrap.Complain(os.Stderr, cause)
	wrap.DieBy(sig)
}

// release ends the catching. If a signal came, it does not return.
func (i *interruption) release() {
	i.catching.Do(func() {})
	if i.signals == nil {
		return
	}
	// After Stop a signal is either in the channel or fatal, so none is lost on
	// the way to the real compiler.
	signal.Stop(i.signals)
	close(i.signals)
	close(i.released)
	<-i.idle
}
