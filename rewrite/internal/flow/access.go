package flow

// This file follows labels through &, *, [] and members.

import (
	"slices"

	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
	"flowcc/rewrite/internal/syntax"
)

// deref is *p, which has type t.
func deref(p value, t *sema.Type) value {
	if p.typ.Kind == sema.Function {
		return p
	}
	if p.typ.Kind == sema.Pointer && slices.ContainsFunc(p.homes, func(h home) bool { return h.v.shape.at(h.path).is(pinned) }) {
		p.flags |= frozen
	}
	if p.typ.Kind == sema.Array {
		p.addr = p.addr.Union(p.where)
	} else {
		p.flags |= behind
	}
	if len(p.others) > 0 && !p.Constant {
		p.others = slices.DeleteFunc(slices.Clone(p.others), func(v policy.Value) bool { return v.Constant }) // null
	}
	p.where, p.typ, p.steered = p.addr, t, policy.Set{}
	p.flags &^= stepped | wasAddress
	for n := range p.editable() {
		v := p.path(n)
		v.Constant, v.Fresh = false, false
	}
	return p
}

// addressOf is &v, which has type t.
func addressOf(v value, t *sema.Type) value {
	if !v.typ.Element().Address() || v.typ.Kind == sema.Function {
		v.addr = v.where
	}
	if v.addr, v.typ = v.addr.Union(v.where), t; !v.is(behind) {
		v.lacks = policy.Set{}
	}
	return v
}

// offset is p + n.
func (c *checker) offset(p value, n syntax.Expr, by value) value {
	secrecy := c.operand(n, by).Secrecy
	c.timed(n, by, byIndex)
	if p.typ.Kind == sema.Array {
		p = addressOf(p, p.typ)
	}
	p.flags |= inner
	p.Constant = p.Constant && by.Constant
	for n := range p.editable() {
		p.path(n).Tracked = false // what was seen may have been done to another element
	}
	if !secrecy.Empty() {
		p.addr, p.origins = p.addr.Union(secrecy), concat(p.origins, by.origins)
		p.borrow(secrecy)
	}
	return p
}

func (c *checker) index(e *syntax.Index) value {
	base, at := c.expr(e.X), e.Y
	by := c.expr(at)
	if by.typ.Indirect() {
		base, by, at = by, base, e.X
	}
	if !base.typ.Indirect() { // a vector: the element lies in the value itself
		base = addressOf(base, &sema.Type{Kind: sema.Array, Elem: base.typ})
	}
	return deref(c.offset(base, at, by), c.TypeOf(e))
}

func (c *checker) memberExpr(e *syntax.Member) value {
	v := c.expr(e.X)
	if v.typ.Indirect() {
		v = deref(v, v.typ.Elem)
	}
	path := c.PathOf(e)
	if path == nil {
		// The struct's type is not known. If the member is a labelled one, it has
		// another name in the translation, and the compiler will not find it.
		v.flags |= inner
	} else {
		c.visited[e.Last] = true
	}
	for _, f := range path {
		v = c.member(v, f)
	}
	v.typ = c.TypeOf(e)
	return v
}

// member is v.f, or v->f if v is a pointer.
func (a *analysis) member(v value, f *sema.Field) value {
	declared, whole := a.field(f), v.parts
	inferred := len(v.open()) > 0
	v.typ, v.callees, v.flags = f.Type, nil, (v.flags|inner)&^(stepped|untyped)
	if f.Type.Element().Kind == sema.Pointer {
		v.flags &^= knownCode
	}
	if whole.is(pinned) {
		v.flags |= frozen
	}
	if v.entity == nil || declared.entity.by != nil || !inferred && v.entity.by == nil && !whole.is(pinned) {
		v.entity = declared.entity
	}
	if f.Type.Element().Kind == sema.Pointer && (v.Tracked || len(v.others) > 0) {
		for n := range v.editable() {
			p := v.path(n)
			p.Tracked = false
		}
	}
	if isCode(f.Type) { // a struct's label is on data, and a function is none
		v.Value, v.others = policy.Value{}.Borrow(v.addr), nil
	}
	switch {
	case f.Owner.Union:
		a.unionMember(&v, f)
	case inferred && (f.Type.End().Record == f.Owner || v.homes[0].room() < depthOf(f)):
		// All the nodes of a list share one shape, and so does all that lies deep.
		v.descend(f, false)
	default:
		a.structMember(&v, f, inferred)
	}
	a.addDeclared(&v, declared, inferred)
	return v
}

// descend moves the homes to a member, which has a shape of its own if apart.
func (v *value) descend(f *sema.Field, apart bool) {
	if !slices.ContainsFunc(v.homes, func(h home) bool { return h.v.inferred }) {
		return
	}
	v.homes = slices.Clone(v.homes)
	for i := range v.homes {
		h := &v.homes[i]
		h.pastConst, h.declared = h.pastConst || isConstPointer(h.declared), f.Type
		if apart && h.room() >= depthOf(f) {
			h.path = append(slices.Clip(h.path), f)
		}
	}
	if !apart && v.parts != nil {
		v.callees = v.parts.callees
	}
}

func (a *analysis) unionMember(v *value, f *sema.Field) {
	shared := a.definition(f.Owner).inside()
	for _, m := range v.parts.parts() {
		if m.field.Owner == f.Owner {
			shared = shared.Add(m.shape.flat())
		}
	}
	if shared != (policy.Label{}) {
		v.label(policy.Secret(shared.Secrecy))
		for n := range v.editable() {
			p := v.path(n)
			p.Held = p.Held.Union(shared.Endorsed)
		}
		v.origins = concat(v.origins, a.definition(f.Owner).origins())
	}
	v.descend(f, false)
}

func (a *analysis) structMember(v *value, f *sema.Field, inferred bool) {
	whole := v.parts
	// Members of another struct are there if the data is seen through a cast.
	// Any of them may lie where f does.
	for _, m := range whole.parts() {
		if m.field.Owner == f.Type.End().Record && f.Type.Kind == sema.Pointer && a.field(m.field).entity.by != nil {
			continue // f leads to such a struct, whose type has that label anyway
		}
		if m.field.Owner != f.Owner && !a.outOfView(m.field, f.Owner) {
			v.borrow(m.shape.flat().Secrecy)
			for n := range v.editable() {
				p := v.path(n)
				p.Held = p.Held.Union(m.shape.flat().Endorsed)
			}
			v.origins, v.flags = concat(v.origins, m.shape.origins()), v.flags|unknownCode
		}
	}
	own := whole.member(f)
	if own.is(pinned) && inferred {
		for n := range v.editable() {
			p := v.path(n)
			p.Borrowed = p.Secrecy
		}
	}
	v.descend(f, true)
	v.apply(own)
}

// addDeclared adds what the struct's definition says about a member. That label
// is fixed, whatever is inferred for the rest of the struct.
func (a *analysis) addDeclared(v, declared *value, inferred bool) {
	fixed := declared.entity.by != nil
	if fixed {
		if inferred {
			for n := range v.editable() {
				p := v.path(n)
				p.Borrowed = p.Secrecy
			}
		}
		v.label(declared.Policy)
		v.parts = join(v.parts, declared.parts)
		v.origins, v.flags = concat(declared.origins, v.origins), v.flags|frozen|declared.flags
		v.root = 0
	}
	if declared.callees != nil && (fixed || !inferred && v.callees == nil) {
		v.callees, v.flags = declared.callees, v.flags&^unknownCode
	}
}
