package flow

// This file follows labels through casts and implicit conversions.

import (
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
)

// convert is v as a value of type t. A nil t is no type in particular, as for
// an argument that "..." takes.
func (a *analysis) convert(v value, t *sema.Type) value {
	if v.typ.Kind == sema.Array {
		v = addressOf(v, v.typ)
	}
	if t == nil {
		v.parts = a.revealed(&v)
		v.typ = v.typ.Decayed()
		if v.typ.End().Record != nil {
			v.typ = &sema.Type{Kind: min(v.typ.Kind, sema.Pointer), Elem: &sema.Type{Kind: sema.Void, Quals: v.typ.End().Quals}}
		}
		return v
	}
	from := v.typ
	switch {
	case t.Kind == sema.Void:
		return plain(t)
	case t.Basic == sema.Bool && from.Address():
		v = truth(v)
	case from.Address() && !t.Address():
		v.parts, v.flags = a.revealed(&v), v.flags|wasAddress
	case !from.Address() && t.Address():
		v = pointerFrom(v)
		a.enter(&v, t.End().Record)
	case from.End().Record != t.End().Record:
		v.parts = a.revealed(&v)
		a.enter(&v, t.End().Record)
	}
	v.typ = t
	return v
}

// revealed gives the value's parts together with those that its type declares,
// for a value that is about to lose that type.
func (a *analysis) revealed(v *value) *shape {
	declared := a.definition(v.typ.End().Record)
	if declared == nil || v.Constant {
		return v.parts
	}
	if len(v.parts.parts()) == 0 {
		return declared
	}
	return join(&shape{members: v.parts.parts()}, declared)
}

// pointerFrom is an integer as a pointer: its secrecy returns to the data.
func pointerFrom(v value) value {
	if v.is(wasAddress) {
		v.flags &^= wasAddress
		return v
	}
	fresh, members := v.typ.Kind == sema.Unknown, v.parts.inside().Secrecy
	lacks := v.lacks.Intersect(v.Secrecy)
	for n := range v.editable() {
		p := v.path(n)
		p.Fresh, p.Held, p.Borrowed = p.Fresh && fresh, policy.Set{}, p.Borrowed.Union(lacks)
	}
	v.borrow(members)
	if !fresh {
		v.homes, v.parts, v.addr, v.flags = nil, nil, lacks, v.flags|unknownCode
	}
	return v
}

// enter sees to a pointer that becomes a pointer to the record r.
func (a *analysis) enter(v *value, r *sema.Record) {
	if r == nil || v.Constant {
		return
	}
	v.climb(r)
	if v.is(untyped) {
		// A context that was handed over as void * is cast back: the secrecy that
		// it had as bytes is that of its members again.
		members := a.definition(r).inside().Secrecy
		for n := range v.editable() {
			p := v.path(n)
			*p = p.Declassify(members.Minus(v.addr))
		}
		v.flags &^= untyped
	}
	if !r.Notes.Policy.Plain() {
		v.label(r.Notes.Policy)
		v.origins = concat(v.origins, labelledAt(r.Name, r.Notes.Policy, r.Notes.At))
	}
}

// truth is a value as it is tested or compared. A pointer then shows nothing of
// its data.
func truth(v value) value {
	if !v.typ.Address() {
		return v
	}
	if v.typ.Kind == sema.Array {
		v.addr = v.where
	}
	return value{typ: &sema.Type{Kind: sema.Arithmetic}, Value: policy.Value{Policy: policy.Secret(v.addr), Constant: v.Constant}, origins: v.origins}
}
