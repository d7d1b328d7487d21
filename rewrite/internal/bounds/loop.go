package bounds

// This file finds the counters of loops. Each is its first value plus a multiple
// of the rounds, so that a limit on one counter bounds all that move with it.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
)

// induction gives a symbol at the head of a loop as a counter, or nil if it is none.
func (f *function) induction(s *symbol) *form {
	l := f.blocks[s.block].loop
	if known, done := f.inductions[s]; done || s.kind != merged || l == nil {
		return known
	}
	f.inductions[s] = nil
	var first *form
	steps := interval{endless, -endless}
	for _, e := range f.blocks[s.block].into {
		v := f.alternative(s, e)
		if !f.goesBack(e, s.block) {
			if first != nil && !first.equal(v) {
				return nil
			}
			first = &v
		} else if step, known := f.stepOf(v, s, map[*symbol]bool{}); known {
			steps = steps.hull(step)
		} else {
			return nil
		}
	}
	switch {
	case first == nil:
	case steps.low == steps.high:
		f.inductions[s] = new(first.add(l.rounds.alone, steps.low))
	case steps.low >= 0 || steps.high <= 0:
		// It moves one way, but not in each round. y is its first value, and n its longest step.
		moved := f.newSymbol(symbol{shape: shape{kind: counted, span: notNegative, n: steps.high}, block: s.block, x: s.alone, y: *first})
		if steps.high <= 0 {
			moved.n = steps.low
		}
		f.inductions[s] = new(first.add(moved.alone, moved.n/abs(moved.n)))
	}
	return f.inductions[s]
}

// firstValue gives what a symbol at the head of a loop is in the first round. Any other stays as it is.
func (f *function) firstValue(s *symbol) form {
	if s.kind == merged && f.blocks[s.block].loop != nil {
		for _, e := range f.blocks[s.block].into {
			if !f.goesBack(e, s.block) {
				return f.alternative(s, e).mapped(f.firstValue)
			}
		}
	}
	return s.alone
}

// stepOf gives how much more than the symbol from a value can be, if that is a constant on each path.
func (f *function) stepOf(v form, from *symbol, open map[*symbol]bool) (interval, bool) {
	shift := interval{v.constant, v.constant}
	s := form{terms: v.terms}.only()
	switch {
	case s == nil:
		return shift, false
	case s == from:
		return shift, true
	case s.kind != merged || len(open) > maxTerms*maxTerms:
		return shift, false
	case open[s]:
		return shift, v.constant == 0 // round an inner loop that leaves it alone
	}
	open[s] = true
	steps := interval{endless, -endless}
	for _, e := range f.blocks[s.block].into {
		step, known := f.stepOf(f.alternative(s, e), from, open)
		if !known {
			return shift, false
		}
		steps = steps.hull(step)
	}
	return steps.plus(shift), true
}

// leavesLoop says whether a branch can leave a loop.
func (f *function) leavesLoop(number int32, l *loop) bool {
	return slices.ContainsFunc(f.body.Blocks[number].Succs, func(next int32) bool { return !f.inLoop(next, l) })
}

// limitOf gives the taint of an untrusted number that decides how often a loop goes round, or nil.
func (f *function) limitOf(l *loop) Taint {
	if l.limitKnown {
		return l.limit
	}
	l.limitKnown = true
	for _, number := range l.blocks {
		branch := lastOf(f.body, &f.body.Blocks[number])
		if branch.Op != ir.Branch || branch.Extra != nil || !f.leavesLoop(number, l) {
			continue
		}
		sides := []ir.Value{branch.X}
		if test := f.body.Uncast(branch.X); test.Operator == ir.Compare {
			sides = []ir.Value{test.X, test.Y}
		}
		var limit Taint
		counts := false
		for _, side := range sides {
			if taint := f.labels.Number(f.body, side); taint != nil && (limit == nil || taint.Direct()) {
				limit = taint
			}
		}
		for _, side := range sides {
			counts = counts || limit != nil && slices.ContainsFunc(f.value(side).terms, func(t term) bool { return t.kind == merged && t.block == l.head })
		}
		if counts {
			l.limit, l.test = limit, number
			break
		}
	}
	return l.limit
}
