package bounds

// This file finds the counters of loops. Each is its first value plus a multiple
// of the rounds, so that a limit on one counter bounds all that move with it.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
)

// induction gives a Phi at the header of a loop as its first value plus a Counter, or nil if it does not move one way.
func (f *function) induction(s *linear.Symbol) *linear.Expr {
	l := f.blocks[s.Block].loop
	if known, done := f.inductions[s]; done || s.Kind != linear.Phi || l == nil || f.isJumpedInto(s.Block) {
		return known
	}
	f.inductions[s] = nil
	var first *linear.Expr
	for _, e := range f.blocks[s.Block].predecessors {
		if f.isBackEdge(e, s.Block) {
			continue
		}
		if v := f.incoming(s, e); first == nil {
			first = &v
		} else if !first.Equal(v) {
			return nil
		}
	}
	switch steps := f.stepsOf(s); {
	case first == nil || steps == linear.Empty:
	case steps.Low == steps.High:
		f.inductions[s] = new(first.PlusTimes(l.rounds.Expr(), steps.Low))
	case steps.Low >= 0 || steps.High <= 0:
		f.inductions[s] = new(first.Plus(f.movement(s, *first, steps)))
	}
	return f.inductions[s]
}

// movement gives how far a Phi has moved that goes one way, by steps of several lengths. One that
// moves as another does shares its Counter: so in p += n; left -= n; a test of left bounds p.
func (f *function) movement(s *linear.Symbol, first linear.Expr, steps linear.Interval) linear.Expr {
	l, sign := f.blocks[s.Block].loop, int64(1)
	if steps.High <= 0 {
		sign, steps = -1, steps.Times(-1)
	}
	for _, counter := range l.counters {
		if f.isInvariant(s.Expr().Times(sign).PlusTimes(counter.X, -direction(counter)), s.Block) {
			return counter.Expr().Times(sign)
		}
	}
	counter := f.symbols.New(linear.Symbol{
		Shape: linear.Shape{Kind: linear.Counter, Range: linear.NotNegative, N: sign * steps.High},
		Block: s.Block, X: s.Expr(), Y: first, ShortestStep: steps.Low,
	})
	l.counters = append(l.counters, counter)
	return counter.Expr().Times(sign)
}

// direction is 1 for a Counter of what grows, and -1 for one of what shrinks.
func direction(counter *linear.Symbol) int64 { return counter.N / linear.Abs(counter.N) }

// incomingCount is incoming for a Counter.
func (f *function) incomingCount(s *linear.Symbol, e ir.Edge) linear.Expr {
	switch {
	case !f.isBackEdge(e, s.Block):
		return linear.Expr{}
	case s.N == 0:
		return s.Expr().PlusConstant(1)
	}
	return f.incoming(s.X.AsSymbol(), e).Minus(s.Y).Times(direction(s))
}

// taintOfCounter gives the taint of what decides how far a Counter gets.
func (f *function) taintOfCounter(s *linear.Symbol) untrusted.Taint {
	if s.HasVariableSteps() && s.X.AsSymbol().Taint != nil {
		return s.X.AsSymbol().Taint
	}
	return f.limitOf(f.blocks[s.Block].loop)
}

// gathersDigits says whether a round of its loop multiplies a Phi, as in n = n * 10 + digit or n = n << 8 | byte.
func (f *function) gathersDigits(s *linear.Symbol) bool {
	var multiplies func(v linear.Expr, joins int) bool
	multiplies = func(v linear.Expr, joins int) bool {
		return v.Has(func(t linear.Term) bool {
			switch {
			case t.Symbol == s:
				return t.Factor > 1
			case t.Kind == linear.BitOr || t.Kind == linear.Narrowed:
				return multiplies(t.X, joins) || multiplies(t.Y, joins)
			case t.Kind == linear.Phi && joins > 0 && f.isAfter(t.Block, s.Block):
				return slices.ContainsFunc(f.blocks[t.Block].predecessors, func(e ir.Edge) bool {
					return multiplies(f.incoming(t.Symbol, e), joins-1)
				})
			}
			return false
		})
	}
	const mostJoins = 2
	return s.Kind == linear.Phi && slices.ContainsFunc(f.blocks[s.Block].predecessors, func(e ir.Edge) bool {
		return f.isBackEdge(e, s.Block) && multiplies(f.incoming(s, e), mostJoins)
	})
}

