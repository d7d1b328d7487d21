package prover

// This file has the slower and stronger way to prove a claim. It adds the opposite to all the facts
// that are related to it, and eliminates every symbol in turn, in search of a contradiction.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
)

// maxRelatedFacts is how many facts one proof starts from, and maxRows how many inequalities it may come to.
const maxRelatedFacts, maxRows = 48, 160

// Implies says whether the facts show that e <= limit. It finds proofs that rest on too many facts for AtMost.
func (p *Prover) Implies(e linear.Expr, limit int64) bool {
	proved, _ := p.Attempt(e, limit)
	return proved
}

// Attempt is Implies, and also says whether a limit on the work is why it has found no proof.
func (p *Prover) Attempt(e linear.Expr, limit int64) (proved, gaveUp bool) {
	if p.Highest(e) <= limit {
		return true, false
	}
	s := p.eliminateAll(e, limit)
	return s.contradicts, !s.contradicts && (s.lacksFacts || len(s.rows) > maxRows)
}

func (p *Prover) eliminateAll(e linear.Expr, limit int64) *system {
	s := p.systemAround(e)
	s.add(linear.Constant(limit + 1).Minus(e))
	for !s.contradicts && len(s.rows) > 0 && len(s.rows) <= maxRows {
		s.eliminate(s.cheapest())
	}
	return s
}

// system is some expressions that are all at most 0.
type system struct {
	rows                    []linear.Expr
	contradicts, lacksFacts bool
}

// systemAround gathers the facts that lead from the symbols of an expression, nearest first.
func (p *Prover) systemAround(e linear.Expr) *system {
	s := &system{}
	var symbols []*linear.Symbol
	var taken []*Fact
	addSymbols := func(of linear.Expr) {
		for _, t := range of.Terms {
			if !slices.Contains(symbols, t.Symbol) {
				symbols = append(symbols, t.Symbol)
			}
		}
	}
	addSymbols(e)
	for i := 0; i < len(symbols); i++ {
		values := p.ValuesOf(symbols[i])
		s.add(symbols[i].Expr().PlusConstant(-values.High))
		s.add(symbols[i].Expr().Negated().PlusConstant(values.Low))
		for _, fact := range p.About(symbols[i]) {
			if len(taken) < maxRelatedFacts && len(fact.Terms) > 1 && !slices.Contains(taken, fact) && p.holdsBothWays(fact) {
				taken = append(taken, fact)
				s.add(fact.Expr)
				addSymbols(fact.Expr)
			}
		}
	}
	s.lacksFacts = len(taken) == maxRelatedFacts
	return s
}

// holdsBothWays says whether a fact bounds each of its terms. A test for a null pointer bounds no offset.
func (p *Prover) holdsBothWays(f *Fact) bool {
	return !f.IsAddress() && (f.Limit.IsConstant() || p.Lowest(f.Limit) >= 0)
}

// add takes in e <= 0, in its lowest terms. One that has got too large to be exact is dropped.
func (s *system) add(e linear.Expr) {
	const largest = 1 << 40
	if linear.Abs(e.Constant) > largest || e.Has(func(t linear.Term) bool { return linear.Abs(t.Factor) > largest }) {
		return
	}
	if e.IsConstant() {
		s.contradicts = s.contradicts || e.Constant > 0
		return
	}
	e = inLowestTerms(e)
	i := slices.IndexFunc(s.rows, func(row linear.Expr) bool { return slices.Equal(row.Terms, e.Terms) })
	if i < 0 {
		s.rows = append(s.rows, e)
	} else {
		s.rows[i].Constant = max(s.rows[i].Constant, e.Constant)
	}
}

// inLowestTerms divides e <= 0 by what its factors have in common. Over the integers, 2n - 17 <= 0 is n - 8 <= 0.
func inLowestTerms(e linear.Expr) linear.Expr {
	var divisor int64
	for _, t := range e.Terms {
		for rest := linear.Abs(t.Factor); rest != 0; {
			divisor, rest = rest, divisor%rest
		}
	}
	if divisor == 1 {
		return e
	}
	terms := slices.Clone(e.Terms)
	for i := range terms {
		terms[i].Factor /= divisor
	}
	return linear.Expr{Constant: -linear.FloorDiv(-e.Constant, divisor), Terms: terms}
}

// cheapest gives the symbol whose elimination adds the fewest rows.
func (s *system) cheapest() *linear.Symbol {
	type count struct {
		symbol       *linear.Symbol
		above, below int
	}
	var counts []count
	for _, row := range s.rows {
		for _, t := range row.Terms {
			i := slices.IndexFunc(counts, func(c count) bool { return c.symbol == t.Symbol })
			if i < 0 {
				i, counts = len(counts), append(counts, count{symbol: t.Symbol})
			}
			if t.IsAdded() {
				counts[i].above++
			} else {
				counts[i].below++
			}
		}
	}
	growth := func(c count) int { return c.above*c.below - c.above - c.below }
	return slices.MinFunc(counts, func(a, b count) int { return growth(a) - growth(b) }).symbol
}

// eliminate replaces the rows that have a symbol by the sums of each upper bound and each lower one.
func (s *system) eliminate(symbol *linear.Symbol) {
	var above, below, others []linear.Expr
	for _, row := range s.rows {
		switch k := row.FactorOf(symbol); {
		case k > 0:
			above = append(above, row)
		case k < 0:
			below = append(below, row)
		default:
			others = append(others, row)
		}
	}
	s.rows = others
	for _, upper := range above {
		for _, lower := range below {
			if len(s.rows) <= maxRows {
				s.addSum(upper.Times(-lower.FactorOf(symbol)), lower.Times(upper.FactorOf(symbol)))
			}
		}
	}
}

// addSum drops a sum whose parts have been clipped, since their errors could cancel.
func (s *system) addSum(x, y linear.Expr) {
	isClipped := func(e linear.Expr) bool {
		return linear.Abs(e.Constant) == linear.Infinity || e.Has(func(t linear.Term) bool { return linear.Abs(t.Factor) == linear.Infinity })
	}
	if !isClipped(x) && !isClipped(y) {
		s.add(x.Plus(y))
	}
}
