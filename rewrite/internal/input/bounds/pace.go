package bounds

// This file bounds one counter of a loop by another, whose steps are no shorter. A test of that other one then counts for both:
//
//	while (n = *p++) { if ((total += n) > 64) return; out += 2 * n; }   // out moves twice as far as total
//	do { *out++ = n & 127; n >>= 7; } while (n);                        // the bits of n limit the rounds

import (
	"math"
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// maxPace is the most times as far as another that a counter is tried to move.
const maxPace = 4

// race is two counters of one loop.
type race struct{ counter, other *linear.Symbol }

// boundByPace adds what the other counters of its loop say of a Counter.
func (v *view) boundByPace(counter *linear.Symbol) {
	c := v.copied(counter)
	f, own, in := c.point.in.f, c.of, c.point.in
	l := f.blocks[own.Block].loop
	if v.goal.ranges {
		return
	}
	if own == l.rounds {
		if most := f.mostRounds(l); most > 0 {
			v.prover.Add(prover.Fact{Expr: counter.Expr().PlusConstant(-most), Defines: counter})
		}
		return
	}
	v.boundByPeriod(counter)
	for _, other := range append(slices.Clone(l.counters), l.rounds) {
		limit, isTested := v.resolved[scoped[*linear.Symbol]{other, in}]
		if !isTested || other == own {
			continue
		}
		if pace := f.paceOf(race{own, other}); pace > 0 {
			v.limitCounter(counter, limit.Times(pace))
		}
	}
}

// boundByPeriod is for a Counter that only moves in every so many rounds: if (i % 4 == 3) out += 3;
func (v *view) boundByPeriod(counter *linear.Symbol) {
	c := v.copied(counter)
	f, in := c.point.in.f, c.point.in
	l := f.blocks[c.of.Block].loop
	period := f.periodOf(c.of, l)
	if period == 0 {
		return
	}
	shape := linear.Shape{Kind: linear.Quotient, Range: linear.NotNegative}
	most := v.compute(shape, v.resolveSymbol(l.rounds, in, nil), linear.Constant(period)).Times(linear.Abs(c.of.N))
	v.limitCounter(counter, most)
}

// limitCounter adds a limit that counts as a test of the loop would.
func (v *view) limitCounter(counter *linear.Symbol, most linear.Expr) {
	v.prover.Add(prover.Fact{Expr: counter.Expr().Minus(most), Limit: most, Role: prover.StaysInLoop, Defines: counter})
}

// periodOf gives the 4 of a Counter whose steps are constants, and that moves only in the last of each 4 rounds. For any other it is 0.
func (f *function) periodOf(counter *linear.Symbol, l *loop) (period int64) {
	place := counter.X.AsSymbol().X.AsSymbol()
	if counter.HasVariableSteps() || place == nil || !f.isRegister(place.Var) {
		return 0
	}
	for _, number := range l.blocks {
		storesToIt := func(at ir.Value) bool {
			return f.body.At(at).Op == ir.Store && f.body.At(f.body.At(at).X).Var == place.Var
		}
		if !slices.ContainsFunc(f.blocks[number].writes, storesToIt) {
			continue
		}
		own := f.periodOfBlock(number, l)
		if own == 0 || period != 0 && own != period {
			return 0
		}
		period = own
	}
	return period
}

// periodOfBlock is periodOf for a block that a test of the rounds leads to.
func (f *function) periodOfBlock(number int32, l *loop) int64 {
	for ; number != l.header && f.inLoop(number, l); number = f.dominators.Immediate(number) {
		for _, c := range f.conditionsOnEntry(number) {
			test := c.x.AsSymbol()
			if test == nil || test.Kind != linear.Comparison || test.Relation != annot.Equal || c.relation != annot.NotEqual || test.X.AsSymbol() == nil {
				continue
			}
			rest := test.X.AsSymbol()
			period := divisorOf(rest)
			if period > 1 && f.valueByCounters(rest.X, l).Equal(l.rounds.Expr()) && test.Y.Equal(linear.Constant(period-1)) {
				return period
			}
		}
	}
	return 0
}

// paceOf gives how many times as far as the other a counter moves at most in one round, or 0 if that is not found.
func (f *function) paceOf(r race) int64 {
	if _, known := f.paces[r]; !known {
		f.paces[r] = 0
		f.paces[r] = f.findPace(r)
	}
	return f.paces[r]
}

func (f *function) findPace(r race) int64 {
	if countsRounds := r.other.N == 0; countsRounds {
		if longest := f.mostGained(r, 0); r.counter.HasVariableSteps() && longest < largeNumber {
			return max(1, longest)
		}
		return 0
	}
	for pace := int64(1); pace <= maxPace; pace *= 2 {
		if f.mostGained(r, pace) <= 0 {
			return pace
		}
	}
	return 0
}

// mostGained gives how much further than some times the other a counter can move in one round.
func (f *function) mostGained(r race, pace int64) int64 {
	most := int64(-linear.Infinity)
	for _, e := range f.blocks[r.counter.Block].predecessors {
		if f.isBackEdge(e, r.counter.Block) {
			gain := f.stepAlong(r.counter, e).PlusTimes(f.stepAlong(r.other, e), -pace)
			most = max(most, f.rangeOfStepAlong(gain, e, pace > 0).High)
		}
	}
	return most
}

// stepAlong gives how far a Counter has moved in a round that ends with an edge.
func (f *function) stepAlong(counter *linear.Symbol, e ir.Edge) linear.Expr {
	return f.incomingCount(counter, e).Minus(counter.Expr())
}

// mostRounds gives how often a loop can go round that divides a number until nothing is left of it. For any other loop it is 0.
func (f *function) mostRounds(l *loop) int64 {
	for _, number := range l.blocks {
		for i := range f.body.Blocks[number].Succs {
			e := ir.Edge{From: number, Succ: int32(i)}
			if f.loopGuardedBy(e) != l {
				continue
			}
			for _, stays := range f.conditionsAlong(e) {
				if most := f.roundsUntilZero(stays, l); most > 0 {
					return most
				}
			}
		}
	}
	return 0
}

// roundsUntilZero is mostRounds for one condition on which a loop goes on.
func (f *function) roundsUntilZero(stays condition, l *loop) (rounds int64) {
	leaves := stays.x.AppendLeaves(nil)
	if len(leaves) != 1 || leaves[0].Kind != linear.Phi || leaves[0].Block != l.header || leaves[0].Type.Size == 0 {
		return 0
	}
	number, tested, goesOn, isUnsigned := leaves[0], stays.x.AsSymbol(), annot.Condition{Relation: stays.relation}, false
	if tested != nil && tested.Kind == linear.Comparison && tested.Y.IsConstant() && stays.relation == annot.NotEqual {
		tested, goesOn, isUnsigned = tested.X.AsSymbol(), annot.Condition{Relation: tested.Relation, Value: tested.Y.Constant}, tested.Unsigned
	}
	next := f.quotientAfterRound(number)
	mayStayNegative := number.Range.Low < 0 && (isUnsigned || goesOn.Holds(-1)) // -1 >> 7 is -1
	if next == nil || tested != number && tested != next || goesOn.Relation == annot.Equal || goesOn.Holds(0) || mayStayNegative {
		return 0
	}
	left, divisor := uint64(math.MaxUint64)>>max(0, 64-number.Type.Size*byteBits), uint64(next.Y.Constant)
	if first := f.valueOnEntry(number.Expr(), l).Range(); f.hasOneWayIn(l) && first.Low >= 0 && first.High < largeNumber {
		left = uint64(first.High)
	}
	if tested == next {
		left /= divisor
	}
	for ; goesOn.Holds(int64(min(left, math.MaxInt64))); left /= divisor {
		rounds++
	}
	return rounds
}

func (f *function) hasOneWayIn(l *loop) bool {
	ways := slices.DeleteFunc(slices.Clone(f.blocks[l.header].predecessors), func(e ir.Edge) bool { return f.isBackEdge(e, l.header) })
	return len(ways) == 1 && !f.isJumpedInto(l.header)
}

// quotientAfterRound gives what each round of its loop makes of a Phi, if it divides that by a constant. Otherwise it gives nil.
func (f *function) quotientAfterRound(s *linear.Symbol) (quotient *linear.Symbol) {
	for _, e := range f.blocks[s.Block].predecessors {
		if !f.isBackEdge(e, s.Block) {
			continue
		}
		next := f.incoming(s, e).AsSymbol()
		divides := next != nil && next.Kind == linear.Quotient && next.X.AsSymbol() == s && next.Y.IsConstant() && next.Y.Constant > 1
		if !divides || quotient != nil && next != quotient {
			return nil
		}
		quotient = next
	}
	return quotient
}
