// Package effect finds what a body does with each address: whether it writes
// through it, keeps it or returns it. Overwriting rests on that: a buffer can be
// followed from write to write only while no pointer to it is kept.
//
// Package bounds asks which functions may write a variable or a member, by its name and for the whole
// program. That may guess, and this may miss nothing, so the two share only Registers and ChangesData.
package effect

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

// Use is a set of things that are done with an address.
type Use uint16

// The uses.
const (
	Writes   Use = 1 << iota
	Kept         // it is stored in memory, or mixed up with another pointer
	Returned     // the function returns it
	Copied       // it is stored in a register
	// Overwrites says that all of the object is replaced, Refills that a read is
	// asked to do so, and Replaces that the object gets new text.
	Overwrites
	Refills
	Replaces
	// Appends says that text is added, so that what lay past the end of the old text stays past the end.
	Appends
	// Joins marks a Name that is evaluated while an earlier one of the same variable is still in use.
	Joins
	// Moved says that the pointer may be moved to another element.
	Moved
	// Releases says that a mark releases all of the variable.
	Releases
	// Classifies says that a mark makes the data secret.
	Classifies

	anything = Writes | Kept | Returned | Moved
	// atStart are the uses that hold only for the address of the whole object.
	atStart = Overwrites | Refills | Replaces | Appends | Releases
)

// Effects is what callers need to know of a frame.
type Effects struct {
	// Params has the uses of each parameter, and then that of "...".
	Params []Use
	// Format is the parameter that the function hands to the printf family together with its "..." or va_list, or -1.
	Format int
	// Reuses says that it, or a function that it calls, has a static buffer whose text is followed.
	Reuses bool
	// Keeps says that it, or a function that it calls, gives a function like strtok something to go on with.
	Keeps bool
	// Quiet says that it writes to nothing but its own locals, and numbers that have a name.
	Quiet bool
}

// Body is all that is found in a frame.
type Body struct {
	Effects
	// Uses has the uses of each value.
	Uses []Use
	// Registers says, by local, that it is a number or a pointer whose address is never taken.
	Registers []bool
	// Buffers says, by local, that it is the only pointer to a heap buffer. It is no register then.
	Buffers []bool
	// Jumps says that the body calls setjmp, so that the order of its statements cannot be relied on.
	Jumps bool

	frame *plan.Frame
	body  *ir.Body
	known Known
	// last is the last instruction that uses each value or a pointer made from it.
	last []ir.Value
	// held has the uses of what each register holds.
	held []Use
}

// Known gives the effects of a frame, or nil if they have not been found yet.
type Known func(*plan.Frame) *Effects

// Find looks at a frame.
func Find(f *plan.Frame, known Known) *Body {
	body := f.Body
	b := &Body{
		frame: f, body: body, known: known, Uses: make([]Use, len(body.Instrs)), last: make([]ir.Value, len(body.Instrs)),
		Registers: Registers(body, needsMemory), Buffers: make([]bool, len(body.Locals)), held: make([]Use, len(body.Locals)),
	}
	b.visitAll()
	if b.findBuffers() {
		clear(b.Uses)
		b.visitAll()
	}
	b.joinNames()
	b.sumUp()
	return b
}

func (b *Body) visitAll() {
	for before := []Use(nil); !slices.Equal(before, b.held); {
		before = slices.Clone(b.held)
		for at := ir.Value(len(b.body.Instrs) - 1); at > 0; at-- {
			b.visit(at, b.body.At(at))
		}
	}
}

// Owns says whether a variable is a local of the body.
func Owns(b *ir.Body, v *ir.Var) bool {
	return !v.Global() && int(v.Index) < len(b.Locals) && b.Locals[v.Index] == v
}

// Registers says, by local, that it is a number or a pointer whose address is never taken.
// takesAddress says whether an instruction in a block does that to the place X.
func Registers(body *ir.Body, takesAddress func(block int32, in *ir.Instr) bool) []bool {
	is := make([]bool, len(body.Locals))
	for i, v := range body.Locals {
		is[i] = !v.OutlivesCall() && v.Type.Kind != ir.Array && v.Type.Kind != ir.Composite
	}
	for number, block := range body.Blocks {
		for at := block.Start; at < block.End; at++ {
			in := body.At(at)
			if of := body.At(in.X); of.Op == ir.Name && Owns(body, of.Var) && takesAddress(int32(number), in) {
				is[of.Var.Index] = false
			}
		}
	}
	return is
}

