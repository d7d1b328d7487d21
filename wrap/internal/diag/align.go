package diag

// This file aligns one line of preprocessed tokens with the source's tokens.
//
// Each source token either stands in the output as it is, or belongs to the
// use of a macro, which stands for any run of output tokens. Of the readings
// that fit, the cheapest wins: one that uses known macros, in their known
// shape, for balanced runs of tokens that their definitions and arguments hold.
// Only the best few are carried along, so the time is linear.

import (
	"cmp"
	"slices"
)

// What a reading pays for each of its assumptions.
const (
	// costKnownMacro is a reward, so that of many like uses in a row, the
	// first does not take the tokens of all.
	costKnownMacro   = -1
	costLateStart    = 1
	costExpectedWord = 2
	costForeignWord  = 6
	costLikelyMacro  = 8
	costWrongEdge    = 12
	costEarlyEnd     = 20
	costUnbalanced   = 30
	costUnknownMacro = 48
	// costHopeless is how far a reading may fall behind the best.
	costHopeless = 120
)

// The number of readings that are carried along a line.
const (
	wideBeam   = 64
	narrowBeam = 8
	// longLine is the number of tokens from which the beam is narrow.
	longLine = 4096
)

// reading is one way to explain the output tokens so far.
type reading struct {
	cost int
	// next is the source token to match next.
	next int
	// open is the use whose expansion is under way, if inMacro.
	open    use
	inMacro bool
	// depth is the nesting of brackets at which that expansion should end.
	depth int
	// unbalanced says that it has closed a bracket that it did not open.
	unbalanced bool
	expected   *expectation
	// done ends in a use without tokens that says where the reading began.
	done *trail
}

// trail is a list of finished uses, latest first, that readings share.
type trail struct {
	use     use
	earlier *trail
}

// aligner holds the state of one alignment.
type aligner struct {
	source *source
	macros *macros
	layout layout
	// lineEnd is the first source token that starts on a later line.
	lineEnd int
	// resumed is the name of a macro whose expansion may have begun on an
	// earlier output line, or -1.
	resumed int
	beam    int

	// at indexes the output token at hand, and word is that token, or "" at the end.
	at             int
	word, previous string
	depth          int

	readings     []reading
	expectations map[[2]int]*expectation
}

// align explains the output tokens of a line. It gives nil if they cannot have
// come from that line.
func align(s *source, m *macros, l layout, line int, output []string) alignment {
	from, to := s.tokensOn(line)
	if from == to {
		return nil
	}
	a := aligner{source: s, macros: m, layout: l, lineEnd: to, resumed: -1, beam: wideBeam, expectations: map[[2]int]*expectation{}}
	if len(output) >= longLine {
		a.beam = narrowBeam
	}
	a.start(from)
	for ; a.at < len(output) && len(a.readings) > 0; a.at++ {
		a.previous, a.word = a.word, canonical(output[a.at])
		a.branch()
		a.consume()
	}
	a.previous, a.word = a.word, ""
	a.branch()
	return a.best()
}

// branch adds the readings that end or begin a macro before the token at hand.
func (a *aligner) branch() {
	for i := 0; i < len(a.readings) && len(a.readings) < 4*a.beam; i++ {
		if r := a.readings[i]; r.inMacro {
			a.leave(r)
		} else if a.available(r) {
			a.enter(r)
		}
	}
}

func (a *aligner) leave(r reading) {
	if next := a.source.word(r.next); a.word != "" && next != a.word && !isIdentifier(next) {
		return
	}
	if r.depth != a.depth && !r.unbalanced && !a.mayBeCut(r.open) {
		r.cost += costUnbalanced
	}
	last := a.previous
	r.open.to = a.at
	if r.open.to == r.open.from {
		last = ""
	}
	if !fits(r.expected.last, last) && !a.mayBeCut(r.open) {
		r.cost += costWrongEdge
	}
	a.add(reading{cost: r.cost, next: r.next, done: &trail{use: r.open, earlier: r.done}})
}

