package graph

// This file says where in a value a label can lie, and in what state.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// Channels is a set of the places where a label can lie, seen from one node.
type Channels uint8

// The channels. The first four go forwards, with the value. The others go
// backwards, from a pointer to all that it may have been copied from.
const (
	// Bits is a number, or the address in a pointer.
	Bits Channels = 1 << iota
	// Text is the data behind a pointer up to its first zero, and Bytes is all of it.
	Text
	Bytes
	// Members is some member of that data, or what a pointer in it leads to.
	Members
	// Written says that it is written through the pointer, and WrittenInside to some member.
	Written
	WrittenInside
	// CallArgument says that it is an argument of a function that lies behind the pointer.
	CallArgument
	// Demanded says that a parameter asks for it of this data.
	Demanded

	Data     = Text | Bytes
	Whole    = Bits | Bytes | Members
	AsText   = Bits | Text | Members
	Forward  = Bits | Data | Members
	Backward = Written | WrittenInside | CallArgument | Demanded
)

// Mode is a set of facts about how a label came to be where it is.
type Mode uint16

// The modes.
const (
	// Carried is the label of a struct's member, seen through a pointer of another type. A cast back takes it off.
	Carried Mode = 1 << iota
	// Aliased is the label of a place that the pointer was stored in. Nothing need have been written.
	Aliased
	// Diverted is Aliased, on its way from one element of an array of pointers to
	// that array. If outside code owns the array, the other elements stay plain.
	Diverted
	// Deep is the label of a declared place, which covers what its pointers lead to as well.
	Deep
	// Retyped is Carried by a pointer that has only been handed on since it lost its type.
	Retyped
	// Beyond is the label of a struct, seen through a pointer to the struct that it starts with.
	// It counts only once that is given with a size that does not fit.
	Beyond
	// Punned says that it has been seen through a member of another struct, and is not seen so again.
	Punned
	// Pending is the secrecy of a value whose step is due. Package typing judges where that goes.
	Pending
	// Revealed is what reveal_length or reveal_equality has made public. It still counts for timing.
	Revealed
	// Computed says that a number was made by arithmetic.
	Computed
	// Intact is a tag that no code has read byte by byte. To append it to a packet does not make the packet a tag.
	Intact
	// Mixed is an Early label that a call takes whole into other text, so that it comes out of the call again.
	// Or it is a Near label in data that is computed from the secret, or that holds other data too.
	Mixed
	// Addressed is the label of the data behind a pointer, in an integer that was cast from it. Its bits show nothing of that data.
	Addressed
	// Moved is untrusted input that has only moved a pointer, or limited a counter.
	Moved
	// Disguised is the label of the data behind a pointer, in an integer that a union has made of that pointer.
	// It counts only once that is a pointer again.
	Disguised
)

// Harmless are the modes that are no leak.
const Harmless = Pending | Revealed

// Action is what a filter does to the labels that it names.
type Action uint8

// The actions.
const (
	Drop           Action = iota + 1
	DropIn                // in the filter's Mode only
	Reveal                // sets Revealed
	RevealEquality        // sets Revealed, unless the mode is Computed
)

// Filter changes some of the labels that pass an edge.
type Filter struct {
	Action Action
	// Mode is the one that DropIn asks for.
	Mode  Mode
	Names policy.Set
	// Any says that it holds for every name.
	Any bool
	// Release is the declassify that it stands for, if any.
	Release *ir.Release
	// ByMark says that it stands for a declassifies contract.
	ByMark bool
}

// Apply gives the mode after the filter, for a label that it names, and says whether that passes.
func (f *Filter) Apply(m Mode) (Mode, bool) {
	switch {
	case f.Action == Drop, f.Action == DropIn && m&f.Mode != 0:
		return m, false
	case f.Action == Reveal, f.Action == RevealEquality && m&Computed == 0:
		return m | Revealed, true
	}
	return m, true
}

// Settle gives the channels that a label also has at a node, without taking an
// edge: what is written through a pointer can be read through it.
func Settle(c Channels, m Mode, at Traits) (Channels, Mode) {
	switch {
	case m&Diverted != 0 && at&Owns == 0:
		return 0, m
	case c == Written || m&Diverted != 0 || c == Demanded && at&Join == 0:
		return Data, m &^ (Aliased | Diverted)
	case c == WrittenInside:
		return Members, m &^ Aliased
	}
	return 0, m
}

// MaySettle is Settle for a label in any mode, at any node. Only a write is ever Diverted.
func MaySettle(c Channels) (to Channels) {
	if c&(Written|WrittenInside|Demanded) != 0 {
		to = Data
	}
	if c&WrittenInside != 0 {
		to |= Members
	}
	return to
}

// MaySettleFrom gives the channels from which MaySettle leads to any of some.
func MaySettleFrom(c Channels) (from Channels) {
	for one := Bits; one != 0; one <<= 1 {
		if MaySettle(one)&c != 0 {
			from |= one
		}
	}
	return from
}
