package typing

// This file has stores into the whole of a variable.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// assign stores v in the whole of a variable.
func (c *checker) assign(x *variable, v value, to *sink) {
	initial, local := c.instr().Is(ir.Initial), !x.of.Global()
	if initial && local && !x.followed() && !x.annotated && !x.inferred() && (v.is(stepped) || x.of.Auto) {
		// It is not followed, so it keeps for good what it takes on here.
		x.declared.Policy, x.declared.origins = mixed(new(c.given(v))).Policy, v.origins
	}
	dst := x.declared
	v = c.arriving(v, &dst)
	if local && dst.is(untyped) && !v.is(untyped) && !v.Secrecy.Empty() {
		// It was given secret data other than a view of a struct.
		x.declared.flags, c.changed = x.declared.flags&^untyped, true
	}
	// What strchr finds in endorsed data may be read through any local, but not changed.
	var guarded policy.Set
	if v.is(derived) {
		guarded = v.Held
	}
	if x.followed() || x.inferred() {
		v.adopt()
	}
	if !x.followed() {
		c.put(dst, v, to, nil)
		c.letGo(&v)
		return
	}
	now := c.read(x)
	// A static variable would keep what it took on until the next call.
	takes := !x.annotated && x.of.Storage != ir.StaticLocal && (v.is(stepped) || x.of.Auto && initial || x.inferred() && v.Pending())
	placeFor := func(p policy.Value) policy.Policy { return x.placeFor(p, &now, takes) }
	if c.put(dst, v, to, placeFor) || c.instr().Is(ir.Once) {
		c.forget(x)
		return
	}
	c.noteLack(x, &v)
	if c.remember(x, &v, placeFor, to); !guarded.Empty() {
		c.revise(x, v.origins, func(p *policy.Value) { p.Held = p.Held.Union(guarded) })
	}
}

// noteLack remembers it if a labelled local now leads to data without its label.
// That is allowed for a pointer to const and for the copy of a struct, but no
// secret may then be written there through a cast or a member.
func (c *checker) noteLack(x *variable, v *value) {
	dst := &x.declared
	if x.inferred() || dst.Secrecy.Empty() || v.Fresh || v.Constant || !v.is(wasAddress) && !dst.typ.HoldsPointer() {
		return
	}
	has := v.place().Secrecy.Union(v.parts.common()).Union(v.Loose).Union(v.Released).Minus(v.lacks)
	if dst.typ.Aliases() {
		has = dst.Secrecy.Minus(v.lacks) // the store itself asks for equal labels
	}
	if lacks := dst.lacks.Union(dst.Secrecy.Minus(has)); lacks != dst.lacks {
		dst.lacks, c.changed = lacks, true
	}
}

// placeFor is the policy that a followed variable has as the place of p: it may
// move along its sequence, or take on the result of a step.
func (x *variable) placeFor(p policy.Value, now *value, takes bool) policy.Policy {
	place := x.declared.place()
	switch stage, later := place.Stage(p.Policy); {
	case later && place.HasSteps():
		return stage
	case x.annotated:
		return place
	case takes || p.Pending() && p.Secrecy == now.Secrecy && p.SameSteps(now.Policy):
		p.Endorsed = policy.Set{}
		place = place.Add(p.Policy)
	default:
		place.Secrecy = place.Secrecy.Union(p.Secrecy.Intersect(now.place().Secrecy))
	}
	if x.inferred() && x.declared.typ.Aliases() {
		// An inferred pointer to endorsed data is as strict as that data.
		place.Endorsed = place.Endorsed.Union(p.Held.Intersect(p.Endorsed))
	}
	return place
}
