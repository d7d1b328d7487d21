package typing

// This file follows labels through casts and implicit conversions.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// Types for a struct, and a pointer to one, whose own type has been lost. They are never changed.
var (
	anyStruct = &ir.Type{Kind: ir.Pointer, Elem: &ir.Type{Kind: ir.Void}}
	anyConst  = &ir.Type{Kind: ir.Pointer, Elem: &ir.Type{Kind: ir.Void, Const: true}}
)

// convert is v as a value of type t. A nil t is no type in particular, as for
// an argument that "..." takes.
func (a *analysis) convert(v value, t *ir.Type) value {
	from := v.typ
	if t == nil {
		if v.parts = a.revealed(&v); from.End().Record != nil && from.End().Const {
			v.typ = anyConst
		} else if from.End().Record != nil {
			v.typ = anyStruct
		}
		return v
	}
	switch v.answer = v.answer.converted(from, t); {
	case t.Kind == ir.Void:
		return plain(t)
	case t.Number == ir.Bool && from.Address():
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
	return joinShapes(v.parts.onlyMembers(), declared)
}

// pointerFrom is an integer as a pointer: its secrecy returns to the data.
func pointerFrom(v value) value {
	if v.is(wasAddress) {
		v.flags &^= wasAddress
		return v
	}
	fresh, members := v.typ.Kind == ir.Unknown, v.parts.inside().Secrecy
	lacks := v.lacks.Intersect(v.Secrecy)
	v.edit(func(p policy.Value) policy.Value {
		p.Fresh, p.Held, p.Borrowed = p.Fresh && fresh, policy.Set{}, p.Borrowed.Union(lacks)
		return p
	})
	if v.borrow(members); !fresh {
		v.homes, v.parts, v.addr, v.flags = nil, nil, lacks, v.flags|unknownCode
	}
	if v.is(open) {
		v.flags |= inferred
	}
	return v
}

// enter sees to a pointer that becomes a pointer to the record r.
func (a *analysis) enter(v *value, r *ir.Record) {
	if r == nil || v.Constant {
		return
	}
	// A context that was handed over as void * is cast back: the labels that it
	// had as bytes are those of its members again.
	members := a.definition(r).inside()
	if v.is(untyped) {
		released := members.Secrecy.Minus(v.addr)
		v.edit(func(p policy.Value) policy.Value { return p.Declassify(released) })
		v.flags &^= untyped
	}
	if v.is(inferred) {
		v.unhold(members.Endorsed)
	}
	if !r.Policy.Plain() {
		v.label(r.Policy)
		v.origins = concat(v.origins, labelledAt(r.Name, r.Policy, r.LabelledBy))
	}
}

// truth is a value as it is tested or compared. A pointer then shows nothing of its data.
func truth(v value) value {
	if !v.typ.Address() {
		return v
	}
	return value{
		typ: ir.IntType, Value: policy.Value{Policy: policy.Secret(v.addr), Constant: v.Constant},
		origins: v.origins, answer: v.answer, flags: v.flags & open,
	}
}

// given is a value as the declassify and endorse directives in force leave it.
func (c *checker) given(v value) value {
	r := c.instr().Release
	if r == nil {
		return v
	}
	c.NoteRelease(r, annot.Declassify, v.secrecy().Union(c.definition(v.typ.End().Record).inside().Secrecy))
	for _, p := range v.paths() {
		c.NoteRelease(r, annot.Endorse, r.Endorse.Minus(p.Endorsed))
	}
	v.declassify(r.Takes(v.secrecy()))
	v.edit(func(p policy.Value) policy.Value { p.Endorsed = p.Endorsed.Union(r.Endorse); return p })
	return v
}
