package bounds

// This file holds a number that has a bound against the size of its buffer.

import (
	"slices"

	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/ir/violation"
)

// capacityOf is declaredCapacity for any object of a view.
func (v *view) capacityOf(object *linear.Symbol) (size int64, isArray bool) {
	switch {
	case object == nil:
		return 0, false
	case object.Kind == linear.Allocated && object.X.IsConstant():
		return object.X.Constant, true
	case object.Kind == linear.Initial:
		return v.storedCapacity(v.copied(object).of.X), false
	}
	return v.declaredCapacity(object)
}

// fitsByRange says whether a number with no test is too small to do harm, as a byte is for a table of 256.
// It guesses that a buffer of unknown size is as large as the other one of its call.
// A wrong guess hides memcpy(p, line, n), where n fits line but not p.
func (v *view) fitsByRange(a access, capacity int64, isArray bool) bool {
	if a.object != nil && a.object.Tainted {
		return false
	}
	end := v.beliefs.WithoutBelieved(a.end)
	if capacity == 0 && v.goal.sibling != nil && v.beliefs.BoundOf(a.offset) != guess.Unbounded {
		capacity, isArray = v.capacityOf(v.siblingObject())
		end = v.beliefs.WithoutBelieved(a.count)
	}
	if capacity == 0 && isArray {
		capacity = linear.Mul(guess.TableLength, max(1, v.goal.unit))
	}
	if capacity <= 0 {
		return false
	}
	v.tight = true
	return min(v.prover.Highest(a.end), v.prover.Highest(end)) <= capacity
}

// judgeFit sees whether a bounded number fits its buffer.
func (v *view) judgeFit(a access, capacity int64) verdict {
	if capacity == 0 {
		return verdict{tested: true, focus: tellsCapacity(a)}
	}
	if capacity > 0 && guess.IsStructHack(a.object, capacity) {
		return verdict{tested: true}
	}
	end := v.beliefs.WithoutBelieved(a.end)
	most := min(v.prover.Highest(a.end), v.prover.Highest(end))
	v.tight = v.tight || most <= capacity && capacity-most < slack*v.goal.unit
	if v.prover.AtMost(a.end, capacity) == prover.Proved {
		return verdict{tested: true}
	}
	culprit := slices.IndexFunc(end.Terms, guess.AddsTaint)
	isTestedTooHigh := capacity < most && most <= guess.LargestTest && !v.prover.GaveUp()
	if isTestedTooHigh && culprit >= 0 && !v.beliefs.IsBelieved(end) {
		return v.refuse(a, end.Terms[culprit].Symbol, v.overflow(a, most))
	}
	if again := v.judgeReceived(a, capacity); again.fault != nil {
		return again
	}
	return verdict{tested: true, focus: v.allAround(a.end)}
}

// tellsCapacity lists the symbols from which a split may yet learn the size of a buffer.
func tellsCapacity(a access) []*linear.Symbol {
	switch size := allocatedSizeOf(a.object); {
	case size != nil && !size.IsTainted():
		return size.AppendLeaves(nil)
	case size != nil, a.object == nil, a.object.IsComputed(), a.object.Tainted && a.count.IsConstant():
		return nil
	}
	return []*linear.Symbol{a.object}
}

// clampedTooHigh gives an untrusted number that has been replaced by a constant that does not fit, or nil:
//
//	char buf[16]; if (n > 16) n = 16; buf[n] = 0;
func (v *view) clampedTooHigh(a access) *linear.Symbol {
	capacity, _ := v.capacityOf(a.object)
	overflows := a.end.IsConstant() && capacity != 0 && a.end.Constant > capacity
	if !overflows || !v.wasTainted || v.outermost != v.innermost {
		return nil
	}
	v.assumeBounding()
	if v.prover.Infeasible() {
		return nil
	}
	for _, fact := range v.prover.Facts() {
		s, least := fact.WithoutConstant().Negated().AsSymbol(), fact.Constant
		isTooHigh := s != nil && s.Tainted && least*v.goal.unit >= capacity
		if isTooHigh && v.beliefs.BoundOf(s.Expr()) != guess.Believed && v.prover.Highest(s.Expr()) >= least {
			return s
		}
	}
	return nil
}

// overflow describes a use that reaches most bytes into its buffer.
func (v *view) overflow(a access, most int64) Fault {
	capacity, _ := v.capacityOf(a.object)
	if v.goal.indexes {
		most -= a.count.Constant
	}
	return Fault{Lack: violation.Overflows, Most: most / v.goal.unit, Capacity: capacity / v.goal.unit}
}
