package diag

// This file maps output tokens to the source, once a line is aligned.

import "sort"

// use is one use of a macro: the source tokens from name up to next became the
// output tokens from from up to to.
type use struct {
	name, next int
	from, to   int
}

// alignment lists the uses of macros on one output line, in order. The output
// tokens after each are the source's own. The first use is empty, and says
// where in the source the line begins.
type alignment []use

// origin gives the first and last source token that an output token comes from.
func (a alignment) origin(output int) (first, last int) {
	u := a[sort.Search(len(a), func(i int) bool { return a[i].from > output })-1]
	if output < u.to {
		return u.name, u.next - 1
	}
	own := u.next + output - u.to
	return own, own
}

// span gives the source text of the output tokens from first to last. If they
// all come from one macro, that is the macro's name.
func (a alignment) span(s *source, first, last int) span {
	start, _ := a.origin(first)
	lastStart, end := a.origin(last)
	if lastStart == start {
		end = start
	}
	return s.spanOf(start, end)
}