func (a *aligner) enter(r reading) {
	name := a.source.word(r.next)
	if !isIdentifier(name) || name == a.word && !a.macros.has(name) {
		return
	}
	begin := func(next, cost int) {
		if cost < costHopeless {
			open := use{name: r.next, next: next, from: a.at}
			a.add(reading{cost: r.cost + cost, next: next, done: r.done, open: open, inMacro: true, depth: a.depth, expected: a.expect(open)})
		}
	}
	with, without := a.useCosts(name)
	bare, called := r.next+1, a.source.afterArguments(r.next+1)
	if called == bare {
		begin(bare, without)
		return
	}
	if with <= without {
		// Or else "LOG(key)" would be cheaper as a name followed by "(key)".
		without += costExpectedWord*(called-bare) + costLikelyMacro
	} else {
		with += costHopeless / 2
	}
	begin(bare, without)
	begin(called, with)
	if again := a.source.afterArguments(called); again > called {
		begin(again, with+costUnknownMacro) // The expansion ends in another macro's name.
	}
}

// useCosts gives the price of taking name for a macro with arguments, and without.
func (a *aligner) useCosts(name string) (with, without int) {
	with, without = costUnknownMacro, costUnknownMacro
	if !a.macros.has(name) && looksLikeMacro(name) {
		return costLikelyMacro, costLikelyMacro
	}
	knownWith, knownWithout := a.macros.shapes(name)
	if knownWith {
		with = costKnownMacro
	}
	if knownWithout {
		without = costKnownMacro
	}
	return with, without
}

// add adds a reading, unless one with the same future is as cheap. A dearer one
// stays until the next pruning, so that branch still visits the new one.
func (a *aligner) add(r reading) {
	if !slices.ContainsFunc(a.readings, func(other reading) bool { return other.cost <= r.cost && sameFuture(&other, &r) }) {
		a.readings = append(a.readings, r)
	}
}

func sameFuture(a, b *reading) bool {
	return a.next == b.next && a.inMacro == b.inMacro && a.open.name == b.open.name && a.depth == b.depth
}

// consume has each reading explain the token at hand, and keeps the best.
func (a *aligner) consume() {
	switch a.word {
	case "(", "[", "{":
		a.depth++
	case ")", "]", "}":
		a.depth--
	}
	alive := a.readings[:0]
	for _, r := range a.readings {
		switch {
		case r.inMacro:
			a.swallow(&r)
		case a.available(r) && a.source.word(r.next) == a.word:
			r.cost += a.literalCost(r.next)
			r.next++
		default:
			continue
		}
		alive = append(alive, r)
	}
	slices.SortStableFunc(alive, func(x, y reading) int { return cmp.Compare(x.cost, y.cost) })
	a.readings = alive[:0]
	for _, r := range alive {
		if len(a.readings) < a.beam && r.cost <= alive[0].cost+costHopeless {
			a.add(r)
		}
	}
}

// literalCost is the price of taking a source token for the one at hand. After
// "#define send(x) send(x, 0)", it may only look the same, so the call costs
// nearly as much as the macro would.
func (a *aligner) literalCost(token int) int {
	if !a.macros.wraps(a.word) {
		return 0
	}
	return costExpectedWord * (a.source.afterArguments(token+1) - token - 1)
}

// swallow counts the token at hand into a reading's open expansion.
func (a *aligner) swallow(r *reading) {
	if a.at == r.open.from && !fits(r.expected.first, a.word) && !a.mayBeCut(r.open) {
		r.cost += costWrongEdge
	}
	if r.expected.words[a.word] {
		r.cost += costExpectedWord
	} else {
		r.cost += costForeignWord
	}
	if a.depth < r.depth && !r.unbalanced && !a.mayBeCut(r.open) {
		r.unbalanced = true
		r.cost += costUnbalanced
	}
}

func (a *aligner) expect(u use) *expectation {
	if len(a.expectations) > 4*wideBeam {
		clear(a.expectations)
	}
	return remember(a.expectations, [2]int{u.name, u.next}, func() *expectation { return a.macros.expect(a.source, u.name, u.next) })
}

// best picks the cheapest of the readings that have used up the source line.
func (a *aligner) best() alignment {
	var winner *reading
	for _, r := range a.readings {
		if r.inMacro || r.next < a.lineEnd {
			continue
		}
		if r.next < len(a.source.tokens) && !a.layout.breaksBefore(a.source.tokens[r.next]) && !a.mayBeCut(r.done.use) {
			r.cost += costEarlyEnd
		}
		if winner == nil || r.cost < winner.cost {
			winner = &r
		}
	}
	if winner == nil {
		return nil
	}
	var uses alignment
	for t := winner.done; t != nil; t = t.earlier {
		uses = append(uses, t.use)
	}
	slices.Reverse(uses)
	return uses
}
