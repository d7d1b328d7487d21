package bounds

// This file puts the expressions of all the scopes of one case into one table of symbols.

import (
	"slices"

	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
)

// view is one case, as it stands. A search makes one for each case and releases it at once, so its memory is used again.
type view struct {
	*search
	table    linear.Table
	prover   prover.Prover
	beliefs  *guess.Beliefs
	resolved map[scoped[*linear.Symbol]]linear.Expr
	copies   linear.Notes[copied]
	// counters are the symbols of that kind, and narrowings those that are Narrowed or a Quotient.
	counters, narrowings []*linear.Symbol
	readings             []reading
	pureCalls            []pureCall
	// cutLengths are the results of strnlen and its kin, and remainders those of % and &.
	cutLengths, remainders []*linear.Symbol
	// characters are the reads of one char, and positions the Phis that have been resolved to a Counter.
	characters []*linear.Symbol
	positions  []position
	// letters have been found to be letters or digits, and wordCounts count those at the start of a text.
	letters, wordCounts []*linear.Symbol
	// cleaned has been found to be good by a function that is declared to do so.
	cleaned []*linear.Symbol
	// isFirm says that numbers count by their values. Then the tests that may wrap are heldBack, and so are the likely facts.
	isFirm   bool
	heldBack []orderTest
	likely   []func()
	// hasNullPointer says that some pointer has turned out to be null.
	hasNullPointer bool
	// hasDoubtfulLimit says that an unsigned test has a limit such as got - 4, and has not been held back.
	hasDoubtfulLimit bool
	// takesLikely says that the likely facts have been let in.
	takesLikely bool
	// approaches are those of the tests with !=, until they are settled.
	approaches []approach
	// insides are the premises that a length lies in its buffer.
	insides []inside
	// nearTop are the numbers that have been tested against one near SIZE_MAX, which no constant holds.
	nearTop []*linear.Symbol
	// counting is the Counter that is being resolved. The joins that it went through share its taint.
	counting *linear.Symbol
}

// copied says where a leaf of a view comes from.
type copied struct {
	// of is the function's own symbol, and ownTaint its taint before any caller was chosen.
	of       *linear.Symbol
	ownTaint untrusted.Taint
	// point is where it came about, and level is that of the function which is to blame for it.
	point scoped[splitPoint]
	level int
	// measure is the taint of what it is measured from, and buffer the object that it measures, if any.
	measure untrusted.Taint
	buffer  *linear.Symbol
	// hasStoredBound says that the stores to its place are bounded, and isNarrowed that narrowRange has seen to it.
	hasStoredBound, isNarrowed bool
	// boundGaveUp says that the search for the bound of some such store has given up.
	boundGaveUp bool
	// isAlwaysBounded says that trustBounded has trusted it, and isUnmoved that noteUnmoved has.
	isAlwaysBounded, isUnmoved bool
}

func (v *view) copied(s *linear.Symbol) *copied { return v.copies.Of(s) }

func (s *search) newView() *view {
	s.work.Spend(plan.StepsPerInstr * (1 + len(s.conditions)))
	last := len(s.spareViews) - 1
	if last < 0 {
		v := &view{search: s, resolved: map[scoped[*linear.Symbol]]linear.Expr{}}
		v.beliefs = guess.NewBeliefs(&v.prover)
		return v
	}
	v := s.spareViews[last]
	s.spareViews = s.spareViews[:last]
	v.search = s
	return v
}

// release ends a view. None of its symbols may be used afterwards.
func (v *view) release() {
	v.table.Reset()
	v.prover.Reset()
	v.beliefs.Forget()
	clear(v.resolved)
	v.copies.Reset(func(c *copied) { *c = copied{} })
	v.counters, v.narrowings, v.readings = v.counters[:0], v.narrowings[:0], v.readings[:0]
	v.characters, v.positions, v.nearTop = v.characters[:0], v.positions[:0], v.nearTop[:0]
	v.cutLengths, v.remainders = v.cutLengths[:0], v.remainders[:0]
	v.letters, v.wordCounts, v.cleaned = v.letters[:0], v.wordCounts[:0], v.cleaned[:0]
	v.isFirm, v.heldBack, v.likely = false, v.heldBack[:0], v.likely[:0]
	v.approaches, v.pureCalls, v.insides = v.approaches[:0], v.pureCalls[:0], v.insides[:0]
	v.takesLikely, v.prover.TrustedPartsAreNotNegative, v.hasNullPointer = false, false, false
	v.hasDoubtfulLimit = false
	v.spareViews = append(v.spareViews, v)
}

// forget drops what has been worked out from the facts so far.
func (v *view) forget() {
	v.prover.Forget()
	v.beliefs.Forget()
}

