// Package violation is the data that the checks hand to the wording: a refused
// flow, the place in the code where it stands, and the way that its label came.
package violation

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// Violation is one refused flow.
type Violation struct {
	policy.Verdict
	// Site is where the error stands.
	Site
	// Refused is the place that refuses the label, if that lies in a function that Site calls.
	Refused *Site
	// Sinks are all the places that refuse a label here or behind the call, that of Refused or Site first.
	// It is nil where the declared labels have shown the violation.
	Sinks []FinalSink
	// Senders are the outermost calls by which the labels get here.
	Senders []Sender
	// From is the value on the path that is refused, and Into the policy of the place.
	From policy.Value
	Into policy.Policy
	// Value and Place are the declarations of the data and of where it goes, if they have any.
	Value, Place *ir.Decl
	// Trail leads from the error back to the annotation. Way leads from Refused
	// back to Site, and PlaceTrail to the annotation of the place.
	Trail, Way, PlaceTrail []Hop
	// OtherTrails has one for each further secret.
	OtherTrails []LabelTrail
	// Uncalled is the function whose parameter or result the place is, if nothing in
	// the program calls it and the error stands in another function.
	Uncalled *ir.Function
	// Mismatch says why a function does not fit a pointer.
	Mismatch *Mismatch
	// SomePath says that other paths through the function would be allowed.
	SomePath bool
	// Lacking says that the place is labelled, but may be an alias of plain data.
	Lacking bool
	// Tag says that the data is a MAC or a tag, and no secret.
	Tag bool
	// Compared says that the option compare refuses it.
	Compared bool
	// ContextInsensitive says that it was found with calls not told apart.
	ContextInsensitive bool
	// Machine is set if it is in the code that the compiler makes, and not in the source.
	Machine *MachineCode
	// Input is set if the data is untrusted input.
	Input *Input
	// Unwiped and Unverified are set for those reasons.
	Unwiped    *Unwiped
	Unverified *Unverified
	// Derived says that the label came by way of a length or a comparison.
	Derived Derivation
}

// FinalSink is a statement that refuses some labels.
type FinalSink struct {
	*Site
	Reason policy.Reason
	Names  policy.Set
	// Derived says that all of them get there by way of a length or a comparison.
	Derived Derivation
	// Entry is the function whose caller owns the place, if it is such a one.
	Entry *ir.Function
}

// GetsOnlyLength says whether reveal_length would satisfy it.
func (s FinalSink) GetsOnlyLength() bool { return s.Derived == ByLength && s.Reason != policy.Time }

// Sender is a function that has a label of its own, and the function that it gives it to.
type Sender struct{ Function, Callee string }

// Cause is the statements by which labels enter shared storage, and from there reach many violations.
type Cause struct {
	// Entries are those statements, the weightiest first.
	Entries []CauseEntry
	// Findings are the numbers of the findings that go if they are all released.
	Findings []int
	// Sinks are the final sinks of those, the likeliest to matter first.
	Sinks []FinalSink
	// MayRevealLength says that some sinks get only a length, and that revealing it removes no other finding.
	MayRevealLength bool
}

// CauseEntry is one statement of a cause.
type CauseEntry struct {
	Site
	// Names are the labels that the statement stores, but for some that get to no sink from there.
	// Storage is the member or the global that gets them, if it is known.
	Names   policy.Set
	Storage string
	Trail   []Hop
}

// Derivation is a way of computing something from a secret that a policy can declare public.
type Derivation uint8

// The derivations.
const (
	Directly Derivation = iota
	ByLength
	ByEquality
)

// Mismatch is a function that cannot be stored in a pointer, and its slot at fault.
type Mismatch struct {
	Function, Pointer *ir.Contract
	Slot              *ir.Slot
	// SecretStruct says that the pointer passes a struct with secret members.
	SecretStruct bool
}

// LabelTrail leads from an error back to the annotation of one label.
type LabelTrail struct {
	Label string
	Hops  []Hop
}

// MachineCode is an instruction whose time depends on a secret, or else the reason why code cannot be read.
type MachineCode struct {
	// Compiler names the compiler and the level, and Function the symbol that holds the instruction.
	Compiler, Function, Instruction string
	Problem                         string
}
