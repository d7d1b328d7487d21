// Package rewrite turns a preprocessed C translation unit into one in which
// labelled data has distinct struct types, so that a C compiler refuses each
// flow that the annotations forbid. It reads no file and starts no process.
package rewrite

import (
	"flowcc/rewrite/internal/ir/link"
	"flowcc/rewrite/internal/report"
)

// The data that a translation yields.
type (
	Code      = report.Code
	Pos       = report.Pos
	Finding   = report.Finding
	Note      = report.Note
	Sink      = report.Sink
	Sender    = report.Sender
	Cause     = report.Cause
	Offer     = report.Offer
	NoteKind  = report.NoteKind
	Facts     = report.Facts
	Trust     = report.Trust
	TrustKind = report.TrustKind
	Mention   = report.Mention
	Role      = report.Role
	Target    = report.Target
	External  = report.External
	Entrance  = report.Entrance
	Outside   = report.Outside
	Coverage  = report.Coverage
	Undecided = report.Undecided
	Limit     = report.Limit
)

// What the option machine asks of the caller, for CheckBuilds.
type (
	Listing = report.Listing
	Build   = report.Build
	Compile = report.Compile
)

// Memory is where CheckBuilds keeps what serves it after an edit.
type Memory = report.Memory

// What a real link adds to the records, for CheckBuilds.
type (
	Module   = link.Module
	Object   = link.Object
	Redirect = link.Redirect
)

// The values of Code, NoteKind, TrustKind and Role, and the kinds of a Limit and a Redirect.
const (
	CodeAnnotation = report.Annotation
	CodeSequence   = report.Sequence
	CodeSecrecy    = report.Secrecy
	CodeIntegrity  = report.Integrity
	CodeLabel      = report.Label
	CodeImplicit   = report.Implicit
	CodeTiming     = report.Timing
	CodeUnchecked  = report.Unchecked
	CodeInput      = report.Input
	CodeWipe       = report.Wipe

	NoteOrigin    = report.Origin
	NoteHop       = report.Hop
	NoteFix       = report.Fix
	NoteOtherSink = report.OtherSink
	NoteOtherPath = report.OtherPath
	NoteExample   = report.Example

	TrustFunction       = report.TrustedFunction
	TrustDeclassify     = report.Declassify
	TrustEndorse        = report.Endorse
	TrustIgnore         = report.Ignore
	TrustIgnoreAll      = report.IgnoreAll
	TrustDisable        = report.Disable
	TrustRevealLength   = report.RevealLength
	TrustRevealEquality = report.RevealEquality
	TrustCleans         = report.Cleans

	RoleStarts   = report.Starts
	RoleAccepts  = report.Accepts
	RoleReleases = report.Releases

	LimitOutOfWork = report.OutOfWork

	RedirectWrap     = link.Wrap
	RedirectWrapAll  = link.WrapAll
	RedirectWrapSome = link.WrapSome
	RedirectAssign   = link.Assign
	RedirectProvide  = link.Provide
)

// Codes lists every error code.
func Codes() []Code { return report.Codes() }

// Input is one preprocessed translation unit.
type Input struct {
	// Text is the output of the compiler's -E, with line markers.
	Text []byte
	// Macros has the #define and #undef lines that went into Text, in order, as
	// -dD prints them. With them, the target of a for(...) line may be a macro.
	Macros []byte
	// ReadHeader gives the text of a header that a line marker names, or nil. With it, flowcc can
	// tell which structs the callers of a function see. Without it, they may see all that a header defines.
	ReadHeader func(file string) []byte
	// Name is the file that Text comes from, up to its first line marker.
	Name string
	// Libc is the C library's policy, and Arithmetic the part of it that is
	// about functions of numbers alone. Both are files of for(...) lines, or
	// tables like those of the headers package.
	Libc, Arithmetic string
	// Packs holds the text of each built-in pack by name.
	Packs map[string]string
	// Use names the packs to apply, besides those that Text asks for.
	Use []string
	// LP64 says that the target is known to have 64-bit long and pointers. Without
	// it, a selection that depends on their size is taken to go every way.
	LP64 bool
	// Everything asks for all that labels touch, even what needs no judging.
	Everything bool
	// Deferred says that the caller will give the unit's record to CheckProgram at
	// once. A unit with the option program is then not analysed by itself.
	Deferred bool
}

// Inclusion is one entry into a file by #include.
type Inclusion struct {
	// ID tells apart two inclusions of one file.
	ID   int
	File string
}

// Chunk is a run of translated top-level declarations from one file.
type Chunk struct {
	// Path leads from the source to the chunk's file; it is empty in the source.
	Path []Inclusion
	// Generated holds the struct types and relabelling functions that this
	// chunk is the first to need. They depend on no declaration of the user's.
	Generated []byte
	// Text is whole lines of C.
	Text []byte
}

// CompilerError is an error that the compiler gave for a translation.
type CompilerError struct {
	// Chunk indexes Translation.Chunks, and Line counts from 1 in its Text.
	// Chunk is -1 for an error anywhere else.
	Chunk, Line int
	Message     string
	// Warning says that it is an error only through -Werror or a -W default.
	Warning bool
}
