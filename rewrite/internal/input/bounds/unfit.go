package bounds

// This file says why an access does not fit a buffer of known size, and which symbols bear on that.

import (
	"slices"

	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/ir/violation"
)

// refuseTooLarge is for an access that may reach past the end. own is the access without the program's own parts.
func (v *view) refuseTooLarge(a, own access) verdict {
	culprit := v.largestIn(own.end)
	most := min(v.prover.Highest(a.end), v.prover.Highest(own.end))
	found := v.overflow(a, most)
	isTested := slices.ContainsFunc(v.prover.About(culprit), func(f *prover.Fact) bool {
		return f.Defines == nil && !f.Unsigned && f.Bounds(linear.Term{Symbol: culprit, Factor: 1}, own.end)
	})
	isByTypeAlone := v.prover.Highest(culprit.Expr()) >= culprit.Range.High && v.beliefs.BoundOf(culprit.Expr()) == guess.Believed
	switch wrapped := v.wrappedTest(a.end); {
	case wrapped != nil && v.beliefs.NegativeIn(wrapped.limit.WithoutConstant()) != nil:
		found.Lack = violation.Negative
	case wrapped != nil:
		found.Lack = violation.TestWraps
	case most < largeNumber && !isByTypeAlone && (isTested || culprit.Tainted):
	case most < largeNumber && !culprit.Tainted:
		found.Lack = violation.MeasuredTooLarge
	case isTested || culprit.Tainted:
		found.Lack = violation.WeakLimit
	default:
		found.Lack = violation.MeasuredUnbounded
	}
	return v.refuseIn(a, a.end, culprit, found)
}

// largestIn gives the term that a sender can make the largest.
func (v *view) largestIn(e linear.Expr) (largest *linear.Symbol) {
	var most int64
	for _, t := range e.Terms {
		if own := v.prover.Highest(t.Expr().Times(t.Factor)); t.IsInfluenced() && (largest == nil || own > most) {
			largest, most = t.Symbol, own
		}
	}
	return largest
}

// refuseNegative is for an offset or a size that may be below zero.
func (v *view) refuseNegative(a access, part linear.Expr) verdict {
	culprit, lack := v.beliefs.NegativeIn(part), violation.Negative
	if culprit == nil {
		culprit = v.largestIn(part.Negated())
		if part.Constant < 0 || part.Has(linear.Term.IsSubtracted) {
			lack = violation.BelowZero
		}
	}
	return v.refuseIn(a, part.Negated(), culprit, Fault{Lack: lack})
}

// refuseIn is refuse for an expression that may be too large, and in which trusted numbers count by their values.
func (v *view) refuseIn(a access, e linear.Expr, culprit *linear.Symbol, found Fault) verdict {
	refused := v.refuse(a, culprit, found)
	refused.focus = appendBuffer(v.focusOn(e), a.object)
	refused.addresses = pointersReadThrough(refused.focus)
	return refused
}

// wrappedTest gives a test that would bound an expression but has been held back, or nil.
func (v *view) wrappedTest(e linear.Expr) *orderTest {
	for i := range v.heldBack {
		t := &v.heldBack[i]
		if e.Has(func(part linear.Term) bool {
			return part.IsAdded() && part.IsInfluenced() && t.fact.FactorOf(part.Symbol) > 0
		}) {
			return t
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

// focusOn is bearingOn, with the pointers that tell how long the texts among those symbols can be, and the characters that their loops stop at.
func (v *view) focusOn(all ...linear.Expr) []*linear.Symbol {
	focus := v.bearingOn(all...)
	for _, s := range focus {
		c := v.copied(s)
		focus = appendObject(focus, c.buffer)
		if s.Kind == linear.Counter && !s.Splittable {
			for _, character := range v.driveBehind(s).scanned {
				focus = v.resolve(character.Expr(), c.point.in).AppendLeaves(focus)
			}
		}
	}
	return focus
}

// bearingOn lists the leaves that decide how large some expressions get: their own, and those of the tests of these.
func (v *view) bearingOn(all ...linear.Expr) (leaves []*linear.Symbol) {
	const most = 32
	var queue []linear.Term
	var add func(e linear.Expr, sign int64, except *linear.Symbol)
	add = func(e linear.Expr, sign int64, except *linear.Symbol) {
		for _, t := range e.Terms {
			t.Factor = sign * t.Factor / linear.Abs(t.Factor)
			if t.Symbol == except || len(queue) == most || slices.Contains(queue, t) {
				continue
			}
			queue = append(queue, t)
			if t.IsArithmetic() {
				add(t.X, t.Factor, nil)
				add(t.Y, t.Factor, nil)
			} else if !t.IsComputed() && !slices.Contains(leaves, t.Symbol) {
				leaves = append(leaves, t.Symbol)
			}
		}
	}
	for _, e := range all {
		add(e, 1, nil)
	}
	for i := 0; i < len(queue); i++ {
		t := queue[i]
		for _, fact := range v.prover.About(t.Symbol) {
			if fact.Role != prover.EndsLoop && fact.FactorOf(t.Symbol)*t.Factor > 0 {
				add(fact.Expr, -1, t.Symbol)
			}
		}
		for _, test := range v.heldBack {
			if test.fact.FactorOf(t.Symbol)*t.Factor > 0 {
				add(test.fact.Expr, -1, t.Symbol)
				add(test.limit, -1, nil)
			}
		}
	}
	return leaves
}
