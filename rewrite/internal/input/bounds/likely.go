package bounds

// This file has the guesses that let an access pass as undecided, where it has not been proved to fit a buffer of known size.

import (
	"slices"

	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/library"
)

// judgeLikely refuses such an access, unless a guess applies.
func (v *view) judgeLikely(a access, capacity int64) verdict {
	undecided := func(doubt violation.Doubt) verdict {
		focus := v.focusOn(a.end, a.offset.Negated(), a.count.Negated())
		if doubt == violation.RestOfStruct {
			focus = appendObject(focus, a.object.Expr().Root())
		}
		return verdict{tested: true, standing: standing{doubt: doubt}, focus: focus}
	}
	v.assumeLikely()
	v.assumeTextGoesOn(a.object, capacity)
	if v.fitsByAllFacts(a, capacity) {
		return undecided(violation.Likely)
	}
	own := access{object: a.object, offset: v.withoutOwnParts(a.offset, a.object), count: v.withoutOwnParts(a.count, a.object)}
	own.end = own.offset.Plus(own.count)
	doubt := violation.OwnNumber
	if fits, gaveUp := v.prover.Attempt(own.end, capacity); !fits && own.end.IsInfluenced() && !v.prover.Implies(a.end, capacity) {
		if v.beliefs.BoundOf(a.end) == guess.Unbounded && v.wrappedTest(a.end) == nil {
			return v.refuseUnbounded(a, a.end)
		}
		doubt = v.excuseTooLarge(a, own)
		if doubt == violation.NoDoubt && gaveUp && v.wrappedTest(a.end) == nil {
			doubt = violation.TooManyTests
		}
		if doubt == violation.NoDoubt {
			if refused := v.refuseTooLarge(a, own); !v.leavesRoom(a, own, capacity) {
				return refused
			}
			doubt = violation.OwnNumber
		}
	}
	switch {
	case !v.isLikelyNotNegative(a.offset, own.offset):
		return v.refuseNegative(a, a.offset)
	case !v.isLikelyNotNegative(a.count, own.count):
		return v.refuseNegative(a, a.count)
	}
	return undecided(doubt)
}

// excuseTooLarge gives the guess by which an access that may be too large is not refused, if there is one.
func (v *view) excuseTooLarge(a, own access) violation.Doubt {
	switch {
	case v.restsOnKeptCount(own):
		return violation.KeptCount
	case v.readsItsOwnPacket(a, own):
		return violation.OwnPacket
	case guess.StartsRestOfStruct(a.object) && v.isOnlyMeasured(own.end) && v.mayFitRestOfStruct(a), v.endsPacket(a):
		return violation.RestOfStruct
	case own.end.HasLeaf(func(s *linear.Symbol) bool { return v.copied(s).boundGaveUp }):
		return violation.TooManyCases
	}
	return violation.NoDoubt
}

// assumeLikely adds the facts that are only likely.
func (v *view) assumeLikely() {
	v.takesLikely, v.prover.TrustedPartsAreNotNegative = true, guess.TrustedPartsAreNotNegative
	for _, add := range v.likely {
		add()
	}
	v.likely = v.likely[:0]
	v.forget()
	v.admitTests(v.isLikelySound)
}

// assumeTextGoesOn adds that a byte which is not zero is not the last of its buffer. That is the premise of defineInside, for what
// may be no text: the byte or its buffer is of plain char, or the program has put a zero after the input there. A write may only count on that byte itself.
func (v *view) assumeTextGoesOn(object *linear.Symbol, capacity int64) {
	known := int64(1)
	if v.goal.readsInput {
		known = 2
	}
	for i := 0; i < len(v.characters); i++ { // resolve may add more
		s := v.characters[i]
		c := v.copied(s)
		address := v.resolve(c.of.X, c.point.in)
		if address.Object() == object && v.isNotZero(s) && (s.Type.Number == ir.Char || holdsChars(object) || v.hasSentinel(c.point.in, object, []int64{0})) {
			v.prover.Add(prover.Fact{Expr: address.Minus(object.Expr()).PlusConstant(known - capacity), Defines: s})
		}
	}
	v.forget()
}