// resolve gives an expression of a scope in the view's symbols.
func (v *view) resolve(e linear.Expr, in *scope) linear.Expr { return v.resolvePart(e, in, nil) }

// resolvePart is resolve for a part of a value. A symbol that no instruction gives inherits the taint of the whole.
func (v *view) resolvePart(e linear.Expr, in *scope, inherited untrusted.Taint) linear.Expr {
	if s := e.AsSymbol(); s != nil {
		return v.resolveSymbol(s, in, inherited)
	}
	return e.Substitute(func(s *linear.Symbol) linear.Expr { return v.resolveSymbol(s, in, inherited) })
}

func (v *view) resolveSymbol(s *linear.Symbol, in *scope, taint untrusted.Taint) linear.Expr {
	if !s.IsComputed() {
		in = in.owner(s.Block)
	}
	key := scoped[*linear.Symbol]{s, in}
	result, known := v.resolved[key]
	if known {
		return result
	}
	sharesCounterTaint := s.Kind == linear.Phi && s.Taint == nil && v.counting != nil
	if s.TaintKnown && !sharesCounterTaint || s.Kind == linear.Unwritten {
		taint = s.Taint
	}
	if s.IsComputed() {
		result = v.recompute(s, in, taint)
	} else if chosen, ok := v.chosenValue(s, in, taint); ok {
		result = chosen
	} else {
		result = v.copyOnce(s, in, taint).Expr()
	}
	v.resolved[key] = result
	v.hasNullPointer = v.hasNullPointer || s.Pointer && result.Equal(linear.Expr{})
	if s.Kind == linear.Returned {
		result = v.asEarlierCall(s, in, result)
		v.resolved[key] = result
	}
	return result
}

func (v *view) recompute(s *linear.Symbol, in *scope, inherited untrusted.Taint) linear.Expr {
	x, y := v.resolvePart(s.X, in, inherited), v.resolvePart(s.Y, in, inherited)
	return v.compute(s.Shape, x, y)
}

// compute applies an operator to expressions of the view.
func (v *view) compute(shape linear.Shape, x, y linear.Expr) linear.Expr {
	tainted := shape.IsArithmetic() && (x.IsTainted() || y.IsTainted())
	measured := shape.IsArithmetic() && !tainted && (x.IsInfluenced() || y.IsInfluenced())
	if shape.Kind == linear.Narrowed && !tainted && !measured {
		return x
	}
	if shape.IsArithmetic() && !tainted && !measured {
		shape.Range = guess.TrustedRange(shape.Range)
	}
	before := v.table.Len()
	result := v.table.Compute(shape, x, y)
	if v.table.Len() > before {
		made := result.AsSymbol()
		made.Tainted, made.Measured = tainted, measured
		v.defineComputed(made)
	}
	return result
}

// chosenValue gives what the choices of the case make of a leaf, and says whether they have anything to say.
func (v *view) chosenValue(s *linear.Symbol, in *scope, taint untrusted.Taint) (linear.Expr, bool) {
	f := in.f
	switch {
	case s.FromCaller && in.caller != nil:
		return v.valueFromCaller(s, in, taint)
	case s.Kind == linear.Initial && s.Type == lengthType && resultAt(s.X) != nil:
		result := resultAt(s.X)
		if by, chosen := in.owner(result.Block).exits[result.At]; chosen && v.isNewBuffer(v.resolve(result.Expr(), in).Object()) {
			g := by.from.f
			return v.resolvePart(g.lengthOf(g.body.At(by.at).X, by.at), by.from, taint), true
		}
	case s.Kind == linear.Initial && s.Block != 0 && !f.isHeader(s.Block):
		if by, chosen := in.joins[s.Block]; chosen {
			if address, known := f.incomingAddress(s.X, s.Block, by.edge); known {
				return v.resolvePart(f.contentsAtEnd(address, s.Type, by.edge.From), by.from, taint), true
			}
		}
	case s.Kind == linear.Phi && f.induction(s) != nil:
		value := v.resolvePart(*f.induction(s), in, taint)
		if !s.Pointer {
			v.positions = append(v.positions, position{scoped[*linear.Symbol]{s, in}, value})
		}
		if s.Type.Number == ir.Unsigned && in.startsAt(s.Block) && value.Has(linear.Term.HasVariableSteps) && f.startsRoundBounded(s) {
			first := v.resolve(f.valueOnEntry(s.Expr(), in.loop), in)
			v.approaches = append(v.approaches, approach{first: first.Negated(), now: value.Negated()}) // what was left had not wrapped
		}
		return value, true
	case s.IsChoice():
		if by, chosen := in.joins[s.Block]; chosen {
			return v.noteUnmoved(s, v.resolvePart(f.incoming(s, by.edge), by.from, taint)), true
		}
	case s.Kind == linear.Counter:
		if by, chosen := in.joins[s.Block]; chosen {
			return v.noteUnmoved(s, v.countFrom(s, by)), true
		}
	case s.Kind == linear.Distance && s.N == 1:
		if apart := v.resolve(s.X, in); !apart.Has(func(t linear.Term) bool { return t.Pointer }) {
			return apart, true // p += n; return p - start;
		}
	case s.Kind == linear.Returned || s.Kind == linear.Modified:
		if by, chosen := in.exits[s.At]; chosen {
			return v.resolvePart(f.valueAtExit(by.from.f, s, by.at), by.from, taint), true
		}
	}
	return linear.Expr{}, false
}

