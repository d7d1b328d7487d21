package prover

// This file answers questions. It finds bounds by eliminating one symbol
// after another, as Fourier and Motzkin do, with a limit on the effort.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/lang/annot"
)

// Answer is what the facts say of a claim.
type Answer uint8

// The answers.
const (
	Unknown Answer = iota // it may hold for some values only, or the prover is too weak to tell
	Proved                // it holds for all values that the facts allow
	Refuted               // it holds for none
)

// AtMost answers whether e <= limit.
func (p *Prover) AtMost(e linear.Expr, limit int64) Answer {
	if p.Highest(e) <= limit {
		return Proved
	}
	cached := len(p.cached)
	lowest := p.Lowest(e)
	p.forgetFrom(cached)
	if lowest > limit {
		return Refuted
	}
	return Unknown
}

// Meets answers whether an expression meets a condition, from the tests of that very sum of terms.
func (p *Prover) Meets(e linear.Expr, c annot.Condition) Answer {
	switch {
	case p.alwaysMeets(e, c):
		return Proved
	case p.alwaysMeets(e, c.Negated()):
		return Refuted
	}
	return Unknown
}

func (p *Prover) alwaysMeets(e linear.Expr, c annot.Condition) bool {
	if e.IsConstant() {
		return c.Holds(e.Constant)
	}
	known, sign := p.sumOf(e)
	values := known.Times(sign).Plus(linear.Interval{Low: e.Constant, High: e.Constant})
	if c.Relation == annot.NotEqual {
		return c.Value < values.Low || c.Value > values.High || slices.Contains(known.excluded, (c.Value-e.Constant)*sign)
	}
	return c.Holds(values.Low) && c.Holds(values.High)
}

// Highest gives a constant that an expression cannot exceed, or linear.Infinity.
func (p *Prover) Highest(e linear.Expr) int64 { return p.highestBy(e, &Chain{}) }

// Lowest gives a constant that an expression cannot be below, or -linear.Infinity.
func (p *Prover) Lowest(e linear.Expr) int64 { return -p.Highest(e.Negated()) }

// HighestWithout is Highest, but eliminates no term by a fact that skip picks for it.
func (p *Prover) HighestWithout(e linear.Expr, skip func(*Fact, linear.Term) bool) int64 {
	p.skip = skip
	highest := p.Highest(e)
	p.skip = nil
	return highest
}

// highestBy eliminates the last term, by its own values or by one more fact, and keeps the best result.
func (p *Prover) highestBy(e linear.Expr, chain *Chain) int64 {
	if e.IsConstant() {
		return e.Constant
	}
	last := len(e.Terms) - 1
	t, rest := e.Terms[last], linear.Expr{Constant: e.Constant, Terms: e.Terms[:last]}
	values := p.ValuesOf(t.Symbol)
	if p.TrustedPartsAreNotNegative && !chain.IsEmpty() && t.IsSubtracted() && !t.Pointer && !t.Tainted {
		values.Low = max(0, values.Low)
	}
	best := int64(linear.Infinity)
	if own := values.Times(t.Factor).High; own < linear.Infinity {
		best = linear.Add(own, p.highestBy(rest, chain))
	}
	for _, fact := range p.About(t.Symbol) {
		applies := len(fact.Terms) > 1 && chain.Admits(fact) && fact.Bounds(t, e)
		if !applies || p.skip != nil && p.skip(fact, t) {
			continue
		}
		if !chain.Push(fact) {
			break
		}
		k := fact.FactorOf(t.Symbol)
		scale := linear.Abs(k)
		if t.Factor%k == 0 {
			scale = 1
		}
		eliminated := e.Times(scale).PlusTimes(fact.Expr, -t.Factor*scale/k)
		best = min(best, linear.FloorDiv(p.highestBy(eliminated, chain), scale))
		chain.Pop()
	}
	return best
}

// ValuesOf gives what a symbol's operator, and the facts about it alone, allow.
func (p *Prover) ValuesOf(s *linear.Symbol) linear.Interval {
	state := p.symbols.Of(s)
	if state.hasValues {
		return state.values
	}
	values := s.Range
	for _, f := range state.facts {
		if len(f.Terms) == 1 && f.Limit.FactorOf(s) == 0 {
			k := f.Terms[0].Factor
			most := linear.FloorDiv(-f.Constant, linear.Abs(k))
			values = values.Intersect(linear.Interval{Low: -linear.Infinity, High: most}.Times(k / linear.Abs(k)))
		}
	}
	// The bounds of its operands may rest on it in turn, so this much is noted first.
	state.values, state.hasValues = values, true
	p.cached = append(p.cached, state)
	if s.IsOperator() {
		x := linear.Interval{Low: p.Lowest(s.X), High: p.Highest(s.X)}
		y := linear.Interval{Low: p.Lowest(s.Y), High: p.Highest(s.Y)}
		state.values = values.Intersect(s.Apply(x, y))
	}
	return state.values
}

// Forget drops what has been worked out, so that the facts added since count too.
func (p *Prover) Forget() { p.forgetFrom(0) }

func (p *Prover) forgetFrom(first int) {
	for _, state := range p.cached[first:] {
		state.hasValues = false
	}
	p.cached = p.cached[:first]
}

// maxChain is how many facts one bound may rest on, and maxTries how many are tried for one question.
const maxChain, maxTries = 4, 64

// Chain is the facts that a bound rests on so far. It limits the effort for one question.
type Chain struct {
	facts         [maxChain]*Fact
	length, tries int
}

// IsEmpty says that no fact has been used.
func (c *Chain) IsEmpty() bool { return c.length == 0 }

// Admits says whether there is room for a fact, and it is not in the chain already.
func (c *Chain) Admits(f *Fact) bool {
	return c.length < maxChain && !slices.Contains(c.facts[:c.length], f)
}

// Defines says whether some fact of the chain only says what a symbol is.
func (c *Chain) Defines(s *linear.Symbol) bool {
	return slices.ContainsFunc(c.facts[:c.length], func(f *Fact) bool { return f.Defines == s })
}

// Push adds a fact that is admitted. It is false, and adds none, once the tries are used up.
func (c *Chain) Push(f *Fact) bool {
	if c.tries == maxTries {
		return false
	}
	c.facts[c.length] = f
	c.length++
	c.tries++
	return true
}

// Pop takes the last fact off.
func (c *Chain) Pop() { c.length-- }
