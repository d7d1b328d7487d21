package bounds

// This file knows the stores that add to a place, or take from it.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
)

// update gives what a Store is given, before it is narrowed to its place, and how much more that is than the place held.
func (f *function) update(at ir.Value) (stored, added form) {
	if f.blocks[f.body.BlockOf(at)].order == 0 {
		return form{}, form{}
	}
	place := f.body.At(at).X
	if stored = f.value(at); stored.only() != nil && stored.only().kind == narrowed {
		stored = stored.only().x
	}
	return stored, stored.minus(f.contents(f.value(place), f.body.At(place).Type, at))
}

// keepsCount says whether a Store keeps count of what a buffer holds: it takes something off its
// place, or adds a number that its function uses as a size. That use is judged, and answers for the count.
func (f *function) keepsCount(at ir.Value) bool {
	stored, added := f.update(at)
	if old := stored.minus(added).only(); !f.body.At(at).Is(ir.Updates) && (old == nil || stored.factorOf(old) != 1) {
		return false
	}
	return !slices.ContainsFunc(added.terms, func(t term) bool {
		return t.factor > 0 && (t.taint != nil || t.isComputed()) && !f.isSize(t.symbol)
	})
}

// isSize says whether a symbol is part of a size that the function gives to the library.
func (f *function) isSize(s *symbol) bool {
	for i := range f.body.Instrs {
		if call := &f.body.Instrs[i]; call.Op == ir.Call {
			if size := f.body.Callee(call).Facts().Size; size != nil && int(size.Count) < len(call.Extra.Args) && f.value(call.Extra.Args[size.Count]).factorOf(s) > 0 {
				return true
			}
		}
	}
	return false
}
