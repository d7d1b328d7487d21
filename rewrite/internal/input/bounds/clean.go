package bounds

// This file finds where untrusted text has become trusted.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
)

// IsClean says whether the data that a value is, or points to, has been cleaned
// or found equal to trusted text, on every path to an instruction.
func (p *Program) IsClean(at ir.Point, v ir.Value) bool {
	if at.Body.Func == nil || !p.may(at.Body, action{kind: cleans}) {
		return false
	}
	f, in := p.function(at.Body), at.Body.Uncast(v)
	if !f.runs(at.Instr) {
		return false
	}
	f.prepare()
	address, taint := f.value(v), f.dataTaint(v)
	switch {
	case in.Op == ir.Load && !in.Type.Address():
		address, taint = f.value(in.X), f.dataTaint(in.X)
	case !in.Type.Address():
		return false
	}
	// What is cleaned may be the text itself, or anything that it lies in or behind.
	for object := address.Object(); object != nil && taint != nil; object = address.Object() {
		hasOffset := address.AsSymbol() == nil
		if f.isCleanText(address, at.Instr, taint) || hasOffset && f.isCleanText(object.Expr(), at.Instr, taint) {
			return true
		}
		if object.Kind != linear.MemberAddress && object.Kind != linear.Modified && !object.IsInMemory() {
			break
		}
		address = object.X
	}
	return false
}

func (f *function) cleansItself() bool {
	return slices.ContainsFunc(f.direct[action{kind: cleans}], func(call ir.Point) bool { return call.Body == f.body })
}

func (f *function) isCleanText(address linear.Expr, at ir.Value, taint untrusted.Taint) bool {
	held := withTaint(f.contents(f.symbols.TextAt(address), textType, at), taint)
	isPhi := held.AsSymbol() != nil && held.AsSymbol().Kind == linear.Phi
	mayBeClean := f.testsAny(held) || isPhi && f.cleansItself()
	if !mayBeClean {
		return false
	}
	s := f.newSearch(f, at, goal{count: held, text: true}, storeBudget)
	return s.run().faults == nil && s.settled.doubt == violation.NoDoubt && s.tested
}
