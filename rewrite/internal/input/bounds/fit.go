package bounds

// This file has the firm rule: where the size of a buffer is known, what a sender has a say in must be shown to fit it.

import (
	"slices"

	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/ir"
)

// largeNumber is where the values start that only a type sets as a bound. Messages do not name those.
const largeNumber = 1 << 30

// judgeFit holds an access against the size of its buffer.
func (v *view) judgeFit(a access, capacity int64) verdict {
	isUncleaned := func(s *linear.Symbol) bool { return (s.Tainted || s.Measured) && !slices.Contains(v.cleaned, s) }
	if len(v.cleaned) > 0 && !slices.ContainsFunc(v.bearingOn(a.end), func(s *linear.Symbol) bool { return s.Kind != linear.Counter && isUncleaned(s) }) {
		return verdict{tested: true}
	}
	v.admitTests(v.cannotWrap)
	v.settleNarrowings(a.end)
	fits := v.fits(a, capacity)
	if !fits {
		v.boundScans()
		v.settleCutLengths()
		v.narrowRanges(a.end, a.offset.Negated(), a.count.Negated())
		v.settleNarrowings(a.end)
		v.settleApproaches()
		v.admitTests(v.cannotWrap)
		fits = v.fitsByAllFacts(a, capacity)
	}
	v.tight = v.tight || !fits || capacity-v.prover.Highest(a.end) < slack*v.goal.unit
	if fits || v.prover.Infeasible() {
		return verdict{tested: true}
	}
	return v.judgeLikely(a, capacity)
}

func (v *view) fits(a access, capacity int64) bool {
	return v.prover.Highest(a.end) <= capacity && v.isNotNegative(a.offset) && v.isNotNegative(a.count)
}

// fitsByAllFacts is fits by the stronger way of the prover.
func (v *view) fitsByAllFacts(a access, capacity int64) bool {
	isNotNegative := func(part linear.Expr) bool { return v.isNotNegative(part) || v.prover.Implies(part.Negated(), 0) }
	return v.prover.Implies(a.end, capacity) && isNotNegative(a.offset) && isNotNegative(a.count)
}

// isNotNegative leaves it to the program that its own numbers are not.
func (v *view) isNotNegative(part linear.Expr) bool {
	if !part.IsInfluenced() || v.prover.Lowest(part) >= 0 {
		return true
	}
	return v.prover.Lowest(part.Without(func(t linear.Term) bool { return t.IsAdded() && !t.IsInfluenced() })) >= 0
}

// boundScans adds that a character which is not zero lies before the end of its text: while (*p) p++;
func (v *view) boundScans() {
	for i := 0; i < len(v.characters); i++ { // resolve may add more
		s := v.characters[i]
		c := v.copied(s)
		f, in := c.point.in.f, c.point.in
		l := f.loopThatScans(c.of)
		isText := l != nil && (s.Type.Number == ir.Char || f.isReadInSingleSteps(c.of) && f.limitOf(l) == nil) // not bytes with a count
		if !isText || !v.isNotZero(s) {
			continue
		}
		start := f.valueOnEntry(c.of.X, l)
		before := f.dominators.Immediate(l.header)
		length := withTaint(f.contentsAtEnd(f.symbols.TextAt(start), lengthType, before), c.of.Taint)
		address := v.resolve(c.of.X, in)
		scanned := address.Minus(v.resolve(start, in))
		v.prover.Add(prover.Fact{Expr: scanned.Minus(v.resolve(length, in)).PlusConstant(1), Defines: s})
		v.assumeInside(address.PlusConstant(2), s) // the character, and the zero
	}
}

// isNotZero says whether the tests of a character, or of an unsigned copy of it, exclude zero.
func (v *view) isNotZero(character *linear.Symbol) bool {
	isPositiveCopy := func(cast *linear.Symbol) bool {
		return cast.Kind == linear.Narrowed && cast.X.AsSymbol() == character && v.prover.Lowest(cast.Expr()) > 0
	}
	return v.prover.Meets(character.Expr(), notZero) == prover.Proved || slices.ContainsFunc(v.narrowings, isPositiveCopy)
}

// isReadInSingleSteps says whether a loop goes through bytes one by one, and so takes them for text whatever their type.
func (f *function) isReadInSingleSteps(character *linear.Symbol) bool {
	return character.X.Has(func(t linear.Term) bool {
		return t.Kind == linear.Phi && f.isHeader(t.Block) && f.stepsOf(t.Symbol) == linear.Between(1, 1)
	})
}

// loopThatScans gives the loop that may stop at a character, or just before it, or nil.
func (f *function) loopThatScans(character *linear.Symbol) *loop {
	for _, l := range slices.Backward(f.blocks[character.Block].loops) {
		isNext := func(scanned *linear.Symbol) bool {
			apart := character.X.Minus(scanned.X)
			return apart.IsConstant() && apart.Constant >= 0
		}
		if slices.ContainsFunc(f.driveOf(l).scanned, isNext) {
			return l
		}
	}
	return nil
}

// clampedTooHigh gives an untrusted number that has been replaced by a constant that does not fit, or nil:
//
//	char buf[16]; if (n > 16) n = 16; buf[n] = 0;
func (v *view) clampedTooHigh(a access, capacity int64) *linear.Symbol {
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
		isTooHigh := s != nil && (s.Tainted || s.Measured) && least*v.goal.unit >= capacity
		if isTooHigh && v.beliefs.BoundOf(s.Expr()) != guess.Believed && v.prover.Highest(s.Expr()) >= least {
			return s
		}
	}
	return nil
}
