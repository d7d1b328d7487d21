package bounds

// This file has the faults that need no constant size to show. Numbers count by their values here, as they do in the firm rule.
//
//	memcpy(to, p + 4, n - 4);            // n may be 3
//	if (size <= n - 4) ...               // likewise, and then the test passes any size
//	p = malloc(n); memcpy(p, head, 4);   // likewise
//	while (*p != ' ') p++;               // the text may have no space

import (
	"slices"

	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
)

// judgeCase gives the verdict on the current case, and the view that it is in.
func (s *search) judgeCase() (*view, verdict) {
	v := s.newView()
	found := v.judge()
	if found.fault != nil && v.isOwnOverlay(found.fault.culprit) {
		return v, verdict{tested: true, standing: standing{doubt: violation.OwnNumber}}
	}
	if found.fault != nil || !v.mayFailWithoutSize() {
		return v, found
	}
	byValues := s.newView()
	if refused := byValues.judgeWithoutSize(); refused.fault != nil {
		v.release()
		return byValues, refused
	}
	byValues.release()
	return v, found
}

// mayFailWithoutSize says whether judgeWithoutSize has something to ask of a case that has passed.
func (v *view) mayFailWithoutSize() bool {
	isAccess := v.goal.pointer != nil && !v.goal.onlyAllocation && v.goal.symbol == nil
	if v.isFirm || !isAccess || v.prover.Infeasible() {
		return false
	}
	a := v.access()
	takesHeaderOff := v.lengthBeforeHeader(inFirstRound(a.count)) != nil || v.lengthBeforeHeader(a.offset) != nil
	return !v.isNull(a) && (takesHeaderOff || v.hasDoubtfulLimit && a.isTainted() || v.hasSendersRoom(a) || v.scanWithoutLimit(a) != nil)
}

func (v *view) judgeWithoutSize() verdict {
	a := v.access()
	v.isFirm = true
	v.assumeBounding()
	v.admitTests(v.cannotWrap)
	v.narrowRanges(a.end, a.offset.Negated(), a.count.Negated())
	v.settleNarrowings(a.end)
	v.settleApproaches()
	wrapped := v.testBelowZero(a)
	v.assumeLikely()
	if v.prover.Infeasible() {
		return verdict{}
	}
	if wrapped != nil {
		return v.refuseIn(a, a.end.Minus(wrapped.limit), v.largestIn(a.end), Fault{Lack: violation.TestWraps})
	}
	if counter := v.scanWithoutLimit(a); counter != nil && !v.hasPassedNoZero(counter) {
		return v.refuseIn(a, a.end, counter, Fault{Lack: violation.MeasuredUnbounded})
	}
	for _, part := range [...]linear.Expr{inFirstRound(a.count), a.offset} {
		if length := v.lengthBeforeHeader(part); length != nil && v.prover.Lowest(part) > -largeNumber && !v.prover.Implies(part.Negated(), 0) {
			return v.refuseIn(a, part.Negated(), length, Fault{Lack: violation.BelowZero})
		}
	}
	if !v.hasSendersRoom(a) {
		return verdict{}
	}
	room, _ := v.roomOf(a.object)
	excess := a.end.Minus(room)
	v.narrowRanges(excess)
	v.settleNarrowings(excess)
	if most := v.prover.Highest(excess); most < largeNumber && !v.prover.Implies(excess, 0) {
		return v.refuseIn(a, excess, room.Terms[0].Symbol, Fault{Lack: violation.PastAllocation, Most: most})
	}
	return verdict{}
}

// testBelowZero gives the only test of a parsed number in an access, if the sender can make its unsigned limit fall below zero. Otherwise it gives nil.
func (v *view) testBelowZero(a access) *orderTest {
	t := v.wrappedTest(a.end)
	if t == nil || !t.mayFallBelowZero() || v.lengthBeforeHeader(t.limit) == nil {
		return nil
	}
	v.narrowRanges(t.limit.Negated())
	v.settleNarrowings(t.limit.Negated())
	v.admitTests(v.cannotWrap)
	if t = v.wrappedTest(a.end); t == nil || v.prover.Lowest(t.limit) <= -largeNumber || v.beliefs.BoundOf(a.end) != guess.Unbounded {
		return nil
	}
	return new(*t)
}

// inFirstRound gives what is left of a size before a loop has taken anything off it: recv(fd, p + done, n - 4 - done, 0)
func inFirstRound(size linear.Expr) linear.Expr {
	return size.Without(func(t linear.Term) bool { return t.Kind == linear.Counter && t.IsSubtracted() })
}

