package typing

// This file has shapes: the declared labels of an object, member by member.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// shape is the label of some data and the further labels of its members. As
// pointers have no label of their own, a pointer has the shape of what it points
// to. Shapes never change, and nil is the plain one.
type shape struct {
	policy.Policy
	members []member // in order of their IDs
	why     []*origin
	// sum is worked out on first use, since a definition may hold another many times over.
	sum *sum
}

// sum is what a walk over the members finds.
type sum struct {
	inside policy.Label
	common policy.Set
	why    []*origin
}

type member struct {
	field *ir.Field
	shape *shape
}

func byField(m member, f *ir.Field) int { return int(m.field.ID - f.ID) }

func (s *shape) parts() []member {
	if s == nil {
		return nil
	}
	return s.members
}

func (s *shape) member(f *ir.Field) *shape {
	if i, found := slices.BinarySearchFunc(s.parts(), f, byField); found {
		return s.members[i].shape
	}
	return nil
}

// under puts a shape at the end of a path.
func under(path []*ir.Field, s *shape) *shape {
	for _, f := range slices.Backward(path) {
		s = &shape{members: []member{{f, s}}}
	}
	return s
}

func (s *shape) summed() *sum {
	if s.sum != nil {
		return s.sum
	}
	s.sum = &sum{why: slices.Clip(s.why)}
	labels := make([]policy.Label, len(s.members))
	for i, m := range s.members {
		labels[i] = m.shape.flat()
		if more := m.shape.origins(); len(more) > 0 && (len(more) == 1 || !slices.Contains(s.sum.why, more[0])) {
			s.sum.why = append(s.sum.why, more...)
		}
	}
	s.sum.inside = policy.Sum(labels)
	s.sum.common = commonTo(s.members, s.sum.inside.Secrecy)
	return s.sum
}

func commonTo(members []member, all policy.Set) policy.Set {
	if len(members) == 0 || len(members) != len(members[0].field.Owner.Fields) && !members[0].field.Owner.Union {
		return policy.Set{}
	}
	for _, m := range members {
		if m.field.Owner != members[0].field.Owner {
			return policy.Set{}
		}
		if !m.field.Owner.Union {
			all = all.Intersect(m.shape.Secrecy.Union(m.shape.common()))
		}
	}
	return all
}

// inside is the labels of all the members together.
func (s *shape) inside() policy.Label {
	if s == nil {
		return policy.Label{}
	}
	return s.summed().inside
}

// common is the secrecy that every byte of the data has through its members.
func (s *shape) common() policy.Set {
	if s == nil {
		return policy.Set{}
	}
	return s.summed().common
}

// origins gathers those of the shape and its members.
func (s *shape) origins() []*origin {
	if s == nil {
		return nil
	}
	return s.summed().why
}

// flat is the label of the data seen as bytes.
func (s *shape) flat() policy.Label {
	if s == nil {
		return policy.Label{}
	}
	return s.inside().Add(s.Label)
}

// edited is a copy with the edit applied at every level.
func (s *shape) edited(edit func(*shape)) *shape {
	return s.editedOnce(edit, map[*shape]*shape{nil: nil})
}

func (s *shape) editedOnce(edit func(*shape), done map[*shape]*shape) *shape {
	if known, found := done[s]; found {
		return known
	}
	copied := &shape{Policy: s.Policy, why: s.why}
	for _, m := range s.members {
		if below := m.shape.editedOnce(edit, done); below != nil {
			copied.members = append(copied.members, member{m.field, below})
		}
	}
	edit(copied)
	done[s] = copied.orNil()
	return done[s]
}

func (s *shape) orNil() *shape {
	if s.Plain() && len(s.members) == 0 {
		return nil
	}
	return s
}

// onlyMembers is the shape without the label of the data itself.
func (s *shape) onlyMembers() *shape {
	if s == nil || s.Plain() {
		return s
	}
	return (&shape{members: s.members}).orNil()
}

// copied is the shape of a copy of the members, which nobody vouches for.
func (s *shape) copied() *shape {
	if s = s.onlyMembers(); s.inside().Endorsed.Empty() {
		return s
	}
	return s.edited(func(s *shape) { s.Policy = policy.Secret(s.Secrecy) })
}

// joinShapes has the labels of both.
func joinShapes(a, b *shape) *shape {
	switch {
	case b == nil || a == b:
		return a
	case a == nil:
		return b
	}
	both := &shape{Policy: a.Add(b.Policy), members: slices.Clone(a.members), why: concat(a.why, b.why)}
	for _, m := range b.members {
		if i, found := slices.BinarySearchFunc(both.members, m.field, byField); found {
			both.members[i].shape = joinShapes(both.members[i].shape, m.shape)
		} else {
			both.members = slices.Insert(both.members, i, m)
		}
	}
	return both
}

func sameMembers(a, b *shape) bool {
	return a == b || slices.EqualFunc(a.parts(), b.parts(), func(x, y member) bool {
		return x.field == y.field && x.shape.Policy == y.shape.Policy && sameMembers(x.shape, y.shape)
	})
}
