// Package prover reasons about linear inequalities over the integers. It is told
// facts, and answers whether a claim is proved, refuted or unknown:
//
//	facts:  n - left <= 0,  left - 64 <= 0,  1 - n <= 0
//	n <= 64 is Proved, n <= 0 is Refuted, and n <= 10 is Unknown.
//
// Its answers are right if the facts and the ranges of the symbols are. It knows
// nothing of trust; what goes beyond proof is in package guess.
package prover

// This file has the facts, and finds when they contradict each other.

import (
	"math/bits"
	"slices"

	"flowcc/rewrite/internal/input/linear"
)

// Fact says that an expression is at most 0.
type Fact struct {
	linear.Expr
	// Limit has the terms that it does not bound. They are on the larger side of an
	// unsigned comparison, where a negative value would pass as a large one.
	Limit linear.Expr
	// Unsigned says that it comes from the smaller side of one.
	Unsigned bool
	Role     Role
	// Defines is set if it is no test, and only says what this symbol is.
	Defines *linear.Symbol
}

// Role is what the test behind a fact does for a loop.
type Role uint8

// The roles.
const (
	Plain       Role = iota
	StaysInLoop      // i < n, inside while (i < n)
	EndsLoop         // i >= n, after such a loop with an untrusted n. That the counter has got there does not bound n
)

// Bounds says whether the fact may serve as a limit for a term of an expression, in the direction of its sign.
func (f *Fact) Bounds(t linear.Term, of linear.Expr) bool {
	k := f.FactorOf(t.Symbol)
	if k == 0 || k > 0 != t.IsAdded() || f.Role == EndsLoop {
		return false
	}
	if f.Limit.FactorOf(t.Symbol) == 0 {
		return true
	}
	// n <= size - used says nothing of used alone, but it does bound used + n.
	return f.Defines == nil && f.Has(func(other linear.Term) bool {
		return other.IsAdded() && of.FactorOf(other.Symbol) > 0 && f.Limit.FactorOf(other.Symbol) == 0
	})
}

func (f *Fact) implies(other *Fact) bool {
	sameOrigin := f.Unsigned == other.Unsigned && f.Role == other.Role && f.Defines == other.Defines
	return sameOrigin && f.Constant >= other.Constant && slices.Equal(f.Terms, other.Terms) && slices.Equal(f.Limit.Terms, other.Limit.Terms)
}

// Prover holds facts about the symbols of one table. The zero Prover is ready to use.
type Prover struct {
	// TrustedPartsAreNotNegative is a premise that the caller may grant: if a + b <= 10 is used to bound a, then b is at least 0 or tainted.
	TrustedPartsAreNotNegative bool

	facts   []Fact
	symbols linear.Notes[symbolState]
	// sums has what is known of each sum of terms, by its hash.
	sums map[uint64]*knownSum
	// cached lists the symbols whose values have been worked out.
	cached []*symbolState
	// skip is set while HighestWithout runs.
	skip       func(*Fact, linear.Term) bool
	infeasible bool
}

type symbolState struct {
	facts     []*Fact
	values    linear.Interval
	hasValues bool
}

// knownSum is what the tests of one sum of terms allow. Its first term is added.
type knownSum struct {
	linear.Interval
	excluded []int64
}

// Reset drops all facts, and keeps the memory and the premise.
func (p *Prover) Reset() {
	p.symbols.Reset(func(s *symbolState) { *s = symbolState{facts: s.facts[:0]} })
	clear(p.sums)
	p.facts, p.cached = p.facts[:0], p.cached[:0]
	p.infeasible = false
}

// Facts lists the facts in the order in which they were added.
func (p *Prover) Facts() []Fact { return p.facts }

// About lists those that have a term of a symbol.
func (p *Prover) About(s *linear.Symbol) []*Fact { return p.symbols.Of(s).facts }

// Infeasible says whether the tests have been found to contradict each other.
func (p *Prover) Infeasible() bool { return p.infeasible }

// Add adds a fact, unless one that is known says as much: each would use up a try of a Chain.
// What has been worked out already stays as it is until Forget.
func (p *Prover) Add(f Fact) {
	if !f.IsConstant() && slices.ContainsFunc(p.About(f.Terms[0].Symbol), func(known *Fact) bool { return known.implies(&f) }) {
		return
	}
	p.facts = append(p.facts, f)
	for _, t := range f.Terms {
		state := p.symbols.Of(t.Symbol)
		state.facts = append(state.facts, &p.facts[len(p.facts)-1])
	}
}

