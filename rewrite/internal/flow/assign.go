package flow

// This file has assignment, and stores into the whole of a variable.

import (
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
	"flowcc/rewrite/internal/syntax"
)

func (c *checker) assignment(e *syntax.Assign) value {
	v := c.expr(e.Y)
	if e.Op != lex.Assign {
		return c.update(e, e.Op, e.X, e.Y, v)
	}
	to := sinkAt(asStored, e.Y)
	if name, ok := e.X.(*syntax.Ident); ok && c.ObjectOf(name).Class == sema.Variable {
		c.visited[name.First] = true // it is written without being read
		return c.assignTo(name, value{}, v, to)
	}
	return c.assignTo(e.X, c.expr(e.X), v, to)
}

// update is x op= y, x++ or x--.
func (c *checker) update(whole syntax.Expr, op lex.Sym, x, y syntax.Expr, by value) value {
	dst := c.expr(x)
	to := sinkAt(asStored, y)
	to.anchor, to.updates = whole.Base().Span, true
	return c.assignTo(x, dst, c.apply(op, dst.typ, x, y, dst, by), to)
}

// assignTo stores v in the lvalue x, whose value is dst, and gives the result.
func (c *checker) assignTo(x syntax.Expr, dst, v value, to sink) value {
	to.target = x.Base().Span
	name, whole := syntax.Unparen(x).(*syntax.Ident)
	if !whole || c.ObjectOf(name).Class != sema.Variable {
		c.store(dst, v, to)
		return dst
	}
	variable := c.variable(c.ObjectOf(name))
	variable.reassigned = variable.reassigned || !to.updates
	c.assign(variable, v, to)
	return c.read(variable)
}

// assign stores v in the whole of a variable.
func (c *checker) assign(x *variable, v value, to sink) {
	dst := x.place()
	v = c.arriving(v, &dst)
	// What nothing outside this call can see does not mind why the call was made.
	to.private = x.obj.Local() && !x.obj.Static && !x.obj.Escapes
	if x.obj.Local() && dst.is(untyped) && !v.is(untyped) && !v.Secrecy.Empty() {
		x.raw, c.changed = true, true
	}
	// What strchr finds in endorsed data may be read through any local, but not changed.
	var guarded policy.Set
	if v.is(derived) {
		guarded = v.Held
	}
	if x.followed || x.inferred {
		v.adopt()
	}
	if x.inferred && (!v.HasSteps() || !x.followed) {
		// With room made first, a variable that nothing has read yet needs no further pass.
		c.makeRoom(&dst, &v, c.guardOf(&dst, &v, &to), &to)
		dst = x.place()
	}
	c.noteAddressLack(x, &dst, &v)
	if to.roomy = true; dst.typ.HoldsPointer() {
		x.readIn = c.number // what it is given later goes back to v
	}
	if !x.followed {
		c.put(dst, v, to, nil)
		c.letGo(&v)
		return
	}
	now := c.peek(x)
	// A static variable would keep what it took on until the next call.
	takes := !x.annotated && !x.obj.Static && (v.is(stepped) || x.obj.Auto && to.initial || x.inferred && v.Pending())
	placeFor := func(p policy.Value) policy.Policy { return x.placeFor(p, &dst, &now, takes) }
	if c.put(dst, v, to, placeFor) {
		c.forget(x)
		return
	}
	c.noteLack(x, &dst, &v)
	if c.remember(x, &v, placeFor, &to); !guarded.Empty() {
		c.revise(x, v.origins, func(p *policy.Value) { p.Held = p.Held.Union(guarded) })
	}
}

// noteLack remembers it if a labelled local now leads to data without its label.
// That is allowed for a pointer to const and for the copy of a struct, but no
// secret may then be written there through a cast or a member.
func (c *checker) noteLack(x *variable, dst, v *value) {
	if x.inferred || dst.Secrecy.Empty() || v.Fresh || v.Constant || !v.is(wasAddress) && !dst.typ.HoldsPointer() {
		return
	}
	has := v.place().Secrecy.Union(v.parts.common()).Union(v.Loose).Union(v.Released).Minus(v.lacks)
	if aliases(dst.typ) {
		has = dst.Secrecy.Minus(v.lacks) // the store itself asks for equal labels
	}
	if lacks := x.declared.lacks.Union(dst.Secrecy.Minus(has)); lacks != x.declared.lacks {
		x.declared.lacks, c.changed = lacks, true
	}
}

// noteAddressLack is noteLack for an inferred integer, which may be an address.
// Its secrecy may have come from another store, or from a branch.
func (c *checker) noteAddressLack(x *variable, dst, v *value) {
	if !x.inferred || c.inst.castBackIn == 0 || dst.typ.Kind != sema.Arithmetic || v.Constant {
		return
	}
	if lacks := x.declared.lacks.Union(dst.Secrecy.Minus(v.place().Secrecy.Minus(v.lacks))); lacks != x.declared.lacks {
		x.declared.lacks, c.changed = lacks, true
	}
}

// placeFor is the policy that a followed variable has as the place of p: it may
// move along its sequence, or take on the result of a step.
func (x *variable) placeFor(p policy.Value, declared, now *value, takes bool) policy.Policy {
	place := declared.place()
	switch stage, later := place.Stage(p.Policy); {
	case later && place.HasSteps():
		return stage
	case x.annotated:
		return place
	case takes || p.Pending() && p.Secrecy == now.Secrecy && p.SameSteps(now.Policy):
		p.Endorsed = policy.Set{}
		return place.Add(p.Policy)
	}
	place.Secrecy = place.Secrecy.Union(p.Secrecy.Intersect(now.place().Secrecy))
	return place
}