// lengthBeforeHeader gives the n of an offset or a size such as n - 4 or n - p[0], if the sender has a say in all its terms. Otherwise it gives nil.
// It leaves out what the function reads from the program's own storage, and an older text: those may have a least length that no test here shows.
func (v *view) lengthBeforeHeader(part linear.Expr) *linear.Symbol {
	isUnclear := func(t linear.Term) bool {
		if t.Type == lengthType {
			f, call := v.callThatMeasures(t.Symbol)
			return call == nil || !f.isSource(call) || t.IsSubtracted()
		}
		return !t.IsInfluenced() || t.Pointer || t.Kind == linear.Counter || t.Kind == linear.Distance || t.IsSubtracted() && !t.Tainted
	}
	isKept := func(s *linear.Symbol) bool {
		write, isNamed := writeByName(s.X)
		return isNamed && !s.Pointer && write.field != nil && write.field.Owner.HoldsPointer()
	}
	added := part.Without(linear.Term.IsSubtracted)
	takesOff := part.Constant < 0 || len(added.Terms) < len(part.Terms)
	takesOffFresh := part.Has(func(t linear.Term) bool { return t.IsSubtracted() && v.isFreshNumber(t.Symbol) })
	isStored := v.goal.hasLeaf(isKept) || added.HasLeaf(func(s *linear.Symbol) bool { return v.copied(s).hasStoredBound })
	if !takesOff || len(added.Terms) != 1 || part.Has(isUnclear) || isStored && !takesOffFresh {
		return nil
	}
	return added.Terms[0].Symbol
}

// isFreshNumber says whether a symbol is parsed from a packet, and is not one that the program has stored.
func (v *view) isFreshNumber(s *linear.Symbol) bool {
	leaf := culpritIn(s)
	return leaf.Tainted && leaf.IsInMemory() && !v.copied(leaf).hasStoredBound
}

// hasSendersRoom says whether the sender's numbers alone make the size of an allocation, by a plain sum, and the end of an access to it.
func (v *view) hasSendersRoom(a access) bool {
	room, allocation := v.roomOf(a.object)
	isNotPlain := func(t linear.Term) bool {
		return !t.IsInfluenced() || t.IsChoice() || t.Kind == linear.Product || t.Kind == linear.Quotient || t.Kind == linear.Counter || t.Kind == linear.Distance
	}
	isUnrelated := func(t linear.Term) bool {
		return !t.IsInfluenced() || t.Type == lengthType && room.FactorOf(t.Symbol) == 0
	}
	if allocation != nil && allocation.Type.Kind == ir.Array && a.end.IsConstant() && a.end.Constant <= v.stride(allocation.Type) {
		return false // C gives an array of variable size a first element
	}
	return allocation != nil && !room.IsConstant() && !room.Has(isNotPlain) && !a.end.Has(isUnrelated)
}

// isSizedByInput says whether an object is what the function or a caller has allocated with a size that the sender has a say in.
func (f *function) isSizedByInput(object *linear.Symbol) bool {
	if object == nil || object.Kind != linear.Parameter {
		isInput := func(s *linear.Symbol) bool { return s.Taint != nil }
		return object != nil && object.Kind == linear.Allocated && (object.X.HasLeaf(isInput) || f.measureOf(object.X) != nil)
	}
	if _, known := f.sizedByInput[object]; !known {
		f.sizedByInput[object] = false // for a cycle of calls
		f.sizedByInput[object] = slices.ContainsFunc(f.calls[f.body], func(call ir.Point) bool {
			if !f.isMade(call) {
				return false
			}
			caller := f.function(call.Body).prepare()
			given, _ := caller.valueInCaller(call.Instr, object)
			return caller.isSizedByInput(given.Object())
		})
	}
	return f.sizedByInput[object]
}

// hidesSendersRoom lists a pointer if a caller may show that the sender has sized what it leads to, and input is read there.
func (v *view) hidesSendersRoom(pointer *linear.Symbol) []*linear.Symbol {
	if pointer == nil || !v.goal.readsInput || !v.hasCallers(pointer) || !v.outermost.f.isSizedByInput(v.copied(pointer).of) {
		return nil
	}
	return []*linear.Symbol{pointer}
}

// scanWithoutLimit gives the counter in an offset whose loop only a character of the input can end, or nil.
func (v *view) scanWithoutLimit(a access) *linear.Symbol {
	isNoText := func(s *linear.Symbol) bool { return s.Type.Number != ir.Char }
	for _, t := range a.offset.Terms {
		if t.Kind != linear.Counter || !t.Measured || t.IsSubtracted() {
			continue
		}
		if d := v.driveBehind(t.Symbol); d.limits == nil && !d.hasOwnLimit && d.scanned != nil && !slices.ContainsFunc(d.scanned, isNoText) && !v.endsAtSentinel(t.Symbol, a.object) {
			return t.Symbol
		}
	}
	return nil
}

// hasPassedNoZero says whether the Counter is that of an earlier round, and a character that the round has looked at was not zero.
func (v *view) hasPassedNoZero(counter *linear.Symbol) bool {
	round := v.copied(counter).point.in
	return !counter.Splittable && slices.ContainsFunc(v.driveBehind(counter).scanned, func(character *linear.Symbol) bool {
		seen := v.resolve(character.Expr(), round).AsSymbol()
		return seen == nil || v.isNotZero(seen)
	})
}
