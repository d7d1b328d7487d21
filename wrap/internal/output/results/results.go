// Package results writes the outcome of a check or an audit for other programs
// to read: as flowcc's own JSON, and as SARIF.
package results

import (
	"fmt"
	"slices"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/project"
)

// Run is what a document says about the run as a whole.
type Run struct {
	// Version is flowcc's.
	Version string
	// Root is the directory that SARIF's paths start from.
	Root     string
	Summary  project.Summary
	Coverage project.Coverage
	Problems []project.Problem
	Warnings []Warning
	// Baseline is nil unless the findings were held against one.
	Baseline *Baseline
	// Unfolded says that every finding is told, and no cause in its place.
	Unfolded bool
	// HasErrors says that a check would fail. It is for an audit, which lists no findings.
	HasErrors bool
	// Omitted counts the new findings that are left out.
	Omitted int
}

// Warning says why a result may mean less than it seems to.
type Warning struct {
	Message string
	// Place has no line if the warning is about the run as a whole.
	Place diag.Place
	// Tag is the name of its kind, if it has one.
	Tag string
}

// String words the warning on one line.
func (w Warning) String() string {
	if w.Place.Line == 0 {
		return w.Message
	}
	return fmt.Sprintf("%s:%d: %s", w.Place.File, w.Place.Line, w.Message)
}

// Baseline counts the findings that a baseline covers, and those of its own that are gone.
type Baseline struct {
	Known, Gone int
}

// Finding is a diagnostic, and whether a baseline covers it.
type Finding struct {
	diag.Diagnostic
	Known bool
	// Omitted says that --only, --since or --exclude leaves it out. It is still numbered, so that they change no fingerprint.
	Omitted bool
}

// IsNew says that a finding is reported, and makes the check fail.
func (f Finding) IsNew() bool { return !f.Known && !f.Omitted }

// Way gives the notes that lead to a finding, in the order that the data takes:
// its first annotation, then each hop.
func Way(d diag.Diagnostic) []diag.Note {
	var way []diag.Note
	for _, note := range d.Notes {
		if note.Kind == rewrite.NoteHop {
			way = append(way, note)
		}
	}
	if at := slices.IndexFunc(d.Notes, func(note diag.Note) bool { return note.Kind == rewrite.NoteOrigin }); at >= 0 {
		way = append(way, d.Notes[at])
	}
	slices.Reverse(way)
	return way
}

// OtherWays gives the ways of the further labels of a finding, each in the order that the data takes.
func OtherWays(d diag.Diagnostic) [][]diag.Note {
	var ways [][]diag.Note
	for _, note := range slices.Backward(d.Notes) {
		if note.Kind != rewrite.NoteOtherPath {
			continue
		}
		if len(ways) == 0 || ways[0][0].Label != note.Label {
			ways = slices.Insert(ways, 0, nil)
		}
		ways[0] = append(ways[0], note)
	}
	return ways
}

// StepOf gives the index of the step at which a finding stands. That is past the
// way's end, unless the way goes on from there to a sink in a shared function.
func StepOf(d diag.Diagnostic, way []diag.Note) int {
	for at := len(way) - 2; at >= 0; at-- {
		if way[at].Kind == rewrite.NoteHop && way[at].Place.Spot() == d.Place.Spot() {
			return at
		}
	}
	return len(way)
}
