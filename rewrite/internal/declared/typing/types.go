package typing

// This file knows what declarations, and the definitions of structs and unions, say.

import (
	"flowcc/rewrite/internal/declared/typing/shape"
	"flowcc/rewrite/internal/declared/typing/trail"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// types has the rules that hold wherever an expression stands: what is declared, and
// what members and conversions make of it. It only remembers what could be worked out again.
type types struct {
	// tracks says that some annotation may ask whether data is untracked.
	tracks      bool
	decls       map[*ir.Decl]*value
	definitions map[*ir.Record]*shape.Shape
}

func newTypes(tracks bool) *types {
	return &types{tracks: tracks, decls: map[*ir.Decl]*value{}, definitions: map[*ir.Record]*shape.Shape{}}
}

// describe gives the value of a place with these annotations.
func describe(d *ir.Decl) value {
	if d.Type == nil {
		return value{typ: ir.AnyType, Value: policy.In(d.Policy)}
	}
	v := value{typ: d.Type, Value: policy.In(d.Policy), decl: d, trails: trail.FromAnnotation(d.Name, d.Policy, d.LabelledBy)}
	for _, part := range d.Parts {
		name := d.Name + "." + part.Path[len(part.Path)-1].Name
		member := shape.New(part.Policy, trail.FromAnnotation(name, part.Policy, part.By), nil)
		v.shape = shape.Join(v.shape, shape.Under(part.Path, member))
	}
	if d.Contract != nil {
		v.callees = []*ir.Contract{d.Contract}
	}
	if d.Type.End().Kind == ir.Void && !d.Policy.Secrecy.Empty() {
		v.flags |= untyped
	}
	return v
}

// declared is describe for a member or a slot. The result must not be changed.
func (ts *types) declared(d *ir.Decl) *value {
	known := ts.decls[d]
	if known == nil {
		known = new(describe(d))
		ts.decls[d] = known
	}
	return known
}

// resultOf is what a function's annotations and type say of its result.
func (ts *types) resultOf(callee *ir.Contract) value {
	slot := callee.Result
	v := *ts.declared(&slot.Decl)
	v.Fresh, v.decl = true, nil
	if slot.Ensures != nil {
		v.Endorsed = v.Endorsed.Union(*slot.Ensures)
		v.Tracked = ts.tracks
	}
	if !callee.Builtin && v.callees == nil {
		v.flags |= unknownCode
	}
	return v
}

// definition is the shape of the labelled members that a record holds. The record may be nil.
func (ts *types) definition(r *ir.Record) *shape.Shape {
	if r == nil {
		return nil
	}
	if known, found := ts.definitions[r]; found {
		return known
	}
	var members []shape.Member
	for _, f := range r.Fields {
		own := ts.definition(f.Type.Element().Record)
		if f.Labelled() {
			v := ts.declared(&f.Decl)
			own = shape.Join(own, shape.New(v.Policy, v.trails, v.shape.Members()))
		}
		if own != nil {
			members = append(members, shape.Member{Field: f, Shape: own})
		}
	}
	ts.definitions[r] = shape.Of(members)
	return ts.definitions[r]
}

// fullShape is the value's shape together with that of its type, for a value that is about to lose that type.
func (ts *types) fullShape(v *value) *shape.Shape {
	ofType := ts.definition(v.typ.End().Record)
	if ofType == nil || v.Constant {
		return v.shape
	}
	return shape.Join(v.shape.OnlyMembers(), ofType)
}

// flatten gives the whole value the labels of those members that a place would mix up.
// The place has the type t, which may be nil, and the shape kept.
//
//	void *p = &account;      p has the secrecy of account.pin
func (ts *types) flatten(v value, t *ir.Type, kept *shape.Shape) value {
	if len(v.shape.Members()) == 0 {
		return v
	}
	if t == nil {
		t = ir.AnyType
	}
	more := ts.excess(v.shape, t, kept)
	if more == (policy.Label{}) {
		return v
	}
	v.edit(func(p policy.Value) policy.Value {
		p.Secrecy = p.Secrecy.Union(more.Secrecy)
		p.Held = p.Held.Union(more.Endorsed)
		return p
	})
	v.trails, v.root = v.allTrails(), 0
	return v
}

// excess is the labels of the members in s that a place keeps apart neither by its type t, nor by its own shape.
func (ts *types) excess(s *shape.Shape, t *ir.Type, kept *shape.Shape) policy.Label {
	var sum policy.Label
	r := t.End().Record
	switch {
	case kept == nil && r == nil:
		return s.Inside()
	case s == kept || s == ts.definition(r):
		return sum
	}
	for _, m := range s.Members() {
		keptBelow, typeBelow := kept.Member(m.Field), ir.AnyType
		has := keptBelow.Policy().Label
		if r == m.Field.Owner {
			declared := ts.declared(&m.Field.Decl)
			keptBelow, typeBelow = shape.Join(keptBelow, declared.shape), m.Field.Type
			has = has.Add(declared.Label)
			if r.Union {
				has = has.Add(ts.definition(r).Inside())
			}
		}
		more := ts.excess(m.Shape, typeBelow, keptBelow).Add(m.Shape.Policy().Label)
		sum = sum.Add(policy.Label{Secrecy: more.Secrecy.Minus(has.Secrecy), Endorsed: more.Endorsed.Minus(has.Endorsed)})
	}
	return sum
}
