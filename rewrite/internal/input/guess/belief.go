package guess

// This file says whether a number has a bound at all, where the prover can give it no value.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
)

// Bound says what keeps a number from being as large as its sender likes. A later one is better.
type Bound uint8

// The bounds. The zero Bound is one that has not been worked out.
const (
	Unbounded Bound = iota + 1
	Tested          // if (n > 64) return; against constants
	Believed        // if (n > limit) return; against a trusted number of unknown value
)

// Plus gives the bound of a sum.
func (b Bound) Plus(c Bound) Bound {
	if b == Unbounded || c == Unbounded {
		return Unbounded
	}
	return max(b, c)
}

// Beliefs reads the facts of a prover with good will.
type Beliefs struct {
	prover  *prover.Prover
	symbols linear.Notes[belief]
}

type belief struct {
	bound Bound
	// busy ends a question about a symbol that leads back to it.
	busy bool
}

// NewBeliefs starts on the facts of a prover.
func NewBeliefs(p *prover.Prover) *Beliefs { return &Beliefs{prover: p} }

// Forget drops what has been worked out, so that the facts added since count too.
func (b *Beliefs) Forget() {
	b.symbols.Reset(func(known *belief) { *known = belief{} })
}

// BoundOf says what bounds the untrusted numbers that an expression adds up. It guesses
// that a trusted limit of unknown value is the right one, and that there is one if its tries run out.
// A wrong guess hides a number that is tested against the size of another buffer.
func (b *Beliefs) BoundOf(e linear.Expr) Bound { return b.boundBy(e, &prover.Chain{}) }

// boundBy eliminates the untrusted terms one by one. What is left once a fact has been used is the limit.
func (b *Beliefs) boundBy(e linear.Expr, chain *prover.Chain) Bound {
	i := slices.IndexFunc(e.Terms, AddsTaint)
	if i < 0 {
		if !chain.IsEmpty() && b.IsBelieved(e) {
			return Believed
		}
		return Tested
	}
	t, best := e.Terms[i], Unbounded
	// From w, the chain may have got to w * h. To go back to w from there would only find that open question.
	if !chain.Defines(t.Symbol) {
		if own := b.boundByOperands(t.Symbol); own != Unbounded {
			best = own.Plus(b.boundBy(e.PlusTimes(t.Expr(), -t.Factor), chain))
		}
	}
	for _, fact := range b.prover.About(t.Symbol) {
		if best == Believed || !chain.Admits(fact) || !fact.Bounds(t, e) {
			continue
		}
		if !chain.Push(fact) {
			return Believed
		}
		eliminated := e.Times(fact.FactorOf(t.Symbol)).PlusTimes(fact.Expr, -t.Factor)
		best = max(best, b.boundBy(eliminated, chain))
		chain.Pop()
	}
	return best
}

// AddsTaint says whether a term is an untrusted number that is added.
func AddsTaint(t linear.Term) bool { return t.IsAdded() && t.Tainted }

func subtractsTaint(t linear.Term) bool { return t.IsSubtracted() && t.Tainted }

// IsBelieved says whether a limit has a part whose value is not known.
func (b *Beliefs) IsBelieved(limit linear.Expr) bool {
	trusted := limit.Without(func(t linear.Term) bool { return t.Tainted || t.Kind == linear.Counter && t.IsSubtracted() })
	subtractsUnknown := trusted.Has(func(t linear.Term) bool {
		return t.IsSubtracted() && !t.Pointer && b.prover.ValuesOf(t.Symbol).High == linear.Infinity
	})
	return subtractsUnknown || !trusted.IsConstant() && b.highestOfLimit(limit) == linear.Infinity
}

// highestOfLimit is the prover's Highest, but a trusted number gets no bound from an untrusted one that it is below or equal to.
func (b *Beliefs) highestOfLimit(limit linear.Expr) int64 {
	return b.prover.HighestWithout(limit, func(fact *prover.Fact, t linear.Term) bool {
		return !t.Tainted && fact.Defines == nil && fact.Has(subtractsTaint)
	})
}

