package typing

// This file knows what declarations, and the definitions of structs and unions, say.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// described is the value of a place with these annotations.
func described(d *ir.Decl) value {
	if d.Type == nil {
		return value{typ: ir.AnyType, Value: policy.In(d.Policy)}
	}
	v := value{typ: d.Type, Value: policy.In(d.Policy), entity: d, origins: labelledAt(d.Name, d.Policy, d.LabelledBy)}
	for _, part := range d.Parts {
		why := labelledAt(d.Name+"."+part.Path[len(part.Path)-1].Name, part.Policy, part.By)
		v.parts = joinShapes(v.parts, under(part.Path, &shape{Policy: part.Policy, why: why}))
	}
	if d.Contract != nil {
		v.callees = []*ir.Contract{d.Contract}
	}
	if d.Type.End().Kind == ir.Void && !d.Policy.Secrecy.Empty() {
		v.flags |= untyped
	}
	return v
}

// placeOf is described for a member or a slot. The result must not be changed.
func (a *analysis) placeOf(d *ir.Decl) *value {
	known := a.places[d]
	if known == nil {
		known = new(described(d))
		a.places[d] = known
	}
	return known
}

// definition is the shape of the labelled members that a record holds.
func (a *analysis) definition(r *ir.Record) *shape {
	if r == nil {
		return nil
	} else if known, found := a.definitions[r]; found {
		return known
	}
	whole := &shape{}
	for _, f := range r.Fields {
		own := a.definition(f.Type.Element().Record)
		if f.Labelled() {
			v := a.placeOf(&f.Decl)
			own = joinShapes(own, &shape{Policy: v.Policy, members: v.parts.parts(), why: v.origins})
		}
		if own != nil {
			whole.members = append(whole.members, member{f, own})
		}
	}
	a.definitions[r] = whole.orNil()
	return a.definitions[r]
}

// excess is the labels of the members in parts that a place does not keep apart:
// neither by its type t, nor by its own parts.
func (a *analysis) excess(parts *shape, t *ir.Type, kept *shape) policy.Label {
	var sum policy.Label
	r := t.End().Record
	if kept == nil && r == nil {
		return parts.inside()
	} else if parts == kept || parts == a.definition(r) {
		return sum
	}
	for _, m := range parts.parts() {
		own, inside := kept.member(m.field), ir.AnyType
		var has policy.Label
		if own != nil {
			has = own.Label
		}
		if r == m.field.Owner {
			declared := a.placeOf(&m.field.Decl)
			has, own, inside = has.Add(declared.Label), joinShapes(own, declared.parts), m.field.Type
			if r.Union {
				has = has.Add(a.definition(r).inside())
			}
		}
		more := a.excess(m.shape, inside, own).Add(m.shape.Label)
		sum = sum.Add(policy.Label{Secrecy: more.Secrecy.Minus(has.Secrecy), Endorsed: more.Endorsed.Minus(has.Endorsed)})
	}
	return sum
}

// unvouched is the endorsements that members of a place have, and that data with
// the given parts and endorsements lacks.
func unvouched(place, parts *shape, endorsed policy.Set) policy.Set {
	var missing policy.Set
	if place.inside().Endorsed.Empty() || place == parts {
		return missing
	}
	for _, m := range place.parts() {
		has, own := endorsed, parts.member(m.field)
		if own != nil {
			has = has.Union(own.Endorsed)
		}
		missing = missing.Union(m.shape.Endorsed.Minus(has)).Union(unvouched(m.shape, own, has))
	}
	return missing
}

// seenIn gives the value the labels of the members that a place of type t would mix up.
func (a *analysis) seenIn(v value, t *ir.Type, kept *shape) value {
	if len(v.parts.parts()) == 0 {
		return v
	} else if t == nil {
		t = ir.AnyType
	}
	if more := a.excess(v.parts, t, kept); more != (policy.Label{}) {
		v.edit(func(p policy.Value) policy.Value {
			p.Secrecy, p.Held = p.Secrecy.Union(more.Secrecy), p.Held.Union(more.Endorsed)
			return p
		})
		v.origins, v.root = concat(v.origins, v.parts.origins()), 0
	}
	return v
}
