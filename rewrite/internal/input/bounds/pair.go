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
	// taint is set if it may be a parsed number, or the count of a read.
	taint untrusted.Taint
}

// lengthBeside gives the length that goes with the buffer of a pointer, if the sender has a say in that. Otherwise it gives nil.
func (f *function) lengthBeside(pointer linear.Expr) *pairedLength {
	object := pointer.Object()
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
			sizes := f.rangeForCallers(allocation.X, allocation.At)
			least := max(sizes.Low, linear.Add(max(0, f.rangeOfStore(ir.Value(i)).Low), extra.Constant))
			return &pairedLength{f.body.At(store.X).Field, extra.Constant, least, f.sendersLength(store.Y, allocation)}
		}
	}
	return nil
}

// sendersLength gives the taint of a length that the sender has named for a new buffer, or of the count of a read. Otherwise it gives nil.
// One that is grown to hold input had a size of the program's own before.
func (f *function) sendersLength(length ir.Value, allocation *linear.Symbol) untrusted.Taint {
	isGrown := slices.ContainsFunc(f.body.At(allocation.At).Extra.Args, func(arg ir.Value) bool { return f.body.At(arg).Type.Address() })
	if isGrown {
		return nil
	}
	if received := f.value(length).AsSymbol(); received != nil && received.Kind == linear.Transferred {
		return received.Taint
	}
	if taint := f.numberTaint(length); isDirect(taint) {
		return taint
	}
	return nil
}

// refusePair gives the fault of a use, if the tests allow the length beside its buffer to fall short of it by some known amount.
func (f *function) refusePair(u *use) []fault {
	if u.pointer == nil || u.count.Equal(linear.Expr{}) {
		return nil
	}
	length := f.lengthBeside(*u.pointer)
	if length == nil {
		return nil
	}
	buffer := u.pointer.Object()
	size := f.contents(f.symbols.MemberOf(memberReadBy(buffer).X, length.field), length.field.Type, u.at)
	end := u.pointer.Minus(buffer.Expr()).Plus(u.count)
	most := func(e linear.Expr) int64 {
		return f.newSearch(f, u.at, goal{count: e, ranges: true, outward: true, seeksNoGain: true}, storeBudget).valuesByCases(sizeBudget).High
	}
	excess := most(end.Minus(size).PlusConstant(-length.extra))
	if excess > 0 {
		excess = min(excess, most(end.PlusConstant(-max(length.least, length.extra))))
	}
	if excess <= 0 || excess >= largeNumber {
		return nil
	}
	found := fault{Fault: Fault{Lack: violation.PastAllocation, Most: excess, Taint: length.taint}, ofPointer: true, culprit: size.AsSymbol()}
	return []fault{found}
}
