package bounds

// This file knows the stores that add to a place, or take from it.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/ir"
)

// update gives what a Store is given, before it is narrowed to its place, and how much more that is than the place held.
func (f *function) update(at ir.Value) (stored, added linear.Expr) {
	if !f.runs(at) {
		return stored, added
	}
	stored = f.value(at)
	if s := stored.AsSymbol(); s != nil && s.Kind == linear.Narrowed {
		stored = s.X
	}
	place := f.body.At(at).X
	return stored, stored.Minus(f.contents(f.value(place), f.body.At(place).Type, at))
}

// countedUpBy gives the symbol that a Store adds a positive constant to, or nil.
func (f *function) countedUpBy(at ir.Value) *linear.Symbol {
	stored, added := f.update(at)
	if !added.IsConstant() || added.Constant <= 0 {
		return nil
	}
	return stored.Minus(added).AsSymbol()
}

// grows says whether a Store may add to what its place holds.
func (f *function) grows(at ir.Value) bool {
	stored, added := f.update(at)
	return len(added.Terms) < len(stored.Terms) && (added.Constant > 0 || added.Has(linear.Term.IsAdded))
}

// keepsCount guesses that a Store keeps count of what a buffer holds, if it takes something off its place, or adds
// a number that its function uses as a size: memcpy(b->data + b->used, p, n); b->used += n. That use answers for the count.
// A wrong guess hides b->left -= n with no test of n.
func (f *function) keepsCount(at ir.Value) bool {
	stored, added := f.update(at)
	old := stored.Minus(added).AsSymbol()
	isUpdate := f.body.At(at).Is(ir.Updates) || old != nil && stored.FactorOf(old) == 1
	return isUpdate && !added.Has(func(t linear.Term) bool {
		return t.IsAdded() && (t.Taint != nil && t.Type != lengthType || t.IsComputed()) && !f.isSize(t.Symbol)
	})
}

// isSize says whether a symbol is part of a size that the function gives to the library, or allocates.
func (f *function) isSize(s *linear.Symbol) bool {
	for i := range f.body.Instrs {
		call := &f.body.Instrs[i]
		if call.Op != ir.Call {
			continue
		}
		var sizes []ir.Value
		if size, args := f.body.Callee(call).Facts().Size, call.Extra.Args; size != nil && int(size.Count) < len(args) {
			sizes = args[size.Count:][:1]
		} else if allocates(f.body, call) {
			sizes = factorsOfSize(f.body, call)
		}
		if slices.ContainsFunc(sizes, func(size ir.Value) bool { return f.value(size).FactorOf(s) > 0 }) {
			return true
		}
	}
	return false
}
