package flow

// This file orders shapes and joins them, and keeps them small: the fewer
// distinct shapes there are, the fewer copies of a function inference needs.

import (
	"slices"

	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
)

// cover is what data has from the shapes above it, and so need not repeat.
type cover struct {
	secrecy, addr policy.Set
	foreign       bool
	// aliased says that the data lies behind a writable pointer, so that all
	// its labels go back to where the pointer came from.
	aliased bool
}

func coverOf(t *sema.Type) cover { return cover{aliased: aliases(t.Element())} }

func (c cover) with(s *shape) cover {
	if s != nil {
		c.secrecy, c.addr, c.foreign = c.secrecy.Union(s.Secrecy), c.addr.Union(s.addr), c.foreign || s.is(foreign)
	}
	return c
}

// of is the cover of a member. The first pointer starts afresh: if its struct
// was copied, it is from the pointer's own shape that the data behind it learns.
func (c cover) of(f *sema.Field) cover {
	if !c.aliased && f.Type.Element().Kind == sema.Pointer {
		return coverOf(f.Type)
	}
	return c
}

// covers says whether s, below data with the given secrecy, has all the secrecy of t.
func (s *shape) covers(t *shape, above policy.Set) bool {
	if s != nil {
		above = above.Union(s.Secrecy)
	}
	return t == nil || above.Covers(t.Secrecy) &&
		!slices.ContainsFunc(t.members, func(m member) bool { return !s.member(m.field).covers(m.shape, above) })
}

// absorbs says whether s has all that t has. A pinned shape takes nothing more,
// so it absorbs all but a secret address.
func (s *shape) absorbs(t *shape, above cover) bool {
	if t == nil || s == t {
		return true
	}
	above = above.with(s)
	switch {
	case !above.addr.Covers(t.addr):
		return false
	case s.is(pinned):
		return true
	case t.is(pinned) && t.covers(s, policy.Set{}),
		!above.secrecy.Covers(t.Secrecy),
		t.is(foreign|pinned) && !above.foreign,
		t.is(written) && !s.is(written) && !above.aliased,
		s.is(opaque) && !t.is(opaque) && !t.Secrecy.Empty(),
		!s.hasRestOf(t):
		return false
	}
	for _, m := range t.members {
		if !s.member(m.field).absorbs(m.shape, above.of(m.field)) {
			return false
		}
	}
	return true
}

// hasRestOf compares what shapes do not pass down: endorsements, steps and callees.
func (s *shape) hasRestOf(t *shape) bool {
	if s == nil {
		s = &shape{}
	}
	return len(joinCallees(s.callees, t.callees)) == len(s.callees) &&
		(t.is(pinned) || s.Endorsed.Covers(t.Endorsed) && (s.HasSteps() || !t.HasSteps()))
}

// join is the least shape above both. A pinned shape stays as it is, and pins
// another that has not yet risen past it.
func join(a, b *shape) *shape {
	switch {
	case b == nil || a == b:
		return a
	case a == nil:
		return b
	}
	sum := *a
	switch {
	case a.is(pinned):
	case b.is(pinned) && b.covers(a, policy.Set{}):
		sum = *b
	default:
		sum.rise(b)
	}
	if sum.addr = a.addr.Union(b.addr); sum.Policy != a.Policy || sum.addr != a.addr {
		sum.why = slices.Concat(a.why, b.why)
	}
	return &sum
}

// joinedAt joins t into the member at the end of a path, and reduces that alone:
// the rest may be large, and is as reduced as it was.
func (s *shape) joinedAt(path []*sema.Field, t *shape, above cover) *shape {
	if len(path) == 0 || s == nil || s.is(pinned) {
		return join(s, under(path, t)).reduced(above)
	}
	f, sum := path[0], *s
	i, found := slices.BinarySearchFunc(s.members, f, byField)
	before, after := s.members[:i], s.members[i:]
	if found {
		after = after[1:]
	}
	var own []member
	if below := s.member(f).joinedAt(path[1:], t, above.with(s).of(f)); below != nil {
		own = []member{{f, below}}
	}
	sum.members = slices.Concat(before, own, after)
	return sum.orNil()
}

func (s *shape) rise(b *shape) {
	switch {
	case s.Secrecy.Empty() && !b.Secrecy.Empty():
		s.flags = s.flags&^opaque | b.flags&opaque
	case !b.Secrecy.Empty() && !b.is(opaque):
		s.flags &^= opaque
	}
	if s.flags |= b.flags & (written | foreign); b.is(pinned) {
		s.Secrecy, s.flags = s.Secrecy.Union(b.Secrecy), s.flags|foreign
	} else {
		s.Policy = s.Add(b.Policy)
	}
	if s.callees = joinCallees(s.callees, b.callees); len(b.members) > 0 {
		s.members = slices.Clone(s.members)
	}
	for _, m := range b.members {
		if i, found := slices.BinarySearchFunc(s.members, m.field, byField); found {
			s.members[i].shape = join(s.members[i].shape, m.shape)
		} else {
			s.members = slices.Insert(s.members, i, m)
		}
	}
}

func joinCallees(a, b []*sema.Contract) []*sema.Contract {
	for _, callee := range b {
		if i, found := slices.BinarySearchFunc(a, callee, func(x, y *sema.Contract) int { return x.ID - y.ID }); !found {
			a = slices.Insert(slices.Clone(a), i, callee)
		}
	}
	return a
}

// reduced leaves out all that a shape only repeats. It is s itself if that is nothing.
func (s *shape) reduced(above cover) *shape {
	if s == nil || s.is(pinned) {
		return s
	}
	less, below := *s, above.with(s)
	if less.addr = s.addr.Minus(above.addr); !s.HasSteps() && (above.aliased || !s.is(written)) {
		less.Secrecy = s.Secrecy.Minus(above.secrecy)
	}
	if above.foreign {
		less.flags &^= foreign
	}
	if above.aliased {
		less.flags &^= written
	}
	same := less.flags == s.flags && less.Policy == s.Policy && less.addr == s.addr
	for i, m := range s.members {
		if m.shape = m.shape.reduced(below.of(m.field)); m != s.members[i] {
			if &less.members[0] == &s.members[0] {
				less.members = slices.Clone(s.members)
			}
			less.members[i], same = m, false
		}
	}
	if same {
		return s
	}
	kept := new(less)
	if kept.members = slices.DeleteFunc(slices.Clone(less.members), func(m member) bool { return m.shape == nil }); len(kept.members) == 0 {
		kept.members = nil
	}
	return kept.orNil()
}
