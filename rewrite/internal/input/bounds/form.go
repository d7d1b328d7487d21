package bounds

// This file has linear forms and intervals, and their arithmetic.

import "slices"

// endless stands for no bound. Sums and products stop at it.
const endless = 1 << 60

func clip(n int64) int64 { return max(-endless, min(endless, n)) }

func sum(a, b int64) int64 {
	switch {
	case a == endless || b == endless:
		return endless
	case a == -endless || b == -endless:
		return -endless
	}
	return clip(a + b)
}

func product(a, b int64) int64 {
	switch {
	case a == 0 || b == 0:
		return 0
	case abs(a) < endless/abs(b):
		return a * b
	case a < 0 != (b < 0):
		return -endless
	}
	return endless
}

// quotient rounds down. The divisor is positive.
func quotient(a, b int64) int64 {
	switch {
	case abs(a) == endless:
		return a
	case a < 0:
		return -((b - 1 - a) / b)
	}
	return a / b
}

func abs(n int64) int64 { return max(n, -n) }

// interval is the integers from low to high, both included.
type interval struct{ low, high int64 }

var (
	anyNumber   = interval{-endless, endless}
	notNegative = interval{0, endless}
	nothing     = interval{endless, -endless}
)

func (i interval) meet(j interval) interval { return interval{max(i.low, j.low), min(i.high, j.high)} }
func (i interval) hull(j interval) interval { return interval{min(i.low, j.low), max(i.high, j.high)} }
func (i interval) within(j interval) bool   { return j.low <= i.low && i.high <= j.high }

func (i interval) plus(j interval) interval {
	return interval{-sum(-i.low, -j.low), sum(i.high, j.high)}
}

func (i interval) times(k int64) interval {
	a, b := product(i.low, k), product(i.high, k)
	return interval{min(a, b), max(a, b)}
}

// form is a constant plus multiples of symbols. A pointer is the symbol of an
// object plus an offset in bytes. Forms are never changed.
type form struct {
	constant int64
	// terms are in the order of their symbols' numbers, and none has the factor 0.
	terms []term
}

type term struct {
	*symbol
	factor int64
}

func number(n int64) form { return form{constant: clip(n)} }

func (f form) isConstant() bool { return len(f.terms) == 0 }

// only gives the symbol that the form is, or nil.
func (f form) only() *symbol {
	if f.constant == 0 && len(f.terms) == 1 && f.terms[0].factor == 1 {
		return f.terms[0].symbol
	}
	return nil
}

func (f form) equal(g form) bool { return f.constant == g.constant && slices.Equal(f.terms, g.terms) }

func (f form) factorOf(s *symbol) int64 {
	for _, t := range f.terms {
		if t.symbol == s {
			return t.factor
		}
	}
	return 0
}

func (f form) plus(g form) form     { return f.add(g, 1) }
func (f form) minus(g form) form    { return f.add(g, -1) }
func (f form) times(k int64) form   { return form{}.add(f, k) }
func (f form) shifted(n int64) form { return form{sum(f.constant, n), f.terms} }

// add gives f + k*g.
func (f form) add(g form, k int64) form {
	out := form{constant: sum(f.constant, product(g.constant, k))}
	switch {
	case len(g.terms) == 0 || k == 0:
		out.terms = f.terms
		return out
	case len(f.terms) == 0 && k == 1:
		out.terms = g.terms
		return out
	}
	out.terms = make([]term, 0, len(f.terms)+len(g.terms))
	left := f.terms
	for _, t := range g.terms {
		for ; len(left) > 0 && left[0].id < t.id; left = left[1:] {
			out.terms = append(out.terms, left[0])
		}
		if t.factor = product(t.factor, k); len(left) > 0 && left[0].symbol == t.symbol {
			t.factor, left = clip(t.factor+left[0].factor), left[1:]
		}
		if t.factor != 0 {
			out.terms = append(out.terms, t)
		}
	}
	out.terms = append(out.terms, left...)
	return out
}

// without drops the terms that a function picks.
func (f form) without(drop func(term) bool) form {
	if !slices.ContainsFunc(f.terms, drop) {
		return f
	}
	return form{f.constant, slices.DeleteFunc(slices.Clone(f.terms), drop)}
}

// mapped replaces each symbol by a form.
func (f form) mapped(replace func(*symbol) form) form {
	out := number(f.constant)
	for _, t := range f.terms {
		out = out.add(replace(t.symbol), t.factor)
	}
	return out
}

// object gives the symbol that a pointer is an offset from, or nil.
func (f form) object() *symbol {
	for _, t := range f.terms {
		if t.pointer && t.factor == 1 {
			return t.symbol
		}
	}
	return nil
}

// isAddress says whether the form is an address, and not a number or a distance between two.
func (f form) isAddress() bool {
	var pointers int64
	for _, t := range f.terms {
		if t.pointer {
			pointers += t.factor
		}
	}
	return pointers != 0
}

// span is what the types and the operators say of the form's value.
func (f form) span() interval {
	all := interval{f.constant, f.constant}
	for _, t := range f.terms {
		all = all.plus(t.span.times(t.factor))
	}
	return all
}

// leaves visits the symbols that the form is computed from.
func (f form) leaves(visit func(*symbol)) {
	for _, t := range f.terms {
		t.leaves(visit)
	}
}

func (f form) weight() (all int64) {
	for _, t := range f.terms {
		all = sum(all, t.weight)
	}
	return all
}

// hash is equal for equal forms.
func (f form) hash() uint64 {
	const prime = 0x9e3779b97f4a7c15
	h := uint64(f.constant) * prime
	for _, t := range f.terms {
		h = (h ^ h>>29 ^ uint64(t.id)) * prime
		h = (h ^ h>>29 ^ uint64(t.factor)) * prime
	}
	return h
}