// noteUnmoved is given what a symbol is after a round of its loop. If that round has not
// moved it, the sender has no say in it here: the case of the round that did answers for it.
func (v *view) noteUnmoved(s *linear.Symbol, value linear.Expr) linear.Expr {
	if earlier := value.AsSymbol(); earlier != nil && v.copied(earlier).of == s {
		earlier.Measured, v.copied(earlier).isUnmoved = false, true
	}
	return value
}

func (v *view) valueFromCaller(s *linear.Symbol, in *scope, taint untrusted.Taint) (linear.Expr, bool) {
	outer, ok := in.caller.f.valueInCaller(in.call, s)
	if !ok {
		return linear.Expr{}, false
	}
	result := v.resolvePart(outer, in.caller, in.taintInCaller(taint))
	if in.depth == 0 && taint != nil && !taint.Given(in.f.body) {
		// It did not come in by a parameter, so no caller is at fault.
		result.EachLeaf(func(leaf *linear.Symbol) { v.copied(leaf).level = min(v.copied(leaf).level, in.level) })
	}
	return result, true
}

// countFrom gives a Counter as it is on the way into its loop's header that the case has taken.
func (v *view) countFrom(s *linear.Symbol, by takenEdge) linear.Expr {
	f, outer := by.from.f, v.counting
	taint := f.taintOfCounter(s)
	v.counting = s
	count := v.resolvePart(f.incomingCount(s, by.edge), by.from, taint)
	v.counting = outer
	return count
}

// taintInCaller gives what is left of a taint once it is known which call a scope is.
// All of it is left behind a recursive call, which may have passed the input in another parameter.
func (s *scope) taintInCaller(taint untrusted.Taint) untrusted.Taint {
	if taint == nil || s.isCalledAgain || !isDirectCall(s.callPoint()) {
		return taint
	}
	return taint.From(s.f.body, s.callPoint())
}

// measureInCallers gives nil if what a helper measures is only input in its other calls: parse_hex(setting) beside parse_hex(packet).
func (s *scope) measureInCallers(measure untrusted.Taint) untrusted.Taint {
	left := measure
	for run := s.run(); run.caller != nil && left != nil; run = run.caller.run() {
		caller := run.caller.f
		isMeasured := func(arg ir.Value) bool { return caller.measureOf(caller.value(arg)) != nil }
		left = run.taintInCaller(left)
		if left == nil && !caller.handsOnInput(caller.body.At(run.call), -1) && !slices.ContainsFunc(caller.body.At(run.call).Extra.Args, isMeasured) {
			return nil
		}
	}
	return measure
}

// reading is a read from memory, at an address in the view's symbols.
type reading struct {
	address, inBytes linear.Expr
	value            *linear.Symbol
	// baseUnknown says that the function which made it did not know where the pointer came from.
	baseUnknown bool
}

// copyOnce is copy, but guesses that two reads are one if their addresses have turned out to be the same. So a helper's
// test of a length counts for the caller to which it returns a pointer, and a test of a packet's byte for the member there.
// A wrong guess hides a write between the two reads.
func (v *view) copyOnce(s *linear.Symbol, in *scope, taint untrusted.Taint) *linear.Symbol {
	isRead := s.Kind == linear.Initial || s.Kind == linear.Filled
	if !isRead || taint == nil || s.Pointer || s.Type == textType || s.Type == lengthType {
		return v.copy(s, in, taint)
	}
	own := reading{address: v.resolve(s.X, in)}
	own.inBytes = v.inBytes(own.address)
	own.baseUnknown = s.Kind == linear.Initial && s.X.HasLeaf(func(leaf *linear.Symbol) bool {
		return leaf.Pointer && (leaf.IsChoice() || leaf.Kind == linear.Returned || leaf.Kind == linear.Modified)
	})
	for i := range v.readings {
		if other := &v.readings[i]; v.isSameRead(s, in, &own, other) {
			return other.value
		}
	}
	own.value = v.copy(s, in, taint)
	if own.baseUnknown {
		own.value.X = own.address
	}
	v.readings = append(v.readings, own)
	return own.value
}

