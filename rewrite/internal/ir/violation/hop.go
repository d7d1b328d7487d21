package violation

// This file has the steps of a label's way, from its annotation to where it is refused.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// HopKind is what happens to a label at one step.
type HopKind uint8

// The kinds of hop.
const (
	NoHop      HopKind = iota
	Annotated          // Name is labelled by By
	StoredIn           // it is stored in Name
	ReturnedBy         // Other returns it
	PassedTo           // it is passed to Other as Name
	WrittenBy          // Other writes it to Name
	ResultOf           // it comes out of Other
	AliasOf            // Name shares its data with Other
	AskedFor           // Name gets the label because Other asks for it
	Steers             // a store to Name depends on it
	Branches           // it is branched on
	Calls              // Other is called depending on it
	CalledFrom         // Name is called from here
	Steps              // Other moves Name along its sequence
	StepResult         // it is the result of the step Other
	Ensured            // Other sets the endorsements of Name
	Measured           // Other takes its length
	Compared           // it is compared
	RefusedBy          // Other, or the place Name, does not take it
	CopiedInto         // the same data is copied into the secret Name
)

// MaxHops is the longest trail that is told. Of a longer one, both ends are.
const MaxHops = 200

// Hop is an annotation, or one step that some names made after it.
type Hop struct {
	Kind  HopKind
	Names policy.Set
	By    *ir.Annotation
	At    ir.Pos
	// Name is what got the label, and Other the function or variable involved.
	Name, Other string
	// Copies says that data is copied to memory here.
	Copies bool
}

// HopAt is the hop of a kind at a site.
func HopAt(kind HopKind, s *Site) Hop {
	hop := Hop{Kind: kind, At: s.Body.Pos(s.At()), Name: PathOf(s.Body, s.Target)}
	if s.Callee != nil {
		hop.Other = s.Callee.Name
	}
	switch kind {
	case PassedTo:
		hop.Name = ParameterName(s)
	case AliasOf:
		hop.Name, hop.Other = PathOf(s.Body, s.Value), hop.Name
		if s.Callee != nil {
			hop.Kind, hop.Other = AskedFor, s.Callee.Name
		}
	case AskedFor:
		hop.Name = PathOf(s.Body, s.Value)
	}
	if d := s.Body.DeclOf(s.Target); hop.Name == "" && d != nil && kind != PassedTo {
		hop.Name = d.Name // a member of what a call returns
	}
	return hop
}

// ParameterName prefers the name in the definition, since a prototype may have none.
func ParameterName(s *Site) string {
	if s.Slot == nil {
		return ""
	}
	if f, i := s.Callee.Func, int(s.Slot.Number); f != nil && len(f.Bodies) > 0 && 0 <= i && i < f.Bodies[0].Params {
		return f.Bodies[0].Locals[i].Name
	}
	return s.Slot.Name
}

// HopKindOf is the hop that a use makes when it is allowed.
func HopKindOf(use Use) HopKind {
	switch use {
	case Returned:
		return ReturnedBy
	case Passed:
		return PassedTo
	case Written, Filled:
		return WrittenBy
	case Indexed:
		return Steers
	case Called:
		return Calls
	}
	return StoredIn
}
