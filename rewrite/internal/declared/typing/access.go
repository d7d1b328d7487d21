package typing

// This file follows labels through &, *, [] and members.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// deref is *p, which has type t.
func deref(p value, t *ir.Type) value {
	if p.typ.Kind == ir.Code {
		return p
	}
	if len(p.others) > 0 && !p.Constant {
		p.others = slices.DeleteFunc(slices.Clone(p.others), func(v policy.Value) bool { return v.Constant }) // null
	}
	p.where, p.typ, p.flags, p.answer = p.addr, t, p.flags&^(stepped|wasAddress)|behind, answer{}
	p.edit(func(v policy.Value) policy.Value { v.Constant, v.Fresh = false, false; return v })
	return p
}

// addressOf is &v, which has type t.
func addressOf(v value, t *ir.Type) value {
	if !v.typ.Element().Address() || v.typ.Kind == ir.Code {
		v.addr = v.where
	}
	if v.addr, v.typ, v.answer = v.addr.Union(v.where), t, (answer{}); !v.is(behind) {
		v.lacks = policy.Set{}
	}
	return v
}

// offset is p + n.
func (c *checker) offset(in *ir.Instr) value {
	p, by := *c.values.at(in.X), c.values.at(in.Y)
	secrecy := c.operand(in.Y).Secrecy
	p.typ, p.flags, p.Constant, p.answer = in.Type, p.flags|inner|by.flags&open, p.Constant && by.Constant, answer{}
	p.untrack() // what was seen may have been done to another element
	if !secrecy.Empty() {
		p.addr, p.origins = p.addr.Union(secrecy), concat(p.origins, by.origins)
		p.borrow(secrecy)
	}
	return p
}

func (c *checker) memberOf(in *ir.Instr) value {
	v := *c.values.at(in.X)
	whole := followedBy(&v)
	if in.Field == nil {
		v.flags, v.typ = v.flags|inner, in.Type
		return v
	}
	followed := c.Whole && c.ordered && whole != nil && !v.is(inner) && !in.Field.Owner.Union
	if v = c.member(v, in.Field); followed {
		c.followMember(&v, whole, in.Field)
	}
	v.typ = in.Type
	return v
}

// member is v.f.
func (a *analysis) member(v value, f *ir.Field) value {
	v.typ, v.callees, v.flags, v.answer = f.Type, nil, (v.flags|inner)&^(stepped|untyped), answer{}
	if v.entity == nil || f.By != nil || v.entity.By == nil {
		v.entity = &f.Decl
	}
	if f.Type.Element().Kind == ir.Pointer {
		v.untrack()
	}
	if f.Type.IsCode() { // a struct's label is on data, and a function is none
		v.Value, v.others = policy.Value{}.Borrow(v.addr), nil
	}
	if f.Owner.Union {
		a.unionMember(&v, f)
	} else {
		a.structMember(&v, f)
	}
	if f.By != nil {
		declared := a.placeOf(&f.Decl)
		v.label(declared.Policy)
		v.parts, v.origins, v.root = joinShapes(v.parts, declared.parts), concat(declared.origins, v.origins), 0
		v.flags = v.flags&^inferred | declaredMember | declared.flags
	}
	if f.Contract != nil && !v.is(inferred) {
		v.callees, v.flags = []*ir.Contract{f.Contract}, v.flags&^unknownCode
	}
	return v
}

func (a *analysis) unionMember(v *value, f *ir.Field) {
	shared := a.definition(f.Owner).inside()
	for _, m := range v.parts.parts() {
		if m.field.Owner == f.Owner {
			shared = shared.Add(m.shape.flat())
		}
	}
	if shared != (policy.Label{}) {
		v.label(policy.Secret(shared.Secrecy))
		v.hold(shared.Endorsed)
		v.origins = concat(v.origins, a.definition(f.Owner).origins())
	}
}

func (a *analysis) structMember(v *value, f *ir.Field) {
	// Members of another struct are there if the data is seen through a cast.
	// Any of them may lie where f does.
	for _, m := range v.parts.parts() {
		if m.field.Owner == f.Type.End().Record && f.Type.Kind == ir.Pointer && m.field.By != nil {
			continue // f leads to such a struct, whose type has that label anyway
		}
		if m.field.Owner != f.Owner {
			v.borrow(m.shape.flat().Secrecy)
			v.hold(m.shape.flat().Endorsed)
			v.origins, v.flags = concat(v.origins, m.shape.origins()), v.flags|unknownCode
		}
	}
	v.apply(v.parts.member(f))
}