// firstValue gives what a Phi at the header of a loop is in the first round. Any other symbol stays as it is.
func (f *function) firstValue(s *linear.Symbol) linear.Expr {
	if s.Kind == linear.Phi && f.isHeader(s.Block) {
		for _, e := range f.blocks[s.Block].predecessors {
			if !f.isBackEdge(e, s.Block) {
				return f.incoming(s, e).Substitute(f.firstValue)
			}
		}
	}
	return s.Expr()
}

// valueOnEntry gives what an expression is in the first round of one loop.
func (f *function) valueOnEntry(x linear.Expr, l *loop) linear.Expr {
	return x.Substitute(func(s *linear.Symbol) linear.Expr {
		for _, e := range f.blocks[l.header].predecessors {
			if s.Kind == linear.Phi && s.Block == l.header && !f.isBackEdge(e, s.Block) {
				return f.incoming(s, e)
			}
		}
		return s.Expr()
	})
}

// valueByCounters gives an expression with each Phi at the header of one loop as its induction, where it has one.
func (f *function) valueByCounters(x linear.Expr, l *loop) linear.Expr {
	return x.Substitute(func(s *linear.Symbol) linear.Expr {
		if s.Kind == linear.Phi && s.Block == l.header && f.induction(s) != nil {
			return *f.induction(s)
		}
		return s.Expr()
	})
}

// leavesLoop says whether a branch can leave a loop.
func (f *function) leavesLoop(number int32, l *loop) bool {
	return slices.ContainsFunc(f.body.Blocks[number].Succs, func(next int32) bool { return !f.inLoop(next, l) })
}

// limitOf gives the taint of an untrusted number that decides how often a loop goes round, or nil.
func (f *function) limitOf(l *loop) untrusted.Taint {
	if l.limitKnown {
		return l.limit
	}
	l.limitKnown = true
	for _, number := range l.blocks {
		if limit := f.limitTestedIn(number, l); limit != nil {
			l.limit, l.test = limit, number
			break
		}
	}
	return l.limit
}

// isCarriedBy says whether a symbol is a Phi at the header of a loop, or what that has become at a join in the same round:
//
//	for (;; i++) { if (is_escape(p[i])) i++; if (i >= n) break; ... }
func (f *function) isCarriedBy(s *linear.Symbol, l *loop) bool {
	if s.Kind != linear.Phi || s.Block == l.header {
		return s.Kind == linear.Phi
	}
	if !f.inLoop(s.Block, l) || f.blocks[s.Block].loop != nil {
		return false
	}
	return !slices.ContainsFunc(f.blocks[s.Block].predecessors, func(e ir.Edge) bool {
		return !f.incoming(s, e).Has(func(t linear.Term) bool { return t.Kind == linear.Phi && t.X.Equal(s.X) && f.inLoop(t.Block, l) })
	})
}

// limitTestedIn is limitOf for one block, if that ends in a test such as i < n or n-- that can leave the loop.
func (f *function) limitTestedIn(number int32, l *loop) untrusted.Taint {
	branch := terminator(f.body, &f.body.Blocks[number])
	if branch.Op != ir.Branch || branch.Extra != nil || !f.leavesLoop(number, l) {
		return nil
	}
	sides := []ir.Value{branch.X}
	if test := f.body.Uncast(branch.X); test.Operator == ir.Compare {
		sides = []ir.Value{test.X, test.Y}
	}
	var limit untrusted.Taint
	for _, side := range sides {
		if taint := f.numberTaint(side); limit == nil || isDirect(taint) {
			limit = taint
		}
	}
	counts := func(side ir.Value) bool {
		return f.value(side).Has(func(t linear.Term) bool { return f.isCarriedBy(t.Symbol, l) })
	}
	if limit == nil || !slices.ContainsFunc(sides, counts) {
		return nil
	}
	return limit
}
