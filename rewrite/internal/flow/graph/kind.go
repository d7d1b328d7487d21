package graph

// This file has the kinds of edge, each as a table of what it does to every channel.

import "math/bits"

// Kind is a kind of edge.
type Kind uint8

// The kinds. "From" and "To" are the ends of the edge.
const (
	Copy             Kind = iota // To is the same pointer or number
	Value                        // To is a copy that no write goes back through
	Same                         // both stand for one member, in a caller and in the function that it calls
	Field                        // Same, where a write in the caller need only show as data in the function
	Offset                       // To points somewhere into From's data
	ToVoid                       // To is a pointer to a struct as a pointer of no such type
	Reinterpret                  // To sees the members of From as bytes
	Pun                          // To is a copy of From, under another type
	Recast                       // To sees the Retyped members of From as those of another struct
	StoreVoid                    // Copy, of a void * to memory
	Number                       // To is an arm of a union that is a number, and has nothing of where another arm points
	Flatten                      // Copy, where each side sees the members that the other knows as bytes
	FirstMember                  // To is the address of the struct that From starts with
	Overrun                      // To is From, with a size that may go past its struct
	Fit                          // To is From, with a size that does not
	Part                         // To is the address of a member of From, or a pointer that From holds
	Element                      // Part, for a pointer in an array of pointers
	Inherit                      // Part, for a member whose label is fixed
	Gather                       // From is a member of To
	Scatter                      // To is a member of From, and sees what is written to From as bytes
	Load                         // To is a number that From points to
	Read                         // To is made from all of From
	ReadText                     // To is made from its text
	Address                      // To is made from its address
	Arithmetic                   // Read, by an operator
	Control                      // To is the outcome of a branch on From
	OnlyText                     // To has only From's text
	Write                        // From, or its data, is written through To
	WriteDeep                    // Write, by a function that may also follow the pointers that it finds there
	WriteText                    // From's text is written through To
	CopyBytes                    // From's data is copied to To's, and members stay members
	WriteControl                 // From's own bits decide a write through To
	StorePointer                 // the pointer From is stored through To
	StoreAlias                   // Keep, for a pointer to writable data
	IndirectArgument             // From is an argument of a call through To
	Spread                       // a write to one member is a write to all, as in a union
	Version                      // To is the same object, later on
	Changed                      // Version, after a write that may move the end of its text
	Refilled                     // Changed, after a read that was asked to fill all of it
	NewText                      // Version, with new text
	OldText                      // To is the same pointer, but the text behind it has been replaced
	WriteToRead                  // what is written through From can be read through To
)

// move says that a label in any of some channels gets into all of others.
type move struct{ from, to Channels }

// rule is what a kind of edge does.
type rule struct {
	name              string
	forward, backward []move
	// sets and clears change the mode of a label that goes forwards.
	sets, clears Mode
	// stops are the modes that cannot go forwards, and stopsBack those that cannot go backwards.
	stops, stopsBack Mode
}

// kept lets some channels pass as they are.
func kept(c Channels, more ...move) []move {
	for one := Bits; one != 0; one <<= 1 {
		if c&one != 0 {
			more = append(more, move{one, one})
		}
	}
	return more
}

const consumed = Carried | Aliased | Diverted | Deep | Retyped | Punned

