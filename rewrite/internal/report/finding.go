// Package report holds the data that leaves the rewriter: findings, their
// places, and the facts that an audit lists.
package report

import "strings"

// Code is an error code of the annotation language. When several fit one
// flow, the lowest applies.
type Code uint8

// The error codes. The zero Code means that nothing is wrong.
const (
	Annotation Code = iota + 1
	Sequence
	Secrecy
	Integrity
	Label
	Implicit
	Timing
	Unchecked
	Input
	Wipe
)

var codeNames = [...]string{
	Annotation: "flow-annotation",
	Sequence:   "flow-sequence",
	Secrecy:    "flow-secrecy",
	Integrity:  "flow-integrity",
	Label:      "flow-label",
	Implicit:   "flow-implicit",
	Timing:     "flow-timing",
	Unchecked:  "flow-unchecked",
	Input:      "flow-input",
	Wipe:       "flow-wipe",
}

// String gives the code as users write it, such as "flow-secrecy".
func (c Code) String() string { return codeNames[c] }

// Codes lists every error code, in order of precedence.
func Codes() []Code {
	return []Code{Annotation, Sequence, Secrecy, Integrity, Label, Implicit, Timing, Unchecked, Input, Wipe}
}

// Pos is a place in the user's source, as far as preprocessed text tells it.
// Preprocessing loses columns, so a Pos carries the line's tokens, from which
// a reader of the source file can find the column again.
type Pos struct {
	// File is the name in the compiler's line marker, unescaped. It may be
	// relative to the compiler's directory, and it may not exist.
	File string
	// Line counts from 1.
	Line int
	// Tokens are the preprocessed tokens of that line. They are nil for an
	// annotation, whose place is the #pragma, the _Pragma or the macro that
	// made it. Positions on one line share the slice: do not change it.
	Tokens []string
	// First and Last index the first and last token meant, both included. For
	// an annotation, First counts the pragmas before it on its line.
	First, Last int
	// Builtin says that File is a policy embedded in flowcc, not a file.
	Builtin bool
	// Unit is, in the findings of a whole program, the index of the record that
	// the position comes from.
	Unit int
}

// Finding is one error.
type Finding struct {
	Code    Code
	Pos     Pos
	Message string
	// Function is the function that holds Pos, or empty at file scope.
	Function string
	Notes    []Note
	// Labels are the label names that the finding is about, in order.
	Labels []string
	// Sink is the function that is called at Pos, or else the variable or member
	// that is stored to. It may be empty.
	Sink string
	// CWE is the number of the weakness, where the code alone does not tell it.
	CWE int
	// Sinks are the statements that refuse a label, here or behind the call, the likeliest to matter first.
	// Between them they have all the labels of the statement, where Labels has those of the value at Pos.
	Sinks []Sink
	// Senders are the outermost calls by which the labels get here. They stay the same if only the place of the error moves.
	Senders []Sender
	// Cause counts from 1 in the causes of a program. It is 0 for a finding that stands alone.
	Cause int
	// StandsOut says that it is told by itself even if it has a cause, since a release of the cause would only hide its fault.
	StandsOut bool
}

// Sink is a statement that refuses some labels: a final sink.
type Sink struct {
	Pos Pos
	// Name is the function that it calls, or the place that it stores to. In is the function that holds it.
	Name, In string
	Labels   []string
	// OnlyLength says that it gets no more of them than a length.
	OnlyLength bool
}

// Sender is a function that has a label of its own, and what it calls or stores to with that. Callee may be empty.
type Sender struct{ Function, Callee string }

// Cause is one or more statements by which secrets enter shared storage, and so reach many findings.
type Cause struct {
	// Finding words it as one error, at the weightiest of the statements. Its Sinks are those of all the findings.
	Finding
	// Findings counts those that go, no more and no fewer, if the lines of Fix are added to the policy.
	Findings int
	Fix      []string
}

// NoteKind says what a note adds to its finding.
type NoteKind uint8

// The kinds of note.
const (
	// Origin points at an annotation that the finding rests on.
	Origin NoteKind = iota
	// Hop is one call or assignment on the way from the annotation to the
	// error. Hops are listed from the error backwards.
	Hop
	// Fix says what to do.
	Fix
	// OtherSink names a final sink besides the one that the hops lead to.
	OtherSink
	// Example is one of the findings of a cause.
	Example
	// OtherPath is a hop or the annotation on the way of a label other than the one that the hops follow. They are in the same order.
	OtherPath
)

// Note is a remark on a finding, at a place of its own.
type Note struct {
	Kind    NoteKind
	Pos     Pos
	Message string
	// Detail says that a short form of the finding may leave the note out.
	Detail bool
	// Label is set for an OtherPath, and Offer for a Fix that is some lines to add.
	Label string
	Offer *Offer
}

// Offer is some lines to add, and their place.
type Offer struct {
	Lines []string
	// Before is the token that they must stand right before. It has no file if they are for a policy header.
	Before Pos
}

// Text spells the lines as a message does.
func (o Offer) Text() string { return strings.Join(o.Lines, " and ") }
