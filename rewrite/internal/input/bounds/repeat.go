package bounds

// This file finds the faults that one test would mend, so that one number that lacks one test gives one error.

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/library"
)

// cause is a symbol of a function and the calls that it came out of, if any, or else a number or a text in a global or a member.
type cause struct {
	place  action
	store  ir.Point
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
	capacity, _ := v.capacityOf(a.object)
	var kept cause
	number.EachLeaf(func(s *linear.Symbol) {
		if s.Kind != linear.Counter && (s.Tainted || s.Measured) && (v.hasNoKnownValue(s) || v.prover.Lowest(s.Expr()) < 0) {
			kept = cmp.Or(v.keptIn(s), kept)
		}
	})
	if kept != (cause{}) {
		kept.room = capacity
		return kept
	}
	isConverted := number.Kind == linear.Uninterpreted || number.Kind == linear.Narrowed || number.Kind == linear.Quotient && number.Y.IsConstant()
	isAsItCame := !number.IsComputed() || isConverted && culpritIn(number).Type != textType
	isUnlimited := isTooLarge(found.Lack) && isAsItCame && v.prover.Highest(number.Expr()) >= number.Range.High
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

// keptIn gives the cause of a number or a text that the program has put in memory, so that one test before that would do for all its uses.
func (v *view) keptIn(s *linear.Symbol) cause {
	read, taint := s, v.copied(s).ownTaint
	if s.Type == lengthType {
		read = sizedObject(v.copied(s).buffer)
	}
	if read == nil || v.copied(read).of == nil {
		return cause{}
	}
	write, isNamed := writeByName(v.copied(read).of.X)
	if isNamed && (!isDirect(taint) || write.field != nil && write.field.Owner.HoldsPointer()) {
		return cause{place: write}
	}
	if !isDirect(taint) || !read.IsInMemory() {
		return cause{}
	}
	origins, complete := taint.Origins()
	isOtherwise := func(o untrusted.Origin) bool { return o.Body.At(o.Instr).Op != ir.Store }
	if !complete || len(origins) == 0 || slices.ContainsFunc(origins, isOtherwise) {
		return cause{}
	}
	if isNamed {
		return cause{place: write}
	}
	return cause{store: origins[0].Point}
}

// hop is a position that a loop moves by steps from input, as in p += p[1], and the call that it came out of, if any.
type hop struct {
	position *linear.Symbol
	body     *ir.Body
	call     ir.Point
}

// hopsIn lists those that have moved a pointer, and gives the one that a culprit is a step or the sum of, if any.
func (v *view) hopsIn(offset linear.Expr, culprit *linear.Symbol) (all []hop, atFault hop) {
	for _, s := range offset.AppendLeaves(nil) {
		c := v.copied(s)
		if c.of == nil {
			continue
		}
		found, f := hop{position: c.of, call: v.causeOf(s).call}, c.point.in.f
		switch {
		case s.HasVariableSteps():
			found.position = c.of.X.AsSymbol()
		case s.Kind != linear.Phi || !f.isHeader(c.of.Block) || !s.Measured && !f.moves(c.of):
			continue
		}
		found.body = f.body
		all = append(all, found)
		if s == culprit || atFault == (hop{}) && v.isReadInRound(culprit, c.point.in) {
			atFault = found
		}
	}
	return all, atFault
}

// isReadInRound says whether a number has come about in an earlier round of a loop.
func (v *view) isReadInRound(s *linear.Symbol, round *scope) bool {
	in := v.copied(s).point.in
	for in != nil && in != round && in.later == nil && in.depth > 0 {
		in = in.caller
	}
	return s.Kind != linear.Counter && in == round && round.later != nil
}

// limitBehind gives the untrusted limit of a counter, and any other symbol as it is.
func (v *view) limitBehind(s *linear.Symbol) *linear.Symbol {
	for _, fact := range v.prover.About(s) {
		isLimit := s.Kind == linear.Counter && fact.Role == prover.StaysInLoop && fact.Defines == nil && fact.FactorOf(s) > 0
		if i := slices.IndexFunc(fact.Terms, func(t linear.Term) bool { return t.IsSubtracted() && t.IsInfluenced() && t.Kind != linear.Counter }); isLimit && i >= 0 {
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
	for i, later := range faults {
		if first := slices.IndexFunc(faults[:i], later.repeats); first >= 0 {
			later.Repeats = &faults[first].Fault
		} else if first := slices.IndexFunc(faults[:i], later.sharesStorage); first >= 0 {
			later.SharesStorage = &faults[first].Fault
		}
	}
}

// distance is 1 for a fault whose cause lies in another function, and else 0.
func (f *fault) distance() int {
	isElsewhere := func(h hop) bool { return h.body != f.Body }
	if f.cause.symbol != nil && f.cause.body != f.Body || slices.ContainsFunc(f.hops, isElsewhere) {
		return 1
	}
	return 0
}

// repeats says whether the test for an earlier fault would mend this one too, or tell more of it.
func (f *fault) repeats(earlier *fault) bool {
	if f.Body == earlier.Body && f.repeatsInFunction(earlier) {
		return true
	}
	if f.Sink == library.TextCopySink { // each copy of text needs its own limit
		return f.Point == earlier.Point && f.culprit == earlier.culprit
	}
	inItsFunction := f.cause
	inItsFunction.call, inItsFunction.outerCall = ir.Point{}, ir.Point{}
	hasSameCause := f.cause.symbol != nil && (earlier.cause == f.cause || earlier.cause == inItsFunction)
	hasSameHop := slices.ContainsFunc(f.hops, func(h hop) bool { return earlier.hop == h || earlier.hop == hop{position: h.position, body: h.body} })
	return hasSameCause && earlier.Sink != library.TextCopySink || hasSameHop
}

func (f *fault) sharesStorage(earlier *fault) bool {
	return f.cause != cause{} && f.cause.symbol == nil && f.cause == earlier.cause
}

func (f *fault) repeatsInFunction(earlier *fault) bool {
	switch {
	case !slices.Equal(f.Calls, earlier.Calls):
		return false
	case earlier.Sink == library.TextCopySink && f.buffer == earlier.buffer && f.followsText():
		return true // strcpy(name, line); strcat(name, ".");
	case earlier.Sink == library.SizeSink && f.Sink == library.IndexSink && f.endsCopy(earlier):
		return true // memcpy(name, p, n); name[n] = 0;
	case f.Sink == library.TextCopySink || f.Capacity != earlier.Capacity:
		return false
	}
	movesPointer := f.Sink == library.OffsetSink && earlier.Sink == library.OffsetSink
	lacksTheSame := f.Lack == earlier.Lack || isTooLarge(f.Lack) && isTooLarge(earlier.Lack)
	if movesPointer && lacksTheSame && f.position() != nil && f.position() == earlier.position() && f.Lack != violation.Overflows {
		return true
	}
	if f.Lack != earlier.Lack {
		return false
	}
	isSameUse := f.number.Equal(earlier.number) && f.user.dominates(earlier.Instr, f.Instr)
	if f.culprit != earlier.culprit {
		return isSameUse && f.buffer == earlier.buffer && f.Most == earlier.Most // old = in[i]; in[i] = 0;
	}
	// Each bound of a parsed number that is too high needs its own correction.
	isSameBound := f.Lack != violation.Overflows || f.Most == earlier.Most
	return f.Lack == violation.Counter || movesPointer || isSameUse && isSameBound
}

// endsCopy says whether the use is of the element after those that an earlier one has written, with a number that has no test at all.
func (f *fault) endsCopy(earlier *fault) bool {
	copyCall, element := earlier.Body.At(earlier.Instr), f.Body.At(f.Instr)
	if f.Lack != violation.NoTest || f.culprit != earlier.culprit || !f.user.dominates(earlier.Instr, f.Instr) {
		return false
	}
	end := f.user.value(copyCall.Extra.Args[0]).Plus(f.user.value(earlier.Value))
	return f.user.value(element.X).Object() == end.Object() && f.user.value(element.X).Constant == end.Constant
}

// followsText says whether the use is at a place that the length of the text in its buffer decides.
func (f *fault) followsText() bool {
	in := f.Body.At(f.Instr)
	appends := in.Op == ir.Call && f.Body.Callee(in).Facts().Is(library.Appends)
	return appends || f.ofPointer && f.culprit != nil && f.culprit.Type == lengthType
}

// position gives the local pointer that is used, as in *p++ or memcpy(p + 2, q, 4), or nil.
func (f *fault) position() *ir.Var {
	in := f.Body.Uncast(f.Value)
	for in.Op == ir.Offset && f.user.value(in.Y).IsConstant() || in.Op == ir.Compute && in.Operator == ir.Was {
		in = f.Body.Uncast(in.X)
	}
	if place := f.Body.At(in.X); (in.Op == ir.Load || in.Op == ir.Store) && place.NamesLocal() {
		return place.Var
	}
	return nil
}
