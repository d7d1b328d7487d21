package bounds

// This file finds the numbers and pointers that are bounded however they came about: on each way into their
// join, at each return of their helper, or in each caller. That is asked once, so the cases of their uses do not multiply.

import (
	"flowcc/rewrite/internal/input/linear"
)

// One question may lead to maxLedQuestions, and the questions of a program to spareQuestions more. Past that the answer is no.
const maxLedQuestions, spareQuestions = 200, 1000

// maxOpenQuestions is how many symbols may wait for each other's answers.
const maxOpenQuestions = 200

// boundedness has the answers so far. An open question counts as answered with yes, since loops and calls may lead back to it.
type boundedness struct {
	known map[*linear.Symbol]bool
	// open has the questions that are being answered, and says of each whether its yes has been relied on.
	open map[*linear.Symbol]bool
	// provisional lists the answers that may rest on those, and withdrawn has the symbols that have lost such an answer.
	provisional []*linear.Symbol
	withdrawn   map[*linear.Symbol]bool
	// asked counts the questions since none was open, and spareAsked all those past maxLedQuestions.
	asked, spareAsked int
}

// pay counts a question, and says whether there is room for it.
func (b *boundedness) pay() bool {
	isSpare := b.asked >= maxLedQuestions
	if len(b.open) == maxOpenQuestions || isSpare && b.spareAsked == spareQuestions {
		return false
	}
	if isSpare {
		b.spareAsked++
	}
	b.asked++
	return true
}

func newBoundedness() boundedness {
	return boundedness{known: map[*linear.Symbol]bool{}, open: map[*linear.Symbol]bool{}, withdrawn: map[*linear.Symbol]bool{}}
}

// withdraw takes back the provisional answers from one on. A symbol is asked about once more, and after that its uses are searched.
func (b *boundedness) withdraw(first int) {
	for _, s := range b.provisional[first:] {
		b.known[s] = false
		if !b.withdrawn[s] {
			b.withdrawn[s] = true
			delete(b.known, s)
		}
	}
	b.provisional = b.provisional[:first]
}

// trustBounded trusts those of some symbols that are always bounded, and says whether there were any.
func (v *view) trustBounded(symbols []*linear.Symbol) (found bool) {
	for _, s := range symbols {
		c := v.copied(s)
		isAsked := c.of == v.goal.symbol && c.point.in == v.innermost
		if !s.Tainted || c.isAlwaysBounded || isAsked || !s.Splittable && !v.hasCallers(s) || !c.point.in.f.isAlwaysBounded(c) {
			continue
		}
		c.isAlwaysBounded, found = true, true
		if s.Pointer {
			s.Tainted = false
		} else {
			v.trust(s.Expr())
		}
	}
	v.forget()
	return found
}

func (f *function) isAlwaysBounded(c *copied) bool {
	b, s := &f.boundedness, c.of
	if _, isOpen := b.open[s]; isOpen {
		b.open[s] = b.known[s]
	}
	if answer, known := b.known[s]; known || s.Type == textType || !b.pay() {
		return answer
	}
	b.known[s], b.open[s] = !f.gathersDigits(s), false
	first := len(b.provisional)
	search := f.searchWhereItArises(s, c)
	answer := search.run().faults == nil && !search.settled.doubt.GaveUp()
	if answer {
		b.provisional = append(b.provisional, s)
	} else if b.open[s] {
		b.withdraw(first)
	}
	delete(b.open, s)
	if len(b.open) == 0 {
		b.provisional, b.asked = b.provisional[:0], 0
	}
	b.known[s] = answer
	return answer
}

func (f *function) searchWhereItArises(s *linear.Symbol, c *copied) *search {
	g := goal{count: s.Expr(), outward: true, symbol: s, inherits: c.ownTaint}
	if s.Pointer {
		g.count, g.pointer, g.unit = linear.Expr{}, new(s.Expr()), 1
	}
	search := f.startSearch(f, g, symbolBudget)
	search.budget.sizeCases = 0
	search.learn(search.innermost, s.Block, s.At+1, noBlock)
	return search
}
