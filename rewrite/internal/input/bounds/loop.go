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
	for _, e := range f.blocks[s.block].into {
		if f.goesBack(e, s.block) {
			continue
		}
		if v := f.alternative(s, e); first == nil {
			first = &v
		} else if !first.equal(v) {
			return nil
		}
	}
	switch steps := f.stepsOf(s); {
	case first == nil || steps == nothing:
	case steps.low == steps.high:
		f.inductions[s] = new(first.add(l.rounds.alone, steps.low))
	case steps.low >= 0 || steps.high <= 0:
		f.inductions[s] = new(first.plus(f.movement(s, *first, steps)))
	}
	return f.inductions[s]
}

// movement gives how far a symbol has moved that goes one way, by steps of several lengths. One that
// moves as another does shares its counter: so a test of what is left bounds the position.
func (f *function) movement(s *symbol, first form, steps interval) form {
	l, way := f.blocks[s.block].loop, int64(1)
	if steps.high <= 0 {
		way, steps = -1, steps.times(-1)
	}
	for _, moved := range l.counters {
		if f.keeps(s.block, s.alone.times(way).add(moved.x, -moved.n/abs(moved.n))) {
			return moved.alone.times(way)
		}
	}
	moved := f.newSymbol(symbol{shape: shape{kind: counted, span: notNegative, n: way * steps.high}, block: s.block, x: s.alone, y: first, shortest: steps.low})
	l.counters = append(l.counters, moved)
	return moved.alone.times(way)
}

// jumps says whether a symbol is a counter whose steps are not constants.
func (s *symbol) jumps() bool { return s.kind == counted && abs(s.n) == endless }

// taintOfCounter gives the taint of what decides how far a counter gets.
func (f *function) taintOfCounter(s *symbol) Taint {
	if s.jumps() && s.x.only().taint != nil {
		return s.x.only().taint
	}
	return f.limitOf(f.blocks[s.block].loop)
}

// gathersDigits says whether a round of its loop multiplies a merged symbol, as in n = n * 10 + digit or n = n << 8 | byte.
func (f *function) gathersDigits(s *symbol) bool {
	var multiplies func(v form, joins int) bool
	multiplies = func(v form, joins int) bool {
		return slices.ContainsFunc(v.terms, func(t term) bool {
			switch {
			case t.symbol == s:
				return t.factor > 1
			case t.kind == combined || t.kind == narrowed:
				return multiplies(t.x, joins) || multiplies(t.y, joins)
			case t.kind == merged && joins > 0 && f.blocks[t.block].order > f.blocks[s.block].order:
				return slices.ContainsFunc(f.blocks[t.block].into, func(e ir.Edge) bool { return multiplies(f.alternative(t.symbol, e), joins-1) })
			}
			return false
		})
	}
	const mostJoins = 2
	return s.kind == merged && slices.ContainsFunc(f.blocks[s.block].into, func(e ir.Edge) bool {
		return f.goesBack(e, s.block) && multiplies(f.alternative(s, e), mostJoins)
	})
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
