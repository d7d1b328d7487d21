package sema

// This file refuses a contract that the function's type leaves without effect.

import (
	"errors"
	"maps"
	"slices"

	"flowcc/rewrite/internal/lang/annot"
)

// fits checks what a directive needs of the parameters that it names, and of the result.
func (s subject) fits(d *annot.Directive, slots []annot.Slot) error {
	f, word := s.typ.End(), "when"
	if d.Kind == annot.Verifies {
		word = d.Kind.String()
	}
	switch result := f.Elem; {
	case d.When == nil:
	case result.Kind == Void:
		return errors.New(s.quoted() + " returns void; expected a function with a result for '" + word + "'")
	case result.Kind == Composite || result.Kind == Arithmetic && Float <= result.Basic && result.Basic <= LongDouble:
		return errors.New("expected an integer or a pointer as the result of " + s.quoted() + " for '" + word + "'")
	case slices.Contains(slots, annot.Result):
		return errors.New("'when' cannot apply to ensures(return); expected a parameter, or no condition")
	}
	writes := d.Kind == annot.Tag || d.Kind == annot.Replaces
	for _, slot := range slots {
		var t *Type
		if 0 <= slot && int(slot) < len(f.Sig.Params) {
			t = f.Sig.Params[slot].Type
		}
		switch which := "parameter " + slot.String() + " of " + s.quoted() + " for '" + d.Kind.String() + "'"; {
		case writes && slot == annot.Result && f.Elem.Kind != Pointer:
			return errors.New("expected a pointer as the result of " + s.quoted() + " for 'tag'")
		case writes && t != nil && t.Kind == Pointer && !t.Writable():
			return errors.New("expected a pointer to writable data as " + which)
		case d.Kind == annot.Keeps && t != nil && !isReference(t):
			return errors.New("expected a pointer as " + which)
		}
	}
	return nil
}

// fitsCallback checks that a parameter can be called with so many arguments.
func (s subject) fitsCallback(slot annot.Slot, arguments int) error {
	params, which := s.typ.End().Sig.Params, "parameter "+slot.String()+" of "+s.quoted()
	if int(slot) >= len(params) {
		return nil // the function has no prototype
	}
	if slot < 0 || !params[slot].Type.isAddress() || !isCallable(params[slot].Type) && params[slot].Type.End().Kind != Void {
		return errors.New("expected a function pointer as " + which + " for 'calls'")
	}
	if sig := params[slot].Type.End().Sig; sig != nil && sig.Prototype && !sig.Variadic && arguments > len(sig.Params) {
		return errors.New(which + " takes " + plural(len(sig.Params), "argument") + "; expected no more after 'with'")
	}
	return nil
}

// admits checks that more terms can be added. All that a call ensures of one parameter has one condition.
func (t *Terms) admits(more *Terms) error {
	if t == nil || more == nil {
		return nil
	}
	for _, slot := range slices.Sorted(maps.Keys(more.Slots)) {
		if was, now := t.Slots[slot], more.Slots[slot]; was != nil && was.Ensures != nil && now.Ensures != nil && was.When.String() != now.When.String() {
			return errors.New("expected the same 'when' in each 'ensures' of parameter " + slot.String())
		}
	}
	return nil
}
