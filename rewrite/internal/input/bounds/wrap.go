package bounds

// This file holds back the tests whose arithmetic may wrap, until it is shown not to:
//
//	if (n > got - 2u) return;  // says nothing if got is 1
//	if (n + 4 > size) return;  // says nothing if n is UINT_MAX

import (
	"slices"

	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// orderTest is x <= limit, as C has computed it.
type orderTest struct {
	fact     prover.Fact
	x, limit linear.Expr
	unsigned bool
	// most is the greatest value that x can have without a wrap, or 0 if it is no sum.
	most int64
}

// compare gives the value of a comparison. One such as a + b < a asks whether the sum has wrapped.
func (f *function) compare(in *ir.Instr, unsigned bool) linear.Expr {
	x, y := f.value(in.X), f.value(in.Y)
	shape := linear.Shape{Kind: linear.Comparison, Range: linear.Boolean, Relation: in.Relation, Unsigned: unsigned}
	for _, side := range [...]ir.Value{in.X, in.Y} {
		if t := f.body.At(side).Type; isSum(f.value(side)) && t.Kind == ir.Arithmetic && t.Size >= intSize && isDirect(f.numberTaint(side)) {
			shape.N = max(shape.N, guess.RangeOf(t).High)
		}
	}
	if isPartOf(x, y) {
		x, y, shape.Relation = y, x, shape.Relation.Swapped()
	}
	if asksForWrap := unsigned && shape.N > 0 && isOrdering(shape.Relation) && isPartOf(y, x); asksForWrap {
		most := linear.Constant(min(shape.N, linear.Infinity/2))
		if shape.Relation == annot.Less || shape.Relation == annot.LessEq {
			return f.symbols.Compare(annot.Greater, x, most, false)
		}
		return f.symbols.Compare(annot.LessEq, x, most, false)
	}
	return f.symbols.Compute(shape, x, y)
}

// isSum says whether an expression may be larger than any one of its symbols.
func isSum(e linear.Expr) bool {
	added := e.Without(linear.Term.IsSubtracted)
	return len(added.Terms) > 1 || len(added.Terms) == 1 && (e.Constant > 0 || added.Terms[0].Factor > 1)
}

// isPartOf says whether a sum is some number that is no constant, plus more.
func isPartOf(part, sum linear.Expr) bool {
	more := sum.Minus(part)
	return !part.IsConstant() && !more.Equal(linear.Expr{}) && more.Constant >= 0 && !more.Has(linear.Term.IsSubtracted)
}

func (t *orderTest) mayFallBelowZero() bool {
	return t.unsigned && t.limit.IsInfluenced() && t.doubtfulLimit().Range().Low < 0
}

// doubtfulLimit drops what cannot take the limit below zero. What counts down
// by one stops at zero, and an earlier round of a loop has had this same test.
func (t *orderTest) doubtfulLimit() linear.Expr {
	return t.limit.Without(func(part linear.Term) bool {
		return part.Kind == linear.Counter && part.IsSubtracted() && (part.N == 0 && part.Factor == -1 || !part.Splittable)
	})
}

func (t *orderTest) mayOverflow() bool {
	return t.most > 0 && isSum(t.x) && t.x.Has(func(part linear.Term) bool {
		isEarlierRound := (part.Kind == linear.Phi || part.Kind == linear.Counter) && !part.Splittable
		return guess.AddsTaint(part) && !isEarlierRound && part.Range.Times(part.Factor).High >= t.most
	})
}

func (v *view) addTest(t orderTest) {
	if v.isFirm && (t.mayFallBelowZero() || t.mayOverflow()) {
		v.heldBack = append(v.heldBack, t)
		return
	}
	if t.unsigned {
		v.hasDoubtfulLimit = v.hasDoubtfulLimit || t.x.IsTainted() && t.mayFallBelowZero() && v.lengthBeforeHeader(t.limit) != nil
		doubtful := guess.BelowUnsignedLimit(&v.prover, t.x, t.limit)
		if t.limit.Range().Low < 0 {
			t.fact.Limit = doubtful
		}
	}
	v.prover.AddTest(t.fact)
}

func (v *view) overflows(t *orderTest) bool {
	return t.mayOverflow() && t.x.Has(func(part linear.Term) bool {
		return guess.AddsTaint(part) && v.mayReach(part.Expr().Times(part.Factor), t.most)
	})
}

// mayReach says whether an untrusted number has no test that keeps it below the greatest value of a type.
func (v *view) mayReach(x linear.Expr, most int64) bool {
	isTestedNearTop := x.HasLeaf(func(s *linear.Symbol) bool { return slices.Contains(v.nearTop, s) })
	return !isTestedNearTop && v.prover.Highest(x) >= most && v.beliefs.BoundOf(x) == guess.Unbounded
}

func (v *view) cannotWrap(t *orderTest) bool {
	isNotNegative := func(e linear.Expr) bool { return v.prover.Implies(e.Negated(), 0) }
	return !v.overflows(t) && (!t.mayFallBelowZero() || isNotNegative(t.limit) || isNotNegative(t.doubtfulLimit()))
}

// isLikelySound guesses that a limit is not negative if the program alone keeps count of what it is made from.
// A wrong guess hides n <= size - used, where the program has let used get past size.
func (v *view) isLikelySound(t *orderTest) bool {
	isFresh := func(part linear.Term) bool {
		return part.Kind == linear.Transferred || part.Tainted && !v.copied(part.Symbol).hasStoredBound
	}
	return !v.overflows(t) && !t.limit.Has(isFresh) || v.cannotWrap(t)
}

// admitTests adds the tests that were held back and that a function picks. It says whether there were any.
func (v *view) admitTests(picks func(*orderTest) bool) (admitted bool) {
	for i := 0; i < len(v.heldBack); i++ {
		t := v.heldBack[i]
		if !picks(&t) {
			continue
		}
		if t.unsigned {
			v.prover.Add(prover.Fact{Expr: t.x.Negated(), Unsigned: true})
		}
		v.prover.AddTest(t.fact)
		v.forget()
		v.heldBack = slices.Delete(v.heldBack, i, i+1)
		admitted, i = true, -1 // it may admit an earlier one
	}
	return admitted
}

// noteSum remembers the value of an operator if it is untrusted, and may wrap in a type that is narrower than size_t.
func (f *function) noteSum(at ir.Value, sum linear.Expr) linear.Expr {
	t := f.body.At(at).Type
	if isSum(sum) && t.Number == ir.Unsigned && t.Size == intSize && isDirect(f.numberTaint(at)) {
		f.narrowSums[sum.Hash()] = true
	}
	return sum
}

// sizeWraps says whether the sum that an object was allocated with may wrap, and so be less than its parts: malloc(n + 1).
func (v *view) sizeWraps(object *linear.Symbol) bool {
	const mostOfUnsigned = 1<<32 - 1
	c, size := v.copied(object), object.X
	if !isSum(size) || c.of.N != 0 {
		return false
	}
	if size.Constant > 0 && v.beliefs.NegativeIn(size.WithoutConstant()) != nil {
		return true
	}
	own, in := c.of.X, c.point.in
	for s := own.AsSymbol(); s != nil && s.Kind == linear.Parameter && in.run().caller != nil; s = own.AsSymbol() {
		own, _ = in.run().caller.f.valueInCaller(in.run().call, s)
		in = in.run().caller
	}
	if v.narrowSums[own.Hash()] {
		return v.mayReach(size.Without(func(t linear.Term) bool { return !t.Tainted }), mostOfUnsigned+1)
	}
	return size.Has(func(t linear.Term) bool {
		return guess.AddsTaint(t) && t.Type != nil && v.mayReach(t.Expr(), linear.Infinity)
	})
}
