package flow

// This file has stores: assignment, and all that acts like one.

import (
	"flowcc/rewrite/internal/annot"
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
	if x.obj != nil && x.obj.Local() && !x.obj.Static && !x.obj.Escapes {
		// Nothing outside this call can see the variable, so it does not matter
		// under what conditions the call was made.
		to.private = true
	}
	if x.obj != nil && x.obj.Local() && dst.is(untyped) && !v.is(untyped) && !v.Secrecy.Empty() {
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

// store stores v in a part of an object, or behind a pointer.
func (c *checker) store(dst, v value, to sink) {
	v = c.arriving(v, &dst)
	if c.refill(&dst, &v); dst.is(behind) && !dst.lacks.Empty() && dst.typ.Kind != sema.Pointer {
		dst.Borrowed, dst.others = dst.Borrowed.Union(dst.lacks.Intersect(dst.Secrecy)), nil
		dst.entity, to.lacking = nil, true
	}
	c.put(dst, v, to, nil)
	c.letGo(&v)
	c.weaken(&dst, v.Endorsed.Union(v.Loose))
}

// arriving is v as it arrives in a place.
func (c *checker) arriving(v value, dst *value) value {
	v = c.given(c.convert(v, dst.typ))
	// A trusted parameter is a place for the names that it carries.
	if v.declassify(dst.Loose); !dst.Loose.Empty() {
		for n := range v.editable() {
			p := v.path(n)
			p.Held = p.Held.Minus(dst.Loose)
		}
	}
	return v
}

// put lets inference make room for a store, and judges it. placeFor, if given,
// says what the place is on each path. put tells whether the store is refused.
func (c *checker) put(dst, v value, to sink, placeFor func(policy.Value) policy.Policy) bool {
	to.place = dst.asPlace()
	guard := c.guardOf(&dst, &v, &to)
	if !to.roomy {
		c.makeRoom(&dst, &v, guard, &to)
	}
	shared := c.share(&dst, &v, &to)
	keepsAddress := dst.typ.Kind == sema.Pointer && len(dst.homes) > 0 && dst.homes[0].v.inferred && !dst.is(frozen)
	if keepsAddress {
		v.declassify(v.addr.Intersect(v.Borrowed))
	}
	place, how := dst.place(), policy.How{Alias: aliases(dst.typ) && !to.readOnly, Initial: to.initial}
	if !how.Alias {
		place.Secrecy = place.Secrecy.Union(dst.parts.common())
	}
	missing := unvouched(dst.parts, c.revealed(&v), v.Endorsed.Union(v.Loose))
	own := v.Secrecy.Union(v.parts.common())
	if v = c.seenIn(v, dst.typ, dst.parts); dst.typ.End().Record != nil {
		v.Borrowed = v.Borrowed.Union(v.Secrecy.Minus(own)) // only some of its members have that
	}
	verdict, on := v.judge(func(p policy.Value) policy.Verdict {
		into := place
		if placeFor != nil {
			into = placeFor(p)
		}
		into.Endorsed = into.Endorsed.Union(missing)
		return policy.Store(p, into, how)
	})
	if placeFor != nil {
		place = placeFor(on)
	}
	verdict = verdict.Worse(shared).Worse(c.fitsCode(&dst, &v, &to))
	if guarded := c.judgeGuard(guard, &dst, keepsAddress); verdict.Worse(guarded) != verdict {
		return c.refuseGuard(guarded, guard, place, &dst, to)
	}
	return c.site(verdict, on, place, &v, to)
}

// guard is the secrecy that decides whether a store happens, and where.
type guard struct {
	control, index policy.Set
}

func (c *checker) guardOf(dst, v *value, to *sink) guard {
	if to.kind == asArgument {
		return guard{}
	}
	control := c.control.secrecy.Union(v.steered)
	if c.inst.options.Has(annot.Timing) && !c.ignoresTiming && len(dst.open()) > 0 {
		control = policy.Set{} // the branch is refused already; more errors would only be noise
	}
	if !to.private && to.kind != asReturned {
		control = control.Union(c.inst.context.control.secrecy)
	}
	return guard{control.Minus(c.escape.Declassify).Minus(dst.Loose), dst.where.Minus(c.escape.Declassify).Minus(dst.Loose)}
}

func (c *checker) judgeGuard(g guard, dst *value, keepsAddress bool) policy.Verdict {
	if g == (guard{}) {
		return policy.Verdict{}
	}
	data := dst.place().Secrecy.Union(dst.parts.common())
	forIndex, forControl := data, data
	if keepsAddress {
		return policy.Verdict{}
	} else if dst.typ.Kind == sema.Pointer {
		forControl = policy.Set{} // the address itself is plain
	}
	return policy.Within(policy.Leak, g.index, forIndex).Worse(policy.Within(policy.Control, g.control, forControl))
}

func (c *checker) refuseGuard(verdict policy.Verdict, g guard, place policy.Policy, dst *value, to sink) bool {
	cause := value{Value: policy.Value{Policy: policy.Secret(g.index)}, origins: dst.origins}
	if verdict.Reason == policy.Control {
		cause = c.controlValue()
		cause.Secrecy = g.control
	} else {
		to.kind = asIndexed
	}
	if to.target.Last > 0 {
		to.at = to.target
	}
	return c.site(verdict, cause.Value, place, &cause, to)
}