// withoutOwnParts drops the terms of unknown value that the sender has no say in. It guesses that the program keeps those right.
// A wrong guess hides memcpy(buf + used, p, n), where n fits buf but not what the program has left of it.
func (v *view) withoutOwnParts(e linear.Expr, object *linear.Symbol) linear.Expr {
	return e.Without(func(t linear.Term) bool {
		if t.IsInfluenced() {
			return v.hasOwnLimit(t, e, object) || v.equalsOwnNumber(v.limitBehind(t.Symbol))
		}
		return t.IsSubtracted() || v.copied(t.Symbol).isUnmoved || t.Kind != linear.Counter && !t.IsOperator() || v.prover.Highest(t.Expr()) >= largeNumber
	})
}

// equalsOwnNumber says whether a number has been found equal to one of the program's own, of unknown value: if (length != expected) return;
func (v *view) equalsOwnNumber(s *linear.Symbol) bool {
	facts := v.prover.About(s)
	isNotOwn := func(t linear.Term) bool {
		return t.Symbol != s && (t.IsInfluenced() || t.Pointer || t.Kind == linear.Counter || !v.hasNoKnownValue(t.Symbol) && !t.IsComputed())
	}
	return slices.ContainsFunc(facts, func(test *prover.Fact) bool {
		isOpposite := func(other *prover.Fact) bool { return other.Equal(test.Negated()) }
		return test.Defines == nil && len(test.Terms) > 1 && !test.Has(isNotOwn) && slices.ContainsFunc(facts, isOpposite)
	})
}

// hasOwnLimit says whether a term counts in a loop that input can end early, but that also ends at a trusted limit of unknown value.
// The end of another buffer is no such limit.
func (v *view) hasOwnLimit(t linear.Term, of linear.Expr, object *linear.Symbol) bool {
	if t.Tainted || t.Kind != linear.Counter {
		return false
	}
	isOwn := func(limit linear.Term) bool {
		return limit.IsSubtracted() && !limit.IsInfluenced() && limit.Kind != linear.Counter && limit.Type != lengthType && v.hasNoKnownValue(limit.Symbol)
	}
	isOtherBuffer := func(part linear.Term) bool { return part.Pointer && part.IsAdded() && part.Symbol != object }
	return v.driveBehind(t.Symbol).hasSentinel || slices.ContainsFunc(v.prover.About(t.Symbol), func(fact *prover.Fact) bool {
		return fact.Defines == nil && fact.Bounds(t, of) && fact.Has(isOwn) && !fact.Has(isOtherBuffer)
	})
}

// hasNoKnownValue says whether nothing but its type limits a symbol.
func (v *view) hasNoKnownValue(s *linear.Symbol) bool {
	most := int64(largeNumber)
	if of := v.copied(s).of; of != nil && of.Type != nil {
		most = min(most, guess.RangeOf(of.Type).High)
	}
	return v.prover.Highest(s.Expr()) >= most
}

// readsItsOwnPacket guesses that a limit of unknown value is the length of the buffer that is read, if that holds input.
// A wrong guess hides a read of a short packet that is tested against the length of a longer one.
func (v *view) readsItsOwnPacket(a, own access) bool {
	if !v.goal.readsInput || v.wrappedTest(a.end) != nil {
		return false
	}
	if own.end.IsTainted() {
		return v.beliefs.BoundOf(own.end) == guess.Believed
	}
	isLimit := func(s *linear.Symbol) bool { return own.end.FactorOf(s) == 0 || s.Kind != linear.Counter }
	return v.prover.Highest(own.end) >= largeNumber && slices.ContainsFunc(v.bearingOn(own.end), isLimit)
}

