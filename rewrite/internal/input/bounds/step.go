package bounds

// This file finds how much a value changes on the way from one point of a function to another, over all paths.
// linear.Empty stands for a change that is more than an addition.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/ir"
)

// maxJoins bounds the joins that one such question goes through.
const maxJoins = 144

// stepsOf gives how much one round of its loop can add to a Phi.
func (f *function) stepsOf(s *linear.Symbol) linear.Interval {
	if _, done := f.steps[s]; !done {
		f.steps[s] = linear.Empty
		f.steps[s] = f.stepsInto(s, s, true, map[*linear.Symbol]linear.Interval{})
	}
	return f.steps[s]
}

// stepsInto is stepFrom for the values that a Phi has on the back edges, or on the others.
func (f *function) stepsInto(from, phi *linear.Symbol, back bool, seen map[*linear.Symbol]linear.Interval) linear.Interval {
	steps := linear.Empty
	for _, e := range f.blocks[phi.Block].predecessors {
		if f.isBackEdge(e, phi.Block) == back {
			step := f.stepFrom(from, f.incoming(phi, e), seen)
			if step == linear.Empty {
				return linear.Empty
			}
			steps = steps.Hull(step)
		}
	}
	return steps
}

// stepFrom gives how much more than a symbol a value can be, if it is that symbol plus something on each path.
func (f *function) stepFrom(from *linear.Symbol, to linear.Expr, seen map[*linear.Symbol]linear.Interval) linear.Interval {
	switch {
	case from == nil:
		return linear.Empty
	case to.FactorOf(from) == 1:
		return rangeOfStep(to.Minus(from.Expr()))
	}
	i := slices.IndexFunc(to.Terms, func(t linear.Term) bool {
		isLaterPhi := t.Kind == linear.Phi && f.isAfter(t.Block, from.Block)
		return t.Factor == 1 && isLaterPhi && (len(to.Terms) == 1 || t.X.Equal(from.X))
	})
	if i < 0 || len(seen) > maxJoins {
		return linear.Empty
	}
	phi := to.Terms[i].Symbol
	if _, done := seen[phi]; !done {
		seen[phi] = linear.Empty
		seen[phi] = f.stepToPhi(from, phi, seen)
	}
	if seen[phi] == linear.Empty {
		return linear.Empty
	}
	return seen[phi].Plus(rangeOfStep(to.Minus(phi.Expr())))
}

func (f *function) stepToPhi(from, phi *linear.Symbol, seen map[*linear.Symbol]linear.Interval) linear.Interval {
	steps := f.stepsInto(from, phi, false, seen)
	if steps == linear.Empty || !f.isHeader(phi.Block) {
		return steps
	}
	round := f.stepsOf(phi)
	if round == linear.Empty {
		return linear.Empty
	}
	anyRounds := round.Times(linear.Infinity).Hull(linear.Interval{})
	return steps.Plus(anyRounds)
}

// rangeOfStep keeps only the sign and the least length of a step that is no constant. Its type is no test of it.
func rangeOfStep(step linear.Expr) linear.Interval {
	values := step.Range()
	if !step.IsConstant() && values.Low < 0 {
		values.Low = -linear.Infinity
	}
	if !step.IsConstant() && values.High > 0 {
		values.High = linear.Infinity
	}
	return values
}

// isInvariant says whether each round of a loop leaves a sum of the Phis of its header as it was.
func (f *function) isInvariant(sum linear.Expr, header int32) bool {
	return f.isInvariantWithin(sum, header, new(maxJoins))
}

func (f *function) isInvariantWithin(sum linear.Expr, header int32, joins *int) bool {
	for _, e := range f.blocks[header].predecessors {
		if f.isBackEdge(e, header) && !f.equalsOnAllPaths(f.incomingSum(sum, header, e), sum, header, joins) {
			return false
		}
	}
	return true
}

// equalsOnAllPaths says whether a value is the same as a sum on each path from the header of a loop.
func (f *function) equalsOnAllPaths(v, sum linear.Expr, header int32, joins *int) bool {
	last := header
	for _, t := range v.Terms {
		if t.Kind == linear.Phi && f.isAfter(t.Block, last) {
			last = t.Block
		}
	}
	*joins--
	if last == header || *joins < 0 {
		return v.Equal(sum)
	}
	var tried []linear.Expr
	for _, e := range f.blocks[last].predecessors {
		before := f.incomingSum(v, last, e)
		if f.isBackEdge(e, last) || slices.ContainsFunc(tried, before.Equal) {
			continue
		}
		tried = append(tried, before)
		if !f.equalsOnAllPaths(before, sum, header, joins) {
			return false
		}
	}
	return f.isInvariantWithin(v, last, joins)
}

// incomingSum gives an expression as it is on one way into a block.
func (f *function) incomingSum(sum linear.Expr, number int32, e ir.Edge) linear.Expr {
	return sum.Substitute(func(s *linear.Symbol) linear.Expr {
		if s.Kind == linear.Phi && s.Block == number {
			return f.incoming(s, e)
		}
		return s.Expr()
	})
}

// incomingAddress gives an address as it is on one way into the block that computes it, and says whether it is known there.
func (f *function) incomingAddress(address linear.Expr, number int32, e ir.Edge) (linear.Expr, bool) {
	known := true
	var before func(s *linear.Symbol) linear.Expr
	before = func(s *linear.Symbol) linear.Expr {
		switch {
		case s.IsComputed():
			return f.symbols.Compute(s.Shape, s.X.Substitute(before), s.Y.Substitute(before))
		case s.Block != number:
			return s.Expr()
		case s.IsChoice():
			return f.incoming(s, e)
		}
		known = false
		return s.Expr()
	}
	address = address.Substitute(before)
	return address, known && address.Object() != nil
}
