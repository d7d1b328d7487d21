package typing

// This file judges a store, whether an assignment or something that acts like one.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

func (c *checker) assignment(in *ir.Instr) value {
	dst, v := *c.values.at(in.X), *c.values.at(in.Y)
	to := &sink{Site: violation.StoreSite(c.body, c.at)}
	if in.Extra != nil {
		to.Value = c.culprit(in.Extra.Args, &dst, to.Value)
	}
	switch place := c.body.At(in.X); {
	case in.Is(ir.Unsure):
		// The part is not known, so the store must fit any byte of the whole.
		dst = c.convert(addressOf(dst, &ir.Type{Kind: ir.Pointer, Elem: dst.typ}), ir.BytesType)
		dst.typ = v.typ
		c.store(dst, v, to)
	case place.Op == ir.Name && !in.Is(ir.Element):
		x := c.variable(place.Var)
		x.reassigned, x.moved = x.reassigned || !in.Is(ir.Updates), true
		c.assign(x, v, to)
		dst = c.read(x)
		if x.followed() && !x.annotated && !dst.Secrecy.Empty() {
			c.noteLabel(in.X, &dst)
		}
	default:
		c.store(dst, v, to)
		c.rememberMember(place, &dst, &v, to)
		dst.answer = answer{}
	}
	if dst.answer.holder == nil && len(dst.homes) == 0 { // what is stored in a followed place may have changed what the value spoke of
		dst.answer.verdict = c.answerAt(in.Y, dst.typ).verdict
	}
	return dst
}

// rememberMember notes the endorsements that a followed member gets from a store to the whole of it.
func (c *checker) rememberMember(place *ir.Instr, dst, v *value, to *sink) {
	if x := followedBy(dst); x != nil && place.Op == ir.Member && x.field == place.Field && !dst.is(inner) {
		given := c.given(*v)
		c.remember(x, &given, func(policy.Value) policy.Policy { return policy.Policy{} }, to)
	}
}

// store stores v in a part of an object, or behind a pointer.
func (c *checker) store(dst, v value, to *sink) {
	v = c.arriving(v, &dst)
	if c.refill(&dst, &v); dst.is(behind) && !dst.lacks.Empty() && dst.typ.Kind != ir.Pointer {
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
	if !dst.Loose.Empty() {
		c.noteReleasedLocal(dst, v.secrecy())
		v.declassify(dst.Loose)
		v.unhold(dst.Loose)
	}
	if dst.is(inferred) {
		v.leaveToGraph()
	}
	return v
}

// noteReleasedLocal notes the effect of for(function.local) declassify, if a place lies in such a local.
func (c *checker) noteReleasedLocal(dst *value, names policy.Set) {
	for _, x := range c.locals {
		if x != nil && x.of.Release != nil && (x.declared.entity == dst.entity || slices.Contains(dst.homes, x)) {
			c.NoteRelease(x.of.Release, annot.Declassify, names)
		}
	}
}

// put judges a store. placeFor, if given, says what the place is on each path.
// put tells whether the store is refused.
func (c *checker) put(dst, v value, to *sink, placeFor func(policy.Value) policy.Policy) bool {
	to.place = &dst
	place, how := dst.place(), policy.How{Alias: dst.typ.Aliases() && !to.readOnly, Initial: c.instr().Is(ir.Initial)}
	shared := c.sharesMembers(&dst, &v, how.Alias)
	if !how.Alias {
		place.Secrecy = place.Secrecy.Union(dst.parts.common())
	}
	missing := unvouched(dst.parts, c.revealed(&v), v.Endorsed.Union(v.Loose))
	own := v.Secrecy.Union(v.parts.common())
	if v = c.seenIn(v, dst.typ, dst.parts); dst.typ.End().Record != nil {
		v.Borrowed = v.Borrowed.Union(v.Secrecy.Minus(own)) // only some of its members have that
	}
	if c.FollowsAll() || dst.is(inferred) {
		v.leaveToGraph()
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
	if verdict = verdict.Worse(shared); verdict.Reason == policy.Alias && (v.is(inferred) || dst.is(inferred) || c.Whole) {
		verdict = policy.Verdict{} // the flow graph sends the label back to the data
	}
	verdict = verdict.Worse(c.fitsCode(&dst, &v, to))
	if lost := c.indexLeak(&dst, to); verdict.Worse(lost) != verdict {
		to.Use, to.Value = violation.Indexed, to.Target
		cause := value{Value: policy.Value{Policy: policy.Secret(lost.Names)}, origins: dst.origins}
		return c.record(lost, cause.Value, place, &cause, to)
	}
	return c.record(verdict, on, place, &v, to)
}

// indexLeak judges the secrecy that chooses where a store goes.
func (c *checker) indexLeak(dst *value, to *sink) policy.Verdict {
	if dst.where.Empty() || to.Use == violation.Passed || dst.is(inferred) || c.FollowsAll() {
		return policy.Verdict{}
	}
	c.NoteRelease(to.Release(), annot.Declassify, dst.where)
	index := dst.where.Minus(to.Release().Takes(dst.where)).Minus(dst.Loose)
	return policy.Within(policy.Leak, index, dst.place().Secrecy.Union(dst.parts.common()))
}

// sharesMembers judges whether data has the labels that the members of its new alias have.
func (c *checker) sharesMembers(dst, v *value, alias bool) policy.Verdict {
	if v.Constant || !alias || dst.parts == nil {
		return policy.Verdict{}
	}
	return c.membersLacked(dst.parts, *v)
}

func (c *checker) membersLacked(s *shape, v value) policy.Verdict {
	var verdict policy.Verdict
	for _, m := range s.members {
		if v.parts.member(m.field) == m.shape || v.typ.End().Record != m.field.Owner && !v.Fresh && m.field.By != nil {
			continue // it came from there, or a pointer to something else becomes a pointer to such a struct
		}
		part := c.member(v, m.field)
		part.Fresh = v.Fresh
		if gained := m.shape.Secrecy.Minus(part.place().Secrecy).Minus(part.Loose).Minus(part.Released); !gained.Empty() && !v.Fresh {
			verdict = verdict.Worse(policy.Refuse(policy.Alias, gained))
		}
		verdict = verdict.Worse(c.membersLacked(m.shape, part))
	}
	return verdict
}

// culprit is the source to point at if a flow to dst is refused.
func (c *checker) culprit(sources []ir.Value, dst *value, otherwise ir.Value) ir.Value {
	for _, at := range sources {
		if source := c.values.at(at); !dst.place().Secrecy.Covers(source.secrecy()) || source.Pending() || source.typ.End().Record != nil {
			return at
		}
	}
	return otherwise
}
