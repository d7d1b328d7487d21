package flow

// This file defines what is known of an expression.

import (
	"slices"

	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
)

// value is an expression's type and labels. For a pointer, the labels are those
// of the data at the end. For an lvalue it describes the place as well.
type value struct {
	typ *sema.Type
	policy.Value
	// others is what the value may be instead, on other paths through the function.
	others []policy.Value
	// parts holds the labels of members, beyond those that typ itself declares.
	parts *shape
	// addr is the secrecy of a pointer's own bits, as in t + secret, and where is
	// that of an lvalue's address. Reading yields both, so Secrecy covers them.
	addr, where policy.Set
	// steered is the part of addr that a branch chose, if flow-implicit is on.
	steered policy.Set
	// lacks is secrecy of the label that the data behind its pointers may not have.
	lacks policy.Set
	// callees are the functions that a function pointer may point to.
	callees []*sema.Contract

	// homes are the locals that hold the data.
	homes []home
	// entity is what the data is called.
	entity  *entity
	origins []*origin
	// root is the name that the value was read from, or 0.
	root  lex.Index
	flags valueFlags
}

type valueFlags uint16

const (
	// inner says that this is a part of its home, or points into it.
	inner valueFlags = 1 << iota
	// frozen says that its label is fixed even if its home's is inferred.
	frozen
	// stepped marks the result of a step.
	stepped
	// wasAddress marks an integer that was made from a pointer.
	wasAddress
	// unknownCode says that function pointers in it may be any.
	unknownCode
	// partlyFixed says that it may instead be something that has no home.
	partlyFixed
	// knownCode says that all its function pointers are listed in its parts.
	knownCode
	// behind marks data that was reached through a pointer.
	behind
	// derived marks a result that is no fresh data, though it may gain secrecy.
	derived
	// untyped marks an annotated void *, whose secrecy may be that of a struct's members.
	untyped
)

// home is a local, and the members that lead from it to some data.
type home struct {
	v    *variable
	path []*sema.Field
	// declared is the type of the last of those; pastConst says that a pointer
	// to const lies before it.
	declared  *sema.Type
	pastConst bool
}

func (v *value) is(flag valueFlags) bool { return v.flags&flag != 0 }

func plain(t *sema.Type) value { return value{typ: t} }

func constant(t *sema.Type) value { return value{typ: t, Value: policy.Value{Constant: true}} }

// paths lists all that the value may be.
func (v *value) paths() []policy.Value { return append([]policy.Value{v.Value}, v.others...) }

func (v *value) setPaths(paths []policy.Value) { v.Value, v.others = paths[0], paths[1:] }

// editable readies the value's paths to be edited through path, and counts them.
// An iterator would read better, but would move every value to the heap.
func (v *value) editable() int {
	if len(v.others) > 0 {
		v.others = slices.Clone(v.others)
	}
	return 1 + len(v.others)
}

func (v *value) path(i int) *policy.Value {
	if i == 0 {
		return &v.Value
	}
	return &v.others[i-1]
}

// judge applies a rule on every path. It gives the first refusal, and the path
// that has it.
func (v *value) judge(rule func(policy.Value) policy.Verdict) (policy.Verdict, policy.Value) {
	worst, on := rule(v.Value), v.Value
	for _, other := range v.others {
		if verdict := worst.Worse(rule(other)); verdict != worst {
			worst, on = verdict, other
		}
	}
	return worst, on
}

// borrow adds secrecy that reading yields.
func (v *value) borrow(s policy.Set) {
	if !s.Empty() {
		for n := range v.editable() {
			p := v.path(n)
			*p = p.Borrow(s)
		}
	}
}

// label adds a policy that the value's place is annotated with.
func (v *value) label(with policy.Policy) {
	if with.Plain() {
		return
	}
	for n := range v.editable() {
		p := v.path(n)
		p.Policy, p.Held, p.Borrowed = p.Add(with), p.Held.Union(with.Endorsed), p.Borrowed.Minus(with.Secrecy)
	}
}

// secrecy is all that reading the data as bytes may reveal.
func (v *value) secrecy() policy.Set {
	s := v.Secrecy
	for _, other := range v.others {
		s = s.Union(other.Secrecy)
	}
	return s.Union(v.parts.inside().Secrecy)
}

// place is the policy that a store into the data must respect on every path.
func (v *value) place() policy.Policy {
	p := v.Place()
	for _, other := range v.others {
		p.Secrecy, p.Endorsed = p.Secrecy.Intersect(other.Place().Secrecy), p.Endorsed.Union(other.Held)
	}
	return p
}

// declassify takes names out of all the value's secrecy.
func (v *value) declassify(names policy.Set) {
	if names.Empty() {
		return
	}
	released := v.parts.inside().Secrecy.Intersect(names)
	for n := range v.editable() {
		p := v.path(n)
		*p = p.Declassify(names)
		p.Released = p.Released.Union(released)
	}
	v.addr, v.steered = v.addr.Minus(names), v.steered.Minus(names)
	v.parts = v.parts.edited(func(s *shape) { s.Secrecy, s.addr = s.Secrecy.Minus(names), s.addr.Minus(names) })
}

// adopt readies a call's result for a local that will follow its endorsements, and
// so need not be annotated with them.
func (v *value) adopt() {
	for n := range v.editable() {
		if p := v.path(n); p.Fresh {
			p.Held = policy.Set{}
		}
	}
}

// open lists the homes whose label may still rise.
func (v *value) open() []home {
	closed := func(h home) bool { return !h.v.inferred || h.v.shape.at(h.path).is(pinned) }
	switch {
	case v.is(frozen) || len(v.homes) == 1 && closed(v.homes[0]):
		return nil
	case len(v.homes) <= 1:
		return v.homes
	}
	return slices.DeleteFunc(slices.Clone(v.homes), closed)
}

// isInferred says whether all that the value may be lies in inferred locals.
func (v *value) isInferred() bool {
	return len(v.homes) > 0 && !v.is(frozen|partlyFixed) && !slices.ContainsFunc(v.homes, func(h home) bool { return !h.v.inferred })
}

// apply adds what a shape says about the data itself, and keeps it for the members.
func (v *value) apply(s *shape) {
	if v.parts = s; s == nil {
		return
	}
	v.label(s.Policy)
	if v.borrow(s.addr); v.typ.Kind != sema.Arithmetic {
		v.addr = v.addr.Union(s.addr)
	}
	v.callees = joinCallees(v.callees, s.callees)
	v.origins = concat(s.why, v.origins)
	if s.is(foreign | pinned) {
		v.flags |= unknownCode
	}
	if s.is(opaque) {
		v.flags |= untyped
	}
	if s.pinnedBy != nil {
		v.entity = s.pinnedBy
	}
}

// concat joins two lists that are never changed.
func concat[T comparable](a, b []T) []T {
	switch {
	case len(b) == 0 || slices.Equal(a, b):
		return a
	case len(a) == 0:
		return b
	}
	return slices.Concat(a, b)
}

func isConstPointer(t *sema.Type) bool {
	t = t.Element()
	return t.Kind == sema.Pointer && !t.Writable()
}

// aliases says whether storing a value of the type makes a writable alias.
func aliases(t *sema.Type) bool { return t.Kind == sema.Pointer && t.Writable() }

func isCode(t *sema.Type) bool { return t.End().Kind == sema.Function }
