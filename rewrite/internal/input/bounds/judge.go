package bounds

// This file holds one case against the rules for bounded numbers.

import (
	"slices"

	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/ir/violation"
)

// goal is what a search asks.
type goal struct {
	// count is a size, or a number that is used by itself. It counts bytes if there is a pointer.
	count linear.Expr
	// pointer is where the bytes lie, and sibling another buffer that the call uses with the same count.
	pointer, sibling *linear.Expr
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
	focus []*linear.Symbol
	// addresses are the pointers through which those were read. Two reads may turn out to be one.
	addresses []*linear.Symbol
	// tested says that it passes with an untrusted number in it.
	tested bool
}

// access is a goal in the symbols of a view.
type access struct {
	object        *linear.Symbol
	offset, count linear.Expr
	// end is offset + count. The offset includes the object if that may have been moved.
	end linear.Expr
}

func (v *view) access() access {
	a := access{count: v.resolve(v.goal.count, v.innermost)}
	if v.goal.pointer != nil {
		a.offset = v.resolve(*v.goal.pointer, v.innermost)
		a.object = a.offset.Object()
		if a.object != nil && !a.object.Tainted {
			a.offset = a.offset.Minus(a.object.Expr())
		}
	}
	a.end = a.offset.Plus(a.count)
	return a
}

func (a *access) isTainted() bool { return a.offset.IsTainted() || a.count.IsTainted() }

// isNull says whether the pointer is a constant, as after an allocation that has failed.
func (a *access) isNull() bool { return a.object == nil && a.offset.IsConstant() }

// siblingObject gives the other buffer of the call, or nil.
func (v *view) siblingObject() *linear.Symbol {
	return v.resolve(*v.goal.sibling, v.innermost).Object()
}

func (v *view) judge() verdict {
	a := v.access()
	if clamped := v.clampedTooHigh(a); clamped != nil {
		return verdict{fault: &fault{Fault: v.overflow(a, a.end.Constant)}, focus: v.allAround(clamped.Expr())}
	}
	if !a.isTainted() || v.goal.pointer != nil && a.isNull() && !v.goal.onlyAllocation {
		return verdict{}
	}
	v.wasTainted = true
	v.assumeBounding()
	if v.prover.Infeasible() || !a.isTainted() { // a counter may have turned out to be trusted
		return verdict{}
	}
	if v.goal.onlyAllocation {
		return v.judgeAllocation(a)
	}
	v.trustAllocation(a.object)
	v.settleNarrowings(a.end)
	capacity, isArray := v.capacityOf(a.object)
	if v.beliefs.BoundOf(a.end) == guess.Unbounded && !v.fitsByRange(a, capacity, isArray) {
		return v.refuseUnbounded(a, a.end)
	}
	if s := v.negativeIn(a); s != nil {
		return v.refuse(a, s, Fault{Lack: violation.Negative})
	}
	if s := v.subtractedIn(a); s != nil {
		return v.refuseUnbounded(a, s.Expr())
	}
	if v.goal.pointer == nil {
		v.recordBound(a.count)
		return verdict{tested: true}
	}
	return v.judgeFit(a, capacity)
}

// allocatedSizeOf gives the size that an object was allocated with, or nil.
func allocatedSizeOf(object *linear.Symbol) *linear.Expr {
	object = sizedObject(object)
	if object == nil || object.Kind != linear.Allocated {
		return nil
	}
	return &object.X
}

// trustAllocation guesses that a buffer has room for any number that its size was made from.
// A wrong guess hides p = malloc(n); p[n] = 0.
func (v *view) trustAllocation(object *linear.Symbol) {
	if size := allocatedSizeOf(object); size != nil && size.IsTainted() {
		v.trust(*size)
	}
}

// judgeAllocation passes if the count is part of the size that the object was allocated with.
func (v *view) judgeAllocation(a access) verdict {
	if a.isNull() {
		return verdict{}
	}
	var parts []*linear.Symbol
	if size := allocatedSizeOf(a.object); size != nil {
		parts = size.AppendLeaves(nil)
	}
	if a.count.HasLeaf(func(s *linear.Symbol) bool { return s.Tainted && !slices.Contains(parts, s) }) {
		return verdict{fault: &fault{}, focus: appendObject(nil, a.object)}
	}
	v.tested = true
	return verdict{tested: true}
}

// negativeIn gives an untrusted number in an offset, a size or the limit of a counter that may be negative, or nil.
func (v *view) negativeIn(a access) *linear.Symbol {
	for _, part := range [...]linear.Expr{a.offset, a.count} {
		if s := v.beliefs.NegativeIn(part); s != nil {
			return s
		}
	}
	return v.beliefs.NegativeLimitIn(a.end)
}

// subtractedIn gives an untrusted number with no bound that is taken off an offset or a size, or nil.
// It guesses that no harm comes of taking off a byte, or a number that has any bound.
// A wrong guess hides memcpy(p, q, 16 - packet[0]).
func (v *view) subtractedIn(a access) *linear.Symbol {
	for _, part := range [...]linear.Expr{a.offset, a.count} {
		for _, t := range part.Terms {
			if !t.IsSubtracted() || !t.Tainted || t.Pointer || v.prover.Lowest(part) >= 0 {
				continue
			}
			isLarge := v.prover.Highest(t.Expr()) > largestByte
			if isLarge && v.beliefs.BoundOf(t.Expr()) == guess.Unbounded && v.beliefs.BoundOf(part.Negated()) == guess.Unbounded {
				return t.Symbol
			}
		}
	}
	return nil
}
