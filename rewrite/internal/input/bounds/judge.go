package bounds

// This file holds one case against the rules for bounded numbers.

import (
	"slices"

	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/untrusted"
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
	// readsInput says that the bytes are read, and may be input.
	readsInput bool
	// outward lets the search go on to callers.
	outward bool
	// onlyAllocation asks whether the buffer was allocated from count, and text whether some text is trusted.
	onlyAllocation, text bool
	// keepsText says that count is the length of a text whose pointer is stored. It may be written later, but not past its allocation.
	keepsText bool
	// ranges asks for the values of count, and letter whether that is a letter or a digit.
	ranges, letter bool
	// seeksNoGain says that of those values it only matters whether they are at most 0.
	seeksNoGain bool
	// symbol is set if the goal only asks whether that is bounded, whatever its buffer. inherits is then its taint.
	symbol   *linear.Symbol
	inherits untrusted.Taint
}

func (g *goal) hasLeaf(picks func(*linear.Symbol) bool) bool {
	return g.count.HasLeaf(picks) || g.pointer != nil && g.pointer.HasLeaf(picks)
}

// standing is what a case that passes leaves open.
type standing struct {
	doubt violation.Doubt
	// values is the answer to a goal that ranges.
	values linear.Interval
}

// verdict is the answer for one case as it stands.
type verdict struct {
	fault *fault
	standing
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

func (v *view) access() access { return v.accessIn(v.goal, v.innermost) }

func (v *view) accessIn(g goal, in *scope) access {
	a := access{count: v.resolvePart(g.count, in, g.inherits)}
	if g.pointer != nil {
		a.offset = v.resolvePart(*g.pointer, in, g.inherits)
		a.object = a.offset.Object()
		if a.object != nil && !a.object.Tainted {
			a.offset = a.offset.Minus(a.object.Expr())
		}
	}
	a.end = a.offset.Plus(a.count)
	return a
}

func (a *access) isTainted() bool { return a.offset.IsTainted() || a.count.IsTainted() }

func (a *access) isInfluenced() bool { return a.offset.IsInfluenced() || a.count.IsInfluenced() }

// isNull says whether an access is through a constant or a null pointer, as after an allocation that has failed.
func (v *view) isNull(a access) bool {
	return a.object == nil && (a.offset.IsConstant() || v.hasNullPointer)
}

// siblingObject gives the other buffer of the call, or nil.
func (v *view) siblingObject() *linear.Symbol {
	return v.resolve(*v.goal.sibling, v.innermost).Object()
}

func (v *view) judge() verdict {
	a := v.access()
	if v.goal.ranges {
		return v.judgeValues(a.count)
	}
	if v.goal.letter {
		return v.judgeLetter(a.count)
	}
	capacity, isArray := v.capacityOf(a.object)
	if clamped := v.clampedTooHigh(a, capacity); clamped != nil {
		return v.refuseIn(a, clamped.Expr(), clamped, v.overflow(a, a.end.Constant))
	}
	hasBuffer := v.goal.pointer != nil && !v.goal.onlyAllocation
	if hasBuffer && v.isNull(a) {
		return verdict{}
	}
	if matters := a.isTainted() || hasBuffer && a.isInfluenced(); !matters {
		return verdict{focus: slices.Concat(v.hidesMeasure(a.object), v.hidesSendersRoom(a.object))}
	}
	v.wasTainted = true
	v.isFirm = hasBuffer && capacity > 0 && v.goal.symbol == nil && !a.object.Tainted && !guess.IsStructHack(a.object, capacity)
	if !v.isFirm && !a.isTainted() && v.allocatedSizeOf(a.object) == nil {
		return verdict{focus: v.tellsCapacity(a)}
	}
	if !v.isFirm {
		v.assumeLikely()
	}
	v.assumeBounding()
	switch {
	case v.prover.Infeasible(), !a.isInfluenced(): // a counter may have turned out to be trusted
		return verdict{}
	case v.goal.onlyAllocation:
		return v.judgeAllocation(a)
	case v.isFirm:
		return v.judgeFit(a, capacity)
	}
	v.settleNarrowings(a.end)
	if allocated, isSettled := v.judgeAllocated(a); isSettled && v.goal.symbol == nil {
		return allocated
	}
	if !a.isTainted() {
		return verdict{focus: v.tellsCapacity(a)}
	}
	if v.isSizedFromInput(a) && v.beliefs.BoundOf(a.end) == guess.Unbounded {
		v.trustBounded(slices.DeleteFunc(v.taintedAround(a.end), func(s *linear.Symbol) bool { return s.Pointer }))
	}
	found := v.judgeBound(a, capacity, isArray)
	mayTrust := hasBuffer || v.goal.symbol != nil
	if found.fault == nil || !mayTrust || !v.trustBounded(slices.Concat(v.taintedAround(a.offset), v.taintedAround(a.count))) {
		return found
	}
	return v.judgeBound(v.access(), capacity, isArray)
}

// hidesMeasure lists a pointer if a caller, a helper or some way into its join has moved it by a measured number: if (*from == '"') *to++ = '\\'; *to++ = *from;
func (v *view) hidesMeasure(pointer *linear.Symbol) []*linear.Symbol {
	if pointer == nil || !pointer.Splittable && !v.hasCallers(pointer) || v.copied(pointer).measure == nil || v.goal.symbol != nil {
		return nil
	}
	return []*linear.Symbol{pointer}
}

// judgeValues answers a goal that ranges. A split may narrow the answer.
func (v *view) judgeValues(e linear.Expr) verdict {
	v.isFirm = true
	v.assumeBounding()
	v.admitTests(v.cannotWrap)
	v.narrowRanges(e, e.Negated())
	v.settleNarrowings(e)
	v.settleApproaches()
	if v.prover.Infeasible() {
		return verdict{standing: standing{values: linear.Empty}}
	}
	values := linear.Interval{Low: v.prover.Lowest(e), High: v.prover.Highest(e)}
	if v.goal.seeksNoGain && v.prover.Implies(e, 0) {
		values.High = min(0, values.High)
		return verdict{standing: standing{values: values}}
	}
	return verdict{standing: standing{values: values}, focus: v.focusOn(e)}
}

// judgeBound is the rule for a buffer of unknown size, and for a number that is used by itself: an untrusted number needs a test.
func (v *view) judgeBound(a access, capacity int64, isArray bool) verdict {
	passed := verdict{tested: true}
	isUnbounded := func() bool { return v.beliefs.BoundOf(a.end) == guess.Unbounded }
	lacksBound := isUnbounded() || v.negativeIn(a) != nil || v.subtractedIn(a) != nil
	if lacksBound && v.fitsSizer(a) && v.isNotNegative(a.count) {
		passed.focus = v.tellsCapacity(a) // a caller may still show the true size
		return passed
	}
	if lacksBound && v.trustSizes(a) {
		v.settleNarrowings(a.end)
		passed.doubt = violation.SizedFromIt
	}
	if isUnbounded() {
		if !v.fitsByRange(a, capacity, isArray) {
			return v.refuseUnbounded(a, a.end)
		}
		passed.doubt = violation.SmallRange
	}
	if s := v.negativeIn(a); s != nil {
		return v.refuse(a, s, Fault{Lack: violation.Negative})
	}
	if s := v.subtractedIn(a); s != nil {
		return v.refuseUnbounded(a, s.Expr())
	}
	if v.goal.pointer == nil {
		v.recordBound(a.count)
	} else {
		passed.focus = v.tellsCapacity(a)
	}
	return passed
}

// fitsByRange says whether a number with no test is too small to do harm, as a byte is for a table of 256.
// It guesses that a buffer of unknown size is as large as the other one of its call.
// A wrong guess hides memcpy(p, line, n), where n fits line but not p.
func (v *view) fitsByRange(a access, capacity int64, isArray bool) bool {
	if a.object != nil && a.object.Tainted {
		return false
	}
	end := a.end
	if capacity == 0 && v.goal.sibling != nil && v.beliefs.BoundOf(a.offset) != guess.Unbounded {
		capacity, isArray = v.capacityOf(v.siblingObject())
		end = a.count
	}
	if capacity == 0 && isArray {
		capacity = linear.Mul(guess.TableLength, max(1, v.goal.unit))
	}
	if capacity <= 0 {
		return false
	}
	v.tight = true
	return v.prover.Highest(end) <= capacity
}

// judgeAllocation passes if the count is part of the size that the object was allocated with.
func (v *view) judgeAllocation(a access) verdict {
	if v.isNull(a) {
		return verdict{}
	}
	var parts []*linear.Symbol
	if size := v.allocatedSizeOf(a.object); size != nil {
		parts = size.AppendLeaves(nil)
	}
	if a.count.HasLeaf(func(s *linear.Symbol) bool { return s.Tainted && !slices.Contains(parts, s) }) {
		return verdict{fault: &fault{}, focus: appendObject(nil, a.object)}
	}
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
