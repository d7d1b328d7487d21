package flow

// This file raises the labels of inferred locals until their stores fit.
//
// A store sends labels forwards, into the place. If it makes an alias, the
// place's labels go backwards too, since both names must agree. Either may be
// out of date within one pass over a function; passes repeat until none changes.

import (
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
)

// raise joins a shape into each of the homes. hop says how it got there.
func (c *checker) raise(homes []home, s *shape, hop func() origin) {
	if s == nil {
		return
	}
	for _, h := range homes {
		if !h.v.inferred {
			continue
		}
		fitted := s.clipped(h.room())
		if h.takes(fitted) {
			continue
		}
		h.v.shape = h.v.shape.joinedAt(h.path, stamped(fitted, hop()), coverOf(h.v.declared.typ))
		c.risen(h.v)
	}
}

// takes says whether joining t into the home's shape would change nothing.
func (h home) takes(t *shape) bool {
	s, above := h.v.shape, coverOf(h.v.declared.typ)
	for _, f := range h.path {
		if s.is(pinned) {
			return true
		}
		s, above = s.member(f), above.with(s).of(f)
	}
	return s.absorbs(t, above)
}

// risen arranges for all that read a variable to be looked at again.
func (c *checker) risen(x *variable) {
	if x.scratch {
		return
	}
	// If this pass has not read it yet, all its readers are still to come.
	c.changed = c.changed || x.readIn == c.number || x.obj == nil || x.obj.Static
	if x.obj != nil && x.obj.Static && len(c.copies[x.obj.Owner]) > 1 {
		for _, inst := range c.copies[x.obj.Owner] {
			c.enqueue(inst)
		}
	}
}

// shapeOf is the shape that a place of type t needs to take v.
func (c *checker) shapeOf(v *value, t *sema.Type) *shape {
	if t.Kind == sema.Arithmetic && v.Secrecy.Empty() && v.parts == nil && v.others == nil && v.callees == nil {
		return nil // the commonest case by far
	}
	s := &shape{Policy: policy.Secret(v.Secrecy), callees: v.callees, members: v.parts.parts(), why: v.origins}
	for _, p := range v.others {
		s.Secrecy = s.Secrecy.Union(p.Secrecy)
	}
	if t.Kind == sema.Pointer {
		s.Secrecy, s.addr = s.Secrecy.Minus(v.addr.Intersect(v.Borrowed)), v.addr
	}
	fixed := len(v.open()) == 0 && !v.Constant
	if v.is(untyped) {
		s.flags |= opaque
	}
	if c.mayHoldUnknownCode(v, t, fixed) {
		s.flags |= foreign
	}
	switch {
	case !aliases(t) || v.Fresh && !v.is(derived):
		return s.copied()
	case fixed:
		s.Policy, s.flags, s.pinnedBy = v.place(), s.flags|pinned, v.entity
		for _, h := range v.homes {
			// The home may have been pinned since v was read from it.
			if now := h.v.shape.at(h.path); now.is(pinned) && len(v.homes) == 1 && v.Released.Empty() && !v.is(frozen) {
				s.Policy = s.Add(now.Policy)
			}
		}
	}
	return s.orNil()
}

// mayHoldUnknownCode says whether v may bring function pointers that its parts do not list.
func (c *checker) mayHoldUnknownCode(v *value, t *sema.Type, fixed bool) bool {
	if v.is(unknownCode) {
		return c.mayHoldCode(t) || t.End().Kind == sema.Void
	}
	return fixed && !v.Fresh && !v.is(knownCode) && v.callees == nil && c.mayHoldCode(t)
}

// makeRoom sends the labels of a store forwards.
func (c *checker) makeRoom(dst, v *value, g guard, to *sink) {
	if len(dst.homes) == 0 || dst.is(frozen) || !dst.homes[0].v.inferred && len(dst.homes) == 1 {
		return
	}
	s := c.shapeOf(v, dst.typ)
	c.raiseWritten(dst, s, func() origin { return to.hop(dst) })
	if secrecy := g.control.Union(g.index); !secrecy.Empty() {
		s := &shape{why: concat(c.controlValue().origins, dst.origins)}
		if dst.typ.Kind != sema.Pointer {
			s.Secrecy = secrecy
		}
		if dst.typ.HoldsPointer() {
			s.addr = secrecy
		}
		c.raiseWritten(dst, s, func() origin { return origin{kind: steeredHop, at: to.at, name: dst.homes[0].String()} })
	}
}

// raiseWritten is raise for a store into dst. A store through a pointer to const
// leaves a mark, so that what the pointer came from rises too.
func (c *checker) raiseWritten(dst *value, s *shape, hop func() origin) {
	for i, h := range dst.homes {
		own := s
		if s != nil && (h.pastConst || isConstPointer(h.declared) && dst.typ.Kind != sema.Pointer) {
			own = marked(s)
		}
		c.raise(dst.homes[i:i+1], own, hop)
	}
}

