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
	// summed is set in the shape of a definition, which may hold another many times over.
	summed *summed
}

// summed is what a walk over these members would find.
type summed struct {
	members []member
	inside  policy.Label
	common  policy.Set
	why     []*origin
}

// known gives the sum of the members, if it was made for these very ones.
func (s *shape) known() *summed {
	if s == nil || s.summed == nil || len(s.members) != len(s.summed.members) || &s.members[0] != &s.summed.members[0] {
		return nil
	}
	return s.summed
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
	if known := s.known(); known != nil {
		return known.inside
	}
	return sumOf(s.parts())
}

// sumOf adds by halves, which keeps a struct with thousands of labels cheap.
func sumOf(members []member) policy.Label {
	switch n := len(members); n {
	case 0:
		return policy.Label{}
	case 1:
		return members[0].shape.flat()
	default:
		return sumOf(members[:n/2]).Add(sumOf(members[n/2:]))
	}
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
	if s != nil && !s.some(func(s *shape) bool { return s.is(pinned|written) || s.Policy != policy.Secret(s.Secrecy) }) {
		return s.orNil()
	}
	return s.edited(func(s *shape) {
		s.Policy, s.flags, s.pinnedBy = policy.Secret(s.Secrecy), s.flags&^(pinned|written), nil
	})
}

// appendKey spells the shape so that equal shapes give equal text.
func (s *shape) appendKey(key []byte) []byte {
	if s == nil {
		return append(key, '.')
	}
	key = s.addr.AppendKey(s.AppendKey(append(key, '(', byte(s.flags))))
	for _, callee := range s.callees {
		key = strconv.AppendInt(append(key, '!'), int64(callee.ID), 10)
	}
	for _, m := range s.members {
		key = m.shape.appendKey(strconv.AppendInt(append(key, ' '), int64(m.field.ID), 10))
	}
	return append(key, ')')
}
