package bounds

// This file finds how much a value changes on the way from one point of a function to another, over all paths.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
)

// maxJoins bounds the joins that one such question goes through.
const maxJoins = maxTerms * maxTerms

// stepsOf gives how much one round of its loop can add to a merged symbol, or nothing if a round may do more than add.
func (f *function) stepsOf(s *symbol) interval {
	if _, done := f.steps[s]; !done {
		f.steps[s] = nothing
		f.steps[s] = f.stepsInto(s, true, s, map[*symbol]interval{})
	}
	return f.steps[s]
}

// stepsInto is stepOf for the values that a merged symbol has on the edges that go back, or on the others.
func (f *function) stepsInto(s *symbol, back bool, from *symbol, seen map[*symbol]interval) interval {
	steps := nothing
	for _, e := range f.blocks[s.block].into {
		if f.goesBack(e, s.block) == back {
			step := f.stepOf(f.alternative(s, e), from, seen)
			if step == nothing {
				return nothing
			}
			steps = steps.hull(step)
		}
	}
	return steps
}

// stepOf gives how much more than the symbol from a value can be, or nothing unless it is that plus something on each path.
func (f *function) stepOf(v form, from *symbol, seen map[*symbol]interval) interval {
	if from == nil {
		return nothing
	} else if v.factorOf(from) == 1 {
		return spanOfStep(v.minus(from.alone))
	}
	i := slices.IndexFunc(v.terms, func(t term) bool {
		return t.factor == 1 && t.kind == merged && (len(v.terms) == 1 || t.x.equal(from.x)) && f.blocks[t.block].order > f.blocks[from.block].order
	})
	if i < 0 || len(seen) > maxJoins {
		return nothing
	}
	s := v.terms[i].symbol
	if _, done := seen[s]; !done {
		seen[s] = nothing
		seen[s] = f.stepToJoin(s, from, seen)
	}
	if seen[s] == nothing {
		return nothing
	}
	return seen[s].plus(spanOfStep(v.minus(s.alone)))
}

// stepToJoin is stepOf for a merged symbol.
func (f *function) stepToJoin(s, from *symbol, seen map[*symbol]interval) interval {
	steps := f.stepsInto(s, false, from, seen)
	if steps == nothing || f.blocks[s.block].loop == nil {
		return steps
	}
	round := f.stepsOf(s)
	if round == nothing {
		return nothing
	}
	return steps.plus(interval{min(0, product(round.low, endless)), max(0, product(round.high, endless))})
}

// spanOfStep keeps only the sign and the least length of a step that is no constant. Its type is no test of it.
func spanOfStep(step form) interval {
	span := step.span()
	if !step.isConstant() && span.low < 0 {
		span.low = -endless
	}
	if !step.isConstant() && span.high > 0 {
		span.high = endless
	}
	return span
}

// keeps says whether each round of a loop leaves a sum of the merged symbols of its head as it was.
func (f *function) keeps(head int32, sum form) bool {
	joins := maxJoins
	return f.keepsWithin(head, sum, &joins)
}

func (f *function) keepsWithin(head int32, sum form, joins *int) bool {
	for _, e := range f.blocks[head].into {
		if f.goesBack(e, head) && !f.comesTo(f.sumOn(sum, head, e), sum, head, joins) {
			return false
		}
	}
	return true
}

// comesTo says whether a value is the same as a sum on each path from the head of a loop.
func (f *function) comesTo(v, sum form, head int32, joins *int) bool {
	last := head
	for _, t := range v.terms {
		if t.kind == merged && f.blocks[t.block].order > f.blocks[last].order {
			last = t.block
		}
	}
	if *joins--; last == head || *joins < 0 {
		return v.equal(sum)
	}
	var tried []form
	for _, e := range f.blocks[last].into {
		if before := f.sumOn(v, last, e); !f.goesBack(e, last) && !slices.ContainsFunc(tried, before.equal) {
			if tried = append(tried, before); !f.comesTo(before, sum, head, joins) {
				return false
			}
		}
	}
	return f.keepsWithin(last, v, joins)
}

// sumOn gives a form as it is on one way into a block.
func (f *function) sumOn(sum form, number int32, e ir.Edge) form {
	return sum.mapped(func(s *symbol) form {
		if s.kind == merged && s.block == number {
			return f.alternative(s, e)
		}
		return s.alone
	})
}
