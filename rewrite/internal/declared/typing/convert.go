package typing

// This file follows labels through casts and implicit conversions.

import (
	"slices"

	"flowcc/rewrite/internal/declared/typing/shape"
	"flowcc/rewrite/internal/declared/typing/trail"
	"flowcc/rewrite/internal/declared/typing/typestate"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// Types for a struct, and a pointer to one, whose own type has been lost. They are never changed.
var (
	anyStruct = &ir.Type{Kind: ir.Pointer, Elem: &ir.Type{Kind: ir.Void}}
	anyConst  = &ir.Type{Kind: ir.Pointer, Elem: &ir.Type{Kind: ir.Void, Const: true}}
)

// convert is v as a value of type t. A nil t is no type in particular, as for
// an argument that "..." takes.
func (ts *types) convert(v value, t *ir.Type) value {
	if t == nil {
		return ts.erase(v)
	}
	from := v.typ
	v.predicate = v.predicate.Converted(from, t)
	switch {
	case t.Kind == ir.Void:
		return plain(t)
	case t.Number == ir.Bool && from.Address():
		v = asCondition(v)
	case from.Address() && !t.Address():
		v.shape = ts.fullShape(&v)
		v.flags |= wasAddress
	case !from.Address() && t.Address():
		v = integerToPointer(v)
		ts.castToRecord(&v, t.End().Record)
	case from.End().Record != t.End().Record:
		v.shape = ts.fullShape(&v)
		ts.castToRecord(&v, t.End().Record)
	}
	v.typ = t
	return v
}

// erase is v without the type of its struct, if it has one: printf("%s", &account).
func (ts *types) erase(v value) value {
	v.shape = ts.fullShape(&v)
	switch end := v.typ.End(); {
	case end.Record == nil:
	case end.Const:
		v.typ = anyConst
	default:
		v.typ = anyStruct
	}
	return v
}

// integerToPointer is (char *)n. The secrecy of n returns to the data.
func integerToPointer(v value) value {
	if v.is(wasAddress) {
		v.flags &^= wasAddress
		return v
	}
	mayBePointer := v.typ.Kind == ir.Unknown // as the result of a builtin
	lacks := v.lacks.Intersect(v.Secrecy)
	v.edit(func(p policy.Value) policy.Value {
		p.Fresh = p.Fresh && mayBePointer
		p.Held = policy.Set{}
		p.Borrowed = p.Borrowed.Union(lacks)
		return p
	})
	v.borrow(v.shape.Inside().Secrecy)
	if !mayBePointer {
		v.bases, v.shape, v.pointerBits = nil, nil, lacks
		v.flags |= unknownCode
	}
	if v.is(inGraph) {
		v.flags |= inferred
	}
	return v
}

// castToRecord is (struct r *)v. The record may be nil.
func (ts *types) castToRecord(v *value, r *ir.Record) {
	if r == nil || v.Constant {
		return
	}
	// A context that was handed over as void * is cast back: the labels that it
	// had as bytes are those of its members again.
	members := ts.definition(r).Inside()
	if v.is(untyped) {
		released := members.Secrecy.Minus(v.pointerBits)
		v.edit(func(p policy.Value) policy.Value { return p.Declassify(released) })
		v.flags &^= untyped
	}
	if v.is(inferred) {
		v.unhold(members.Endorsed)
	}
	if !r.Policy.Plain() {
		v.addPolicy(r.Policy)
		v.trails = v.trails.Plus(trail.FromAnnotation(r.Name, r.Policy, r.LabelledBy))
	}
}

// asCondition is a value as it is tested or compared. A pointer then shows nothing of its data: if (key).
func asCondition(v value) value {
	if !v.typ.Address() {
		return v
	}
	return value{
		typ: ir.IntType, Value: policy.Value{Policy: policy.Secret(v.pointerBits), Constant: v.Constant},
		trails: v.trails, predicate: v.predicate, flags: v.flags & inGraph,
	}
}

// join is a value of type t that is one of two: c ? x : y. It has the secrecy of
// both. Each keeps its endorsements and its stage, and every use must allow both.
func (ts *types) join(t *ir.Type, x, y value) value {
	x, y = ts.convert(x, t), ts.convert(y, t)
	isNullOrString := func(v *value) bool { return t.Address() && v.Constant && v.callees == nil }
	if isNullOrString(&x) {
		x, y = y, x
	}
	if isNullOrString(&y) && !x.Constant {
		if added := y.paths(); !slices.Equal(x.others, added) {
			x.others = slices.Concat(x.others, added)
		}
		x.root = 0
		return x
	}
	xs, ys := x.secrecy(), y.secrecy()
	x.borrow(ys.Minus(y.shape.Inside().Secrecy))
	y.borrow(xs.Minus(x.shape.Inside().Secrecy))
	if !shape.SameMembers(x.shape, y.shape) {
		// Only one side has these members labelled, so a write must not count on it.
		x.borrow(xs.Union(ys))
		y.borrow(xs.Union(ys))
		x.hold(x.shape.Inside().Endorsed.Union(y.shape.Inside().Endorsed))
		x.trails = x.trails.Plus(x.shape.Trails().Plus(y.shape.Trails()))
		x.shape = nil
		x.flags |= unknownCode
	}
	x.setPaths(typestate.Union(x.paths(), y.paths()))
	x.pointerBits = x.pointerBits.Union(y.pointerBits)
	x.callees = typestate.Union(x.callees, y.callees)
	x.bases = typestate.Union(x.bases, y.bases)
	if !xs.Covers(ys) || len(x.trails) == 0 {
		x.trails = x.trails.Plus(y.trails)
	}
	x.flags |= y.flags&^untyped | interior
	if !y.is(untyped) {
		x.flags &^= untyped
	}
	x.root = 0
	return x
}
