package typing

// This file judges a store, whether an assignment or something that acts like one.

import (
	"flowcc/rewrite/internal/declared/typing/shape"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// store stores v in a part of an object, or behind a pointer: s.a = v, *p = v.
func (c *checker) store(dst, v value, to *sink) {
	v = c.coerce(v, &dst)
	c.restartSequence(&dst, &v)
	if dst.is(dereferenced) && !dst.lacks.Empty() && dst.typ.Kind != ir.Pointer {
		// The pointer is labelled, but may lead to plain data.
		dst.Borrowed = dst.Borrowed.Union(dst.lacks.Intersect(dst.Secrecy))
		dst.others, dst.decl = nil, nil
		to.lacking = true
	}
	c.judgeStore(dst, v, to, nil)
	c.escape(&v)
	c.weaken(&dst, v.Endorsed.Union(v.Loose))
}

// restartSequence takes a variable back to the start of its sequence when a part of it
// gets data that does not fit its current stage: encode(buf); buf[0] = raw;
func (c *checker) restartSequence(dst, v *value) {
	base := dst.soleBase()
	if base == nil || dst.is(declaredMember) {
		return
	}
	x := base.Outermost()
	if !x.Declared.HasSteps() || c.state.Lookup(x) == nil {
		return
	}
	fits, _ := v.judge(func(p policy.Value) policy.Verdict { return policy.Store(p, dst.storePolicy(), policy.How{}) })
	if !fits.Allowed() {
		c.state.Forget(x)
		dst.Value, dst.others = x.Declared.Borrow(dst.addressBits), nil
	}
}

// policyFor gives the policy of a place that depends on what is stored in it.
type policyFor func(stored policy.Value) policy.Policy

// judgeStore judges a store of v in dst, and tells whether it is refused. policyOf is nil if dst has one policy for all.
func (c *checker) judgeStore(dst, v value, to *sink, policyOf policyFor) (refused bool) {
	to.dst = &dst
	how := policy.How{Alias: dst.typ.Aliases() && !to.readOnly, Initial: c.instr().Is(ir.Initial)}
	if policyOf == nil {
		fixed := dst.storePolicy()
		if !how.Alias {
			fixed.Secrecy = fixed.Secrecy.Union(dst.shape.Common())
		}
		policyOf = func(policy.Value) policy.Policy { return fixed }
	}
	var ofMembers policy.Verdict
	if how.Alias && !v.Constant && dst.shape != nil {
		ofMembers = c.judgeAliasedMembers(dst.shape, v)
	}
	unendorsed := shape.Unendorsed(dst.shape, c.types.fullShape(&v), v.Endorsed.Union(v.Loose))

	v = c.seenBy(&dst, v)
	verdict, path := v.judge(func(p policy.Value) policy.Verdict {
		into := policyOf(p)
		into.Endorsed = into.Endorsed.Union(unendorsed)
		return policy.Store(p, into, how)
	})
	verdict = verdict.Worse(ofMembers)
	if verdict.Reason == policy.Alias && (v.is(inferred) || dst.is(inferred) || c.Whole) {
		verdict = policy.Verdict{} // the flow graph sends the label back to the data
	}
	verdict = verdict.Worse(c.judgeFunctions(&dst, &v, to))

	if leak := c.judgeIndex(&dst, to); verdict.Worse(leak) != verdict {
		to.Use, to.Value = violation.Indexed, to.Target
		index := value{Value: policy.Value{Policy: policy.Secret(leak.Names)}, trails: dst.trails}
		return c.addFlow(leak, index.Value, policyOf(path), &index, to)
	}
	return c.addFlow(verdict, path, policyOf(path), &v, to)
}

// seenBy is v with the labels that the place dst must answer for.
func (c *checker) seenBy(dst *value, v value) value {
	inEveryByte := v.Secrecy.Union(v.shape.Common())
	v = c.types.flatten(v, dst.typ, dst.shape)
	if dst.typ.End().Record != nil {
		v.Borrowed = v.Borrowed.Union(v.Secrecy.Minus(inEveryByte)) // only some of its members have that
	}
	if c.FollowsAll() || dst.is(inferred) {
		v.leaveToGraph()
	}
	return v
}

// judgeIndex judges the secrecy that chooses where a store goes: t[secret] = 1.
func (c *checker) judgeIndex(dst *value, to *sink) policy.Verdict {
	if dst.addressBits.Empty() || to.Use == violation.Passed || dst.is(inferred) || c.FollowsAll() {
		return policy.Verdict{}
	}
	c.NoteRelease(to.Release(), annot.Declassify, dst.addressBits)
	index := dst.addressBits.Minus(to.Release().Takes(dst.addressBits)).Minus(dst.Loose)
	return policy.Within(policy.Leak, index, dst.storePolicy().Secrecy.Union(dst.shape.Common()))
}

// judgeAliasedMembers judges whether data has the labels that the members of its new alias have:
//
//	#pragma requires {pin} Pin:secrecy
//	struct card *p = &plain_card;      p->pin = secret would land in a plain member
func (c *checker) judgeAliasedMembers(alias *shape.Shape, v value) policy.Verdict {
	var verdict policy.Verdict
	for _, m := range alias.Members() {
		cameFromThere := v.shape.Member(m.Field) == m.Shape
		// A pointer to something else may become a pointer to a struct whose definition has labels.
		becomesStruct := v.typ.End().Record != m.Field.Owner && !v.Fresh && m.Field.By != nil
		if cameFromThere || becomesStruct {
			continue
		}
		part := c.types.member(v, m.Field)
		part.Fresh = v.Fresh
		gained := m.Shape.Policy().Secrecy.Minus(part.storePolicy().Secrecy).Minus(part.Loose).Minus(part.Released)
		if !gained.Empty() && !v.Fresh {
			verdict = verdict.Worse(policy.Refuse(policy.Alias, gained))
		}
		verdict = verdict.Worse(c.judgeAliasedMembers(m.Shape, part))
	}
	return verdict
}

// blame picks the source to point at if a flow of them all to dst is refused.
func (c *checker) blame(sources []ir.Value, dst *value, otherwise ir.Value) ir.Value {
	for _, at := range sources {
		source := c.values.at(at)
		tooSecret := !dst.storePolicy().Secrecy.Covers(source.secrecy())
		if tooSecret || source.Pending() || source.typ.End().Record != nil {
			return at
		}
	}
	return otherwise
}
