package main

// This file lets flowcc clean up before a signal ends it.

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"flowcc/wrap"
)

// patience bounds the wait for work that cannot see its context end, such as a
// write to a full pipe.
const patience = 3 * time.Second

// catchSignals gives a context that ends when flowcc is told to stop. release
// ends the catching; if a signal came, it does not return.
func catchSignals() (ctx context.Context, release func()) {
	signals := make(chan os.Signal, 1)
	for _, sig := range []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT} {
		// Under nohup, or in the background of a script, it must stay ignored.
		if !signal.Ignored(sig) {
			signal.Notify(signals, sig)
		}
	}
	// With these caught, a write to a closed pipe or past the limit on file size
	// gives an error that can be reported.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE, syscall.SIGXFSZ)

	ctx, cancel := context.WithCancelCause(context.Background())
	released, idle := make(chan struct{}), make(chan struct{})
	go func() {
		sig, caught := (<-signals).(syscall.Signal)
		if !caught {
			close(idle)
			return
		}
		cancel(fmt.Errorf("stopped by %s", unix.SignalName(sig)))
		select {
		case <-released:
		case <-time.After(patience):
		}
		// Standard error may be the pipe that is full.
		time.AfterFunc(patience, func() { dieBy(sig) })
		wrap.Complain(os.Stderr, context.Cause(ctx))
		dieBy(sig)
	}()
	return ctx, func() {
		// After Stop a signal is either in the channel or fatal, so none is lost
		// on the way to the real compiler.
		signal.Stop(signals)
		close(signals)
		close(released)
		<-idle
	}
}
