// Package pipeline checks one translation unit: scan, preprocess, rewrite, and
// have the compiler judge the translation.
package pipeline

import (
	"context"

	"github.com/rs/zerolog"

	"flowcc/rewrite"
	"flowcc/wrap/internal/args"
	"flowcc/wrap/internal/compiler"
)

// Policies are policy headers and packs that are known to exist.
type Policies struct {
	// Headers are absolute paths.
	Headers []string
	Packs   []string
}

// LoadPolicies resolves names of packs and paths of policy headers, the latter
// from the working directory. The error for a missing one lists the packs.
func LoadPolicies(names []string) (Policies, error) { return Policies{}, nil }

// Request names a translation unit and says how to check it.
type Request struct {
	Compiler *compiler.Compiler
	Command  *args.Command
	// Source is one of Command.Sources.
	Source args.Source
	// Dir is where the compiler runs; empty means the working directory.
	Dir      string
	Policies Policies
	// Facts asks for Result.Facts, even if no annotation is in reach.
	Facts bool
	// Keep leaves the temp dir in place.
	Keep bool
	Log  zerolog.Logger
}

// Outcome says how far a check came.
type Outcome uint8

// The outcomes.
const (
	// Failed means that nothing is known about the unit. Result.Err says why.
	Failed Outcome = iota
	// Checked means that Result.Findings is complete.
	Checked
	// Unannotated means that the unit holds no annotation.
	Unannotated
	// Invalid means that the compiler refuses the user's own source.
	Invalid
)

// Result is what a check found.
type Result struct {
	Outcome  Outcome
	Findings []rewrite.Finding
	Facts    rewrite.Facts
	// Diagnostics and Status are the compiler's, for an Invalid unit.
	Diagnostics []byte
	Status      int
	// Err is the cause, for a Failed unit.
	Err error
	// Kept is the temp dir, if Request.Keep left one.
	Kept string
}

// Check checks one translation unit. It may be called from several goroutines.
// When ctx ends, it stops its compilers, removes its temp dir, and fails.
func Check(ctx context.Context, req Request) Result { return Result{} }
