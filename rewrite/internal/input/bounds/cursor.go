package bounds

// This file finds the cursors that nothing holds against an end. A cursor is a struct with a pointer to a buffer, and a position in that:
//
//	memcpy(c->data + c->at, p, n); c->at += n;
//	return c->data[c->at++];

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
)

// checkerDepth is how many calls deep a helper that tests a position is looked for.
const checkerDepth = 2

// unlimitedPosition gives the position of a cursor over input that a pointer is made from, if the function moves that with no test near. Otherwise it gives nil.
func (f *function) unlimitedPosition(pointer ir.Value) *linear.Symbol {
	address := f.value(pointer)
	buffer := memberReadBy(address.Object())
	if buffer == nil || f.dataTaint(pointer) == nil {
		return nil
	}
	for _, t := range address.Terms {
		position := memberReadBy(t.Symbol)
		if position == nil || t.Pointer || t.IsSubtracted() || !position.X.Equal(buffer.X) {
			continue
		}
		write := action{field: position.Field}
		isSizer := func(s sizer) bool { return s.place == write }
		if f.addsTo(write) && !f.isLimitedNear(write) && !slices.ContainsFunc(f.sizersOf(buffer.Expr()), isSizer) {
			return t.Symbol
		}
	}
	return nil
}

// memberReadBy gives the address of the member that a symbol is the contents of, or nil.
func memberReadBy(s *linear.Symbol) *linear.Symbol {
	if s == nil || s.IsComputed() || s.Type == lengthType || s.Kind == linear.Counter {
		return nil
	}
	if place := s.X.AsSymbol(); place != nil && place.Kind == linear.MemberAddress {
		return place
	}
	return nil
}

// addsTo says whether the function itself makes a global or a member grow.
func (f *function) addsTo(write action) bool {
	return slices.ContainsFunc(f.direct[write], func(store ir.Point) bool {
		return store.Body == f.body && store.Body.At(store.Instr).Op == ir.Store && f.grows(store.Instr)
	})
}

// isLimitedNear says whether the function, or one that calls it, looks after a count.
func (f *function) isLimitedNear(write action) bool {
	return f.looksAfter(write, checkerDepth) || slices.ContainsFunc(f.callersOf(f.body), func(call ir.Point) bool {
		return call.Body.Func != nil && f.function(call.Body).looksAfter(write, checkerDepth)
	})
}

// looksAfter says whether the function holds a count against a limit, tells a helper how far it will get, or has a helper test it. One that moves the count tests only for itself.
func (f *function) looksAfter(write action, depth int) bool {
	key := countTest{f.body, write, depth}
	if _, known := f.countTests[key]; !known {
		f.countTests[key] = f.findCountTest(write, depth)
	}
	return f.countTests[key]
}

// countTest is a question of looksAfter.
type countTest struct {
	body  *ir.Body
	count action
	depth int
}

func (f *function) findCountTest(write action, depth int) bool {
	if slices.ContainsFunc(f.limitsOf(write), func(limit ir.Value) bool { return f.mostOf(limit) > 1 }) {
		return true
	}
	isCount := func(arg ir.Value) bool { return isSum(f.value(arg)) && f.readsCount(arg, write) }
	for i := range f.body.Instrs {
		call := &f.body.Instrs[i]
		if call.Op != ir.Call || depth == 0 || f.callee(f.body, call) == nil {
			continue
		}
		helper := f.function(f.callee(f.body, call))
		if slices.ContainsFunc(call.Extra.Args, isCount) || !helper.addsTo(write) && helper.looksAfter(write, depth-1) {
			return true
		}
	}
	return false
}

// refuseCursor gives the fault of a use at such a position, if it has one.
func (f *function) refuseCursor(u *use) []fault {
	pointer := u.buffer
	if in := f.body.At(u.at); in.Op == ir.Deref {
		pointer = in.X
	}
	if pointer == 0 {
		return nil
	}
	position := f.unlimitedPosition(pointer)
	if position == nil {
		return nil
	}
	found := fault{Fault: Fault{Lack: violation.MeasuredUnbounded, Taint: f.dataTaint(pointer)}, ofPointer: true, culprit: position}
	found.cause.place = action{field: memberReadBy(position).Field}
	return []fault{found}
}
