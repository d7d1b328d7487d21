package bounds

// This file is about a buffer that the program keeps in a struct, beside the sender's length that it was allocated with:
//
//	a->length = p[0]; a->value = malloc(a->length);
//	... a->value[3] // needs a test that a->length is at least 4

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
)

// pairedLength is the member that has the size of a buffer, but for some extra bytes.
type pairedLength struct {
	field *ir.Field
	// extra is what each allocation adds at most, and least the fewest bytes that one has.
	extra, least int64
	// taint is set if it may be a parsed number.
	taint untrusted.Taint
}

// lengthBeside gives the length that goes with the buffer of a pointer, if that may be a parsed number and the pointer is at a constant offset. Otherwise it gives nil.
func (f *function) lengthBeside(pointer linear.Expr) *pairedLength {
	object := pointer.WithoutConstant().AsSymbol()
	buffer := memberReadBy(object)
	if buffer == nil || !object.Pointer {
		return nil
	}
	if _, known := f.pairs[buffer.Field]; !known {
		f.pairs[buffer.Field] = nil
		f.pairs[buffer.Field] = f.findPairedLength(buffer.Field)
	}
	return f.pairs[buffer.Field]
}

// findPairedLength needs the allocations of a buffer to agree on one length, and each function that sets the buffer otherwise to set that length too.
func (p *Program) findPairedLength(buffer *ir.Field) *pairedLength {
	all := pairedLength{least: linear.Infinity}
	var setters []*ir.Body
	for _, at := range p.direct[action{field: buffer}] {
		store := at.Body.At(at.Instr)
		if store.Op != ir.Store || at.Body.Func == nil {
			return nil
		}
		f := p.function(at.Body).prepare()
		switch own := f.lengthAllocated(store.Y, buffer.Owner); {
		case f.value(store.Y).IsConstant():
		case own == nil:
			setters = append(setters, at.Body)
		case all.field != nil && all.field != own.field:
			return nil
		default:
			all = pairedLength{own.field, max(all.extra, own.extra), min(all.least, own.least), cmp.Or(all.taint, own.taint)}
		}
	}
	leavesLength := func(b *ir.Body) bool { return !p.may(b, action{field: all.field}) }
	if all.taint == nil || slices.ContainsFunc(setters, leavesLength) {
		return nil
	}
	return &all
}

// lengthAllocated gives the member of a struct in which the function stores the size of an allocation, or nil.
func (f *function) lengthAllocated(pointer ir.Value, owner *ir.Record) *pairedLength {
	allocation := f.value(pointer).AsSymbol()
	if allocation == nil || allocation.Kind != linear.Allocated || allocation.X.IsConstant() || f.body.At(allocation.At).Op != ir.Call {
		return nil
	}
	for i := range f.body.Instrs {
		store := &f.body.Instrs[i]
		if store.Op != ir.Store || !slices.Contains(owner.Fields, f.body.At(store.X).Field) {
			continue
		}
		if extra := allocation.X.Minus(f.value(ir.Value(i))); extra.IsConstant() {
			least := linear.Add(max(0, f.rangeOfStore(ir.Value(i)).Low), extra.Constant)
			return &pairedLength{f.body.At(store.X).Field, extra.Constant, least, f.parsedLength(store.Y, allocation)}
		}
	}
	return nil
}

// parsedLength gives the taint of a length that the sender has named for a new buffer, or nil. One that is grown to hold input had a size of the program's own before.
func (f *function) parsedLength(length ir.Value, allocation *linear.Symbol) untrusted.Taint {
	isGrown := slices.ContainsFunc(f.body.At(allocation.At).Extra.Args, func(arg ir.Value) bool { return f.body.At(arg).Type.Address() })
	if taint := f.numberTaint(length); isDirect(taint) && !isGrown {
		return taint
	}
	return nil
}

// refusePair gives the fault of a use of constant extent, if the tests allow the length beside its buffer to be less.
func (f *function) refusePair(u *use) []fault {
	if u.pointer == nil || !u.count.IsConstant() || u.count.Constant == 0 {
		return nil
	}
	length := f.lengthBeside(*u.pointer)
	if length == nil {
		return nil
	}
	whole := memberReadBy(u.pointer.Object()).X
	size := f.contents(f.symbols.MemberOf(whole, length.field), length.field.Type, u.at)
	s := f.newSearch(f, u.at, goal{count: size, ranges: true, outward: true}, storeBudget)
	s.run()
	room := max(length.least, linear.Add(max(0, s.settled.values.Low), length.extra))
	excess := u.pointer.Constant + u.count.Constant - room
	if excess <= 0 {
		return nil
	}
	found := fault{Fault: Fault{Lack: violation.PastAllocation, Most: excess, Taint: length.taint}, ofPointer: true, culprit: size.AsSymbol()}
	return []fault{found}
}
