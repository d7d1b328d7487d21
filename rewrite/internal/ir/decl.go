package ir

// This file has declarations: what is named, and what annotations say about it.

import (
	"slices"

	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// Unit is one translation unit.
type Unit struct {
	Source *Source
	// Options are those of enable_all.
	Options annot.Options
	// Bodies are its functions and the initialisers of its globals.
	Bodies    []*Body
	Functions []*Function
	Globals   []*Var
	Types     []*Type
	Records   []*Record
	// Annotations are all that the user wrote.
	Annotations []*Annotation
	// Givers are the functions whose return or ensures annotation has some name.
	Givers []Giver
	// Secrets are the names that some annotation uses as secrecy.
	Secrets policy.Set
	// Tracks says that some annotation may ask whether data is untracked.
	Tracks bool
	// Untrusted says that it has a source of untrusted input in reach.
	Untrusted bool
	// RevealLength and RevealEquality are the names of those directives.
	RevealLength, RevealEquality policy.Set
	// Excuses are its ignore_all lines.
	Excuses []*Annotation
	Symbols Symbols
}

// Source is the preprocessed text of a unit. Only messages read it.
type Source struct {
	Name string
	// Packed is the text as Save compressed it. It is nil unless the unit was read from a record.
	Packed []byte
	// Preamble is what a message about the source's own code need not read again.
	Preamble Preamble
	// Number is the unit's place among the records that were loaded together.
	Number int
}

// Preamble is the headers at the start of a Source. It does not change when lines move.
type Preamble struct {
	// Returns counts the line markers that return from a header, of which the last ends it.
	Returns int32
	Tokens  int32
}

// Span is the tokens of a Source from First to Last, both included. The zero
// Span stands for none.
type Span struct{ First, Last int32 }

// Pos is a span and its source. The zero Pos is nowhere.
type Pos struct {
	Source *Source
	Span
}

// Annotation is one directive of the user's, or of a built-in policy.
type Annotation struct {
	Kind   annot.Kind
	Source *Source
	Pos    report.Pos
	// Names are the label names in it.
	Names policy.Set
	// When is the condition of an ensures.
	When *annot.Condition
	// Codes are those of an ignore, Options those of a disable, and Any is for declassify(any).
	Codes   []report.Code
	Options annot.Options
	Any     bool
	// Sinks are the functions of to(...).
	Sinks policy.Set
	// IfStored says that a declassify covers only what its statement stores.
	IfStored bool
}

// Decl is a place as its declaration describes it.
type Decl struct {
	Name string
	// At is its name in its declaration.
	At Pos
	// System says that a system header declares it, so that the user cannot edit it.
	System bool
	// SharedMapping marks the memory that a call such as mmap shares with others. Name is the function then.
	SharedMapping bool
	Type          *Type
	// Policy is what its own annotations and those of its type add up to, and
	// LabelledBy is the first of those.
	Policy     policy.Policy
	LabelledBy *Annotation
	// Parts are the members that "requires {a, b}" labels.
	Parts []Part
	// Contract is what may be stored in a function pointer, and what a call through it must keep to.
	Contract *Contract
	// By is its first annotation of any kind, or nil.
	By *Annotation
	// Input is what is said of it as to untrusted input, which does not count for By.
	Input Inputs
}

// Labelled says whether annotations label any of its data.
func (d *Decl) Labelled() bool { return !d.Policy.Plain() || len(d.Parts) > 0 }

// Secrecy is all that its annotations give it or its parts.
func (d *Decl) Secrecy() policy.Set {
	names := d.Policy.Secrecy
	for _, part := range d.Parts {
		names = names.Union(part.Policy.Secrecy)
	}
	return names
}

// Part is a member that is labelled in one variable only.
type Part struct {
	Path   []*Field
	Policy policy.Policy
	By     *Annotation
}

// Storage says where a variable lives.
type Storage uint8

// The kinds of storage.
const (
	Local Storage = iota
	Param
	// Temporary is a compound literal, or a local that a macro may have made.
	Temporary
	StaticLocal
	StaticGlobal
	ExternalGlobal
)

// Var is a variable or a parameter.
type Var struct {
	Decl
	Storage Storage
	// Index numbers the locals of a body.
	Index int32
	// Annotated says that an annotation stands on the variable itself, and not only on its type.
	Annotated bool
	// Escapes says that a local's address is used other than as a call argument.
	Escapes bool
	// Captured says that a nested function uses it.
	Captured bool
	// Auto says that its type comes from its initialiser.
	Auto bool
	// Defined says that the unit defines a global.
	Defined bool
	// Sealed says that a global holds function pointers, and keeps those of its initialiser.
	Sealed bool
	// Release is what for(function.local) declassify takes off, or nil.
	Release *Release
	// Spelling is a canonical text of a global's annotations.
	Spelling string
}

// Global says whether the variable stands at file scope.
func (v *Var) Global() bool { return v.Storage >= StaticGlobal }

// OutlivesCall says whether all calls of a function see the same variable.
func (v *Var) OutlivesCall() bool { return v.Storage >= StaticLocal || v.Captured }

// Function is a function with all its definitions in the program.
type Function struct {
	Name string
	// At is its name in its first declaration. It is nowhere if the compiler declares it.
	At       Pos
	System   bool
	Contract *Contract
	// Static is for internal linkage, and Nested for a function inside another.
	Static, Nested bool
	NoReturn       bool
	// Format is the parameter that a format attribute names, counted from 1, or 0.
	Format int
	// Defined says that the unit has its body, whether or not that was lowered.
	Defined bool
	// Pack names a pack that speaks of it. That is in use if the contract is built in.
	Pack string
	// CalledFromOutside says that an object which is not part of the program refers to it.
	CalledFromOutside bool
	// Ambiguous says that calls cannot be told to go to the bodies.
	Ambiguous bool
	// Options are those of enable for this function alone.
	Options annot.Options
	Bodies  []*Body
	Input   Inputs
	// Spelling is a canonical text of its annotations.
	Spelling string
}

// Giver is a function that gives a label, for messages that say what to do.
type Giver struct {
	Name string
	By   *Annotation
	// Function is nil for a pack's function.
	Function *Function
}

// Release is the declassify, endorse and ignore directives that cover some code.
type Release struct {
	Declassify, Endorse policy.Set
	// Any is for declassify(any).
	Any    bool
	Ignore []report.Code
	// Limited are the lines with to(...) or if_stored. They count for neither Declassify nor Any.
	Limited []*Annotation
	By      []*Annotation
}

// Takes gives those of the names that are declassified. A nil Release takes none.
func (r *Release) Takes(names policy.Set) policy.Set {
	switch {
	case r == nil:
		return policy.Set{}
	case r.Any:
		return names
	}
	return names.Intersect(r.Declassify)
}

// Declassifies says whether any secrecy is released.
func (r *Release) Declassifies() bool { return r != nil && (r.Any || !r.Declassify.Empty()) }

// Ignores says whether errors with this code are not raised.
func (r *Release) Ignores(code report.Code) bool { return r != nil && slices.Contains(r.Ignore, code) }

// Permit is how far some lines release a name: to all sinks, or to some. The zero Permit releases nothing.
type Permit struct {
	All   bool
	Sinks policy.Set
}

// Add gives what either permits.
func (p Permit) Add(q Permit) Permit {
	if p.All || q.All {
		return Permit{All: true}
	}
	return Permit{Sinks: p.Sinks.Union(q.Sinks)}
}

// Permits sums the limited lines that speak of a name: those with if_stored, or the others.
func (r *Release) Permits(name string, ifStored bool) Permit {
	var sum Permit
	for i := 0; r != nil && i < len(r.Limited); i++ {
		if line := r.Limited[i]; line.IfStored == ifStored && (line.Any || line.Names.Has(name)) {
			sum = sum.Add(Permit{All: line.Sinks.Empty(), Sinks: line.Sinks})
		}
	}
	return sum
}
