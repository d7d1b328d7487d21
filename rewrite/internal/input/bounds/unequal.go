package bounds

// This file shows that a counter which starts below its limit, and is held against it in each round, stays below it:
//
//	while (n--) *to++ = *from++;
//	for (p = start; p != end; p++)

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/lang/annot"
)

// approach is a difference that grows in a loop, and stays at least step below 0 if it has started at most there.
// For a test with != that is its step. For what is left of a packet at the start of an earlier round, it is 0.
type approach struct {
	first, now linear.Expr
	step       int64
}

// approachOf gives the approach that a condition tests, and says whether there is one.
func (f *function) approachOf(c condition) (approach, bool) {
	difference, relation := c.x, c.relation
	if test := c.x.AsSymbol(); test != nil && test.Kind == linear.Comparison {
		difference, relation = test.X.Minus(test.Y), test.Relation
		if c.relation == annot.Equal {
			relation = relation.Negated()
		}
	}
	l := c.inEachRoundOf
	if l == nil || relation != annot.NotEqual {
		return approach{}, false
	}
	now := f.valueByCounters(difference, l)
	i := slices.IndexFunc(now.Terms, func(t linear.Term) bool { return isCounter(t) && t.Block == l.header && linear.Abs(t.N) <= 1 })
	if i < 0 {
		return approach{}, false
	}
	counter := now.Terms[i]
	if counter.IsSubtracted() {
		now = now.Negated()
	}
	first := now.Without(func(t linear.Term) bool { return t.Symbol == counter.Symbol })
	changes := first.HasLeaf(func(s *linear.Symbol) bool { return f.inLoop(s.Block, l) })
	return approach{first, now, linear.Abs(counter.Factor)}, !changes
}

// runsInEachRound says whether a loop cannot go round without passing a block.
func (f *function) runsInEachRound(number int32, l *loop) bool {
	for _, e := range f.blocks[l.header].predecessors {
		if f.isBackEdge(e, l.header) && !f.dominators.Dominates(number, e.From) {
			return false
		}
	}
	return true
}

// settleApproaches adds the facts of those that have started at most at 0, and cannot have stepped over it.
func (v *view) settleApproaches() {
	v.approaches = slices.DeleteFunc(v.approaches, func(a approach) bool {
		step := max(1, a.step)
		stepsOver := a.first.Constant%step != 0 || a.first.Has(func(t linear.Term) bool { return t.Factor%step != 0 })
		if stepsOver || a.first.IsAddress() || !v.prover.Implies(a.first, 0) {
			return false
		}
		v.prover.AddTest(prover.Fact{Expr: a.now.PlusConstant(a.step), Role: prover.StaysInLoop})
		v.forget()
		return true
	})
}
