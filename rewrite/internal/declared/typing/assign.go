package typing

// This file has declarations and assignments, and notes what a followed variable is after them.

import (
	"flowcc/rewrite/internal/declared/typing/typestate"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// declare starts the life of a local. All that happens to one like struct ctx c = {0}; is in sight.
func (c *checker) declare(in *ir.Instr) {
	x := &c.vars.of(in.Var).Var
	switch {
	case !x.Followed():
	case !in.Is(ir.Blank):
		c.state.Forget(x)
	case c.Tracks && !in.Is(ir.Once):
		c.state.Update(x, nil, func(p *policy.Value) { p.Tracked = true })
	}
}

// assignment is x = y.
func (c *checker) assignment(in *ir.Instr) value {
	dst, v := *c.values.at(in.X), *c.values.at(in.Y)
	to := &sink{Site: violation.StoreSite(c.body, c.at)}
	if in.Extra != nil {
		to.Value = c.blame(in.Extra.Args, &dst, to.Value)
	}
	switch left := c.body.At(in.X); {
	case in.Is(ir.Unsure):
		// The part is not known, so the store must fit any byte of the whole.
		dst = c.types.convert(addressOf(dst, &ir.Type{Kind: ir.Pointer, Elem: dst.typ}), ir.BytesType)
		dst.typ = v.typ
		c.store(dst, v, to)
	case left.Op == ir.Name && !in.Is(ir.Element):
		x := c.vars.of(left.Var)
		x.moved = true
		x.reassigned = x.reassigned || !in.Is(ir.Updates)
		c.assignVariable(x, v, to)
		dst = x.read(&c.state)
		if x.Followed() && !x.Annotated && !dst.Secrecy.Empty() {
			c.noteLabel(in.X, &dst)
		}
	default:
		c.store(dst, v, to)
		c.bindMember(left, &dst, &v, to)
		dst.predicate = typestate.Predicate{}
	}
	// A store to a followed place may have changed what the value spoke of.
	if dst.predicate.Subject == nil && len(dst.bases) == 0 {
		dst.predicate.Correlation = c.predicateAt(in.Y, dst.typ).Correlation
	}
	return dst
}

// assignVariable stores v in the whole of a variable.
func (c *checker) assignVariable(x *variable, v value, to *sink) {
	local := !x.of.Global()
	isPlainLocal := local && !x.Annotated && !x.Inferred
	adoptsInitial := c.instr().Is(ir.Initial) && (v.is(stepResult) || x.of.Auto)
	if isPlainLocal && adoptsInitial && !x.Followed() {
		// It is not followed, so it keeps for good what it takes on here.
		initial := c.released(v)
		x.declared.Policy, x.declared.trails = initial.asOperand().Policy, v.trails
	}
	dst := x.declared
	v = c.coerce(v, &dst)
	if local && dst.is(untyped) && !v.is(untyped) && !v.Secrecy.Empty() {
		// It was given secret data other than a view of a struct.
		x.declared.flags &^= untyped
		c.changed = true
	}
	if x.Followed() {
		c.assignFollowed(x, &dst, &v, to)
		return
	}
	if x.Inferred {
		v.unholdFresh()
	}
	c.judgeStore(dst, v, to, nil)
	c.escape(&v)
}

func (c *checker) assignFollowed(x *variable, dst, v *value, to *sink) {
	// What strchr finds in endorsed data may be read through any local, but not changed.
	var guarded policy.Set
	if v.is(intoArgument) {
		guarded = v.Held
	}
	v.unholdFresh()
	now := x.read(&c.state)
	adopts := x.adopts(v, c.instr().Is(ir.Initial))
	policyOf := func(stored policy.Value) policy.Policy { return x.policyFor(stored, &now, adopts) }
	refused := c.judgeStore(*dst, *v, to, policyOf)
	if refused || c.instr().Is(ir.Once) {
		c.state.Forget(&x.Var)
		return
	}
	c.noteLack(x, v)
	c.bind(&x.Var, v, policyOf, to)
	if !guarded.Empty() {
		c.state.Update(&x.Var, v.trails, func(p *policy.Value) { p.Held = p.Held.Union(guarded) })
	}
}

// adopts says whether a followed variable takes on the policy of v, secrecy included:
//
//	int n = encode(raw);      __auto_type k = key;
func (x *variable) adopts(v *value, initial bool) bool {
	// A static variable would keep what it took on until the next call.
	if x.Annotated || x.of.Storage == ir.StaticLocal {
		return false
	}
	return v.is(stepResult) || x.of.Auto && initial || x.Inferred && v.Pending()
}

// policyFor is the policy that a followed variable has as the place of one path of
// a value: it may move along its sequence, or adopt the value's.
func (x *variable) policyFor(stored policy.Value, now *value, adopts bool) policy.Policy {
	own := x.declared.storePolicy()
	stage, isStage := own.Stage(stored.Policy)
	staysAtStage := stored.Pending() && stored.Secrecy == now.Secrecy && stored.SameSteps(now.Policy)
	switch {
	case isStage && own.HasSteps():
		return stage
	case x.Annotated:
		return own
	case adopts || staysAtStage:
		stored.Endorsed = policy.Set{}
		own = own.Add(stored.Policy)
	default:
		own.Secrecy = own.Secrecy.Union(stored.Secrecy.Intersect(now.storePolicy().Secrecy))
	}
	if x.Inferred && x.declared.typ.Aliases() {
		// An inferred pointer to endorsed data is as strict as that data.
		own.Endorsed = own.Endorsed.Union(stored.Held.Intersect(stored.Endorsed))
	}
	return own
}

// noteLack remembers it if a labelled local now leads to data without its label.
// That is allowed for a pointer to const and for the copy of a struct, but no
// secret may then be written there through a cast or a member:
//
//	const char *k = plain;      ((char *)k)[0] = secret;      where k is labelled
func (c *checker) noteLack(x *variable, v *value) {
	dst := &x.declared
	if x.Inferred || dst.Secrecy.Empty() || v.Fresh || v.Constant {
		return
	}
	if !v.is(wasAddress) && !dst.typ.HoldsPointer() {
		return
	}
	has := v.storePolicy().Secrecy.Union(v.shape.Common()).Union(v.Loose).Union(v.Released).Minus(v.lacks)
	if dst.typ.Aliases() {
		has = dst.Secrecy.Minus(v.lacks) // the store itself asks for equal labels
	}
	if lacks := dst.lacks.Union(dst.Secrecy.Minus(has)); lacks != dst.lacks {
		dst.lacks = lacks
		c.changed = true
	}
}

// bindMember notes the endorsements that a followed member gets from a store to the whole of it: p->n = check(n).
func (c *checker) bindMember(left *ir.Instr, dst, v *value, to *sink) {
	x := dst.exactBase()
	if x == nil || left.Op != ir.Member || x.Field() != left.Field {
		return
	}
	stored := c.released(*v)
	c.bind(x, &stored, func(policy.Value) policy.Policy { return policy.Policy{} }, to)
}

// bind notes what a followed variable is after v was stored in it.
func (c *checker) bind(x *typestate.Var, v *value, policyOf policyFor, to *sink) {
	t := x.Decl.Type
	copiesPointer := v.typ.Kind == ir.Pointer && !v.Fresh && !v.Constant
	if copiesPointer && (len(v.bases) == 0 || v.is(interior)) {
		x.UnseenAliases = true
	}
	var b typestate.Binding
	for _, p := range v.paths() {
		b.Paths = typestate.JoinPaths(b.Paths, pathInVariable(x, p, v.typ, policyOf(p)))
	}
	if first := b.Paths[0]; !first.Plain() && first.Policy != x.Declared.Policy {
		b.Trails = v.trails.Then(violation.HopAt(violation.StoredIn, &to.Site), first.Names())
	}
	if x.HoldsStatus {
		b.Correlation = c.predicateAt(c.instr().Y, t).Correlation.Without(x)
	}
	if x.Inferred {
		b.Callees = withTypestate(v.callees)
	}
	if source := v.exactBase(); source != nil && c.Whole && t.Aliases() && t.Elem.Record != nil {
		typestate.Unify(x, source) // its members may be followed later on
	}
	c.state.Forget(x)
	c.state.Set(x, b)

	// After p = q, a write through one must weaken the other, if there is anything to lose.
	mayWeaken := v.Tracked || !v.Held.Covers(v.Endorsed) || len(v.others) > 0
	if mayWeaken && t.Kind == ir.Pointer && c.state.Lookup(x) != nil {
		for _, base := range v.bases {
			typestate.Unify(x, base)
		}
	}
}

// pathInVariable is one path of a value of type from, once it is in a variable that has the policy own for it.
func pathInVariable(x *typestate.Var, stored policy.Value, from *ir.Type, own policy.Policy) policy.Value {
	now := policy.In(own)
	if stored.HasSteps() && !x.Annotated && stored.Secrecy.Empty() {
		now.Policy = now.Add(stored.Policy)
	}
	now.Endorsed = now.Endorsed.Union(stored.Endorsed)
	now.Loose = x.Declared.Loose
	if kind := x.Decl.Type.Kind; kind != ir.Composite && kind != ir.Array {
		now.Loose = now.Loose.Union(stored.Loose)
	}
	now.Tracked = stored.Tracked
	now.Constant = stored.Constant && !x.Annotated && !x.Inferred && from.Kind == ir.Pointer
	return now
}

// withTypestate gives those of the functions whose calls the flow graph cannot judge alone.
func withTypestate(callees []*ir.Contract) []*ir.Contract {
	var kept []*ir.Contract
	for _, f := range callees {
		if contractHasTypestate(f) || asksForHistory(f) {
			kept = append(kept, f)
		}
	}
	return kept
}
