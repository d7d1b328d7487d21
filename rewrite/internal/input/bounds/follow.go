package bounds

// This file finds the faults that only follow from an earlier one. A case that grants that the earlier access has fitted clears them:
//
//	memcpy(out + used, p, n); used += n; // n has no test
//	out[used - 1] = 0;                   // so this is out of bounds too

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/library"
)

// grants has the faults whose accesses a search takes to have fitted.
type grants struct {
	byBody map[*ir.Body][]*fault
	// of is the fault that the search is about. Neither it nor its repeats are granted.
	of *fault
	// relied is the first that has borne on a case.
	relied *fault
}

// linkConsequences lets each fault that follows from another repeat that one.
func linkConsequences(faults []*fault) {
	byBody := map[*ir.Body][]*fault{}
	for _, found := range faults {
		byBody[found.Body] = append(byBody[found.Body], found)
	}
	for _, found := range slices.Backward(faults) {
		needsOwnLimit := found.Sink == library.TextCopySink && !found.ofPointer
		if found.Repeats != nil || !found.bySearch || needsOwnLimit {
			continue
		}
		if first := found.followsFrom(byBody); first != nil {
			found.Repeats = &first.Fault
		}
	}
}

// leadsTo says whether a fault is another, or may come to repeat it.
func (f *Fault) leadsTo(other *Fault) bool {
	return f != nil && (f == other || cmp.Or(f.Repeats, f.SharesStorage).leadsTo(other))
}

// followsFrom gives a fault without which this one is gone, or nil.
func (f *fault) followsFrom(byBody map[*ir.Body][]*fault) *fault {
	s := f.user.startSearch(f.user, f.goal, useBudget)
	s.grants, s.wantsAllFaults = &grants{byBody: byBody, of: f}, true
	s.learnBefore(s.innermost, f.Instr)
	isThere := func(found fault) bool {
		return sharedCalls(found.Calls, f.Calls) == min(len(found.Calls), len(f.Calls))
	}
	if slices.ContainsFunc(s.run().faults, isThere) {
		return nil
	}
	return s.grants.relied
}

// learnGranted adds the granted accesses that come before an instruction of a block.
func (s *search) learnGranted(in *scope, number int32, before ir.Value) {
	if s.grants == nil {
		return
	}
	for _, found := range s.grants.byBody[in.f.body] {
		isPassed := found.Instr < before && in.f.body.BlockOf(found.Instr) == number
		if isPassed && found.goal.pointer != nil && found.Point != s.grants.of.Point && !found.leadsTo(&s.grants.of.Fault) {
			s.granted = append(s.granted, scoped[*fault]{found, in})
		}
	}
}

// assumeGranted adds that those accesses lie in their buffers.
func (v *view) assumeGranted() {
	if len(v.granted) == 0 {
		return
	}
	own := v.access()
	for _, earlier := range v.granted {
		a := v.accessIn(earlier.of.goal, earlier.in)
		if !v.goesOnFrom(own, a) {
			continue
		}
		v.grants.relied = cmp.Or(v.grants.relied, earlier.of)
		if capacity, _ := v.capacityOf(a.object); capacity == 0 {
			v.trust(a.end)
		} else {
			v.prover.Add(prover.Fact{Expr: a.end.PlusConstant(-capacity)})
		}
		v.prover.Add(prover.Fact{Expr: a.offset.Negated()})
		v.prover.Add(prover.Fact{Expr: a.count.Negated()})
	}
}

// goesOnFrom says whether an access goes on where an earlier one has left off. It is at another position in that buffer and shares
// a sender's number with it, or its pointer has moved by the size of that one. The same access once more needs its own test.
func (v *view) goesOnFrom(a, earlier access) bool {
	isMovedBySize := v.grants.of.Sink == library.OffsetSink && sharesInput(a.offset, earlier.count)
	isElsewhere := a.object == earlier.object && !a.offset.Minus(earlier.offset).IsConstant()
	sharesAny := func(part linear.Expr) bool {
		return sharesInput(part, earlier.offset) || sharesInput(part, earlier.count)
	}
	return isMovedBySize || isElsewhere && (sharesAny(a.offset) || sharesAny(a.count))
}

// sharesInput says whether the sender has a say in a leaf of both expressions.
func sharesInput(x, y linear.Expr) bool {
	inY := y.AppendLeaves(nil)
	return x.HasLeaf(func(s *linear.Symbol) bool { return (s.Tainted || s.Measured) && slices.Contains(inY, s) })
}
