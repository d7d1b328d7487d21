package bounds

// This file turns the conditions of a case, and what its symbols stand for, into facts for the prover.

import (
	"slices"

	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

// assumeBounding takes in the conditions that may bound a number, and assumeAll also those that can only make the case infeasible.
func (v *view) assumeBounding() { v.assumeConditions(v.canBound) }
func (v *view) assumeAll()      { v.assumeConditions(func(*scope, condition) bool { return true }) }

func (v *view) assumeConditions(picks func(*scope, condition) bool) {
	for _, c := range v.conditions {
		if !picks(c.in, c.of) {
			continue
		}
		v.assume(condition{relation: c.of.relation, x: v.resolve(c.of.x, c.in), y: v.resolve(c.of.y, c.in), role: c.of.role}, nil)
		if a, ok := c.in.f.approachOf(c.of); ok && v.isFirm {
			v.approaches = append(v.approaches, approach{v.resolve(a.first, c.in), v.resolve(a.now, c.in), a.step})
		}
		if v.prover.Infeasible() {
			return
		}
	}
	for _, c := range v.cleanings {
		if c.of.when == nil || v.prover.Meets(v.resolve(c.of.result, c.in), *c.of.when) == prover.Proved {
			subject := v.resolve(c.of.subject, c.in)
			v.trust(subject)
			v.cleaned = subject.AppendLeaves(v.cleaned)
		}
	}
	v.assumeGranted()
	v.trustWords()
	v.taintCounters()
}

// canBound says whether a condition may bound a number. Most only test a trusted flag or pointer.
func (v *view) canBound(s *scope, c condition) bool {
	if test := c.x.AsSymbol(); test != nil && test.Kind == linear.Comparison && isOrdering(test.Relation) {
		return true
	}
	return c.x.IsConstant() && c.y.IsConstant() || c.x.HasLeaf(func(leaf *linear.Symbol) bool {
		switch {
		case leaf.Taint != nil, leaf.Kind == linear.Counter, v.isFirm && !leaf.Pointer && (v.goal.ranges || s.f.measureOf(leaf.Expr()) != nil):
			return true
		case leaf.IsInMemory() && leaf.Type.Size == 1:
			return v.isFirm && s.f.loopThatScans(leaf) != nil
		case leaf.Kind == linear.Parameter && !leaf.Pointer:
			return s.run().caller != nil // the call may have passed a constant
		case leaf.IsChoice():
			_, chosen := s.owner(leaf.Block).joins[leaf.Block]
			return chosen || s.f.isHeader(leaf.Block) && !leaf.Pointer
		case leaf.Kind == linear.Returned || leaf.Kind == linear.Modified:
			_, chosen := s.owner(leaf.Block).exits[leaf.At]
			_, isMatch := v.shortfalls[leaf]
			return chosen || isMatch && v.isFirm || leaf.Kind == linear.Returned && s.f.body.InputsOf(s.f.body.At(leaf.At)) != nil
		}
		return false
	})
}

func isOrdering(r annot.Relation) bool { return r != annot.Equal && r != annot.NotEqual }

func isCounter(t linear.Term) bool { return t.Kind == linear.Counter }

// taintCounters makes a counter of an earlier round untrusted only if the test that let that round go on has an untrusted limit.
func (v *view) taintCounters() {
	for _, s := range v.counters {
		s.Tainted = s.Tainted && s.Splittable
	}
	for range 2 { // its limit may be another counter
		for _, s := range v.counters {
			s.Measured = s.Measured && v.isDrivenHere(s)
			if !s.Splittable && !s.Tainted {
				v.taintByLimit(s)
			}
		}
	}
}

func (v *view) taintByLimit(counter *linear.Symbol) {
	facts := slices.Clone(v.prover.About(counter))
	for i := range v.heldBack {
		facts = append(facts, &v.heldBack[i].fact)
	}
	for _, fact := range facts {
		if fact.Role != prover.StaysInLoop || fact.FactorOf(counter) <= 0 {
			continue
		}
		for _, t := range fact.Terms {
			if t.IsSubtracted() && t.Tainted {
				limit := culpritIn(t.Symbol)
				counter.Tainted, counter.Taint = true, limit.Taint
				v.copied(counter).level = v.copied(limit).level
			}
		}
	}
}

// trust says that a number has been found to be good, though not how.
func (v *view) trust(x linear.Expr) {
	v.prover.Add(prover.Fact{Expr: x.Minus(v.newLimit().Expr())})
	v.prover.Add(prover.Fact{Expr: x.Negated(), Unsigned: true, Limit: x.Without(linear.Term.IsAdded)})
}

// newLimit makes a trusted limit of unknown value.
func (v *view) newLimit() *linear.Symbol {
	return v.table.New(linear.Symbol{Shape: linear.Shape{Range: linear.NotNegative}})
}

// assume adds a condition in the view's symbols. by is the Comparison that it comes from, or nil.
func (v *view) assume(c condition, by *linear.Symbol) {
	unsigned := by != nil && by.Unsigned
	if c.relation == annot.Greater || c.relation == annot.GreaterEq || !isOrdering(c.relation) && c.x.IsConstant() {
		c.relation, c.x, c.y = c.relation.Swapped(), c.y, c.x
	}
	isNegative := func(e linear.Expr) bool { return e.IsConstant() && e.Constant < 0 }
	if unsigned && (isOrdering(c.relation) || c.x.IsConstant() && c.y.IsConstant() && !c.x.Equal(c.y)) && (isNegative(c.x) || isNegative(c.y)) {
		v.nearTop = c.x.AppendLeaves(v.nearTop)
		return // in n < -5, with an unsigned n, the -5 is a very large number
	}
	difference := c.x.Minus(c.y)
	if len(difference.Terms) == 1 && difference.Terms[0].IsComputed() && v.assumeOfOperands(c, difference) {
		return
	}
	if c.role == prover.EndsLoop && !difference.Has(isCounter) || c.role == prover.StaysInLoop && c.relation == annot.Equal {
		c.role = prover.Plain
	}
	switch c.relation {
	case annot.Equal:
		if zero := difference.AsSymbol(); zero != nil {
			v.assumeMatch(zero)
		}
		v.prover.AddTest(prover.Fact{Expr: difference, Role: c.role})
		v.prover.AddTest(prover.Fact{Expr: difference.Negated(), Role: c.role})
	case annot.NotEqual:
		v.assumeLikelyThat(func() { guess.CounterStopsAtLimit(&v.prover, difference, c.role) })
		v.assumeNotZero(difference)
	default:
		fact := prover.Fact{Expr: difference, Role: c.role}
		if c.relation == annot.Less {
			fact.Expr = difference.PlusConstant(1)
		}
		test := orderTest{fact: fact, x: c.x, limit: c.y, unsigned: unsigned}
		if by != nil {
			test.most = by.N
		}
		v.addTest(test)
	}
}

// assumeNotZero also speaks of what a number was converted from: (unsigned char)*p != 0
func (v *view) assumeNotZero(x linear.Expr) {
	v.prover.AddNotZero(x)
	switch s := x.AsSymbol(); {
	case s == nil:
	case s.Kind == linear.Narrowed:
		v.assumeNotZero(s.X)
	case divisorOf(s) > 1 && v.isFirm: // n <= 128 && n % 4 != 0 gives n <= 127, by way of n / 4
		v.compute(linear.Shape{Kind: linear.Quotient, Range: linear.AnyNumber}, s.X, linear.Constant(divisorOf(s)))
	}
}

// divisorOf gives the 8 of n % 8 or n & 7, and else 0.
func divisorOf(rest *linear.Symbol) int64 {
	switch by := rest.Y.Constant; {
	case !rest.Y.IsConstant():
	case rest.Kind == linear.Remainder:
		return by
	case rest.Kind == linear.BitAnd && by&(by+1) == 0:
		return by + 1
	}
	return 0
}

// assumeLikelyThat adds facts that are only likely. The firm rule first tries to do without them.
func (v *view) assumeLikelyThat(add func()) {
	if v.takesLikely {
		add()
	} else {
		v.likely = append(v.likely, add)
	}
}

// assumeOfOperands sees to a test of a value that is itself the answer to one, as in (a < b) != 0.
// It says whether that is all that the test says.
func (v *view) assumeOfOperands(c condition, difference linear.Expr) bool {
	s := difference.Terms[0]
	allows := func(n int64) bool {
		return annot.Condition{Relation: c.relation}.Holds(linear.Add(linear.Mul(s.Factor, n), difference.Constant))
	}
	isZero := c.relation == annot.Equal && allows(0)
	switch s.Kind {
	case linear.Comparison:
		switch {
		case !allows(0) && !allows(1):
			v.prover.AddNotZero(linear.Constant(0))
		case !allows(0):
			v.assume(condition{relation: s.Relation, x: s.X, y: s.Y, role: c.role}, s.Symbol)
		case !allows(1):
			v.assume(condition{relation: s.Relation.Negated(), x: s.X, y: s.Y, role: c.role}, s.Symbol)
		}
		return true
	case linear.TextComparison: // strcmp(a, b) == 0
		if isZero {
			v.assumeEqual(s.X, s.Y, prover.Fact{})
		}
		return true
	case linear.CharClass: // (isalpha)(c)
		if !allows(0) {
			facts := library.Lookup(s.Name)
			v.assumeClass(s.X, facts.Is(library.TestsDigit), facts.Is(library.TestsWord))
		}
	case linear.BitAnd:
		// These are glibc's _ISdigit, and all from _ISupper to _ISxdigit with _ISalnum, on a little-endian target.
		const digit, ofWords = 1 << 11, 0x1f<<8 | 1<<3
		if class := s.X.AsSymbol(); class != nil && class.Kind == linear.CharClass && !allows(0) {
			v.assumeClass(class.X, s.Y.Constant == digit, s.Y.IsConstant() && s.Y.Constant&^ofWords == 0)
		} else if isZero && s.Y.IsConstant() {
			v.prover.AddBitsClear(s.X, s.Y.Constant)
		}
	case linear.BitOr: // !((a < 0) | (a > 9))
		if isZero && s.X.Range().Within(linear.Boolean) && s.Y.Range().Within(linear.Boolean) {
			v.assume(condition{relation: annot.Equal, x: s.X, role: c.role}, nil)
			v.assume(condition{relation: annot.Equal, x: s.Y, role: c.role}, nil)
		}
	}
	return false
}

// assumeEqual adds x <= y and y <= x, as facts that are otherwise like a given one.
func (v *view) assumeEqual(x, y linear.Expr, like prover.Fact) {
	like.Expr = x.Minus(y)
	v.prover.Add(like)
	like.Expr = like.Negated()
	v.prover.Add(like)
}

// assumeClass adds that a character is a digit, or of another class.
func (v *view) assumeClass(c linear.Expr, isDigit, isLetter bool) {
	if isLetter || isDigit {
		v.letters = c.AppendLeaves(v.letters)
	}
	values := linear.Interval{Low: 1, High: largestByte}
	if isDigit {
		values = linear.Interval{Low: '0', High: '9'}
	}
	v.assumeNotZero(c)
	v.prover.AddTest(prover.Fact{Expr: c.PlusConstant(-values.High)})
	v.prover.AddTest(prover.Fact{Expr: linear.Constant(values.Low).Minus(c)})
}

// defineComputed adds what an operator says of its result and its operands.
func (v *view) defineComputed(s *linear.Symbol) {
	v.prover.AddDefinition(s)
	switch s.Kind {
	case linear.Product:
		v.assumeLikelyThat(func() { guess.ProductBoundsFactors(&v.prover, s) })
	case linear.Remainder, linear.BitAnd:
		v.remainders = append(v.remainders, s)
	case linear.Narrowed, linear.Quotient:
		v.narrowings = append(v.narrowings, s)
	}
}

// defineLeaf adds what is known of the copy of a symbol from the instruction that gave it.
func (v *view) defineLeaf(made, s *linear.Symbol, in *scope) {
	if place := s.X.AsSymbol(); s.Type == lengthType && place != nil && place.Kind == linear.TextAddress {
		start := v.resolve(place.X, in)
		v.defineInside(made, start, 1)
		if isNull(start) { // as after an allocation that has failed
			made.Range = linear.Interval{}
		}
	}
	if s.IsInMemory() && s.Type.Size == 1 {
		v.characters = append(v.characters, made)
	}
	if v.goal.text && in.f.wordCountedBy(s) != nil {
		v.wordCounts = append(v.wordCounts, made)
	}
	switch s.Kind {
	case linear.Allocated:
		made.X = v.resolve(s.X, in)
	case linear.Transferred:
		made.Range.Low = max(made.Range.Low, -1)
		asked := v.resolve(s.X, in)
		limit := asked.Without(func(t linear.Term) bool { return t.IsSubtracted() })
		v.prover.Add(prover.Fact{Expr: made.Expr().Minus(asked), Limit: limit, Defines: made})
		v.defineInside(made, v.resolve(s.Y, in), 0)
	case linear.Measure:
		for _, most := range [...]linear.Expr{s.X, s.Y} {
			if !most.Equal(noLimit) {
				v.prover.Add(prover.Fact{Expr: made.Expr().Minus(v.resolvePart(most, in, v.copied(made).measure)), Defines: made})
			}
		}
		if s.N == 1 {
			v.cutLengths = append(v.cutLengths, made)
		}
		if text, isText := v.textMeasured[s]; isText {
			v.defineInside(made, v.resolve(text, in), 1)
		}
	case linear.Distance:
		apart := v.resolve(s.X, in)
		v.assumeEqual(made.Expr().Times(s.N), apart, prover.Fact{Defines: made})
		v.defineDistance(made, apart)
	case linear.Counter:
		if s.N != 0 {
			v.defineCounter(made, s, in)
		} else {
			v.defineWordCount(made, s, in)
		}
	case linear.Phi:
	default:
		if made.Tainted && !s.Pointer && !made.Splittable && v.copied(made).ownTaint.Direct() {
			v.defineByStores(made)
		}
	}
}

// defineInside adds that a length from some start, and some bytes more, lie inside the buffer there. It guesses that text ends in its buffer.
// A wrong guess hides strlen of a full buffer that has no zero.
func (v *view) defineInside(length *linear.Symbol, start linear.Expr, more int64) {
	object := start.Object()
	v.copied(length).buffer = object
	if object != nil {
		v.assumeInside(start.Plus(length.Expr()).PlusConstant(more), length)
		v.assumeInside(object.Expr().Plus(length.Expr()).PlusConstant(more), length)
	}
}

// assumeInside adds that an address is not past the end of its buffer, as part of what a symbol is.
func (v *view) assumeInside(end linear.Expr, defines *linear.Symbol) {
	object := end.Object()
	capacity, _ := v.capacityOf(object)
	if capacity > 0 && !guess.IsStructHack(object, capacity) && !guess.StartsRestOfStruct(object) {
		v.addInside(object, end.Minus(object.Expr()).PlusConstant(-capacity), defines)
	} else if room, allocation := v.roomOf(object); allocation != nil && v.goal.keepsText {
		v.prover.Add(prover.Fact{Expr: end.Minus(object.Expr()).Minus(room), Defines: defines})
	}
}

// addInside is given by how much something reaches past the end of an object.
func (v *view) addInside(object *linear.Symbol, excess linear.Expr, defines *linear.Symbol) {
	premise := prover.Fact{Expr: excess, Defines: defines}
	v.prover.Add(premise)
	v.insides = append(v.insides, inside{premise, object})
}

// defineDistance adds that a pointer of unknown origin lies in the buffer that it is measured from, as C demands.
func (v *view) defineDistance(distance *linear.Symbol, apart linear.Expr) {
	start := apart.Negated().Object()
	if start == nil || apart.Object() == nil {
		return
	}
	v.assumeLikelyThat(func() {
		if v.isFirm {
			v.prover.Add(prover.Fact{Expr: distance.Expr().Negated(), Defines: distance})
			v.assumeNotBefore(apart, distance)
		}
	})
	for _, object := range [...]*linear.Symbol{start, apart.Object()} {
		if capacity, _ := v.capacityOf(object); capacity > 0 {
			v.addInside(object, distance.Expr().Times(distance.N).PlusConstant(-capacity), distance)
		}
	}
}

// assumeNotBefore adds that a pointer which a loop carries had not got before the start of its buffer when a round began.
func (v *view) assumeNotBefore(apart linear.Expr, distance *linear.Symbol) {
	if pointer := apart.Object(); pointer.Kind == linear.Phi && distance.N == 1 {
		moved := apart.Without(func(t linear.Term) bool { return t.Pointer })
		v.prover.Add(prover.Fact{Expr: moved.Minus(distance.Expr()), Defines: distance})
	}
}

// defineCounter adds that it lies between the rounds times its shortest step, and the rounds times its longest.
func (v *view) defineCounter(made, s *linear.Symbol, in *scope) {
	rounds := v.resolveSymbol(in.f.blocks[s.Block].loop.rounds, in, nil)
	if !s.HasVariableSteps() {
		most := rounds.Times(linear.Abs(s.N))
		v.prover.Add(prover.Fact{Expr: made.Expr().Minus(most), Limit: most, Role: prover.StaysInLoop, Defines: made})
	}
	if s.ShortestStep > 0 {
		least := rounds.Times(s.ShortestStep)
		v.prover.Add(prover.Fact{Expr: least.Minus(made.Expr()), Limit: made.Expr(), Role: prover.StaysInLoop, Defines: made})
	}
}

// settleNarrowings equates a narrowed number with what it was made from, where that is known to fit.
// A narrowed number or a quotient is no larger than what it was made from, if that is not negative. It only looks at those that are related to an expression.
func (v *view) settleNarrowings(of linear.Expr) {
	if len(v.narrowings) == 0 {
		return
	}
	related := v.taintedAround(of)
	if v.isFirm {
		related = v.bearingOn(of)
	}
	for _, s := range v.narrowings {
		if !slices.Contains(related, culpritIn(s)) {
			continue
		}
		switch {
		case s.Kind == linear.Quotient:
			v.settleQuotient(s)
		case v.keepsValue(s):
			v.prover.Add(prover.Fact{Expr: s.Expr().Minus(s.X)})
			v.prover.Add(prover.Fact{Expr: s.X.Minus(s.Expr()), Unsigned: true})
		case v.prover.Lowest(s.X) >= 0:
			v.prover.Add(prover.Fact{Expr: s.Expr().Minus(s.X), Limit: s.X, Defines: s})
		}
		v.forget()
	}
}

// settleQuotient adds that 8 * (n / 8) is at most n, and n % 8 or n & 7 short of it.
func (v *view) settleQuotient(s *linear.Symbol) {
	by := s.Y.Constant
	if !s.Y.IsConstant() || by <= 0 || v.prover.Lowest(s.X) < 0 {
		return
	}
	whole := s.Expr().Times(by)
	v.prover.Add(prover.Fact{Expr: whole.Minus(s.X), Defines: s})
	for _, rest := range v.remainders {
		if rest.X.Equal(s.X) && divisorOf(rest) == by {
			v.assumeEqual(whole.Plus(rest.Expr()), s.X, prover.Fact{Defines: s})
		}
	}
}

func (v *view) keepsValue(narrowed *linear.Symbol) bool {
	x, holds := narrowed.X, narrowed.Range
	fitsAbove := !v.isFirm && v.beliefs.BoundOf(x) == guess.Believed || v.prover.AtMost(x, holds.High) == prover.Proved
	if fitsAbove && (v.prover.Lowest(x) >= holds.Low || v.beliefs.NegativeIn(x) == nil) {
		return true
	}
	// In int n = u; if (n < 0) return;, only the sign could have changed.
	return narrowed.N == 0 && v.prover.Lowest(narrowed.Expr()) >= 0 && holds.Low < 0
}
