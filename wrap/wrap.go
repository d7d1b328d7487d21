// Package wrap holds flowcc's commands: standing in for the compiler, checking
// a project, and auditing it.
package wrap

import (
	"fmt"
	"io"
	"syscall"

	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/system/process"
	"flowcc/wrap/internal/toolchain/compiler"
	"flowcc/wrap/internal/unit/pipeline"
)

// BugAdvice follows the report of an internal error.
const BugAdvice = pipeline.BugAdvice

// Ending is how a command ends: with a status, or by becoming the real compiler.
type Ending struct {
	Status int
	next   *process.Program
	// afterwards is work that needs what the compiler makes, and takes its status.
	afterwards func(status int)
}

// Finish becomes the real compiler if that is the ending, and so may not
// return. Otherwise it gives the exit status.
func (e Ending) Finish(stderr io.Writer) int {
	if e.next == nil {
		return e.Status
	}
	status, err := e.run()
	if err != nil {
		Complain(stderr, fmt.Errorf("cannot run '%s': %w", e.next.Path, err))
		return 1
	}
	return status
}

func (e Ending) run() (int, error) {
	if e.afterwards == nil {
		return 0, e.next.Exec()
	}
	status, err := e.next.Outlive()
	if err == nil {
		e.afterwards(status)
	}
	return status, err
}

// DieBy ends flowcc as the signal would have.
func DieBy(sig syscall.Signal) { process.DieBy(sig) }

// Complain prints a failure that has no place in a source, on one line.
func Complain(stderr io.Writer, err error) {
	// If standard error is closed, there is nowhere left to say so.
	_, _ = fmt.Fprintf(stderr, "flowcc: error: %s\n", diag.Escape(err.Error()))
}

// StandsIn says whether flowcc, called by this name, is a link that stands in
// for a compiler.
func StandsIn(name string) bool { return compiler.IsDriver(name) }
