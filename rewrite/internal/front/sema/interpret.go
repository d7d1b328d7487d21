package sema

// This file reads one directive against the type of what it stands before.

import (
	"errors"
	"slices"

	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

func (p *Program) interpret(s subject, d *annot.Directive) (Notes, error) {
	callable := isCallable(s.typ)
	switch {
	case d.AboutInput():
		return p.inputNotes(s, d)
	case d.Kind == annot.Allocator && callable:
		return Notes{Input: []InputTerm{{d.Kind, annot.Result, d}}}, nil
	case d.Kind == annot.Verifies && callable:
		return Notes{Input: []InputTerm{{d.Kind, annot.Result, d}}}, s.fits(d, nil)
	case d.Kind == annot.Declassify:
		return Notes{}, nil
	case d.Kind == annot.Requires && s.typ.Kind == Function:
		return Notes{}, errors.New("'requires' cannot label the function " + s.quoted() + "; expected 'param' or 'return'")
	case d.Kind == annot.Requires || d.Kind == annot.Return && !callable:
		return p.requires(s, d)
	case (d.Kind == annot.Ignore || d.Kind == annot.Disable) && s.typ.Kind != Function:
		return Notes{}, errors.New("expected a function for '" + d.Kind.String() + "', but " + s.quoted() + " is none")
	case s.typedef && (d.Kind == annot.Enable || d.Kind == annot.Ignore || d.Kind == annot.Disable) && s.typ.Kind == Function:
		return Notes{}, errors.New("expected a function for '" + d.Kind.String() + "', but " + s.quoted() + " is a type")
	case !callable:
		return Notes{}, errors.New("expected a function or function pointer after '" + d.Kind.String() + "', but " + s.quoted() + " is neither")
	case d.Kind == annot.Enable && s.typ.Kind != Function:
		return Notes{}, errors.New("expected a function after 'enable', but " + s.quoted() + " is a pointer")
	}
	var n Notes
	err := addTerms(n.terms(), s, d)
	return n, err
}

func (p *Program) requires(s subject, d *annot.Directive) (Notes, error) {
	if d.Members == nil {
		return Notes{Policy: d.Policy, At: d}, nil
	}
	r := s.typ.End().Record
	if r == nil {
		return Notes{}, errors.New("expected a struct or union after a list of members, but " + s.quoted() + " is neither")
	}
	var n Notes
	for _, name := range d.Members {
		path := r.Lookup(p.File.Lookup(name))
		if path == nil {
			return Notes{}, errors.New(s.quoted() + " has no member '" + name + "'" + expectedMember(r, name))
		}
		n.Parts = append(n.Parts, Part{path, d.Policy, d})
	}
	return n, nil
}

func expectedMember(r *Record, name string) string {
	var names []string
	for _, f := range r.Fields {
		if f.Name != "" {
			names = append(names, f.Name)
		}
	}
	if names == nil {
		return "; expected its struct to be defined before this point"
	}
	return "; did you mean '" + annot.Nearest(name, names) + "'?"
}

func addTerms(t *Terms, s subject, d *annot.Directive) error {
	switch d.Kind {
	case annot.Enable:
		t.Options = d.Options
		return nil
	case annot.Ignore, annot.Disable:
		t.Excuses = []*annot.Directive{d}
		return nil
	}
	t.At = d
	if d.Kind == annot.Calls {
		return addCallback(t, s, d)
	}
	slots, err := s.slots(d)
	if err == nil {
		err = s.fits(d, slots)
	}
	if err != nil {
		return err
	}
	if d.Kind.Moves() {
		to, err := s.slot(d.To)
		if err != nil {
			return err
		}
		t.Flows = []Flow{{d.Kind, slots, to, d}}
		return s.written(d, to)
	}
	for _, slot := range slots {
		switch terms := t.slot(slot); d.Kind {
		case annot.Return:
			terms.Own = Notes{Policy: d.Policy, At: d}
		case annot.Param:
			terms.Accepted, terms.At = &d.Accepted, d
		case annot.Varies:
			terms.Varies = true
		case annot.Points:
			terms.Points, err = true, s.written(d, slot)
		case annot.Keeps:
			terms.Keeps = true
		case annot.Fills:
			terms.Fills, err = true, s.written(d, slot)
		case annot.Replaces:
			terms.Replaces, err = true, s.written(d, slot)
		case annot.Classifies, annot.Declassifies:
			terms.Accepted, terms.At = new(policy.Anything()), d
			terms.MarkAt, err = d, s.written(d, slot)
		case annot.Tag:
			terms.TagAt, err = d, s.written(d, slot)
		default:
			terms.When = d.When
			terms.Ensures, terms.EnsuresAt, err = &d.Policy.Endorsed, d, s.written(d, slot)
		}
		if err != nil {
			break
		}
	}
	return err
}

func addCallback(t *Terms, s subject, d *annot.Directive) error {
	function, err := s.slot(d.To)
	if err != nil {
		return err
	}
	if err := s.fitsCallback(function, len(d.Slots)); err != nil {
		return err
	}
	callback := Callback{Function: function, At: d}
	for _, w := range d.Slots {
		slot, err := s.slot(w)
		if err != nil {
			return err
		}
		callback.With = append(callback.With, slot)
	}
	t.Callbacks = []Callback{callback}
	return nil
}

// slots gives the parameters that a directive speaks of.
func (s subject) slots(d *annot.Directive) ([]annot.Slot, error) {
	which := d.Slots
	if d.Kind == annot.Return {
		which = []annot.Which{{Slot: annot.Result}}
	}
	var slots []annot.Slot
	for _, w := range which {
		slot, err := s.slot(w)
		if err != nil {
			return nil, err
		}
		slots = append(slots, slot)
	}
	if which != nil {
		return slots, nil
	}
	sig := s.typ.End().Sig
	for i := range sig.Params {
		slots = append(slots, annot.Slot(i))
	}
	switch {
	case slots != nil:
		return slots, nil
	case !sig.Prototype:
		return []annot.Slot{annot.Rest}, nil
	}
	return nil, errors.New("expected a function with parameters after 'param', but " + s.quoted() + " has none")
}

func (s subject) slot(w annot.Which) (annot.Slot, error) {
	f := s.typ.End()
	open := !f.Sig.Prototype && len(f.Sig.Params) == 0
	switch {
	case w.Name != "":
		for _, sig := range append([]*Signature{f.Sig}, s.also...) {
			if i := slices.IndexFunc(sig.Params, func(p *Object) bool { return p.Name == w.Name }); i >= 0 {
				return annot.Slot(i), nil
			}
		}
		return 0, errors.New(s.quoted() + " has no parameter '" + w.Name + "'; expected the name or number of one of its " +
			plural(len(f.Sig.Params), "parameter"))
	case w.Slot == annot.Result && f.Elem.Kind == Void:
		return 0, errors.New(s.quoted() + " returns void; expected a function with a result")
	case w.Slot == annot.Rest && !f.Sig.Variadic && !open:
		return 0, errors.New(s.quoted() + " has no '...'; expected a variadic function")
	case int(w.Slot) >= len(f.Sig.Params) && !open:
		return 0, errors.New(s.quoted() + " has no parameter " + w.Slot.String() + "; expected one of its " +
			plural(len(f.Sig.Params), "parameter"))
	}
	return w.Slot, nil
}

// written checks that data can reach the caller through the slot.
func (s subject) written(d *annot.Directive, slot annot.Slot) error {
	params := s.typ.End().Sig.Params
	if slot < 0 || int(slot) >= len(params) || isReference(params[slot].Type) {
		return nil
	}
	return errors.New("expected a pointer as parameter " + slot.String() + " of " + s.quoted() + " for '" + d.Kind.String() + "'")
}

// isReference says whether a parameter of the type reaches the caller's data.
// glibc passes socket addresses in a transparent union of pointers.
func isReference(t *Type) bool {
	return t.Kind == Pointer || t.VaList || t.Record != nil && t.Record.Union
}