var (
	intoPart = []move{{Bits, Bits}, {Bytes, Data}}
	fromPart = []move{{Written | WrittenInside, WrittenInside}, {CallArgument, CallArgument}}
	rules    = [...]rule{
		Copy:             {name: "copy", forward: kept(Forward), backward: kept(Backward)},
		Value:            {name: "value", forward: kept(Forward)},
		Same:             {name: "same", forward: kept(Forward | Backward), backward: kept(Forward | Backward)},
		Field:            {name: "field", forward: kept(Forward | CallArgument | Demanded), backward: kept(Forward | Backward)},
		Offset:           {name: "offset", forward: kept(Forward, move{Bytes, Text}), backward: kept(Backward)},
		ToVoid:           {name: "untype", forward: kept(Forward), backward: kept(Backward), stopsBack: Carried},
		Reinterpret:      {name: "blur", forward: kept(Bits, move{Bytes | Members, Data}), backward: kept(CallArgument|Demanded, move{Written | WrittenInside, Written}), clears: Carried, stopsBack: Carried},
		Pun:              {name: "pun", forward: []move{{Bytes | Members, Data}}, clears: consumed, sets: Punned, stops: Punned},
		Recast:           {name: "recast", forward: []move{{Members, Data}}, clears: consumed},
		StoreVoid:        {name: "stow", forward: kept(Forward), backward: kept(Backward)},
		Number:           {name: "number", forward: kept(Bits | Data), backward: kept(Demanded, move{Written | WrittenInside, Written})},
		Flatten:          {name: "flatten", forward: kept(Bits|Data, move{Members, Data}), backward: kept(CallArgument|Demanded, move{Written | WrittenInside, Written}), stopsBack: Carried},
		FirstMember:      {name: "start", forward: kept(Members), sets: Beyond},
		Overrun:          {name: "overrun", forward: kept(Forward), backward: kept(Backward), clears: Beyond},
		Fit:              {name: "fit", forward: kept(Forward), backward: kept(Backward), stops: Beyond | Carried},
		Part:             {name: "part", forward: intoPart, backward: fromPart, stopsBack: Diverted},
		Element:          {name: "element", forward: intoPart, backward: fromPart},
		Inherit:          {name: "inherit", forward: intoPart},
		Gather:           {name: "gather", forward: []move{{Bytes | Members, Members}}},
		Scatter:          {name: "scatter", forward: []move{{Written, Data}}, clears: Aliased | Diverted},
		Load:             {name: "load", forward: []move{{Whole, Bits}}, backward: kept(Demanded), clears: consumed},
		Read:             {name: "read", forward: []move{{Whole, Bits}}, clears: consumed},
		ReadText:         {name: "read text", forward: []move{{AsText, Bits}}, clears: consumed},
		Address:          {name: "address", forward: kept(Bits)},
		Arithmetic:       {name: "arithmetic", forward: []move{{Whole, Bits}}, clears: consumed, sets: Computed},
		Control:          {name: "control", forward: kept(Bits)},
		OnlyText:         {name: "only text", forward: kept(Bits|Members, move{Text, Data})},
		Write:            {name: "write", forward: []move{{Whole, Written}}, clears: consumed | Computed},
		WriteDeep:        {name: "write deep", forward: []move{{Whole, Written}}, clears: consumed | Computed, sets: Deep},
		WriteText:        {name: "write text", forward: []move{{AsText, Written}}, clears: consumed | Computed},
		CopyBytes:        {name: "copy bytes", forward: []move{{Bits | Bytes, Written}, {Members, WrittenInside}}, backward: kept(CallArgument)},
		WriteControl:     {name: "steer", forward: []move{{Bits, Written}}},
		StorePointer:     {name: "keep", forward: []move{{Whole, WrittenInside}}},
		StoreAlias:       {name: "keep alias", forward: []move{{Whole, WrittenInside}}, backward: []move{{Bytes, Written}}},
		IndirectArgument: {name: "argue", forward: []move{{Whole, CallArgument}}},
		Spread:           {name: "spread", forward: []move{{WrittenInside, Written}}},
		Version:          {name: "version", forward: kept(Data | Members), backward: kept(CallArgument | Demanded)},
		Changed:          {name: "changed", forward: kept(Members, move{Bytes, Data}), backward: kept(CallArgument | Demanded)},
		Refilled:         {name: "refilled", forward: kept(Members, move{Bytes, Data}), backward: kept(CallArgument)},
		NewText:          {name: "retexted", forward: kept(Bytes | Members), backward: kept(CallArgument)},
		OldText:          {name: "remains", forward: kept(Bits | Bytes | Members), backward: kept(Backward)},
		WriteToRead:      {name: "show", forward: []move{{Written, Data}, {WrittenInside, Members}}, clears: Aliased | Diverted},
	}
	// tables has the moves of each rule by channel, forwards and backwards.
	tables = func() (all [len(rules)][2][8]Channels) {
		for kind, r := range rules {
			for direction, moves := range [2][]move{r.forward, r.backward} {
				for _, m := range moves {
					for i := range 8 {
						if m.from&(1<<i) != 0 {
							all[kind][direction][i] |= m.to
						}
					}
				}
			}
		}
		return all
	}()
)

func (k Kind) String() string { return rules[k].name }

// GoesBack says whether any label can take such an edge backwards.
func (k Kind) GoesBack() bool { return rules[k].backward != nil }

// handsOn says whether both ends of such an edge are the same pointer.
func (k Kind) handsOn() bool {
	switch k {
	case Copy, Value, Same, Field, ToVoid, StoreVoid, FirstMember, Overrun:
		return true
	}
	return false
}

// Pass gives the channels and the mode that a label has at the other end of such an edge.
func (k Kind) Pass(c Channels, m Mode, backwards bool) (Channels, Mode) {
	r, table := &rules[k], &tables[k][0]
	switch {
	case m&Beyond != 0 && !k.handsOn():
		return 0, m
	case !backwards && (m&r.stops != 0 || k == Recast && m&Retyped == 0):
		return 0, m
	case !backwards:
		m = m&^r.clears | r.sets
	case m&r.stopsBack != 0, k == StoreAlias && m&Deep == 0:
		return 0, m
	case k == StoreAlias:
		table, m = &tables[k][1], m|Aliased
	case k == Element && m&Aliased != 0:
		table, m = &tables[k][1], m|Diverted
	default:
		table = &tables[k][1]
	}
	var to Channels
	for ; c != 0; c &= c - 1 {
		to |= table[bits.TrailingZeros8(uint8(c))]
	}
	if k != Copy && k != Value && k != ToVoid {
		m &^= Retyped
	}
	if to&(Data|Written) == 0 {
		m &^= Deep
	}
	return to, m
}

var channelNames = [...]string{"bits", "text", "bytes", "members", "written", "written inside", "called", "wanted"}

func (c Channels) String() string {
	text := ""
	for ; c != 0; c &= c - 1 {
		text += "+" + channelNames[bits.TrailingZeros8(uint8(c))]
	}
	return text[min(1, len(text)):]
}