func isWritten(s *shape) bool { return s.is(written) }

func marked(s *shape) *shape {
	return s.edited(func(s *shape) {
		if !s.Secrecy.Empty() || !s.addr.Empty() {
			s.flags |= written
		}
	})
}

// share sends the labels of a place backwards to the data that it aliases, and
// judges whether that data has them.
func (c *checker) share(dst, v *value, to *sink) policy.Verdict {
	alias := aliases(dst.typ) && !to.readOnly
	inferred := len(dst.homes) > 0 && dst.homes[0].v.inferred && !dst.is(frozen)
	if v.Constant || !alias && !inferred || !dst.typ.Indirect() && dst.typ.Record == nil && dst.typ.Kind != sema.Void {
		return policy.Verdict{}
	}
	if !inferred && dst.parts == nil && (dst.Secrecy.Empty() || len(v.open()) == 0) {
		return policy.Verdict{}
	}
	s := shape{Policy: policy.Secret(dst.place().Secrecy), members: dst.parts.parts(), why: dst.origins}
	if inferred && len(dst.homes) > 1 { // the data may end up in any of them
		s.Secrecy = dst.Secrecy.Minus(dst.addr)
	}
	if inferred && dst.parts != nil {
		s.flags, s.callees, s.pinnedBy = dst.parts.flags, dst.parts.callees, dst.parts.pinnedBy
		if s.is(pinned) {
			s.Policy = dst.parts.Policy
		}
		if alias && dst.typ.Elem.HoldsPointer() {
			s.addr = dst.parts.addr
		} else if isCode(dst.typ) {
			s.callees = nil
		}
	}
	if v.is(untyped) || !v.Released.Empty() {
		s.Secrecy = s.Secrecy.Minus(v.Released)
	}
	return c.shareShape(&s, *v, alias, true, func() origin { return to.aliasHop(dst, v) })
}

// shareShape is share for one level. The top one is judged by the store itself.
func (c *checker) shareShape(s *shape, v value, alias, top bool, hop func() origin) policy.Verdict {
	var verdict policy.Verdict
	if alias || s.is(written) {
		if own := s.level(); own != nil {
			data := v
			data.typ, data.homes = v.typ.End(), v.open()
			c.raiseWritten(&data, own, hop)
		}
		gained := s.Secrecy.Minus(v.place().Secrecy).Minus(v.Loose).Minus(v.Released)
		if !gained.Empty() && !v.Fresh && (!top || !alias) {
			verdict = policy.Refuse(policy.Alias, gained)
		}
	}
	for _, m := range s.members {
		if len(v.open()) == 0 && len(v.homes) <= 1 && v.parts.member(m.field) == m.shape && !m.shape.some(isWritten) {
			continue // it came from there
		}
		part := c.member(v, m.field)
		part.Fresh = v.Fresh
		if v.typ.End().Record != m.field.Owner && !v.Fresh && c.field(m.field).entity.by != nil {
			continue // a pointer to something else may become a pointer to such a struct
		}
		verdict = verdict.Worse(c.shareShape(m.shape, part, alias || aliases(m.field.Type.Element()), false, hop))
	}
	return verdict
}

// level is what an alias sends back of the data itself. A pinned one sends its members too.
func (s *shape) level() *shape {
	own := *s
	if own.flags &^= written; !s.is(pinned) {
		own.members, own.Policy = nil, policy.Secret(s.Secrecy)
	}
	if own.orNil() == nil {
		return nil
	}
	return new(own)
}

// demand raises an inferred argument to the secrecy that its parameter asks for.
// A parameter's own argument is raised only through a writable pointer: else an
// unlabelled key would pass by way of a helper.
func (c *checker) demand(v *value, names policy.Set, slot *sema.Slot, to *sink) {
	for _, h := range v.open() {
		if o := h.v.obj; o == nil || !o.Param || aliases(o.Type) {
			why := labelledAt(to.callee.Name(), policy.Secret(names), slot.At)
			c.raise([]home{h}, &shape{Policy: policy.Secret(names), why: why}, func() origin {
				return origin{kind: demandHop, at: to.at, name: h.v.declared.entity.name, other: to.callee.Name()}
			})
		}
	}
}

// expose notes that code out of sight could write to the data behind v.
func (c *checker) expose(v *value) {
	if homes := v.open(); len(homes) > 0 && (c.mayHoldCode(v.typ) || c.mayHoldCode(homes[0].declared)) {
		c.raise(homes, &shape{flags: foreign}, func() origin { return origin{} })
	}
}
