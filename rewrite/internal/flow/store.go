package flow

// This file judges a store, whether an assignment or something that acts like one.

import (
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
)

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
	if dst.typ.Kind == sema.Pointer && dst.isInferred() {
		v.widen()
	}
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
	keepsAddress := dst.typ.Kind == sema.Pointer && dst.isInferred()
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
