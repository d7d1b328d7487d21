package flow

import (
	"slices"

	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
)

// This file bounds the copies that inference makes. Without a bound they would
// take without end on a web of pointers, such as an interpreter's.

const (
	// maxCopies is the most sets of labels for which one function is analysed.
	maxCopies = 1024
	// maxCopiedTokens is how much larger than the unit all further copies may be together.
	maxCopiedTokens = 2_000_000
	// maxPlainTokens is the same for copies that are given no label. They only
	// tell where pointers lead, and past it such a call is taken as it is declared.
	maxPlainTokens = 100_000
	// fewCopies is how many each function gets, whatever the others have used up.
	fewCopies = 3
	// usualContext is the length of a key that tells of some twenty members. A copy
	// counts once more for each such length, since each store walks them all.
	usualContext = 256
)

// budget counts the copies of one kind: those that are given labels, or the others.
type budget struct {
	copies map[*sema.Definition]int
	// tokens counts those of the copies after each function's first, up to most.
	tokens, most int
}

func newBudget(tokens int) *budget { return &budget{copies: map[*sema.Definition]int{}, most: tokens} }

// spend says whether one more copy of a function may be made.
func (b *budget) spend(key instanceKey) bool {
	made, weight := b.copies[key.def], 1+len(key.context)/usualContext
	if made >= maxCopies || b.tokens > b.most && (made >= fewCopies || weight > 1) {
		return false
	}
	if made == 0 {
		weight--
	}
	b.tokens += weight * int(key.def.Unit.Last-key.def.Unit.First)
	b.copies[key.def]++
	return true
}

func (a *analysis) budgetFor(given *context) *budget {
	if given.hasLabel() {
		return a.labelledCopies
	}
	return a.plainCopies
}

// hasLabel says whether the call brings a label in, or asks for one.
func (x *context) hasLabel() bool {
	labelled := func(s *shape) bool {
		return !s.Plain() || !s.addr.Empty() || slices.ContainsFunc(s.callees, func(c *sema.Contract) bool { return c.At != nil })
	}
	return !x.control.secrecy.Empty() || !x.rest.secrecy.Empty() || x.result.some(labelled) ||
		slices.ContainsFunc(x.params, func(p parameter) bool { return p.shape.some(labelled) || !slices.Equal(p.paths, nothingKnown) })
}

// refuseCopy refuses a call that would need a copy past the limits.
func (c *checker) refuseCopy(callee *sema.Contract, made *call) {
	to := sink{kind: asTooManyCopies, at: made.span, anchor: made.span, callee: callee}
	c.site(policy.Refuse(policy.Opaque, policy.Set{}), policy.Value{}, policy.Policy{}, &value{}, to)
}