// needsMemory counts in every block, since dead code is judged too.
func needsMemory(_ int32, in *ir.Instr) bool {
	return in.Op == ir.Ref || in.Op == ir.Member || in.Is(ir.Unsure)
}

// register gives the number of the register that a place is, or -1.
func (b *Body) register(place ir.Value) int32 {
	if in := b.body.At(place); in.Op == ir.Name && Owns(b.body, in.Var) && b.Registers[in.Var.Index] {
		return in.Var.Index
	}
	return -1
}

func (b *Body) use(v ir.Value, use Use, until ir.Value) {
	b.Uses[v] |= use
	b.last[v] = max(b.last[v], until)
}

func (b *Body) visit(at ir.Value, in *ir.Instr) {
	own, until := b.Uses[at], max(b.last[at], at)
	switch in.Op {
	case ir.Ref:
		b.use(in.X, own, until)
	case ir.Convert:
		if in.Type.Pointee().Record != nil && own&Copied != 0 && b.body.At(in.X).Type.Pointee().Record == nil {
			own |= Kept // a buffer that a struct is laid over has that struct's secrecy from here on
		}
		b.use(in.X, own, until)
	case ir.Offset:
		b.use(in.X, own&^atStart|Moved, until)
	case ir.Deref:
		b.use(in.X, own&^atStart, until)
	case ir.Member:
		b.use(in.X, own&^(atStart|Moved), until)
	case ir.Compute:
		if !in.Operator.Tests() && in.Operator != ir.Next {
			b.use(in.X, own&^atStart|Moved, until)
			b.use(in.Y, own&^atStart|Moved, until)
		} else if in.Operator == ir.Next && in.Type.Kind == ir.Pointer {
			b.use(in.X, own&^atStart, at)
		}
	case ir.Select:
		b.use(in.X, own&^atStart|keptIfStruct(in.Type), until)
		b.use(in.Y, own&^atStart|keptIfStruct(in.Type), until)
	case ir.Load:
		if r := b.register(in.X); r >= 0 {
			b.held[r] |= own & anything
		} else if b.IsBuffer(in.X) {
			b.use(in.X, own, until)
		}
		b.use(in.X, 0, at)
	case ir.Store:
		b.store(at, in)
	case ir.Call:
		b.call(at, in)
	case ir.Return:
		b.use(in.X, Returned, at)
	case ir.Opaque:
		for _, arg := range in.Extra.Args {
			b.use(arg, anything, at)
		}
	case ir.Const, ir.Addr, ir.Name, ir.Declare, ir.Observe, ir.Branch:
	}
}

// keptIfStruct is for a pointer that shares its members with another from here on.
func keptIfStruct(t *ir.Type) Use {
	if t.Indirect() && t.Pointee().Kind != ir.Arithmetic {
		return Kept
	}
	return 0
}

func (b *Body) store(at ir.Value, in *ir.Instr) {
	b.use(in.X, Writes, at)
	if b.body.At(in.X).Op == ir.Name && !in.Is(ir.Element|ir.Updates|ir.Unsure) && !b.IsBuffer(in.X) {
		b.Uses[in.X] |= Overwrites
	}
	use := Kept
	if r := b.register(in.X); r >= 0 {
		use = Copied | b.held[r]
	}
	b.use(in.Y, use|b.Uses[at]&^atStart, max(b.last[at], at))
}

// joinNames lets the names of a variable that are in use at the same time share one set of uses.
func (b *Body) joinNames() {
	first := make([]ir.Value, len(b.body.Locals))
	for i := range b.body.Instrs {
		in, at := &b.body.Instrs[i], ir.Value(i)
		if in.Op != ir.Name || !Owns(b.body, in.Var) || b.Registers[in.Var.Index] {
			continue
		}
		if leader := first[in.Var.Index]; leader != 0 && b.last[leader] > at {
			b.Uses[leader] = (b.Uses[leader] | b.Uses[at]) &^ atStart
			b.last[leader] = max(b.last[leader], b.last[at])
			b.Uses[at] |= Joins
		} else {
			first[in.Var.Index] = at
		}
	}
}

