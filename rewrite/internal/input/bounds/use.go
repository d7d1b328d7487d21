package bounds

// This file lists the places where a function uses a number as an index, an offset or a size.

import (
	"slices"

	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

type use struct {
	goal
	sink library.Sink
	// at is the instruction, value what an error names, and pointer the buffer that goes with a size.
	at, value, pointer ir.Value
	// tight is as its search has found it.
	tight bool
}

func (f *function) eachUse(visit func(use)) {
	addressed := map[ir.Value]bool{}
	for i := range f.body.Instrs {
		if in := &f.body.Instrs[i]; in.Op == ir.Ref {
			addressed[in.X] = true
		}
	}
	for number := range f.blocks {
		if f.blocks[number].order == 0 {
			continue
		}
		counts := slices.ContainsFunc(f.blocks[number].around, func(l *loop) bool { return f.limitOf(l) != nil })
		matters := func(v ir.Value) bool { return counts || f.labels.Number(f.body, v) != nil }
		f.eachInstr(int32(number), func(at ir.Value, in *ir.Instr) {
			switch {
			case in.Op == ir.Deref && !addressed[at] && matters(in.X):
				f.useOfPointer(at, in, visit)
			case in.Op == ir.Observe && in.Delay == ir.BySize && matters(in.X):
				visit(use{goal: goal{count: f.value(in.X), outward: true}, sink: library.ArraySizeSink, at: at, value: in.X})
			case in.Op == ir.Call:
				f.usesByCall(at, in, matters, visit)
			}
		})
	}
}

// useKey is the same for uses whose goals differ only in constants.
type useKey struct{ count, pointer, sibling uint64 }

func (u *use) key() useKey {
	hash := func(f *form) uint64 {
		if f == nil {
			return 0
		}
		return form{1, f.terms}.hash()
	}
	return useKey{hash(&u.count), hash(u.goal.pointer), hash(u.sibling)}
}

// covers says whether the answer for a use holds for another with the same key.
func (u *use) covers(other *use) bool {
	further := other.count.constant - u.count.constant
	if u.goal.pointer != nil {
		further += other.goal.pointer.constant - u.goal.pointer.constant
	}
	return u.isMovedElsewhere() || further == 0 || !u.tight && abs(further) < slack*u.unit
}

// isMovedElsewhere says whether all that is untrusted about a use has happened to its pointer in
// another function, or in an earlier round of a loop. Only the first use of such a pointer is judged.
func (u *use) isMovedElsewhere() bool {
	return u.goal.pointer != nil && u.count.isConstant() && form{terms: u.goal.pointer.terms}.only() != nil
}

func (f *function) useOfPointer(at ir.Value, in *ir.Instr, visit func(use)) {
	u := use{goal: goal{count: number(1), pointer: new(f.value(in.X)), unit: 1, indexes: true, outward: true}, sink: library.OffsetSink, at: at, value: in.X}
	if in.Type.Kind != ir.Composite {
		u.count = number(max(1, f.sizeOf(in.Type)))
	}
	if moved := f.body.At(in.X); moved.Op == ir.Offset {
		if untrusted.TableOf(f.body, moved.X) != untrusted.NoTable {
			return
		}
		if u.unit = f.stride(moved.Type); moved.At == in.At && (f.labels.Number(f.body, moved.Y) != nil || f.labels.Number(f.body, moved.X) == nil) {
			u.sink, u.value = library.IndexSink, moved.Y
		}
	}
	visit(u)
}

func (f *function) usesByCall(at ir.Value, call *ir.Instr, matters func(ir.Value) bool, visit func(use)) {
	args, callee := call.Extra.Args, f.body.Callee(call)
	known := callee.Facts()
	sized := known.Size
	isSized := sized != nil && int(sized.Count) < len(args) && f.body.At(args[sized.Count]).Type.Kind == ir.Arithmetic
	for i, arg := range args {
		isAddress := f.body.At(arg).Type.Indirect()
		switch {
		case isSized && slices.Contains(sized.Buffers, annot.Slot(i)):
			if matters(arg) || matters(args[sized.Count]) || sized.Each != nil && matters(args[*sized.Each]) {
				visit(f.useOfSize(at, args, known, i))
			}
		case !matters(arg):
		case !isAddress && f.isSink(call, i):
			visit(use{goal: goal{count: f.value(arg), outward: true}, sink: library.DeclaredSink, at: at, value: arg})
		case i == 0 && known.Is(library.OnStack):
			visit(use{goal: goal{count: f.value(arg), outward: true}, sink: library.ArraySizeSink, at: at, value: arg})
		case isAddress && callee.LibraryName() != "" && !known.Is(library.Frees):
			visit(use{goal: goal{pointer: new(f.value(arg)), unit: 1, indexes: true, outward: true}, sink: library.OffsetSink, at: at, value: arg})
		}
	}
}

func (f *function) isSink(call *ir.Instr, i int) bool {
	inputs := f.body.InputsOf(call)
	return inputs.Find(annot.Sink, annot.Slot(i)) != nil || f.isRest(call, i) && inputs.Find(annot.Sink, annot.Rest) != nil
}

func (f *function) useOfSize(at ir.Value, args []ir.Value, known *library.Facts, buffer int) use {
	sized := known.Size
	u := use{goal: goal{count: f.value(args[sized.Count]), pointer: new(f.value(args[buffer])), unit: 1, outward: true}, sink: library.SizeSink}
	u.at, u.value, u.pointer = at, args[sized.Count], args[buffer]
	if sized.Each != nil {
		if u.count = f.compute(shape{kind: multiplied, span: anyNumber}, u.count, f.value(args[*sized.Each])); f.labels.Number(f.body, u.value) == nil {
			u.value = args[*sized.Each]
		}
	} else if known.Is(library.Wide) {
		u.count = u.count.times(f.stride(f.body.At(args[buffer]).Type))
	}
	for _, other := range sized.Buffers {
		if int(other) != buffer {
			u.sibling = new(f.value(args[other]))
		}
	}
	return u
}
