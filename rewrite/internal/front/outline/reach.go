package outline

// This file follows names from unit to unit: forwards from annotations to the
// code that they touch, and backwards from that code to what it needs.

import (
	"iter"
	"slices"
	"sort"

	"flowcc/rewrite/internal/front/lex"
)

// Mentions yields each identifier of a span that may name something at file
// scope. Locals and parameters are among them, which errs on the safe side.
func (o *Outline) Mentions(s lex.Span) iter.Seq2[lex.Index, Name] {
	f := o.File
	return func(yield func(lex.Index, Name) bool) {
		for i := s.First; i <= s.Last; i++ {
			sym := f.Tokens[i].Sym
			if !sym.IsName() {
				continue
			}
			switch before := f.Sym(i - 1); {
			case before == lex.Dot || before == lex.Arrow:
			case before.IsTag():
				if !yield(i, Tag(sym)) {
					return
				}
			case !yield(i, Ordinary(sym)):
				return
			}
		}
	}
}

// Uses is Mentions for a unit, or for its head. It leaves out the names of
// parameters and members there: a global called key must not touch every
// prototype with a parameter called key.
func (o *Outline) Uses(u *Unit, s lex.Span) iter.Seq2[lex.Index, Name] {
	return func(yield func(lex.Index, Name) bool) {
		head := u.Head().Last
		for at, n := range o.Mentions(s) {
			if (at > head || !o.followsType(at) || o.IsTypedef(at) || o.declares(u, n)) && !yield(at, n) {
				return
			}
		}
	}
}

func (o *Outline) followsType(i lex.Index) bool {
	f := o.File
	i--
	for f.Sym(i) == lex.Star || f.Sym(i).IsQualifier() {
		i--
	}
	s := f.Sym(i)
	return s.IsType() && !s.IsTag() || s.IsName() && (o.typedefAt[s] != 0 || f.Sym(i-1).IsTag())
}

func (o *Outline) declares(u *Unit, n Name) bool {
	_, found := slices.BinarySearchFunc(o.declaring[n], u, func(a, b *Unit) int { return a.Number - b.Number })
	return found
}

// UnitAt gives the unit that holds token i, or nil at the end of the file.
func (o *Outline) UnitAt(i lex.Index) *Unit {
	n := sort.Search(len(o.Units), func(n int) bool { return o.Units[n].Last >= i })
	if n == len(o.Units) {
		return nil
	}
	return o.Units[n]
}

// Reach is the set of units that a label may touch.
type Reach struct {
	*Outline
	// throughCalls makes the callers of a touched function touched.
	throughCalls bool
	hot          []bool // by Name
	touched      []bool // by Unit.Number
	queue        []Name
}

// NewReach starts with nothing touched. With throughCalls, labels are taken to
// leave a function through its result and its pointer arguments.
func (o *Outline) NewReach(throughCalls bool) *Reach {
	return &Reach{Outline: o, throughCalls: throughCalls, hot: make([]bool, len(o.declaring)), touched: make([]bool, len(o.Units))}
}

// Heat says that the name may have a label, or a type with one.
func (r *Reach) Heat(n Name) {
	if !r.hot[n] {
		r.hot[n] = true
		r.queue = append(r.queue, n)
	}
}

// Hot says whether the name may have a label, or a type with one.
func (r *Reach) Hot(n Name) bool { return r.hot[n] }

// Touch says that a label may appear at token i of the unit.
func (r *Reach) Touch(u *Unit, i lex.Index) {
	r.touched[u.Number] = true
	if u.Body != lex.None && i > u.Body && !r.throughCalls {
		return
	}
	for _, d := range u.Declarators {
		r.Heat(Ordinary(r.File.Sym(d)))
	}
	for _, tag := range u.Tags {
		r.Heat(Tag(tag))
	}
}

// Touched says whether a label may appear in the unit.
func (r *Reach) Touched(u *Unit) bool { return r.touched[u.Number] }

// Spread touches every unit that mentions a hot name, until no name is new.
func (r *Reach) Spread() {
	if len(r.queue) == 0 {
		return
	}
	// A linked list for each name, of its first mention in each unit.
	type mention struct {
		unit, next int32
		at         lex.Index
	}
	mentions, latest := make([]mention, 1, len(r.File.Tokens)/4+1), make([]int32, len(r.hot))
	for _, u := range r.Units {
		for at, n := range r.Uses(u, u.Span) {
			if latest[n] == 0 || int(mentions[latest[n]].unit) != u.Number {
				mentions = append(mentions, mention{int32(u.Number), latest[n], at})
				latest[n] = int32(len(mentions) - 1)
			}
		}
	}
	for ; len(r.queue) > 0; r.queue = r.queue[1:] {
		for m := latest[r.queue[0]]; m != 0; m = mentions[m].next {
			r.Touch(r.Units[mentions[m].unit], mentions[m].at)
		}
	}
}

// Needs gives, in order, the roots and every unit that declares something they
// mention, and so on. A function's body counts if withBody says so.
func (o *Outline) Needs(roots []*Unit, withBody func(*Unit) bool) []*Unit {
	needed, seen := make([]bool, len(o.Units)), make([]bool, len(o.declaring))
	var queue []*Unit
	add := func(units []*Unit) {
		for _, u := range units {
			if !needed[u.Number] {
				needed[u.Number] = true
				queue = append(queue, u)
			}
		}
	}
	mention := func(n Name) {
		if !seen[n] {
			seen[n] = true
			add(o.declaring[n])
		}
	}
	add(roots)
	for next := 0; next < len(queue); next++ {
		span := queue[next].Head()
		if withBody(queue[next]) {
			span = queue[next].Span
		}
		for _, n := range o.Uses(queue[next], span) {
			mention(n)
		}
		for _, a := range o.File.AttributesIn(span) {
			for _, t := range a.Tokens[1:] {
				mention(Ordinary(t.Sym))
				mention(Tag(t.Sym))
			}
		}
	}
	sort.Slice(queue, func(a, b int) bool { return queue[a].Number < queue[b].Number })
	return queue
}
