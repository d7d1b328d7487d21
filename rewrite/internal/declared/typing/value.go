package typing

// This file defines what is known of an expression.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// value is an expression's type and labels. For a pointer, the labels are those
// of the data at the end. For an lvalue it describes the place as well.
type value struct {
	typ *ir.Type
	policy.Value
	// others is what the value may be instead, on other paths through the function.
	others []policy.Value
	// parts holds the labels of members, beyond those that typ itself declares.
	parts *shape
	// addr is the secrecy of a pointer's own bits, as in t + secret, and where is
	// that of an lvalue's address. Reading yields both, so Secrecy covers them.
	addr, where policy.Set
	// lacks is secrecy of the label that the data behind its pointers may not have.
	lacks policy.Set
	// callees are the functions that a function pointer may point to.
	callees []*ir.Contract
	// homes are the followed variables that hold the data.
	homes []*variable
	// entity is what the data is called.
	entity  *ir.Decl
	origins []*origin
	// answer is set if the value may tell the state of a variable, as that of a validator does.
	answer answer
	// root is the token of the name that the value was read from, or 0.
	root  int32
	flags valueFlags
}

type valueFlags uint16

const (
	// inner says that this is a part of its home, or points into it.
	inner valueFlags = 1 << iota
	// declaredMember says that its label is that of a struct's definition, whatever its home's is.
	declaredMember
	// open says that the flow graph may find more secrecy in it.
	open
	// inferred says that the data may lie in a place that takes any secrecy.
	inferred
	// stepped marks the result of a step.
	stepped
	// wasAddress marks an integer that was made from a pointer.
	wasAddress
	// unknownCode says that function pointers in it may be any.
	unknownCode
	// behind marks data that was reached through a pointer.
	behind
	// derived marks a result that is no fresh data, though it may gain secrecy.
	derived
	// untyped marks an annotated void *, whose secrecy may be that of a struct's members.
	untyped
)

func (v *value) is(flags valueFlags) bool { return v.flags&flags != 0 }

func plain(t *ir.Type) value { return value{typ: t} }

func constant(t *ir.Type) value { return value{typ: t, Value: policy.Value{Constant: true}} }

// paths lists all that the value may be.
func (v *value) paths() []policy.Value { return append([]policy.Value{v.Value}, v.others...) }

func (v *value) setPaths(paths []policy.Value) { v.Value, v.others = paths[0], paths[1:] }

// edit changes the value on every path.
func (v *value) edit(change func(policy.Value) policy.Value) {
	if v.Value = change(v.Value); len(v.others) > 0 {
		v.others = slices.Clone(v.others)
		for i, p := range v.others {
			v.others[i] = change(p)
		}
	}
}

// judge applies a rule on every path. It gives the first refusal, and the path that has it.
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
		v.edit(func(p policy.Value) policy.Value { return p.Borrow(s) })
	}
}

// label adds a policy that the value's place is annotated with.
func (v *value) label(with policy.Policy) {
	if !with.Plain() {
		v.edit(func(p policy.Value) policy.Value {
			p.Policy, p.Held, p.Borrowed = p.Add(with), p.Held.Union(with.Endorsed), p.Borrowed.Minus(with.Secrecy)
			return p
		})
	}
}

// hold adds endorsements that a write to the data must keep.
func (v *value) hold(names policy.Set) {
	if !names.Empty() {
		v.edit(func(p policy.Value) policy.Value { p.Held = p.Held.Union(names); return p })
	}
}

// unhold takes such endorsements away.
func (v *value) unhold(names policy.Set) {
	v.edit(func(p policy.Value) policy.Value { p.Held = p.Held.Minus(names); return p })
}

func (v *value) untrack() {
	if v.Tracked || len(v.others) > 0 {
		v.edit(func(p policy.Value) policy.Value { p.Tracked = false; return p })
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
	v.edit(func(p policy.Value) policy.Value {
		p = p.Declassify(names)
		p.Released = p.Released.Union(released)
		return p
	})
	if v.addr = v.addr.Minus(names); !released.Empty() {
		v.parts = v.parts.edited(func(s *shape) { s.Secrecy = s.Secrecy.Minus(names) })
	}
}

// leaveToGraph takes off the secrecy that the flow graph judges, which is all but that of a step that is due.
func (v *value) leaveToGraph() {
	if !v.Pending() && !slices.ContainsFunc(v.others, policy.Value.Pending) {
		v.declassify(v.secrecy())
	}
}

// adopt readies a call's result for a local that will follow its endorsements, and
// so need not be annotated with them.
func (v *value) adopt() {
	v.edit(func(p policy.Value) policy.Value {
		if p.Fresh {
			p.Held = policy.Set{}
		}
		return p
	})
}

func (v *value) inSequence() bool {
	return v.HasSteps() || slices.ContainsFunc(v.others, policy.Value.HasSteps)
}

// apply adds what a shape says about the data itself, and keeps it for the members.
func (v *value) apply(s *shape) {
	if v.parts = s; s != nil {
		v.label(s.Policy)
		v.origins = concat(s.why, v.origins)
	}
}