// isLikelyNotNegative guesses that a count or a text which the program keeps is not negative, and covers what is taken from it.
// A wrong guess hides buf[b->used - 1], where nothing has been read yet.
func (v *view) isLikelyNotNegative(part, own linear.Expr) bool {
	if v.isNotNegative(part) || v.isNotNegative(own) {
		return true
	}
	if v.beliefs.NegativeIn(part) != nil || part.Has(v.isTakenOffUntested) {
		return false
	}
	isOwn := func(t linear.Term) bool {
		return !t.IsInfluenced() || v.copied(t.Symbol).hasStoredBound || t.Measured && !v.isJustMeasured(t.Symbol)
	}
	onlyAdds := part.Constant >= 0 && !part.Has(func(t linear.Term) bool { return t.IsSubtracted() || t.Measured && !isOwn(t) })
	subtractsOnlyOwn := !part.Has(func(t linear.Term) bool { return t.IsSubtracted() && !isOwn(t) })
	return onlyAdds || part.Has(func(t linear.Term) bool { return t.IsAdded() && isOwn(t) }) || subtractsOnlyOwn && part.Constant > 0
}

// isTakenOffUntested says whether a term subtracts a parsed number that no test limits.
func (v *view) isTakenOffUntested(t linear.Term) bool {
	return t.IsSubtracted() && v.isFreshNumber(t.Symbol) && v.beliefs.BoundOf(t.Expr()) == guess.Unbounded && v.prover.Highest(t.Expr()) > largestByte
}

// isJustMeasured says whether a symbol is the count of a read, the length of the text that one has left, or that of a part of input.
func (v *view) isJustMeasured(s *linear.Symbol) bool {
	f, call := v.callThatMeasures(s)
	return call != nil && (f.isSource(call) || f.body.Callee(call).Facts().Is(library.Spans|library.Finds))
}

// callThatMeasures gives the call that a length comes from, or nil.
func (v *view) callThatMeasures(s *linear.Symbol) (*function, *ir.Instr) {
	c := v.copied(s)
	if c.of == nil || s.Type != lengthType || c.point.in.f.body.At(c.of.At).Op != ir.Call {
		return nil, nil
	}
	return c.point.in.f, c.point.in.f.body.At(c.of.At)
}

func (v *view) isOnlyMeasured(end linear.Expr) bool {
	return !end.IsTainted() || slices.ContainsFunc(v.bearingOn(end), func(s *linear.Symbol) bool { return !s.Tainted })
}

// mayFitRestOfStruct is false if an access at a member may reach past all the structs around it.
// Where it is not known what follows those, only a measured number gets the benefit of the doubt.
func (v *view) mayFitRestOfStruct(a access) bool {
	var before, size int64
	for member := a.object; member.Kind == linear.MemberAddress; member = member.X.AsSymbol() {
		owner := member.Field.Owner
		last := owner.Fields[len(owner.Fields)-1]
		isOpen := owner.Estimate == 0 || last.Type.Kind == ir.Array && guess.IsOpenEnded(last)
		if isOpen || member.X.AsSymbol() == nil {
			return !a.end.IsTainted()
		}
		before, size = before+member.Field.Offset, owner.Estimate
	}
	return v.prover.Implies(a.end, size-before)
}

// endsPacket guesses that the last array of a struct which only ever lies over bytes goes on to the end of those, as char options[312] does.
// A wrong guess hides an overflow of that array, where the size of the bytes is not known.
func (v *view) endsPacket(a access) bool {
	if !guess.IsLastArray(a.object) {
		return false
	}
	whole := a.object.X.Object()
	if whole == nil || whole.Kind == linear.MemberAddress || a.object.Field.Owner.Union || v.ownRecords()[a.object.Field.Owner] {
		return false
	}
	isOwnCount := func(s *linear.Symbol) bool {
		c := v.copied(s)
		return c.of != nil && !isDirect(c.ownTaint) && c.of.X.AsSymbol() != nil && c.of.X.AsSymbol().Field != nil && c.of.X.AsSymbol().Field.Owner == a.object.Field.Owner
	}
	if a.offset.HasLeaf(isOwnCount) {
		return false // no packet has a count that only the program sets
	}
	capacity, _ := v.capacityOf(whole)
	end := v.inBytes(a.object.Expr()).Minus(whole.Expr()).Plus(a.end)
	return capacity == 0 || v.prover.Implies(end, capacity)
}
