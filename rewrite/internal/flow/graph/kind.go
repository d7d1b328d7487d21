package graph

// This file has the kinds of edge, each as a table of what it does to every channel.

import "math/bits"

// Kind is a kind of edge.
type Kind uint8

// The kinds. In each line of C, "from" and "to" are the ends of the edge.
const (
	// Copy: to = from. What is written through to goes back to from.
	Copy Kind = iota
	// Value: to = from, where no write goes back, as for a number or a place with a declared label.
	Value
	// Same: f(p), where from is p->m in the caller and to is that member inside f.
	Same
	// Field is Same, where a write in the caller need only show as data inside f.
	Field
	// Offset: to = from + n. That may lie past the end of the text, so the bytes count as text,
	// and past the end of a header, as an Overrun does.
	Offset
	// End: to = stpcpy(from, s), or to = strcpy(from, s). It points somewhere into the new text.
	End
	// ToVoid: to = (void *)from, where from points to a struct.
	ToVoid
	// Context: to = (struct session *)from, where all objects of that struct count as one and hold the labels of its members.
	Context
	// Reinterpret: to = (struct other *)from. Every member of *from shows as bytes.
	Reinterpret
	// Pun: ((struct a *)p)->from = x; use(((struct b *)p)->to). The two members may overlap.
	Pun
	// Recast: to = (struct other *)(void *)from. The labelled members that came in by the void * show as bytes.
	Recast
	// StoreVoid: job->context = from, where that member, to, is a void *.
	StoreVoid
	// Number: to = &u.bits, where another arm of the union is a pointer. It has nothing of where that points.
	Number
	// Disguise goes beside a Number that is wide enough for the pointer, and Undisguise is to = (char *)from.
	Disguise
	Undisguise
	// ToInteger: to = (uintptr_t)from, for the data; an Address goes beside it. FromInteger: to = (char *)from.
	ToInteger
	FromInteger
	// Unmarked: to = from, after a mark has released all the data but that in the edge's extent.
	Unmarked
	// Slot: to = (char **)from, where from has been moved into a struct. The pointer there may be a labelled member.
	Slot
	// Inside: ((char *)from)[3], which is known to lie within *from. What lies beyond that is not read.
	Inside
	// Flatten: log_text(from), where the callee is not built yet. Each side sees the other's members as bytes.
	Flatten
	// FirstMember: to = &from->header. The rest of *from goes along, but counts only after an Overrun.
	FirstMember
	// Overrun: write(fd, from, n), where from is &msg->header. n may exceed the header, so the rest of *msg is read too.
	Overrun
	// Fit: write(fd, from, sizeof *from). What lies beyond *from is not read.
	Fit
	// Part: to = &from->m. What all of *from has, the part has.
	Part
	// Held is Part for to = *from, where that is a pointer.
	Held
	// Element: to = from[i], in an array of pointers.
	Element
	// Inherit: to = &from->m, where m has a declared label, so that no write goes back.
	Inherit
	// Gather: write(fd, &to->first, n), where from is a member of *to.
	Gather
	// Scatter: from = container_of(p); memcpy(from, x, n). The member to sees what is written to all of *from.
	Scatter
	// Load: to = *from, a number.
	Load
	// Read: to = memcmp(from, x, n).
	Read
	// ReadText: to = strlen(from).
	ReadText
	// Address: to = from != NULL, or printf("%p", from). Only the address counts.
	Address
	// Arithmetic: to = from * 2.
	Arithmetic
	// Mix is Arithmetic by code that may take a number for an address: asm("movb (%1), %0" : "=r"(to) : "r"(from)).
	Mix
	// Control: if (from) to = 1; or to = from ? 1 : 2.
	Control
	// OnlyText: log("%s", from), where to is the "..." of log.
	OnlyText
	// Write: *to = from, or memcpy(to, from, n) of bytes.
	Write
	// WriteDeep: seal(to, from), by a contract, where the function may also follow the pointers in *to.
	WriteDeep
	// WriteText: strcpy(to, from).
	WriteText
	// CopyBytes: memcpy(to, from, n) of two void pointers. Members stay members.
	CopyBytes
	// CopyNumbers: memcpy(to, from, n) of an array of numbers, for its bytes. Each stays at its distance from the pointer.
	CopyNumbers
	// CopyRest goes beside it, for all else.
	CopyRest
	// WriteControl: to[from] = 0, or if (from) *to = 0.
	WriteControl
	// StorePointer: *to = from, where from points to const.
	StorePointer
	// StoreAlias: *to = from, where from points to writable data. That gets the label which covers *to.
	StoreAlias
	// IndirectArgument: to(from), where to is a function pointer.
	IndirectArgument
	// Spread: from->x.a = n, where x is a struct in a union. Every arm gets it.
	Spread
	// Version: from and to are one local, before and after a statement that does not write it, or strcat(buf, s).
	Version
	// Changed: buf[i] = c, with from and to as for Version. The end of the text may move.
	Changed
	// Refilled: read(fd, buf, sizeof buf). A later parameter that asks for a name does not give it to the old data.
	Refilled
	// NewText: strcpy(buf, s). The old text stays only among the bytes.
	NewText
	// OldText: strcpy(p->line, s), where from is p->line before the call and to is the same pointer after it.
	OldText
	// WriteToRead: *from = x; use(*to), where both are one object.
	WriteToRead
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
	// needs is a mode without which no label goes forwards.
	needs Mode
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
		Offset:           {name: "offset", forward: kept(Forward, move{Bytes, Text}), backward: kept(Backward), clears: Beyond, stopsBack: Intact},
		End:              {name: "end", forward: kept(Forward), backward: kept(Backward)},
		ToVoid:           {name: "to void", forward: kept(Forward), backward: kept(Backward), stopsBack: Carried},
		Context:          {name: "context", forward: kept(Bits | Data), backward: kept(Written | Demanded)},
		Reinterpret:      {name: "reinterpret", forward: kept(Bits, move{Bytes | Members, Data}), backward: kept(CallArgument|Demanded, move{Written | WrittenInside, Written}), clears: Carried, stopsBack: Carried},
		Pun:              {name: "pun", forward: []move{{Bytes | Members, Data}}, clears: consumed, sets: Punned, stops: Punned},
		Recast:           {name: "recast", forward: []move{{Members, Data}}, clears: consumed, needs: Retyped},
		StoreVoid:        {name: "store void", forward: kept(Forward), backward: kept(Backward)},
		Number:           {name: "number", forward: kept(Bits | Data), backward: kept(Demanded, move{Written | WrittenInside, Written})},
		Disguise:         {name: "disguise", forward: []move{{Members, Data}}, sets: Disguised},
		Undisguise:       {name: "undisguise", forward: []move{{Bits, Data}}, needs: Disguised, clears: Disguised},
		ToInteger:        {name: "to integer", forward: kept(Data | Members), backward: kept(Backward), sets: Addressed},
		FromInteger:      {name: "from integer", forward: kept(Forward), backward: kept(Backward), clears: Addressed},
		Unmarked:         {name: "unmarked", forward: kept(Data)},
		Slot:             {name: "slot", forward: []move{{Members, Data}}, needs: Carried, stops: Retyped},
		Inside:           {name: "inside", forward: kept(Forward), backward: kept(Backward)},
		Flatten:          {name: "flatten", forward: kept(Bits|Data, move{Members, Data}), backward: kept(CallArgument|Demanded, move{Written | WrittenInside, Written}), stopsBack: Carried},
		FirstMember:      {name: "first member", forward: kept(Members), sets: Beyond},
		Overrun:          {name: "overrun", forward: kept(Forward), backward: kept(Backward), clears: Beyond},
		Fit:              {name: "fit", forward: kept(Forward), backward: kept(Backward), stops: Beyond | Carried},
		Part:             {name: "part", forward: intoPart, backward: fromPart, stopsBack: Diverted},
		Held:             {name: "held", forward: intoPart, backward: fromPart, stopsBack: Diverted, clears: Disguised},
		Element:          {name: "element", forward: intoPart, backward: fromPart, clears: Disguised},
		Inherit:          {name: "inherit", forward: intoPart},
		Gather:           {name: "gather", forward: []move{{Bytes | Members, Members}}},
		Scatter:          {name: "scatter", forward: []move{{Written, Data}}, clears: Aliased | Diverted},
		Load:             {name: "load", forward: []move{{Whole, Bits}}, backward: kept(Demanded), clears: consumed | Intact | Addressed},
		Read:             {name: "read", forward: []move{{Whole, Bits}}, clears: consumed, stops: Disguised},
		ReadText:         {name: "read text", forward: []move{{AsText, Bits}}, clears: consumed, stops: Disguised},
		Address:          {name: "address", forward: kept(Bits), stops: Disguised},
		Arithmetic:       {name: "arithmetic", forward: []move{{Whole, Bits}}, clears: consumed, sets: Computed},
		Mix:              {name: "mix", forward: []move{{Whole, Bits}}, clears: consumed | Addressed, sets: Computed},
		Control:          {name: "control", forward: kept(Bits), stops: Disguised},
		OnlyText:         {name: "only text", forward: kept(Bits|Members, move{Text, Data}), stops: Disguised},
		Write:            {name: "write", forward: []move{{Whole, Written}}, clears: consumed},
		WriteDeep:        {name: "write deep", forward: []move{{Whole, Written}}, clears: consumed, sets: Deep},
		WriteText:        {name: "write text", forward: []move{{AsText, Written}}, clears: consumed, stops: Disguised},
		CopyBytes:        {name: "copy bytes", forward: []move{{Bits | Bytes, Written}, {Members, WrittenInside}}, backward: kept(CallArgument)},
		CopyNumbers:      {name: "copy numbers", forward: []move{{Bytes, Written}}, clears: consumed},
		CopyRest:         {name: "copy rest", forward: []move{{Bits | Members, Written}}, clears: consumed},
		WriteControl:     {name: "write control", forward: []move{{Bits, Written}}, stops: Disguised},
		StorePointer:     {name: "store pointer", forward: []move{{Whole, WrittenInside}}},
		StoreAlias:       {name: "store alias", forward: []move{{Whole, WrittenInside}}, backward: []move{{Bytes, Written}}},
		IndirectArgument: {name: "indirect argument", forward: []move{{Whole, CallArgument}}, stops: Disguised},
		Spread:           {name: "spread", forward: []move{{WrittenInside, Written}}},
		Version:          {name: "version", forward: kept(Data | Members), backward: kept(CallArgument | Demanded)},
		Changed:          {name: "changed", forward: kept(Members, move{Bytes, Data}), backward: kept(CallArgument | Demanded)},
		Refilled:         {name: "refilled", forward: kept(Members, move{Bytes, Data}), backward: kept(CallArgument)},
		NewText:          {name: "new text", forward: kept(Bytes | Members), backward: kept(CallArgument)},
		OldText:          {name: "old text", forward: kept(Bits | Bytes | Members), backward: kept(Backward)},
		WriteToRead:      {name: "write to read", forward: []move{{Written, Data}, {WrittenInside, Members}}, clears: Aliased | Diverted | Addressed},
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

// Writes says whether such an edge stores bytes that are made from its start.
func (k Kind) Writes() bool {
	return k == Write || k == WriteText || k == WriteDeep || k == CopyNumbers || k == CopyRest
}

// Computes says whether such an edge stands for arithmetic.
func (k Kind) Computes() bool { return rules[k].sets&Computed != 0 }

// handsOn says whether both ends of such an edge are the same pointer.
func (k Kind) handsOn() bool {
	switch k {
	case Copy, Value, Same, Field, ToVoid, StoreVoid, FirstMember, Overrun, ToInteger, FromInteger:
		return true
	}
	return false
}

// Pass gives the channels and the mode that a label has at the other end of such an edge.
func (k Kind) Pass(c Channels, m Mode, backwards bool) (Channels, Mode) {
	switch r := &rules[k]; {
	case m&Beyond != 0 && !k.handsOn() && (k != Offset || backwards):
		return 0, m
	case !backwards && (m&r.stops != 0 || m&r.needs != r.needs):
		return 0, m
	case !backwards:
		m = m&^r.clears | r.sets
	case m&r.stopsBack != 0, k == StoreAlias && m&Deep == 0:
		return 0, m
	case k == StoreAlias:
		m |= Aliased
	case k == Element && m&Aliased != 0:
		m |= Diverted
	}
	to := k.MayPass(c, backwards)
	if k != Copy && k != Value && k != ToVoid && k != ToInteger && k != FromInteger {
		m &^= Retyped
	}
	if to&(Data|Written) == 0 {
		m &^= Deep
	}
	if to&Bits == 0 {
		m &^= Computed
	}
	return to, m
}

// MayPass is Pass for a label in any mode.
func (k Kind) MayPass(c Channels, backwards bool) (to Channels) {
	for table := k.table(backwards); c != 0; c &= c - 1 {
		to |= table[bits.TrailingZeros8(uint8(c))]
	}
	return to
}

// MayComeFrom gives the channels from which MayPass leads to any of some.
func (k Kind) MayComeFrom(c Channels, backwards bool) (from Channels) {
	for i, to := range k.table(backwards) {
		if to&c != 0 {
			from |= 1 << i
		}
	}
	return from
}

func (k Kind) table(backwards bool) *[8]Channels {
	if backwards {
		return &tables[k][1]
	}
	return &tables[k][0]
}

var channelNames = [...]string{"bits", "text", "bytes", "members", "written", "written inside", "called", "wanted"}

func (c Channels) String() string {
	text := ""
	for ; c != 0; c &= c - 1 {
		text += "+" + channelNames[bits.TrailingZeros8(uint8(c))]
	}
	return text[min(1, len(text)):]
}

// Takes gives the channels from which a label can take such an edge.
func (k Kind) Takes(backwards bool) Channels {
	var channels Channels
	for c := Bits; c != 0; c <<= 1 {
		if to, _ := k.Pass(c, 0, backwards); to != 0 {
			channels |= c
		}
	}
	return channels
}