func (b *Body) sumUp() {
	b.Params = make([]Use, b.body.Params+1)
	for i, v := range b.body.Locals {
		use := b.held[i]
		if !b.Registers[i] {
			use = anything
		}
		if i < b.body.Params {
			b.Params[i] = use
		} else if v.Type.Number == ir.VaList {
			b.Params[b.body.Params] |= use
		}
		b.Reuses = b.Reuses || b.FollowsText(v)
	}
	b.Format = b.formatParameter()
	b.Quiet = b.frame.Entered && b.isQuiet()
}

// FollowsText says whether a variable is a static buffer whose text is followed from write to write.
func (b *Body) FollowsText(v *ir.Var) bool {
	isStaticBuffer := v.Storage == ir.StaticLocal && !v.Captured && v.Type.Kind == ir.Array && v.Type.Elem.Kind == ir.Arithmetic
	if !isStaticBuffer || b.frame.Recursive || b.Jumps {
		return false
	}
	var all Use
	for i := range b.body.Instrs {
		if in := &b.body.Instrs[i]; in.Op == ir.Name && in.Var == v {
			all |= b.Uses[i]
		} else if in.Op == ir.Call && b.body.Callee(in) == nil {
			return false // it may lead back here
		}
	}
	return all&Replaces != 0 && all&(Kept|Copied) == 0
}

func (b *Body) call(at ir.Value, in *ir.Instr) {
	callee := b.body.Callee(in)
	if callee == nil {
		b.Reuses = true
		for _, arg := range in.Extra.Args {
			b.use(arg, Writes|Kept, at)
		}
		return
	}
	b.Jumps = b.Jumps || returnsTwice(callee)
	frames := b.frame.Callees(callee)
	for _, f := range frames {
		b.Reuses = b.Reuses || b.known(f) == nil || b.known(f).Reuses
		b.Keeps = b.Keeps || b.known(f) == nil || b.known(f).Keeps
	}
	for i, arg := range in.Extra.Args {
		use, until := b.byContract(in, callee.Contract, i), at
		if callee.Contract.Param(i).Mark != nil {
			use = b.byMark(in, callee.Contract.Param(i), i)
		} else if frames != nil && plan.Open(callee.Contract.Param(i)) {
			use = b.byBodies(frames, i) | use&Replaces
		} else if use&Writes != 0 && b.frame.Plan.Elsewhere(callee) {
			use |= Overwrites // only what is certain counts, and its own unit may say that it wipes
		}
		if callee.Contract.Param(i).Keeps && b.body.Uncast(arg).Op != ir.Const {
			b.Keeps = true
		}
		if use&Returned != 0 {
			use = use&^Returned | b.Uses[at]&^atStart
			until = max(b.last[at], at)
		}
		b.use(arg, use, until)
	}
}

func (b *Body) byBodies(frames []*plan.Frame, i int) Use {
	var use Use
	for _, f := range frames {
		if e := b.known(f); e == nil {
			use |= anything
		} else {
			use |= e.Params[min(i, len(e.Params)-1)]
		}
	}
	return use
}

// ChangesData says whether a function may, by its contract, change the data behind a parameter.
// Of the C library only what the contract says counts: strchr and free change nothing that could be read.
func ChangesData(c *ir.Contract, slot *ir.Slot) bool {
	return slot.Target || slot.Fills || slot.Writable && !c.Builtin
}

