package guess

// This file gives the prover facts that are likely, but do not follow from the program. A use of a buffer
// of known size that needs one is undecided, but for that of BelowUnsignedLimit.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
)

// TrustedPartsAreNotNegative guesses that a test of a + b bounds a if b is trusted, as it does if b is not negative.
// A wrong guess hides if (a + b > 10) return; t[a], where the program itself has made b far below 0.
const TrustedPartsAreNotNegative = true

// ProductBoundsFactors guesses that each factor of a product is at least 1, so that a test of w * h bounds w and h.
// A wrong guess hides if (w * h > 100) return; t[w], where h is 0.
func ProductBoundsFactors(p *prover.Prover, s *linear.Symbol) {
	if s.Kind == linear.Product {
		p.Add(prover.Fact{Expr: s.X.Minus(s.Expr()), Defines: s})
		p.Add(prover.Fact{Expr: s.Y.Minus(s.Expr()), Defines: s})
	}
}

// BelowUnsignedLimit adds what an unsigned x <= limit says of signs, and gives the Limit of its fact. It guesses
// that only untrusted parts can make the limit negative, and so very large. Then x is not negative either.
// A wrong guess hides n <= size - used, where the trusted used is more than size.
func BelowUnsignedLimit(p *prover.Prover, x, limit linear.Expr) linear.Expr {
	if x.Range().Low < 0 {
		p.Add(prover.Fact{Expr: x.Negated(), Unsigned: true})
	}
	return limit.Without(func(t linear.Term) bool {
		addsNoNegative := t.IsAdded() && t.Range.Low >= 0
		return !t.Tainted || addsNoNegative || t.Kind == linear.Counter
	})
}

// CounterStopsAtLimit guesses that a count i is below n inside while (i != n), or after if (i == n) return, given their difference.
// A wrong guess hides a counter that starts past its limit, or steps over it.
func CounterStopsAtLimit(p *prover.Prover, difference linear.Expr, role prover.Role) {
	i := slices.IndexFunc(difference.Terms, func(t linear.Term) bool {
		hops := t.HasVariableSteps() // left -= p[1]
		return !hops && (t.Kind == linear.Counter && role == prover.StaysInLoop || t.Grows && difference.Constant*t.Factor < -1)
	})
	if i < 0 || difference.IsAddress() {
		return
	}
	if difference.Terms[i].IsSubtracted() {
		difference = difference.Negated()
	}
	p.Add(prover.Fact{Expr: difference.PlusConstant(1), Role: prover.StaysInLoop})
}
