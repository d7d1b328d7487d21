package flow

// This file knows what the definitions of structs and unions say.

import (
	"slices"

	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
)

// field is a member as the definition of its struct describes it.
func (a *analysis) field(f *sema.Field) *value {
	if a.fields[f] == nil {
		notes := a.NotesOf(f.Notes, f.Type)
		if own := f.Owner.Notes; own.At != nil && !isCode(f.Type) {
			notes.Policy = notes.Policy.Add(own.Policy)
			if notes.At == nil {
				notes.At = own.At
			}
		}
		v := a.described(f.Name, f.At, f.Type, notes)
		a.fields[f] = &v
	}
	return a.fields[f]
}

// definition is the shape of the labelled members that a record holds.
func (a *analysis) definition(r *sema.Record) *shape {
	known, ok := a.definitions[r]
	if ok || r == nil {
		return known
	}
	whole := &shape{}
	for _, f := range r.Fields {
		v := a.field(f)
		own := (&shape{Policy: v.Policy, members: v.parts.parts(), why: v.origins}).orNil()
		if own = join(a.definition(f.Type.Element().Record), own); own != nil {
			whole.members = append(whole.members, member{f, own})
		}
	}
	if whole.members != nil {
		whole.summed = &summed{whole.members, whole.inside(), whole.common(), whole.origins()}
	}
	a.definitions[r] = whole.orNil()
	return a.definitions[r]
}

// mayHoldCode says whether function pointers may lie behind a value of the type.
func (a *analysis) mayHoldCode(t *sema.Type) bool {
	end := t.End()
	if end.Record == nil {
		return end.Kind == sema.Function
	}
	known, ok := a.withCode[end.Record]
	if !ok {
		a.withCode[end.Record] = false
		known = slices.ContainsFunc(end.Record.Fields, func(f *sema.Field) bool { return a.mayHoldCode(f.Type) })
		a.withCode[end.Record] = known
	}
	return known
}

// common is the secrecy that every byte of the data has through its members.
func (s *shape) common() policy.Set {
	if known := s.known(); known != nil {
		return known.common
	}
	members := s.parts()
	if len(members) == 0 || len(members) != len(members[0].field.Owner.Fields) && !members[0].field.Owner.Union {
		return policy.Set{}
	}
	all := s.inside().Secrecy
	for _, m := range members {
		if m.field.Owner != members[0].field.Owner {
			return policy.Set{}
		}
		if !m.field.Owner.Union {
			all = all.Intersect(m.shape.Secrecy.Union(m.shape.common()))
		}
	}
	return all
}

// excess is the labels of the members in parts that a place does not keep apart:
// neither by its type t, nor by its own parts.
func (a *analysis) excess(parts *shape, t *sema.Type, kept *shape) policy.Label {
	var sum policy.Label
	if kept == nil && (t == nil || t.End().Record == nil) {
		return parts.inside()
	} else if known := parts.known(); known != nil && (known == kept.known() || t != nil && known == a.definition(t.End().Record).known()) {
		return sum
	}
	for _, m := range parts.parts() {
		if t != nil && a.outOfView(m.field, t.Record) {
			continue // a copy of the inner struct leaves it behind
		}
		own, inside := kept.member(m.field), &anyValue
		var has policy.Label
		if own != nil {
			has = policy.Label{Secrecy: own.Secrecy.Union(own.addr), Endorsed: own.Endorsed}
		}
		if t != nil && t.End().Record == m.field.Owner {
			declared := a.field(m.field)
			has, own, inside = has.Add(declared.Label), join(own, declared.parts), m.field.Type
			if m.field.Owner.Union {
				has = has.Add(a.definition(m.field.Owner).inside())
			}
		}
		more := a.excess(m.shape, inside, own).Add(m.shape.Label).Add(policy.Label{Secrecy: m.shape.addr})
		sum = sum.Add(policy.Label{Secrecy: more.Secrecy.Minus(has.Secrecy), Endorsed: more.Endorsed.Minus(has.Endorsed)})
	}
	return sum
}

// unvouched is the endorsements that members of a place have, and that data with
// the given parts and endorsements lacks.
func unvouched(place, parts *shape, endorsed policy.Set) policy.Set {
	var missing policy.Set
	if known := place.known(); known != nil && known.inside.Endorsed.Empty() {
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

// seenIn gives the value the labels of the members that the place would mix up.
func (a *analysis) seenIn(v value, t *sema.Type, kept *shape) value {
	if len(v.parts.parts()) == 0 {
		return v
	}
	if more := a.excess(v.parts, t, kept); more != (policy.Label{}) {
		for n := range v.editable() {
			p := v.path(n)
			p.Secrecy, p.Held = p.Secrecy.Union(more.Secrecy), p.Held.Union(more.Endorsed)
		}
		v.origins, v.root = concat(v.origins, v.parts.origins()), 0
	}
	return v
}