func (b *Body) byContract(call *ir.Instr, c *ir.Contract, i int) Use {
	slot, use := c.Param(i), Moved
	if changesLabel := slot.Tag != nil || slot.Writable && !slot.Mentions.Empty(); changesLabel || ChangesData(c, slot) {
		use |= Writes
	}
	if slot.Keeps || readsLater(c) || c.CallsBack(slot.Number) || b.Mingles(call, c, slot) {
		use |= Kept
	}
	if slot.Points {
		use |= Returned
	}
	if slot.Replaces && !b.hasSizeZero(call, c, i) {
		use |= Replaces | Writes
	}
	if slot.Target && c.Builtin && library.Lookup(c.Name).Is(library.Appends) {
		use |= Appends
	}
	if slot.Fills && b.givenSize(call, i, call.Extra.Args) {
		use |= Refills
	}
	for _, flow := range c.Flows {
		if flow.Kind != annot.Wipe || flow.To != slot.Number || len(flow.From) == 0 {
			continue
		}
		if size := flow.From[len(flow.From)-1]; isArgument(call, size) && b.givenSize(call, i, call.Extra.Args[size:size+1]) {
			use |= Overwrites
		}
	}
	return use
}

func isArgument(call *ir.Instr, slot annot.Slot) bool {
	return 0 <= slot && int(slot) < len(call.Extra.Args)
}

// hasSizeZero says whether argument i comes with the size 0, for which snprintf writes nothing.
func (b *Body) hasSizeZero(call *ir.Instr, c *ir.Contract, i int) bool {
	if !c.Builtin || i+1 >= min(len(call.Extra.Args), len(c.Params)) {
		return false
	}
	size := b.body.Uncast(call.Extra.Args[i+1])
	return c.Param(i+1).Type != nil && c.Param(i+1).Type.Number == ir.Unsigned && size.Is(ir.Known) && size.Int == 0
}

// givenSize says whether one of the values is the size of the variable whose address argument i is.
func (b *Body) givenSize(call *ir.Instr, i int, sizes []ir.Value) bool {
	address := b.body.Uncast(call.Extra.Args[i])
	if address.Op != ir.Ref {
		return false
	}
	t := b.body.At(address.X).Type
	return slices.ContainsFunc(sizes, func(v ir.Value) bool {
		size := b.body.Uncast(v)
		isSizeof := size.Extra != nil && size.Extra.Sized == t
		isLargeEnough := size.Is(ir.Known) && 0 < t.Size && t.Size <= size.Int
		return size.Op == ir.Const && (isSizeof || isLargeEnough)
	})
}

// Mingles says whether the slot is part of a copy that cannot go member by
// member, since a type is not known. Both sides then count as kept.
func (b *Body) Mingles(call *ir.Instr, c *ir.Contract, slot *ir.Slot) bool {
	return slices.ContainsFunc(c.Flows, func(f ir.Flow) bool {
		copiesArgument := f.Kind == annot.Copy && len(f.From) == 1 && isArgument(call, f.To) && isArgument(call, f.From[0])
		if !copiesArgument || f.To != slot.Number && f.From[0] != slot.Number {
			return false
		}
		to, from := PointeeOf(b.body, call.Extra.Args[f.To]), PointeeOf(b.body, call.Extra.Args[f.From[0]])
		return Untold(to, from)
	})
}

// Untold says whether a copy between data of these types may be one of members that are not known.
func Untold(to, from *ir.Type) bool {
	return (to.Kind <= ir.Void || from.Kind <= ir.Void) && to.Kind != ir.Arithmetic && from.Kind != ir.Arithmetic
}

// MovesPointers says whether a copy between data of different types may take pointers along, as into a queue of bytes.
func MovesPointers(to, from *ir.Type) bool {
	may := func(t *ir.Type) bool { return t.Kind <= ir.Void || t.HoldsPointer() }
	return (may(to) || may(from)) && (may(to) || to.Size == 1) && (may(from) || from.Size == 1)
}

// PointeeOf gives the type of the data that a pointer leads to, whatever it is cast to.
func PointeeOf(b *ir.Body, v ir.Value) *ir.Type {
	t := b.At(v).Type.Pointee()
	if moved := b.Uncast(v); moved.Op == ir.Offset && t.Record == nil && b.Uncast(moved.X).Type.Pointee().Kind == ir.Void {
		return b.Uncast(moved.X).Type.Pointee() // an element of any size, as in (char *)items + i * size
	}
	for in := b.At(v); in.Op == ir.Convert && t.Record == nil && b.At(in.X).Type.Indirect(); in = b.At(in.X) {
		if inner := b.At(in.X).Type.Pointee(); inner.Kind > ir.Void {
			t = inner
		}
	}
	return t
}
