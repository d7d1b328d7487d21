package bounds

// This file finds the faults that one test would mend, so that one number that lacks one test gives one error.

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/library"
)

// cause is a symbol of a function and the calls that it came out of, if any, or else a count in a global or a member.
type cause struct {
	count  action
	symbol *linear.Symbol
	body   *ir.Body
	// call goes to that body, and outerCall is in a function that the search went out to.
	call, outerCall ir.Point
	// room is what the buffer leaves for it, or 0 if that is not known. Each size needs its own test.
	room int64
}

func (v *view) causeOf(s *linear.Symbol) cause {
	c := v.copied(s)
	if c.of == nil {
		return cause{}
	}
	found := cause{symbol: c.of, body: c.point.in.f.body}
	for run := c.point.in.run(); run.depth > 0; run = run.caller.run() {
		found.call, found.outerCall = cmp.Or(found.call, run.callPoint()), run.callPoint()
	}
	return found
}

// commonCause gives the cause of a fault if all its other faults need the same test, and else none.
func (v *view) commonCause(a access, term *linear.Symbol, found *fault) cause {
	number := v.limitBehind(term)
	isConverted := number.Kind == linear.Uninterpreted || number.Kind == linear.Narrowed
	isAsItCame := !number.IsComputed() || isConverted && culpritIn(number).Type != textType
	isUnlimited := isTooLarge(found.Lack) && isAsItCame && v.prover.Highest(number.Expr()) >= number.Range.High
	capacity, _ := v.capacityOf(a.object)
	if count, isKept := v.keptCountIn(number); isKept && isUnlimited {
		return cause{count: count, room: capacity}
	}
	if found.ofPointer && v.isStep(culpritIn(term)) {
		step := v.causeOf(culpritIn(term))
		step.outerCall = ir.Point{}
		return step
	}
	untested := v.causeOf(culpritIn(number))
	if !isUnlimited || untested.symbol == nil || number == term && v.function(untested.body).testsAny(untested.symbol.Expr()) {
		return cause{}
	}
	untested.room = capacity
	if capacity > 0 && !a.end.Has(isCounter) {
		untested.room -= a.end.Constant
	}
	return untested
}

// keptCountIn gives the global or member that a measured number is read from, and says whether there is one.
func (v *view) keptCountIn(s *linear.Symbol) (action, bool) {
	of := v.copied(s).of
	if of == nil || s.Tainted || s.Type == lengthType || s.Kind == linear.Counter {
		return action{}, false
	}
	return writeByName(of.X)
}

// isStep says whether a number has moved a position in an earlier round of a loop: p += p[1];
func (v *view) isStep(s *linear.Symbol) bool {
	if s.Kind == linear.Counter {
		return s.HasVariableSteps()
	}
	for in := v.copied(s).point.in; in != nil; in = in.caller {
		if in.later != nil || in.depth == 0 {
			return in.later != nil
		}
	}
	return false
}

// limitBehind gives the untrusted limit of a counter, and any other symbol as it is.
func (v *view) limitBehind(s *linear.Symbol) *linear.Symbol {
	for _, fact := range v.prover.About(s) {
		isLimit := s.Kind == linear.Counter && fact.Role == prover.StaysInLoop && fact.Defines == nil && fact.FactorOf(s) > 0
		if i := slices.IndexFunc(fact.Terms, func(t linear.Term) bool { return t.IsSubtracted() && t.Tainted }); isLimit && i >= 0 {
			return fact.Terms[i].Symbol
		}
	}
	return s
}

// isTooLarge says whether a lack is that of an upper limit.
func isTooLarge(lack violation.Lack) bool {
	switch lack {
	case violation.NoTest, violation.UntrustedLimit, violation.Counter, violation.Overflows, violation.WeakLimit,
		violation.MeasuredTooLarge, violation.MeasuredUnbounded:
		return true
	}
	return false
}

// linkRepeats gives each fault an earlier one that it repeats. Those in the function where their number comes about go first.
func linkRepeats(faults []*fault) {
	slices.SortStableFunc(faults, func(a, b *fault) int { return a.distance() - b.distance() })
	byCause := map[cause]*fault{}
	byUser := map[*ir.Body][]*fault{}
	for _, later := range faults {
		earlier := byUser[later.Body]
		byUser[later.Body] = append(earlier, later)
		if i := slices.IndexFunc(earlier, later.repeats); i >= 0 {
			later.Repeats = &earlier[i].Fault
		}
		if later.cause == (cause{}) || later.Sink == library.TextCopySink { // each copy of text needs its own limit
			continue
		}
		inItsFunction := later.cause
		inItsFunction.call, inItsFunction.outerCall = ir.Point{}, ir.Point{}
		if first := cmp.Or(byCause[inItsFunction], byCause[later.cause]); first != nil {
			later.Repeats = &first.Fault
		} else {
			byCause[later.cause] = later
		}
	}
}

// distance is 1 for a fault whose cause lies in another function, and else 0.
func (f *fault) distance() int {
	if f.cause.symbol != nil && f.cause.body != f.Body {
		return 1
	}
	return 0
}

// repeats says whether the test for an earlier fault in the same function would mend this one too, or tell more of it.
func (f *fault) repeats(earlier *fault) bool {
	switch {
	case !slices.Equal(f.Calls, earlier.Calls):
		return false
	case earlier.Sink == library.TextCopySink && f.buffer == earlier.buffer && f.followsText():
		return true // strcpy(name, line); strcat(name, ".");
	case f.Sink == library.TextCopySink || f.Lack != earlier.Lack || f.Capacity != earlier.Capacity:
		return false
	}
	isSameUse := f.number.Equal(earlier.number) && f.user.dominates(earlier.Instr, f.Instr)
	if f.culprit != earlier.culprit {
		return isSameUse && f.buffer == earlier.buffer && f.Most == earlier.Most // old = in[i]; in[i] = 0;
	}
	// Each bound of a parsed number that is too high needs its own correction.
	isSameBound := f.Lack != violation.Overflows || f.Most == earlier.Most
	movesPointer := f.Sink == library.OffsetSink && earlier.Sink == library.OffsetSink
	return f.Lack == violation.Counter || movesPointer || isSameUse && isSameBound
}

// followsText says whether the use is at a place that the length of the text in its buffer decides.
func (f *fault) followsText() bool {
	in := f.Body.At(f.Instr)
	appends := in.Op == ir.Call && f.Body.Callee(in).Facts().Is(library.Appends)
	return appends || f.ofPointer && f.culprit != nil && f.culprit.Type == lengthType
}
