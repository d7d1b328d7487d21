package bounds

// This file finds where untrusted text has become trusted.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
)

// IsClean says whether the data that a value is, or points to, has been cleaned
// or found equal to trusted text, on every path to an instruction.
func (p *Program) IsClean(at Site, v ir.Value) bool {
	if at.Body.Func == nil || !p.may(at.Body, effect{deed: cleans}) {
		return false
	}
	f, in := p.function(at.Body), at.Body.Uncast(v)
	if f.blocks[f.body.BlockOf(at.Instr)].order == 0 {
		return false
	}
	f.prepare()
	address, taint := f.value(v), p.labels.Data(f.body, v)
	switch {
	case in.Op == ir.Load && !in.Type.Address():
		address, taint = f.value(in.X), p.labels.Data(f.body, in.X)
	case !in.Type.Address():
		return false
	}
	// What is cleaned may be the text itself, or anything that it lies in or behind.
	for object := address.object(); object != nil && taint != nil; object = address.object() {
		if f.isCleanText(address, at.Instr, taint) || address.only() == nil && f.isCleanText(object.alone, at.Instr, taint) {
			return true
		} else if object.kind != member && !object.isInMemory() && object.kind != left {
			break
		}
		address = object.x
	}
	return false
}

func (f *function) cleansItself() bool {
	return slices.ContainsFunc(f.own[effect{deed: cleans}], func(s Site) bool { return s.Body == f.body })
}

func (f *function) isCleanText(address form, at ir.Value, taint Taint) bool {
	held := f.contents(f.textAt(address), textType, at)
	if s := held.only(); s != nil && s.taint == nil {
		s.taint, s.seen = taint, true
	}
	if s := held.only(); !f.testsAny(held) && (s == nil || s.kind != merged || !f.cleansItself()) {
		return false
	}
	s := f.newSearch(f, at, goal{count: held, text: true}, storeBudget)
	return s.run().faults == nil && s.budget >= 0 && s.tested
}