// AddTest is Add, but also holds the fact against the other tests of the same sum of terms.
func (p *Prover) AddTest(f Fact) {
	if f.IsConstant() {
		p.infeasible = p.infeasible || f.Constant > 0
		return
	}
	p.Add(f)
	known, sign := p.sumOf(f.Expr)
	if f.Limit.IsConstant() {
		known.Interval = known.Intersect(linear.Interval{Low: -linear.Infinity, High: -f.Constant}.Times(sign))
		p.tighten(known, f.WithoutConstant().Times(sign))
	}
}

// AddNotZero adds the test e != 0.
func (p *Prover) AddNotZero(e linear.Expr) {
	if e.IsConstant() {
		p.infeasible = p.infeasible || e.Constant == 0
		return
	}
	known, sign := p.sumOf(e)
	known.excluded = append(known.excluded, -e.Constant*sign)
	p.tighten(known, e.WithoutConstant().Times(sign))
}

// Narrow gives a symbol a smaller range. An end of that which a test has excluded is moved further.
func (p *Prover) Narrow(s *linear.Symbol, values linear.Interval) {
	if known := p.sums[s.Expr().Hash()]; known != nil && known.excluded != nil {
		known.Interval = known.Intersect(values)
		p.tighten(known, s.Expr())
	}
	s.Range = values
}

// AddBitsClear adds the test (x & mask) == 0. That bounds x if the mask has all its high bits.
func (p *Prover) AddBitsClear(x linear.Expr, mask int64) {
	values := x.Range()
	width := bits.Len64(uint64(values.High))
	testsSignBit := values.Low == -values.High-1 && mask>>width&1 != 0
	if values.High < linear.Infinity && (values.Low >= 0 || testsSignBit) {
		mask |= -1 << width
	}
	if most := ^mask; mask < 0 && most < values.High/2+1 {
		p.Add(Fact{Expr: x.PlusConstant(-most)})
		p.Add(Fact{Expr: x.Negated()})
	}
}

// AddDefinition adds what the operator of a symbol says of its result and its operands.
func (p *Prover) AddDefinition(s *linear.Symbol) {
	switch n := s.Y.Constant; {
	case s.Kind == linear.Remainder && !s.Y.IsConstant() && s.Y.Range().Low >= 0: // x % n < n, as C does not define x % 0
		p.Add(Fact{Expr: s.Expr().Minus(s.Y).PlusConstant(1), Defines: s})
	case !s.Y.IsConstant():
	case s.Kind == linear.Quotient && n > 0: // x <= n * (x / n) + n - 1
		p.Add(Fact{Expr: s.X.Minus(s.Expr().Times(n).PlusConstant(n - 1)), Defines: s})
	case s.Kind == linear.BitAnd && n < 0: // x - 3 <= (x & ~3) <= x
		p.Add(Fact{Expr: s.X.Minus(s.Expr().PlusConstant(^n)), Defines: s})
		p.Add(Fact{Expr: s.Expr().Minus(s.X), Limit: s.X, Defines: s})
	}
}

// sumOf gives what is known of the terms of an expression, once they are multiplied by sign.
func (p *Prover) sumOf(e linear.Expr) (known *knownSum, sign int64) {
	terms, sign := e.WithoutConstant(), 1
	if terms.Terms[0].IsSubtracted() {
		terms, sign = terms.Negated(), -1
	}
	hash := terms.Hash()
	if earlier := p.sums[hash]; earlier != nil {
		return earlier, sign
	}
	known = &knownSum{Interval: terms.Range()}
	if s := terms.AsSymbol(); s != nil && s.IsComputed() && s.Pointer {
		known.Low = 1 // the address of something is not null
	}
	if p.sums == nil {
		p.sums = map[uint64]*knownSum{}
	}
	p.sums[hash] = known
	return known, sign
}

// tighten moves the ends of a sum past the values that have been excluded: n <= 10 and n != 10 give n <= 9.
func (p *Prover) tighten(known *knownSum, terms linear.Expr) {
	was := known.Interval
	for slices.Contains(known.excluded, known.Low) {
		known.Low++
	}
	for slices.Contains(known.excluded, known.High) {
		known.High--
	}
	p.infeasible = p.infeasible || known.Low > known.High
	if known.Low > was.Low {
		p.Add(Fact{Expr: linear.Constant(known.Low).Minus(terms)})
	}
	// The greatest value of a type, less one, is no bound that a test was meant to set.
	if known.High < was.High && terms.Has(func(t linear.Term) bool { return t.Range.High > was.High }) {
		p.Add(Fact{Expr: terms.PlusConstant(-known.High)})
	}
}