func (v *view) isSameRead(s *linear.Symbol, in *scope, own, other *reading) bool {
	earlier := v.copied(other.value)
	if earlier.of.Range != s.Range {
		return false
	}
	if other.address.Equal(own.address) {
		isOtherWay := earlier.point.in != in || !earlier.of.X.Equal(s.X)
		return isOtherWay && (own.baseUnknown || other.baseUnknown)
	}
	afterSameWrite := earlier.of.Kind == s.Kind && earlier.of.At == s.At
	return afterSameWrite && other.inBytes.Equal(own.inBytes)
}

// copy makes the view's symbol for a leaf that the case knows no more of.
func (v *view) copy(s *linear.Symbol, in *scope, taint untrusted.Taint) *linear.Symbol {
	made := v.table.New(linear.Symbol{Shape: s.Shape, Type: s.Type})
	c := v.copied(made)
	*c = copied{of: s, level: in.level, point: scoped[splitPoint]{splitPoint{block: s.Block}, in}}
	switch s.Kind {
	case linear.Returned, linear.Modified:
		c.point.of.call = s.At
		made.Splittable = v.canSplitAt(c.point)
	case linear.Counter:
		made.Splittable = v.canSplitAt(c.point)
		taint = in.f.taintOfCounter(s)
		v.counters = append(v.counters, made)
	case linear.Phi, linear.Selected:
		made.Splittable = v.canSplitAt(c.point)
		switch {
		case made.Splittable:
		case in.f.startsRoundBounded(s):
			taint = nil
		default:
			made.Range.Low = max(0, made.Range.Low)
		}
	case linear.Distance, linear.Allocated:
		taint = nil
	}
	c.ownTaint = taint
	for outer := in.run(); outer.caller != nil && taint != nil; outer = outer.caller.run() {
		if taint.Given(outer.f.body) {
			c.level = outer.caller.level
		}
		taint = outer.taintInCaller(taint)
	}
	mayLearnMore := made.Splittable || v.hasCallers(made)
	if s.Type == lengthType {
		c.measure, c.ownTaint, taint = taint, nil, nil
	} else if mayLearnMore || s.Kind != linear.Parameter && s.Kind != linear.Returned || in.f.isIndirectResult(s) {
		c.measure = in.measureInCallers(in.f.measureOf(s.Expr()))
	}
	made.Taint, made.Measured = taint, c.measure != nil && !s.Pointer
	made.Grows = made.Measured && s.Type != lengthType && in.f.isCountedUpHere(s) ||
		v.goal.ranges && v.goal.count.Equal(s.Expr().PlusConstant(1))
	made.Tainted = taint != nil && (mayLearnMore || s.Kind == linear.Counter || !s.Pointer && taint.Direct())
	if isByteOrEOF := s.Range.Low == -1; !made.Tainted && !made.Measured && s.Kind != linear.Selected && !isByteOrEOF {
		made.Range = guess.TrustedRange(made.Range)
	}
	v.resolved[scoped[*linear.Symbol]{s, in}] = made.Expr()
	v.defineLeaf(made, s, in)
	return made
}

// isCountedUpHere says whether a symbol counts rounds, is where input is appended, or moves by one in its loop.
func (f *function) isCountedUpHere(s *linear.Symbol) bool {
	if s.Kind == linear.Phi && f.isHeader(s.Block) && f.stepsOf(s).High == 1 {
		return true
	}
	return s.Kind == linear.Counter || f.appendedAt()[s] != nil
}

// startsRoundBounded guesses that what an earlier round of a loop started with is bounded, unless the loop gathers digits in it.
// A wrong guess hides a number that only gets out of bounds over several rounds.
func (f *function) startsRoundBounded(s *linear.Symbol) bool { return !f.gathersDigits(s) }

// comesFromCaller says whether a symbol is one that the outermost function has from a caller which the search may go on to.
func (v *view) comesFromCaller(s *linear.Symbol) bool {
	c := v.copied(s)
	return c.of != nil && c.of.FromCaller && c.point.in == v.outermost && v.goal.outward
}

// hasCallers says that there is such a caller, too.
func (v *view) hasCallers(s *linear.Symbol) bool {
	return v.comesFromCaller(s) && len(v.callersOfOutermost()) > 0
}

// isIndirectResult says whether a symbol is the result of a call through a pointer.
func (f *function) isIndirectResult(s *linear.Symbol) bool {
	return s.Kind == linear.Returned && f.body.Callee(f.body.At(s.At)) == nil
}

// needsCaller says whether a caller can tell more of a symbol, if only whether it is untrusted.
func (v *view) needsCaller(s *linear.Symbol) bool {
	return v.comesFromCaller(s) || s.Tainted && s.Taint != nil && s.Taint.Given(v.outermost.f.body)
}
