package flow

// This file has shapes: labels of an object, member by member.

import (
	"slices"
	"strconv"

	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
)

// shape is the label of some data and the further labels of its members. As
// pointers have no label of their own, a pointer has the shape of what it points
// to. Shapes never change, and nil is the plain one.
type shape struct {
	policy.Policy
	// addr is the secrecy of the addresses that are kept here.
	addr policy.Set
	// callees are the functions that a pointer kept here may point to.
	callees []*sema.Contract
	members []member // in order of their IDs
	flags   shapeFlags
	// pinnedBy is what a pinned shape is an alias of.
	pinnedBy *entity
	why      []*origin
}

type member struct {
	field *sema.Field
	shape *shape
}

type shapeFlags uint8

const (
	// pinned is for an alias of a place whose label is fixed: it cannot rise.
	pinned shapeFlags = 1 << iota
	// written says that a secret was stored here through a pointer to const.
	written
	// foreign says that code out of sight may have put function pointers here.
	foreign
	// opaque says that the secrecy is that of a void * which may be a view of a struct.
	opaque
)

func (s *shape) is(flag shapeFlags) bool { return s != nil && s.flags&flag != 0 }

func (s *shape) parts() []member {
	if s == nil {
		return nil
	}
	return s.members
}

func (s *shape) member(f *sema.Field) *shape {
	if i, found := slices.BinarySearchFunc(s.parts(), f, byField); found {
		return s.members[i].shape
	}
	return nil
}

func byField(m member, f *sema.Field) int { return m.field.ID - f.ID }

// at follows a path of members.
func (s *shape) at(path []*sema.Field) *shape {
	for _, f := range path {
		s = s.member(f)
	}
	return s
}

// under puts a shape at the end of a path.
func under(path []*sema.Field, s *shape) *shape {
	for i := len(path) - 1; i >= 0 && s != nil; i-- {
		s = &shape{members: []member{{path[i], s}}}
	}
	return s
}

// inside is the labels of all the members together.
func (s *shape) inside() policy.Label {
	var sum policy.Label
	for _, m := range s.parts() {
		sum = sum.Add(m.shape.flat())
	}
	return sum
}

// flat is the label of the data seen as bytes.
func (s *shape) flat() policy.Label {
	if s == nil {
		return policy.Label{}
	}
	return s.inside().Add(s.Label).Add(policy.Label{Secrecy: s.addr})
}

// some says whether the shape or one below it passes the test.
func (s *shape) some(test func(*shape) bool) bool {
	return s != nil && (test(s) || slices.ContainsFunc(s.members, func(m member) bool { return m.shape.some(test) }))
}

// edited is a copy with the edit applied at every level.
func (s *shape) edited(edit func(*shape)) *shape {
	if s == nil {
		return nil
	}
	copied := *s
	copied.members = nil
	for _, m := range s.members {
		if below := m.shape.edited(edit); below != nil {
			copied.members = append(copied.members, member{m.field, below})
		}
	}
	edit(&copied)
	return copied.orNil()
}

func (s *shape) orNil() *shape {
	if s.Plain() && s.addr.Empty() && s.callees == nil && s.members == nil && s.flags&^opaque == 0 {
		return nil
	}
	return s
}

// copied is the shape of a copy of the data, which is no alias of anything.
func (s *shape) copied() *shape {
	return s.edited(func(s *shape) {
		s.Policy, s.flags, s.pinnedBy = policy.Secret(s.Secrecy), s.flags&^(pinned|written), nil
	})
}

// clipped folds all that lies more than depth members down into its holder.
func (s *shape) clipped(depth int) *shape {
	if len(s.parts()) == 0 {
		return s
	}
	copied := *s
	copied.members = nil
	for _, m := range s.members {
		if depth > 0 {
			copied.members = append(copied.members, member{m.field, m.shape.clipped(depth - 1)})
		} else {
			copied.Secrecy, copied.flags = copied.Secrecy.Union(m.shape.flat().Secrecy), copied.flags|foreign
		}
	}
	return &copied
}

// covers says whether s, below data with the given secrecy, has all the secrecy of t.
func (s *shape) covers(t *shape, above policy.Set) bool {
	if s != nil {
		above = above.Union(s.Secrecy)
	}
	return t == nil || above.Covers(t.Secrecy) &&
		!slices.ContainsFunc(t.members, func(m member) bool { return !s.member(m.field).covers(m.shape, above) })
}

// join is the least shape above both. It is a itself if that will do. A pinned
// shape stays as it is, and pins another that has not yet risen past it.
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
	sum.addr = a.addr.Union(b.addr)
	if sum.Policy == a.Policy && sum.addr == a.addr && sum.flags == a.flags &&
		len(sum.callees) == len(a.callees) && slices.Equal(sum.members, a.members) {
		return a
	}
	if sum.Policy != a.Policy || sum.addr != a.addr {
		sum.why = slices.Concat(a.why, b.why)
	}
	return &sum
}

func (s *shape) rise(b *shape) {
	switch {
	case s.Secrecy.Empty() && !b.Secrecy.Empty():
		s.flags = s.flags&^opaque | b.flags&opaque
	case !b.Secrecy.Empty() && !b.is(opaque):
		s.flags &^= opaque
	}
	s.flags |= b.flags & (written | foreign)
	if b.is(pinned) {
		s.Secrecy, s.flags = s.Secrecy.Union(b.Secrecy), s.flags|foreign
	} else {
		s.Policy = s.Add(b.Policy)
	}
	s.callees = joinCallees(s.callees, b.callees)
	s.members = joinMembers(s.members, b.members)
}

func joinMembers(a, b []member) []member {
	if len(b) == 0 {
		return a
	}
	sum := slices.Clone(a)
	for _, m := range b {
		if i, found := slices.BinarySearchFunc(sum, m.field, byField); found {
			sum[i].shape = join(sum[i].shape, m.shape)
		} else {
			sum = slices.Insert(sum, i, m)
		}
	}
	return sum
}

func joinCallees(a, b []*sema.Contract) []*sema.Contract {
	for _, callee := range b {
		if i, found := slices.BinarySearchFunc(a, callee, func(x, y *sema.Contract) int { return x.ID - y.ID }); !found {
			a = slices.Insert(slices.Clone(a), i, callee)
		}
	}
	return a
}

// appendKey spells the shape so that equal shapes give equal text.
func (s *shape) appendKey(key []byte) []byte {
	if s == nil {
		return append(key, '.')
	}
	key = append(append(append(key, '(', byte(s.flags)), s.String()...), '@')
	key = append(key, s.addr.String()...)
	for _, callee := range s.callees {
		key = strconv.AppendInt(append(key, '!'), int64(callee.ID), 10)
	}
	for _, m := range s.members {
		key = m.shape.appendKey(strconv.AppendInt(append(key, ' '), int64(m.field.ID), 10))
	}
	return append(key, ')')
}
