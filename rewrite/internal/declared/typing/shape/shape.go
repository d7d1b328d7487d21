// Package shape has the declared labels of an object, member by member:
//
//	#pragma requires {pin} Pin:secrecy
//	struct card { int id, pin; } card;      plain, with .pin: Pin:secrecy
//
// As pointers have no label of their own, a pointer has the shape of what it points to.
package shape

import (
	"slices"

	"flowcc/rewrite/internal/declared/typing/trail"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// Shape is the policy of some data and the further labels of its members. It is
// never changed. nil is the plain shape, and every method takes it.
type Shape struct {
	policy  policy.Policy
	members []Member // in the order of their IDs
	trails  trail.List
	// total is worked out on first use, since a definition may hold another many times over.
	total *total
}

// Member is a member whose shape is not plain.
type Member struct {
	Field *ir.Field
	Shape *Shape
}

// total is what a walk over the members finds.
type total struct {
	inside policy.Label
	common policy.Set
	trails trail.List
}

// New is data with a policy, which came by some trails, and with members in the order of their IDs.
func New(p policy.Policy, trails trail.List, members []Member) *Shape {
	return &Shape{policy: p, members: members, trails: trails}
}

// Of is plain data with these members, which are in the order of their IDs.
func Of(members []Member) *Shape {
	if len(members) == 0 {
		return nil
	}
	return &Shape{members: members}
}

// Under puts a shape at the end of a path of members, such as .a.b.
func Under(path []*ir.Field, s *Shape) *Shape {
	for _, f := range slices.Backward(path) {
		s = Of([]Member{{f, s}})
	}
	return s
}

// Policy is that of the data itself, without its members.
func (s *Shape) Policy() policy.Policy {
	if s == nil {
		return policy.Policy{}
	}
	return s.policy
}

// OwnTrails lead to Policy.
func (s *Shape) OwnTrails() trail.List {
	if s == nil {
		return nil
	}
	return s.trails
}

// Members lists those that are not plain. It must not be changed.
func (s *Shape) Members() []Member {
	if s == nil {
		return nil
	}
	return s.members
}

// Member is the shape of one member.
func (s *Shape) Member(f *ir.Field) *Shape {
	if i, found := slices.BinarySearchFunc(s.Members(), f, byID); found {
		return s.members[i].Shape
	}
	return nil
}

func byID(m Member, f *ir.Field) int { return int(m.Field.ID - f.ID) }

// Inside is the labels of all the members together.
func (s *Shape) Inside() policy.Label {
	if s == nil {
		return policy.Label{}
	}
	return s.summed().inside
}

// Flat is the label of the data seen as bytes.
func (s *Shape) Flat() policy.Label { return s.Inside().Add(s.Policy().Label) }

// Common is the secrecy that every byte of the data has through its members.
func (s *Shape) Common() policy.Set {
	if s == nil {
		return policy.Set{}
	}
	return s.summed().common
}

// Trails lead to the labels of the data and of all its members.
func (s *Shape) Trails() trail.List {
	if s == nil {
		return nil
	}
	return s.summed().trails
}

func (s *Shape) summed() *total {
	if s.total != nil {
		return s.total
	}
	trails := slices.Clip(s.trails)
	labels := make([]policy.Label, len(s.members))
	for i, m := range s.members {
		labels[i] = m.Shape.Flat()
		// struct pair { struct inner a, b; }: listing those of inner twice would double the list at each level.
		more := m.Shape.Trails()
		if listed := len(more) > 1 && slices.Contains(trails, more[0]); !listed {
			trails = append(trails, more...)
		}
	}
	inside := policy.Sum(labels)
	s.total = &total{inside: inside, common: commonTo(s.members, inside.Secrecy), trails: trails}
	return s.total
}

// commonTo gives those of the names that cover a whole record: every member of a struct has them, or any of a union.
func commonTo(members []Member, names policy.Set) policy.Set {
	if len(members) == 0 {
		return policy.Set{}
	}
	record := members[0].Field.Owner
	if hasPlainMember := len(members) != len(record.Fields); hasPlainMember && !record.Union {
		return policy.Set{}
	}
	for _, m := range members {
		if m.Field.Owner != record {
			return policy.Set{}
		}
		if !record.Union {
			names = names.Intersect(m.Shape.policy.Secrecy.Union(m.Shape.Common()))
		}
	}
	return names
}

// OnlyMembers is the shape without the policy of the data itself.
func (s *Shape) OnlyMembers() *Shape {
	if s.Policy().Plain() {
		return s
	}
	return Of(s.members)
}

// Copied is the shape of a copy of the members, which nobody vouches for.
func (s *Shape) Copied() *Shape {
	members := s.OnlyMembers()
	if members.Inside().Endorsed.Empty() {
		return members
	}
	return members.Map(func(p policy.Policy) policy.Policy { return policy.Secret(p.Secrecy) })
}

// Map is the shape with the policy at every level changed.
func (s *Shape) Map(change func(policy.Policy) policy.Policy) *Shape {
	return s.mapOnce(change, map[*Shape]*Shape{nil: nil})
}

func (s *Shape) mapOnce(change func(policy.Policy) policy.Policy, done map[*Shape]*Shape) *Shape {
	if known, found := done[s]; found {
		return known
	}
	mapped := &Shape{policy: change(s.policy), trails: s.trails}
	for _, m := range s.members {
		if below := m.Shape.mapOnce(change, done); below != nil {
			mapped.members = append(mapped.members, Member{m.Field, below})
		}
	}
	if mapped.policy.Plain() && len(mapped.members) == 0 {
		mapped = nil
	}
	done[s] = mapped
	return mapped
}

// Join has the labels of both shapes.
func Join(a, b *Shape) *Shape {
	switch {
	case b == nil || a == b:
		return a
	case a == nil:
		return b
	}
	both := New(a.policy.Add(b.policy), a.trails.Plus(b.trails), slices.Clone(a.members))
	for _, m := range b.members {
		if i, found := slices.BinarySearchFunc(both.members, m.Field, byID); found {
			both.members[i].Shape = Join(both.members[i].Shape, m.Shape)
		} else {
			both.members = slices.Insert(both.members, i, m)
		}
	}
	return both
}

// SameMembers says whether two shapes give all members the same policies.
func SameMembers(a, b *Shape) bool {
	return a == b || slices.EqualFunc(a.Members(), b.Members(), func(x, y Member) bool {
		return x.Field == y.Field && x.Shape.policy == y.Shape.policy && SameMembers(x.Shape, y.Shape)
	})
}

// Unendorsed gives the endorsements that members of a place have, and that some
// data lacks there. As a whole, the data has the endorsements in endorsed.
func Unendorsed(place, data *Shape, endorsed policy.Set) policy.Set {
	var missing policy.Set
	if place.Inside().Endorsed.Empty() || place == data {
		return missing
	}
	for _, m := range place.members {
		part := data.Member(m.Field)
		has := endorsed.Union(part.Policy().Endorsed)
		missing = missing.Union(m.Shape.policy.Endorsed.Minus(has))
		missing = missing.Union(Unendorsed(m.Shape, part, has))
	}
	return missing
}
