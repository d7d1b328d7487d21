// Package results writes the outcome of a check or an audit for other programs
// to read: as flowcc's own JSON, and as SARIF.
package results

import "flowcc/wrap/internal/project"

// Run is what a document says about the run as a whole.
type Run struct {
	// Version is flowcc's.
	Version string
	// Root is the directory that SARIF's paths start from.
	Root     string
	Summary  project.Summary
	Problems []project.Problem
	// Warning says why a result with no finding would mean little.
	Warning string
}
