package wipe

// This file lists what each instruction does to which object.

import (
	"slices"

	"flowcc/rewrite/internal/flow/compare"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/track"
	"flowcc/rewrite/internal/lang/library"
)

// action is something that is done to an object.
type action uint8

const (
	reads action = iota
	writes
	wipes
	frees
)

// touch is one action of an instruction.
type touch struct {
	action action
	object *track.Path
	// by makes it, and value is the place or the pointer that names the object.
	by, value ir.Value
	// droppable marks a wipe that the compiler may leave out, and a free that it knows as one.
	droppable bool
}

// body is a body with its touches.
type body struct {
	*track.Body
	constants *compare.Constants
	touches   map[ir.Value][]touch
	// ends lists the wipes and frees, in order, and changes has the writes too.
	ends, changes []touch
}

func (f *Finder) bodyOf(of *ir.Body) *body {
	if known := f.bodies[of]; known != nil {
		return known
	}
	b := &body{Body: f.program.Of(of), constants: f.constants, touches: map[ir.Value][]touch{}}
	f.bodies[of] = b
	var clearing []touch
	for at := range ir.Value(len(b.Instrs)) {
		switch in := b.At(at); {
		case in.Op == ir.Load && in.Type.Kind != ir.Pointer:
			b.add(at, touch{action: reads, object: b.Resolve(b.Place(in.X)), value: in.X})
		case in.Op == ir.Store && b.clearsInLoop(at):
			clearing = append(clearing, touch{action: wipes, object: b.Resolve(b.Place(in.X)), by: at, value: in.X})
		case in.Op == ir.Store:
			b.noteStore(at)
		case in.Op == ir.Call:
			f.noteCall(b, at)
		case in.Op == ir.Return:
			b.add(at, touch{action: reads, object: b.Object(in.X), value: in.X})
		}
	}
	for _, t := range clearing {
		b.noteLoop(t)
	}
	return b
}

func (b *body) add(at ir.Value, t touch) {
	if t.object == nil {
		return
	}
	if t.by == 0 {
		t.by = at
	}
	b.touches[at] = append(b.touches[at], t)
	if t.action >= writes {
		b.changes = append(b.changes, t)
	}
	if t.action >= wipes {
		b.ends = append(b.ends, t)
	}
}

func (b *body) noteStore(at ir.Value) {
	in := b.At(at)
	place := b.Place(in.X)
	if kept := b.Object(in.Y); b.Resolve(b.Behind(place)) != kept { // unless the pointer only gets another name
		b.add(at, touch{action: reads, object: kept, value: in.Y})
	}
	if b.Uncast(in.Y).Op != ir.Const || in.Type.Kind == ir.Pointer {
		b.add(at, touch{action: writes, object: b.Resolve(place), value: in.X})
	}
}

// clearsInLoop is for: while (n--) *p++ = 0; A loop that calls functions is there for more than that.
func (b *body) clearsInLoop(store ir.Value) bool {
	in := b.At(store)
	if b.Uncast(in.Y).Op != ir.Const || b.At(in.X).Op != ir.Deref || in.Type.Kind != ir.Arithmetic {
		return false
	}
	loop := b.LoopOf(b.BlockOf(store))
	makesCall := func(block int32) bool {
		return slices.ContainsFunc(b.Instrs[b.Blocks[block].Start:b.Blocks[block].End], func(in ir.Instr) bool {
			return in.Op == ir.Call && b.Callee(&in).Facts().Role != library.Measures
		})
	}
	return loop != nil && b.Advances(loop, in.X) && !slices.ContainsFunc(loop.Blocks, makesCall)
}

// noteLoop makes the head of such a loop a wipe, since the loop has no round only if there is nothing to wipe.
// A loop after which the object is read only pads it.
func (b *body) noteLoop(t touch) {
	header := b.LoopOf(b.BlockOf(t.by)).Header
	head := b.Blocks[header]
	if t.object == nil || head.Start == head.End {
		return
	}
	isRead := false
	b.Search(header, head.Start, b.Next, func(at ir.Value) bool {
		isRead = isRead || b.does(at, reads, t.object) && !b.does(at, writes, t.object)
		return !b.does(at, writes, t.object)
	})
	if !isRead {
		b.add(head.Start, t)
	}
}

func (f *Finder) noteCall(b *body, at ir.Value) {
	call := b.At(at)
	for i, arg := range call.Extra.Args {
		target, moved := b.Target(arg)
		object := b.Resolve(target)
		if object == nil {
			continue
		}
		var ends []touch
		if !moved {
			ends = f.endsOf(b, call, i, object)
		}
		isEnded := false
		for _, t := range ends {
			t.value, isEnded = arg, isEnded || t.object == object
			b.add(at, t)
		}
		if isEnded {
			continue
		}
		b.add(at, touch{action: reads, object: object, value: arg})
		if f.program.Writes(b.Body, call, i) == track.Fills {
			b.add(at, touch{action: writes, object: object, value: arg})
		}
	}
}

// endsOf lists the wipes and frees that a call makes through argument i, which leads to an object.
func (f *Finder) endsOf(b *body, call *ir.Instr, i int, object *track.Path) []touch {
	wipe, free := touch{action: wipes, object: object}, touch{action: frees, object: object}
	callee := b.Callee(call)
	switch facts := callee.Facts(); {
	case callee == nil:
		if f.wipesThroughPointer(b, call, i) {
			return []touch{wipe}
		}
	case callee.Contract.Wipes(i) && isFilledWithConstant(b, call, callee):
		wipe.droppable = facts.Is(library.Droppable) && !b.At(call.X).Is(ir.Barrier)
		return []touch{wipe}
	case facts.Is(library.Clears) && i == 0:
		return []touch{wipe, free}
	case call.Type.Kind == ir.Void && (facts.Is(library.Frees) && i == 0 || callee.Contract.Allocator && callee.Contract.Param(i).Type.IsVoidPointer()):
		free.droppable = callee.LibraryName() == "free" && call.Extra.Bare == nil
		return []touch{free}
	case len(callee.Bodies) > 0 && i < callee.Bodies[0].Params:
		return f.endsInside(b, callee.Bodies[0], i, object)
	}
	return nil
}

// wipesThroughPointer is for: static void *(*const volatile wipe)(void *, int, size_t) = memset;
func (f *Finder) wipesThroughPointer(b *body, call *ir.Instr, i int) bool {
	load := b.Uncast(call.X)
	if load.Op != ir.Load || b.Holder(load.X) == nil {
		return false
	}
	targets := f.targetsOf(b.Holder(load.X))
	return len(targets) == 1 && targets[0].Contract.Wipes(i)
}

func isFilledWithConstant(b *body, call *ir.Instr, callee *ir.Function) bool {
	return !callee.Facts().Is(library.StoresByte) || len(call.Extra.Args) > 1 && b.Uncast(call.Extra.Args[1]).Op == ir.Const
}

// does says whether an instruction does something to an object, or to a part of it.
func (b *body) does(at ir.Value, a action, object *track.Path) bool {
	for _, t := range b.touches[at] {
		if t.action == a && t.object.Overlaps(object) {
			return true
		}
	}
	return false
}

// uses says whether an instruction may read or write an object, also by way of a struct that points to it.
func (b *body) uses(at ir.Value, object *track.Path) bool {
	for _, t := range b.touches[at] {
		if t.action <= writes && (t.object.Overlaps(object) || t.action == reads && b.At(at).Op == ir.Call && object.DependsOn(t.object)) {
			return true
		}
	}
	return false
}