// boundByOperands guesses that what is computed from bounded and trusted numbers is bounded.
// A wrong guess hides if (n > 40) return; p[1 << n].
func (b *Beliefs) boundByOperands(s *linear.Symbol) Bound {
	known := b.symbols.Of(s)
	switch {
	case known.bound != 0:
		return known.bound
	case !s.IsComputed() || known.busy:
		return Unbounded
	}
	known.busy = true
	x, y := b.boundOfOperand(s.X), b.boundOfOperand(s.Y)
	known.bound, known.busy = boundOfResult(s, x, y), false
	return known.bound
}

func (b *Beliefs) boundOfOperand(e linear.Expr) Bound {
	if !e.IsTainted() && b.prover.Highest(e) == linear.Infinity {
		return Believed
	}
	return b.BoundOf(e)
}

func boundOfResult(s *linear.Symbol, x, y Bound) Bound {
	switch s.Kind {
	case linear.BitAnd, linear.Remainder:
		// x & 255 has a range, but is no test. Nor is x & ~flags.
		if mask := s.Y.AsSymbol(); s.Y.IsConstant() || mask != nil && mask.Inverts {
			return x
		}
		return max(x, y)
	case linear.Quotient:
		if s.Y.IsConstant() {
			return x
		}
		return x.Plus(Believed)
	case linear.Uninterpreted, linear.Power:
		return x.Plus(y).Plus(Believed)
	}
	return x.Plus(y)
}

// NegativeIn gives an untrusted term of an expression whose negative values have not been excluded, or nil.
func (b *Beliefs) NegativeIn(e linear.Expr) *linear.Symbol {
	if b.prover.Lowest(e) >= 0 {
		return nil
	}
	for _, t := range e.Terms {
		if AddsTaint(t) && !t.Pointer && b.mayBeNegative(t.Symbol) {
			return t.Symbol
		}
	}
	return nil
}

// NegativeLimitIn gives an untrusted number that may be negative, and that is all the limit of a counter
// in an expression, or nil. In for (size_t i = 0; i < n; i++), a negative n is a very large limit.
func (b *Beliefs) NegativeLimitIn(e linear.Expr) *linear.Symbol {
	for _, t := range e.Terms {
		if t.Kind != linear.Counter || t.IsSubtracted() {
			continue
		}
		var negative *linear.Symbol
		for _, fact := range b.prover.About(t.Symbol) {
			if fact.Defines != nil || !fact.Bounds(t, e) {
				continue
			}
			negative = b.NegativeIn(fact.Limit.WithoutConstant().Without(linear.Term.IsSubtracted))
			if negative == nil {
				break
			}
		}
		if negative != nil {
			return negative
		}
	}
	return nil
}

func (b *Beliefs) mayBeNegative(s *linear.Symbol) bool {
	known := b.symbols.Of(s)
	if b.prover.Lowest(s.Expr()) >= 0 || known.busy {
		return known.busy
	}
	known.busy = true
	defer func() { known.busy = false }()
	switch {
	case b.hasLowerLimit(s):
		return false
	case s.IsOperator():
		return b.NegativeIn(s.X) != nil || s.Commutes() && b.NegativeIn(s.Y) != nil
	case s.Kind == linear.Uninterpreted && s.Name == "":
		return b.boundByOperands(s) == Unbounded
	}
	return true
}

// hasLowerLimit guesses that a lower limit of unknown value is not negative, unless the sender can make it so.
// A wrong guess hides if (n < least) return; t[n], where least is -1.
func (b *Beliefs) hasLowerLimit(s *linear.Symbol) bool {
	return slices.ContainsFunc(b.prover.About(s), func(f *prover.Fact) bool {
		isTest := f.Defines == nil || f.Defines.Kind == linear.Distance
		if !isTest || !f.Bounds(linear.Term{Symbol: s, Factor: -1}, linear.Expr{}) {
			return false
		}
		limit := f.Without(func(t linear.Term) bool { return t.Symbol == s })
		if limit.IsConstant() {
			return f.Unsigned
		}
		return b.NegativeIn(limit) == nil && (f.Unsigned || !limit.Has(subtractsTaint))
	})
}
