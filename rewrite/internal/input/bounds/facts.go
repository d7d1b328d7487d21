package bounds

// This file turns the conditions of a case into inequalities, and finds the cases that cannot happen.

import (
	"math/bits"
	"slices"

	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

// fact says that a form is at most 0.
type fact struct {
	form
	// limit has the terms that it does not bound. They are on the larger side of an
	// unsigned comparison, where a negative value would pass as a large one.
	limit form
	// unsigned says that it comes from the smaller side of one.
	unsigned bool
	role
	// defines is set if it only says what this symbol is.
	defines *symbol
}

// bounds says whether the fact is a limit for a term of a form, in the direction of its sign.
func (f *fact) bounds(t term, of form) bool {
	if k := f.factorOf(t.symbol); k == 0 || k > 0 != (t.factor > 0) || f.role == ends {
		return false
	}
	return f.limit.factorOf(t.symbol) == 0 || f.defines == nil && slices.ContainsFunc(f.terms, func(other term) bool {
		return other.factor > 0 && of.factorOf(other.symbol) > 0 && f.limit.factorOf(other.symbol) == 0
	})
}

func (f *fact) implies(other *fact) bool {
	return f.constant >= other.constant && slices.Equal(f.terms, other.terms) && slices.Equal(f.limit.terms, other.limit.terms) &&
		f.unsigned == other.unsigned && f.role == other.role && f.defines == other.defines
}

type facts struct {
	all []fact
	// spans has what is known of each sum of terms, by its hash.
	spans map[uint64]*knownSum
	// ends has the pointers that others were found not to be past.
	ends []end
	// impossible says that the conditions contradict each other.
	impossible bool
}

type knownSum struct {
	interval
	holes []int64
}

func (v *view) gather() {
	for _, c := range v.conditions {
		if !v.thorough && !c.in.canBound(&c.of) {
			continue
		}
		v.hold(c.of.relation, v.resolve(c.of.x, c.in, nil), v.resolve(c.of.y, c.in, nil), false, c.of.role)
		if v.impossible {
			return
		}
	}
	for _, c := range v.cleanings {
		if c.of.when == nil || v.meets(v.resolve(c.of.result, c.in, nil), *c.of.when) {
			v.trust(v.resolve(c.of.subject, c.in, nil))
		}
	}
	// A counter of an earlier round is untrusted only if the test that let that round go on has an untrusted limit.
	for _, s := range v.counters {
		s.copied.suspect = s.copied.suspect && s.copied.opens
	}
	for range 2 { // its limit may be another counter
		for _, s := range v.counters {
			if !s.copied.opens && !s.copied.suspect {
				v.judgeCounter(s)
			}
		}
	}
}

// canBound says whether a condition may bound a number. Most only test a trusted flag or pointer.
func (s *scope) canBound(c *condition) bool {
	if test := c.x.only(); test != nil && test.kind == compared && test.relation > annot.NotEqual {
		return true
	}
	can := false
	c.x.leaves(func(leaf *symbol) {
		switch {
		case can || leaf.taint != nil || leaf.kind == counted:
			can = true
		case leaf.kind == merged || leaf.kind == chosen:
			_, can = s.owner(leaf.block).joins[leaf.block]
			can = can || s.f.blocks[leaf.block].loop != nil && !leaf.pointer
		case leaf.kind == returned || leaf.kind == left:
			_, can = s.owner(leaf.block).exits[leaf.at]
			can = can || leaf.kind == returned && s.f.body.InputsOf(s.f.body.At(leaf.at)) != nil
		}
	})
	return can
}

func (v *view) judgeCounter(s *symbol) {
	for _, i := range s.copied.uses {
		if f := &v.all[i]; f.role == stays && f.factorOf(s) > 0 {
			for _, t := range f.terms {
				if t.factor < 0 && t.copied.suspect {
					limit := culpritIn(t.symbol)
					s.copied.suspect, s.taint, s.copied.level = true, limit.taint, limit.copied.level
				}
			}
		}
	}
}

// trust says that a number has been found to be good, though not how.
func (v *view) trust(x form) {
	v.add(fact{form: x.minus(v.limit().alone)})
	v.add(fact{form: x.times(-1), unsigned: true, limit: x.without(func(t term) bool { return t.factor > 0 })})
}

// limit makes a trusted limit of unknown value.
func (v *view) limit() *symbol {
	return v.newSymbol(symbol{shape: shape{span: notNegative}})
}

// add leaves out a fact that says no more than one which is known: each would use up a try of highest.
func (v *view) add(f fact) {
	if !f.isConstant() && slices.ContainsFunc(f.terms[0].copied.uses, func(i int) bool { return v.all[i].implies(&f) }) {
		return
	}
	for _, t := range f.terms {
		t.copied.uses = append(t.copied.uses, len(v.all))
	}
	v.all = append(v.all, f)
}

// hold adds that x has a relation to y.
func (v *view) hold(r annot.Relation, x, y form, unsigned bool, role role) {
	if r == annot.Greater || r == annot.GreaterEq || r <= annot.NotEqual && x.isConstant() {
		r, x, y = r.Swapped(), y, x
	}
	apart := x.minus(y)
	if unsigned && r > annot.NotEqual && (x.isConstant() && x.constant < 0 || y.isConstant() && y.constant < 0) {
		return // that is a very large number
	}
	if len(apart.terms) == 1 && apart.terms[0].isComputed() && v.unfold(r, apart, role) {
		return
	}
	if role == ends && !slices.ContainsFunc(apart.terms, func(t term) bool { return t.kind == counted }) {
		role = tests
	}
	switch r {
	case annot.Equal:
		v.atMost(apart, 0, fact{role: role &^ stays})
		v.atMost(apart.times(-1), 0, fact{role: role &^ stays})
	case annot.NotEqual:
		v.differ(apart, role)
	default:
		with, most := fact{role: role}, int64(0)
		if start := x.object(); start != nil && y.object() != nil {
			v.ends = append(v.ends, end{start, y})
		}
		if r == annot.Less {
			most = -1
		}
		if unsigned {
			with.limit = y.without(func(t term) bool { return !t.copied.suspect || t.factor > 0 && t.span.low >= 0 || t.kind == counted })
			if x.span().low < 0 {
				v.add(fact{form: x.times(-1), unsigned: true})
			}
		}
		v.atMost(apart, most, with)
	}
}

// unfold sees to a test of a value that is itself the answer to one. It says whether that is all.
func (v *view) unfold(r annot.Relation, apart form, role role) bool {
	s, k := apart.terms[0].symbol, apart.terms[0].factor
	allows := func(n int64) bool { return annot.Condition{Relation: r}.Holds(sum(product(k, n), apart.constant)) }
	onlyZero := r == annot.Equal && allows(0)
	switch s.kind {
	case compared:
		if v.impossible = v.impossible || !allows(0) && !allows(1); allows(1) && !allows(0) {
			v.hold(s.relation, s.x, s.y, s.unsigned, role)
		} else if allows(0) && !allows(1) {
			v.hold(s.relation.Negated(), s.x, s.y, s.unsigned, role)
		}
		return true
	case equated:
		if onlyZero {
			v.add(fact{form: s.x.minus(s.y)})
			v.add(fact{form: s.y.minus(s.x)})
		}
		return true
	case classified:
		if !allows(0) {
			v.inClass(s.x, library.Lookup(s.name).Is(library.TestsDigit))
		}
	case masked:
		const digit = 1 << 11 // glibc's _ISdigit, on a little-endian target
		if class := s.x.only(); class != nil && class.kind == classified && !allows(0) {
			v.inClass(class.x, s.y.constant == digit)
		} else if onlyZero && s.y.isConstant() {
			v.cleared(s.x, s.y.constant)
		}
	case combined:
		if onlyZero && isTruth(s.x) && isTruth(s.y) {
			v.hold(annot.Equal, s.x, form{}, false, role)
			v.hold(annot.Equal, s.y, form{}, false, role)
		}
	}
	return false
}

func isTruth(f form) bool { return f.span().within(interval{0, 1}) }

// inClass adds that a character is a letter, a digit or the like.
func (v *view) inClass(c form, isDigit bool) {
	if isDigit {
		v.add(fact{form: c.shifted(-'9')})
		v.add(fact{form: number('0').minus(c)})
	} else {
		v.trust(c)
	}
}

// cleared adds that some bits of a number are 0. If those are all its high bits, that bounds it.
func (v *view) cleared(x form, mask int64) {
	span := x.span()
	if width := bits.Len64(uint64(span.high)); span.high < endless && (span.low >= 0 || span.low == -span.high-1 && mask>>width&1 != 0) {
		mask |= -1 << width
	}
	if mask < 0 && ^mask < span.high/2+1 {
		v.add(fact{form: x.shifted(-^mask)})
		v.add(fact{form: x.times(-1)})
	}
}

// sumOf gives what is known of the terms of a form, which have the sign that it also gives.
func (v *view) sumOf(f form) (*knownSum, int64) {
	terms, sign := form{terms: f.terms}, int64(1)
	if terms.terms[0].factor < 0 {
		terms, sign = terms.times(-1), -1
	}
	if v.spans == nil {
		v.spans = map[uint64]*knownSum{}
	}
	known := v.spans[terms.hash()]
	if known == nil {
		known = &knownSum{interval: terms.span()}
		if s := terms.only(); s != nil && s.isComputed() && s.pointer {
			known.low = 1 // the address of something is not null
		}
		v.spans[terms.hash()] = known
	}
	return known, sign
}

// atMost adds that a form is at most a constant.
func (v *view) atMost(f form, most int64, with fact) {
	if with.form = f.shifted(-most); f.isConstant() {
		v.impossible = v.impossible || with.constant > 0
		return
	}
	v.add(with)
	if known, sign := v.sumOf(f); with.limit.isConstant() {
		known.interval = known.meet(interval{-endless, -with.constant}.times(sign))
		v.closeHoles(known, form{terms: f.terms}.times(sign))
	}
}

// differ adds that a form is not 0. A counter that stays in its loop until it gets there has not got past.
func (v *view) differ(f form, role role) {
	if f.isConstant() {
		v.impossible = v.impossible || f.constant == 0
		return
	}
	if i := slices.IndexFunc(f.terms, func(t term) bool { return t.kind == counted }); i >= 0 && role == stays && !f.isAddress() {
		v.add(fact{form: f.times(f.terms[i].factor / abs(f.terms[i].factor)).shifted(1), role: stays})
	}
	known, sign := v.sumOf(f)
	known.holes = append(known.holes, -f.constant*sign)
	v.closeHoles(known, form{terms: f.terms}.times(sign))
}

// closeHoles moves the ends of an interval past the values that have been excluded.
func (v *view) closeHoles(known *knownSum, terms form) {
	was := known.interval
	for slices.Contains(known.holes, known.low) {
		known.low++
	}
	for slices.Contains(known.holes, known.high) {
		known.high--
	}
	if v.impossible = v.impossible || known.low > known.high; known.low > was.low {
		v.add(fact{form: number(known.low).minus(terms)})
	}
	if known.high < was.high && slices.ContainsFunc(terms.terms, func(t term) bool { return t.span.high > was.high }) {
		v.add(fact{form: terms.shifted(-known.high)})
	}
}

// meets says whether a value is known to meet a condition.
func (v *view) meets(f form, c annot.Condition) bool {
	if f.isConstant() {
		return c.Holds(f.constant)
	}
	known, sign := v.sumOf(f)
	span := known.times(sign).plus(interval{f.constant, f.constant})
	if c.Relation == annot.NotEqual {
		return c.Value < span.low || c.Value > span.high || slices.Contains(known.holes, (c.Value-f.constant)*sign)
	} else if c.Relation == annot.Equal || span.low == span.high {
		return span.low == span.high && c.Holds(span.low)
	}
	return c.Holds(span.low) && c.Holds(span.high)
}

// define adds what an operator says of its result and its operands.
func (v *view) define(s *symbol) {
	atMost := func(x, y form) { v.add(fact{form: x.minus(y), defines: s}) }
	switch n := s.y.constant; {
	case s.kind == narrowed:
		v.add(fact{form: s.alone.minus(s.x), limit: s.x, defines: s})
		v.narrowings = append(v.narrowings, s)
	case s.kind == divided && s.y.isConstant() && n > 0:
		atMost(s.x, s.alone.times(n).shifted(n-1))
		v.add(fact{form: s.alone.times(n).minus(s.x), limit: s.x, defines: s})
	case s.kind == masked && s.y.isConstant() && n < 0: // it rounds down
		atMost(s.x, s.alone.shifted(^n))
		v.add(fact{form: s.alone.minus(s.x), limit: s.x, defines: s})
	case s.kind == multiplied:
		atMost(s.x, s.alone)
		atMost(s.y, s.alone)
	}
}

// relate adds what is known of a symbol from the instruction that gave it.
func (v *view) relate(made, s *symbol, in *scope) {
	switch {
	case s.kind == allocated:
		made.x = v.resolve(s.x, in, nil)
	case s.kind == transferred:
		asked := v.resolve(s.x, in, nil)
		v.add(fact{form: made.alone.minus(asked), limit: asked, defines: made})
	case s.kind == distance:
		apart := made.alone.times(s.n).minus(v.resolve(s.x, in, nil))
		v.add(fact{form: apart, defines: made})
		v.add(fact{form: apart.times(-1), defines: made})
	case s.kind == counted && s.n != 0:
		rounds := v.symbol(in.f.blocks[s.block].loop.rounds, in, nil)
		if !s.jumps() {
			v.add(fact{form: made.alone.add(rounds, -abs(s.n)), limit: rounds.times(abs(s.n)), role: stays, defines: made})
		}
		if s.shortest > 0 {
			v.add(fact{form: rounds.times(s.shortest).minus(made.alone), limit: made.alone, role: stays, defines: made})
		}
	case made.copied.suspect && !s.pointer && !made.copied.opens && s.kind != counted && s.kind != merged && made.copied.own.Direct():
		v.recall(made)
	}
}

// settleNarrowings equates a narrowed number with what it was made from, where that is known to fit.
// It only looks at those that are tied to a form.
func (v *view) settleNarrowings(to form) {
	if v.narrowings == nil {
		return
	}
	tied := v.around(to, false)
	for _, s := range v.narrowings {
		if !slices.Contains(tied, culpritIn(s)) {
			continue
		}
		fits := (v.boundOf(s.x) == believed || v.highest(s.x) <= s.span.high) && (v.lowest(s.x) >= s.span.low || v.negativeIn(s.x) == nil)
		if fits || s.n == 0 && v.lowest(s.alone) >= 0 && s.span.low < 0 {
			v.add(fact{form: s.alone.minus(s.x)})
			v.add(fact{form: s.x.minus(s.alone), unsigned: true})
		}
		v.forget()
	}
}

// forget drops what has been worked out from the facts so far.
func (v *view) forget() {
	for i := range v.arena.used {
		c := &v.arena.at(i).copied
		c.values, c.bound = nil, unknownBound
	}
}
