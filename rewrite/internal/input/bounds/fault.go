package bounds

// This file says which number is at fault in a case, and what could yet clear it.

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/library"
)

type fault struct {
	Fault
	// level is that of the function where the number came about. The error stands no further out.
	level int
	// ofPointer says that the number is in the offset, and not in the size.
	ofPointer bool
	// isPlain says that the number has no test at all, and that neither it nor the size of its buffer is a guess.
	isPlain bool
	// cause is set if one test there would mend all the faults that have it.
	cause cause
	// hops have moved the pointer, and hop is the one whose step is at fault, if any.
	hops []hop
	hop  hop
	// culprit is the function's own symbol for the number, and number the value that is used.
	culprit *linear.Symbol
	number  linear.Expr
	// user is the function of the use, and buffer the object there, if any.
	user   *function
	buffer *linear.Symbol
	// goal is that of the use, and bySearch says that the search for it has found the fault.
	goal     goal
	bySearch bool
}

// atUse completes a fault with the use that it was found for.
func (f fault) atUse(in *function, u *use) *fault {
	f.Point, f.Value, f.Sink, f.user = ir.Point{Body: in.body, Instr: u.at}, u.value, u.sink, in
	f.goal = u.goal
	if f.ofPointer && u.buffer != 0 {
		f.Value, f.Sink = u.buffer, library.OffsetSink
	}
	if u.pointer != nil {
		f.buffer = u.pointer.Object()
	}
	f.number = in.value(f.Value).Without(func(t linear.Term) bool { return t.Pointer && !t.IsChoice() }).WithoutConstant()
	return &f
}

// refuseUnbounded refuses the term of an expression that has no bound.
func (v *view) refuseUnbounded(a access, e linear.Expr) verdict {
	isUnbounded := func(s *linear.Symbol) bool { return v.beliefs.BoundOf(s.Expr()) == guess.Unbounded }
	isLargeAndUnbounded := func(s *linear.Symbol) bool { return isUnbounded(s) && v.prover.Highest(s.Expr()) > largestByte }
	var culprit *linear.Symbol
	for _, t := range e.Terms {
		if guess.AddsTaint(t) && (culprit == nil || isLargeAndUnbounded(t.Symbol) || !isUnbounded(culprit)) {
			culprit = t.Symbol
		}
	}
	isTest := func(f *prover.Fact) bool {
		return f.Defines == nil && !f.Unsigned && f.Bounds(linear.Term{Symbol: culprit, Factor: 1}, e)
	}
	lack := violation.NoTest
	if culprit.Kind == linear.Counter {
		lack = violation.Counter
	} else if slices.ContainsFunc(v.prover.About(culprit), isTest) {
		lack = violation.UntrustedLimit
	}
	refused := v.refuse(a, culprit, Fault{Lack: lack})
	if v.isFirm {
		for _, s := range v.focusOn(e) {
			if !slices.Contains(refused.focus, s) && s.Measured {
				refused.focus = append(refused.focus, s)
			}
		}
	}
	return refused
}

// refuse gives the verdict that a term of an access is at fault.
func (v *view) refuse(a access, s *linear.Symbol, found Fault) verdict {
	culprit := culpritIn(s)
	found.Taint = cmp.Or(culprit.Taint, v.copied(culprit).measure)
	// A number that is added to the offset and taken off the size would cancel out of the end.
	both := a.offset.Plus(a.count.Without(func(t linear.Term) bool { return a.offset.FactorOf(t.Symbol) != 0 }))
	var focus []*linear.Symbol
	if found.Lack == violation.Overflows {
		focus = v.allAround(both)
	} else {
		focus = v.taintedAround(both)
	}
	focus = appendBuffer(focus, a.object)
	addresses := pointersReadThrough(focus)
	if size := v.allocatedSizeOf(a.object); size != nil {
		focus = size.AppendLeaves(focus)
	}
	const largestSibling = 1 << 24
	capacity, _ := v.capacityOf(a.object)
	if capacity == 0 && v.goal.sibling != nil && v.prover.Highest(a.count) < largestSibling {
		focus = appendObject(focus, v.siblingObject())
	}
	refused := &fault{Fault: found, level: v.copied(culprit).level, ofPointer: a.count.FactorOf(s) == 0, culprit: v.copied(culprit).of}
	refused.cause = v.commonCause(a, s, refused)
	refused.isPlain = found.Lack == violation.NoTest && capacity > 0 && !v.isCopiedOver(culprit)
	refused.hops, refused.hop = v.hopsIn(a.offset, culprit)
	return verdict{fault: refused, focus: focus, addresses: addresses}
}

// isCopiedOver says whether a symbol is what some write other than a read of input has left, which may not have been input.
func (v *view) isCopiedOver(s *linear.Symbol) bool {
	if s.Kind != linear.Filled {
		return false
	}
	c := v.copied(s)
	write := c.point.in.f.body.At(c.of.At)
	return write.Op != ir.Call || !c.point.in.f.isSource(write)
}

func pointersReadThrough(reads []*linear.Symbol) (pointers []*linear.Symbol) {
	for _, read := range reads {
		if read.Kind == linear.Initial {
			read.X.EachLeaf(func(leaf *linear.Symbol) {
				if leaf.Pointer {
					pointers = appendObject(pointers, leaf)
				}
			})
		}
	}
	return pointers
}

// appendObject adds the pointer that tells how large an object is, if there is one.
func appendObject(focus []*linear.Symbol, object *linear.Symbol) []*linear.Symbol {
	object = sizedObject(object)
	if object == nil || object.IsComputed() || slices.Contains(focus, object) {
		return focus
	}
	return append(focus, object)
}

// appendBuffer is appendObject, but also adds the struct that a last array ends, since its allocation may have added room.
func appendBuffer(focus []*linear.Symbol, object *linear.Symbol) []*linear.Symbol {
	if object != nil && guess.IsLastArray(object) {
		if whole := object.Expr().Root(); whole != nil && whole.Kind == linear.Returned {
			focus = appendObject(focus, whole)
		}
	}
	return appendObject(focus, object)
}

// culpritIn gives the first untrusted leaf that a symbol is computed from, or else a measured one, or else the symbol.
func culpritIn(s *linear.Symbol) *linear.Symbol {
	culprit := s
	s.EachLeaf(func(leaf *linear.Symbol) {
		if leaf.Tainted && (culprit.IsComputed() || !culprit.Tainted) || leaf.Measured && culprit.IsComputed() {
			culprit = leaf
		}
	})
	return culprit
}

// taintedAround lists the untrusted leaves of an expression, and those that the facts relate to them. allAround lists the trusted ones too.
func (v *view) taintedAround(e linear.Expr) []*linear.Symbol { return v.around(e, false) }
func (v *view) allAround(e linear.Expr) []*linear.Symbol     { return v.around(e, true) }

func (v *view) around(e linear.Expr, withTrusted bool) []*linear.Symbol {
	const most = 16
	var related []*linear.Symbol
	var add func(linear.Expr)
	add = func(e linear.Expr) {
		for _, t := range e.Terms {
			if !withTrusted && !t.Tainted || len(related) == most || slices.Contains(related, t.Symbol) {
				continue
			}
			related = append(related, t.Symbol)
			if t.IsArithmetic() {
				add(t.X)
				add(t.Y)
			}
		}
	}
	add(e)
	for i := 0; i < len(related); i++ {
		for _, fact := range v.prover.About(related[i]) {
			if fact.Bounds(linear.Term{Symbol: related[i], Factor: 1}, e) {
				add(fact.Expr)
			}
		}
	}
	return slices.DeleteFunc(related, (*linear.Symbol).IsComputed)
}
