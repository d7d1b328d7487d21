package bounds

// This file holds one case against the rules for bounded numbers.

import (
	"slices"

	"flowcc/rewrite/internal/ir/violation"
)

// largestTest is the largest constant that is taken for a test. A larger bound comes from a type.
const largestTest = 1 << 30

// slack is how many elements must be left over for a use to speak for those at a nearby constant offset.
const slack = 64

// goal is what a search asks.
type goal struct {
	// count is a size, or a number that is used by itself. It counts bytes if there is a pointer.
	count form
	// pointer is where the bytes lie, and sibling another buffer that the call uses with the same count.
	pointer, sibling *form
	// unit is the size of an element, for messages.
	unit int64
	// indexes says that count is the size of the one element that is used.
	indexes bool
	// outward lets the search go on to callers.
	outward bool
	// onlyAllocation asks whether the buffer was allocated from count, and text whether some text is trusted.
	onlyAllocation, text bool
}

// verdict is the answer for one case as it stands.
type verdict struct {
	fault *fault
	// focus has the symbols that more should be learnt of. With no fault it is nil if the case passes for good.
	focus []*symbol
	// addresses are the pointers through which those were read. Two reads may turn out to be one.
	addresses []*symbol
	// tested says that it passes with an untrusted number in it.
	tested bool
}

// access is a goal in the symbols of a view.
type access struct {
	object        *symbol
	offset, count form
	// reach is the end of what is used. It includes the object if that may have been moved.
	reach form
}

func (v *view) access() access {
	a := access{count: v.resolve(v.goal.count, v.home, nil)}
	if v.goal.pointer != nil {
		a.offset = v.resolve(*v.goal.pointer, v.home, nil)
		if a.object = a.offset.object(); a.object != nil && !a.object.copied.suspect {
			a.offset = a.offset.minus(a.object.alone)
		}
	}
	a.reach = a.offset.plus(a.count)
	return a
}

func (v *view) judge() verdict {
	a := v.access()
	isNull := v.goal.pointer != nil && a.object == nil && a.offset.isConstant()
	if clamped := v.clampedTooHigh(a); clamped != nil {
		refused := v.tooLarge(a, a.reach.constant, nil)
		refused.focus = v.around(clamped.alone, true)
		return refused
	} else if !isSuspect(a.offset) && !isSuspect(a.count) || isNull && !v.goal.onlyAllocation {
		return verdict{}
	}
	v.wasSuspect = true
	if v.gather(); v.impossible || !isSuspect(a.offset) && !isSuspect(a.count) {
		return verdict{}
	}
	size := v.allocation(a.object)
	if v.goal.onlyAllocation {
		return v.judgeAllocation(a, size)
	} else if size != nil && isSuspect(*size) {
		v.trust(*size)
	}
	v.settleNarrowings(a.reach)
	room, isArray := v.roomOf(a.object)
	if v.boundOf(a.reach) == unbounded && !v.fitsByRange(a, room, isArray) {
		return v.unboundedIn(a, a.reach)
	}
	for _, part := range []form{a.offset, a.count} {
		if s := v.negativeIn(part); s != nil {
			return v.refuse(a, s, Fault{Lack: violation.Negative})
		}
	}
	if s := v.negativeLimitIn(a.reach); s != nil {
		return v.refuse(a, s, Fault{Lack: violation.Negative})
	}
	if taken := v.subtractedIn(a); taken != nil {
		return v.unboundedIn(a, taken.alone)
	}
	if v.goal.pointer == nil {
		v.measure(a.count)
		return verdict{tested: true}
	}
	return v.judgeFit(a, room, size)
}

// allocation gives the size that an object was allocated with, or nil.
func (v *view) allocation(object *symbol) *form {
	for object != nil && object.kind == member && isOpenEnded(object.field) {
		object = object.x.object()
	}
	if object == nil || object.kind != allocated {
		return nil
	}
	return &object.x
}

// judgeAllocation passes if the count is part of the size that the object was allocated with.
func (v *view) judgeAllocation(a access, size *form) verdict {
	if a.object == nil && a.offset.isConstant() {
		return verdict{} // the allocation failed
	}
	var parts []*symbol
	if size != nil {
		size.leaves(func(s *symbol) { parts = append(parts, s) })
	}
	covered := true
	a.count.leaves(func(s *symbol) { covered = covered && (!s.copied.suspect || slices.Contains(parts, s)) })
	if covered {
		v.tested = true
		return verdict{tested: true}
	}
	refused := verdict{fault: &fault{}}
	if a.object != nil {
		refused.focus = objectsIn(a.object, nil)
	}
	return refused
}

// subtractedIn gives an untrusted number with no bound that is taken off an offset or a size, or nil.
func (v *view) subtractedIn(a access) *symbol {
	for _, part := range []form{a.offset, a.count} {
		for _, t := range part.terms {
			if t.factor < 0 && t.copied.suspect && !t.pointer && v.lowest(part) < 0 && v.highest(t.alone) > largestByte &&
				v.boundOf(t.alone) == unbounded && v.boundOf(part.times(-1)) == unbounded {
				return t.symbol
			}
		}
	}
	return nil
}
