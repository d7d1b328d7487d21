// Package wrap holds flowcc's commands: standing in for the compiler, checking
// a project, and auditing it.
package wrap

import (
	"fmt"
	"io"

	"flowcc/wrap/internal/compiler"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/pipeline"
	"flowcc/wrap/internal/process"
)

// BugAdvice follows the report of an internal error.
const BugAdvice = pipeline.BugAdvice

// Ending is how a command ends: with a status, or by becoming the real compiler.
type Ending struct {
	Status int
	next   *process.Program
}

// Finish becomes the real compiler if that is the ending, and so may not
// return. Otherwise it gives the exit status.
func (e Ending) Finish(stderr io.Writer) int {
	if e.next == nil {
		return e.Status
	}
	Complain(stderr, fmt.Errorf("cannot run '%s': %w", e.next.Path, e.next.Exec()))
	return 1
}

// Complain prints a failure that has no place in a source, on one line.
func Complain(stderr io.Writer, err error) {
	// If standard error is closed, there is nowhere left to say so.
	_, _ = fmt.Fprintf(stderr, "flowcc: error: %s\n", diag.Escape(err.Error()))
}

// StandsIn says whether flowcc, called by this name, is a link that stands in
// for a compiler.
func StandsIn(name string) bool { return compiler.IsDriver(name) }
