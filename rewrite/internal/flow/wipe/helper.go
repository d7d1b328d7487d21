package wipe

// This file finds the program's own functions that wipe or free what they are given.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/track"
)

// endsInside lists what a function does to the object behind its parameter i, and to what that leads to, in the caller's terms.
func (f *Finder) endsInside(caller *body, callee *ir.Body, i int, object *track.Path) []touch {
	var ends []touch
	base := f.program.Of(callee).BehindParam(i)
	for _, t := range f.summaryOf(callee) {
		isVisible := callee.Unit == caller.Unit
		if inCaller := caller.Rebase(t.object, base, object); inCaller != nil && (t.action == wipes || t.object == base) {
			ends = append(ends, touch{action: t.action, object: inCaller, droppable: t.droppable && isVisible})
		}
	}
	return ends
}

// summaryOf lists the wipes that count for a function's callers, and then the frees.
func (f *Finder) summaryOf(callee *ir.Body) []touch {
	if known, found := f.summaries[callee]; found {
		return known
	}
	f.summaries[callee] = nil
	b := f.bodyOf(callee)
	var summary []touch
	for _, t := range b.ends {
		isListed := slices.ContainsFunc(summary, func(u touch) bool { return u.action == t.action && u.object == t.object })
		if isListed || b.ParamOf(t.object) < 0 || t.object.IsInVariable() {
			continue
		}
		h := b.historyOf(t.object, func(ir.Value) bool { return true })
		// A function that only looks at the object may be left early, as for a size of 0. One that reads it must always wipe it.
		left := h.atAllExits()
		if t.action == wipes && (left&wiped == 0 || left&written != 0 || left&given != 0 && h.isRead) {
			continue
		}
		if t.action == frees && h.before[t]&held == 0 && !slices.ContainsFunc(summary, func(u touch) bool { return u.object == t.object }) {
			continue // it wipes what it frees, but may also keep it, as recallocarray does
		}
		// What the function does besides is judged in it, and keeps the compiler from dropping the wipe in a caller.
		t.droppable = t.droppable && t.action == wipes && !h.isRead && len(b.ends) == 1 && !b.hasBarrier()
		summary = append(summary, t)
	}
	slices.SortStableFunc(summary, func(a, b touch) int { return int(a.action) - int(b.action) })
	f.summaries[callee] = summary
	return summary
}

func (b *body) hasBarrier() bool {
	return slices.ContainsFunc(b.Instrs, func(in ir.Instr) bool { return in.Is(ir.Barrier) })
}
