// Package diag turns findings into diagnostics, which know their exact place
// in the user's source, and renders them in the forms that gcc has.
package diag

import (
	"bytes"
	"cmp"

	"flowcc/rewrite"
)

// Diagnostic is one finding at its place in the user's source.
type Diagnostic struct {
	Code    rewrite.Code
	Place   Place
	Message string
	// Function holds Place. It is empty at file scope.
	Function string
	Notes    []Note
	// Labels name the labels that flow, and Sink where they end up. Either may be empty.
	Labels []string
	Sink   string
	// CWE is the number of the weakness, or 0.
	CWE int
	// Sinks are the final sinks, and Senders the outermost calls that send the labels here.
	Sinks   []Sink
	Senders []rewrite.Sender
	// Cause is nil for a finding that stands alone.
	Cause *Cause
	// StandsOut says that it is told by itself, also where its cause is.
	StandsOut bool
}

// Sink is a statement that refuses some labels. It calls Name or stores to it, in the function In.
type Sink struct {
	Place      Place
	Name, In   string
	Labels     []string
	OnlyLength bool
}

// Note is a remark on a diagnostic, at a place of its own.
type Note struct {
	Kind    rewrite.NoteKind
	Place   Place
	Message string
	// Detail says that text leaves the note out.
	Detail bool
	// Label is set for a note on another path, and Offer for a fix that is some lines to add.
	Label string
	Offer *Offer
}

// Offer is some lines to add.
type Offer struct {
	Lines []string
	// Before is where they go. It has no file if they are for a policy header.
	Before Place
}

// Place is a run of characters on one line.
type Place struct {
	// File is the name that the compiler uses.
	File string
	// Path is the real path of File. It is empty for what is no file: standard
	// input, the command line, a built-in policy.
	Path string
	// Line counts from 1. It is 0 in a built-in policy.
	Line int
	// Start is the first character, and End is just past the last.
	Start, End Column
	// Exact says that the source was read and the place found in it. If not,
	// Start and End are column 1, and Excerpt shows preprocessed tokens.
	Exact   bool
	Excerpt Excerpt
}

// Spot is equal for two places that start at the same character, whatever
// their units call the file.
type Spot struct {
	file       string
	line, byte int
}

// Spot gives the start of the place.
func (p Place) Spot() Spot { return Spot{cmp.Or(p.Path, p.File), p.Line, p.Start.Byte} }

// ComparePlaces orders places by file, line and column.
func ComparePlaces(a, b Place) int {
	return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Start.Byte, b.Start.Byte))
}

// Brief gives the notes that text shows.
func (d Diagnostic) Brief() []Note {
	var shown []Note
	for i := range d.Notes {
		if !d.Notes[i].Detail {
			shown = append(shown, d.Notes[i])
		}
	}
	return shown
}

// Column is a position on a line, counted from 1 in each of three units.
type Column struct {
	// Display counts terminal cells, as gcc does: a tab runs to the next tab
	// stop, a wide character takes two and a combining one none.
	Display int
	Byte    int
	// UTF16 counts code units, as SARIF and most editors do.
	UTF16 int
}

// Excerpt is the line round a place, not yet escaped. Of a very long line it
// holds only a part.
type Excerpt struct {
	Before, Marked, After string
}

// Unit is what is known of the translation unit that findings come from. Only
// Dir is needed; the rest makes columns exact in more cases.
type Unit struct {
	// Dir is the compiler's working directory. Empty means the current one.
	Dir string
	// Args are the compiler's arguments, read for -D and -ftabstop.
	Args []string
	// Text is the preprocessed text. Its line markers name the headers in
	// which to look for macros.
	Text []byte
	// Stdin is the source, if the compiler read it from standard input.
	Stdin []byte
}

// Resolve finds each finding and its notes in the user's sources.
func Resolve(findings []rewrite.Finding, unit Unit) []Diagnostic {
	return NewResolver(unit, NewHeaders()).Diagnostics(findings)
}

// Outline gives a unit that resolves places as u does, and is small enough to
// keep for each file of a project: of the text, only one marker for each file is left.
func (u Unit) Outline() Unit {
	u.Text = bytes.Join(firstMarkers(u.Text), nil)
	return u
}
