package typing

// This file follows labels through &, * and members.

import (
	"slices"

	"flowcc/rewrite/internal/declared/typing/shape"
	"flowcc/rewrite/internal/declared/typing/typestate"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// deref is *p, which has type t.
func deref(p value, t *ir.Type) value {
	if p.typ.Kind == ir.Code {
		return p
	}
	if len(p.others) > 0 && !p.Constant {
		isNull := func(path policy.Value) bool { return path.Constant }
		p.others = slices.DeleteFunc(slices.Clone(p.others), isNull)
	}
	p.typ, p.predicate = t, typestate.Predicate{}
	p.addressBits = p.pointerBits
	p.flags &^= stepResult | wasAddress
	p.flags |= dereferenced
	p.edit(func(path policy.Value) policy.Value {
		path.Constant, path.Fresh = false, false
		return path
	})
	return p
}

// addressOf is &v, which has type t.
func addressOf(v value, t *ir.Type) value {
	if holdsPointer := v.typ.Element().Address() && v.typ.Kind != ir.Code; holdsPointer {
		v.pointerBits = v.pointerBits.Union(v.addressBits)
	} else {
		v.pointerBits = v.addressBits
	}
	if !v.is(dereferenced) {
		v.lacks = policy.Set{}
	}
	v.typ, v.predicate = t, typestate.Predicate{}
	return v
}

// member is v.f.
func (ts *types) member(v value, f *ir.Field) value {
	v.typ, v.callees, v.predicate = f.Type, nil, typestate.Predicate{}
	v.flags &^= stepResult | untyped
	v.flags |= interior
	if v.decl == nil || f.By != nil || v.decl.By == nil {
		v.decl = &f.Decl
	}
	if f.Type.Element().Kind == ir.Pointer {
		v.untrack()
	}
	if f.Type.IsCode() { // a struct's label is on data, and a function is none
		v.Value, v.others = policy.Value{}.Borrow(v.pointerBits), nil
	}
	if f.Owner.Union {
		ts.unionMember(&v, f)
	} else {
		structMember(&v, f)
	}
	if f.By != nil {
		declared := ts.declared(&f.Decl)
		v.addPolicy(declared.Policy)
		v.shape = shape.Join(v.shape, declared.shape)
		v.trails, v.root = declared.trails.Plus(v.trails), 0
		v.flags &^= inferred
		v.flags |= declaredMember | declared.flags
	}
	if f.Contract != nil && !v.is(inferred) {
		v.callees = []*ir.Contract{f.Contract}
		v.flags &^= unknownCode
	}
	return v
}

// unionMember gives a member the labels of all the others, which lie in the same bytes.
func (ts *types) unionMember(v *value, f *ir.Field) {
	definition := ts.definition(f.Owner)
	all := definition.Inside()
	for _, m := range v.shape.Members() {
		if m.Field.Owner == f.Owner {
			all = all.Add(m.Shape.Flat())
		}
	}
	if all != (policy.Label{}) {
		v.addPolicy(policy.Secret(all.Secrecy))
		v.hold(all.Endorsed)
		v.trails = v.trails.Plus(definition.Trails())
	}
}

// structMember picks the shape of a member. If the data is seen through a cast, its shape
// has the members of another struct, and any of them may lie where f does:
//
//	((struct other *)&account)->n      has the secrecy of account.pin
func structMember(v *value, f *ir.Field) {
	for _, m := range v.shape.Members() {
		// If f leads to such a struct, its type has that label anyway.
		behindField := f.Type.Kind == ir.Pointer && m.Field.Owner == f.Type.End().Record && m.Field.By != nil
		if m.Field.Owner == f.Owner || behindField {
			continue
		}
		v.borrow(m.Shape.Flat().Secrecy)
		v.hold(m.Shape.Flat().Endorsed)
		v.trails = v.trails.Plus(m.Shape.Trails())
		v.flags |= unknownCode
	}
	v.setShape(v.shape.Member(f))
}
