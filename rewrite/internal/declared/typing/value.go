package typing

// This file defines what is known of an expression.

import (
	"slices"

	"flowcc/rewrite/internal/declared/typing/shape"
	"flowcc/rewrite/internal/declared/typing/trail"
	"flowcc/rewrite/internal/declared/typing/typestate"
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
	// shape holds the labels of members, beyond those that typ itself declares.
	shape *shape.Shape
	// pointerBits is the secrecy of a pointer itself, as of t + secret, and addressBits that of
	// an lvalue's address, as of t[secret]. Reading yields both, so Secrecy covers them.
	pointerBits, addressBits policy.Set
	// lacks is secrecy of the label that the data behind its pointers may not have.
	lacks policy.Set
	// callees are the functions that a function pointer may point to.
	callees []*ir.Contract
	// bases are the followed variables that hold the data: p, for p->a[i].
	bases []*typestate.Var
	// decl is what messages call the data.
	decl   *ir.Decl
	trails trail.List
	// predicate is what a branch on the value would tell.
	predicate typestate.Predicate
	// root is the token of the name that the value was read from, or 0.
	root  int32
	flags valueFlags
}

type valueFlags uint16

const (
	// interior: s.a, p + 1. It is a part of its base, or points into it.
	interior valueFlags = 1 << iota
	// declaredMember: s.key, where the struct's definition labels key. That holds whatever the label of s is.
	declaredMember
	// inGraph: the flow graph may find more secrecy in it.
	inGraph
	// inferred: the data may lie in a place that takes any secrecy.
	inferred
	// stepResult: encode(raw), where encode is a step of a sequence.
	stepResult
	// wasAddress: (uintptr_t)p.
	wasAddress
	// unknownCode: function pointers in it may point to anything.
	unknownCode
	// dereferenced: *p, p->a.
	dereferenced
	// intoArgument: strchr(s, c). It is a result, and may gain secrecy, but is no fresh data.
	intoArgument
	// untyped: an annotated void *, whose secrecy may be that of a struct's members.
	untyped
)

// is says whether the value has any of the flags.
func (v *value) is(flags valueFlags) bool { return v.flags&flags != 0 }

// inherit takes over those of the flags that another value has.
func (v *value) inherit(from *value, flags valueFlags) { v.flags |= from.flags & flags }

// markInferred makes the value an inferred place, which has no contract.
func (v *value) markInferred() {
	v.flags |= inferred
	v.callees = nil
}

func plain(t *ir.Type) value { return value{typ: t} }

func constant(t *ir.Type) value { return value{typ: t, Value: policy.Value{Constant: true}} }

// soleBase gives the one followed variable that holds the data, or nil.
func (v *value) soleBase() *typestate.Var {
	if len(v.bases) != 1 {
		return nil
	}
	return v.bases[0]
}

// exactBase is soleBase if the data is the whole of that variable, and else nil.
func (v *value) exactBase() *typestate.Var {
	if v.is(interior) {
		return nil
	}
	return v.soleBase()
}

// paths lists all that the value may be.
func (v *value) paths() []policy.Value { return append([]policy.Value{v.Value}, v.others...) }

func (v *value) setPaths(paths []policy.Value) { v.Value, v.others = paths[0], paths[1:] }

// edit changes the value on every path.
func (v *value) edit(change func(policy.Value) policy.Value) {
	v.Value = change(v.Value)
	if len(v.others) > 0 {
		v.others = slices.Clone(v.others)
		for i, p := range v.others {
			v.others[i] = change(p)
		}
	}
}

// judge applies a rule on every path. It gives the first refusal, and the path that has it.
func (v *value) judge(rule func(policy.Value) policy.Verdict) (policy.Verdict, policy.Value) {
	worst, path := rule(v.Value), v.Value
	for _, other := range v.others {
		if verdict := worst.Worse(rule(other)); verdict != worst {
			worst, path = verdict, other
		}
	}
	return worst, path
}

// secrecy is all that reading the data as bytes may reveal.
func (v *value) secrecy() policy.Set {
	s := v.Secrecy
	for _, other := range v.others {
		s = s.Union(other.Secrecy)
	}
	return s.Union(v.shape.Inside().Secrecy)
}

// storePolicy is what a store into the data must respect on every path.
func (v *value) storePolicy() policy.Policy {
	p := v.Place()
	for _, other := range v.others {
		p.Secrecy = p.Secrecy.Intersect(other.Place().Secrecy)
		p.Endorsed = p.Endorsed.Union(other.Held)
	}
	return p
}

// allTrails lead to the labels of the value and of its members.
func (v *value) allTrails() trail.List { return v.trails.Plus(v.shape.Trails()) }

func (v *value) inSequence() bool {
	return v.HasSteps() || slices.ContainsFunc(v.others, policy.Value.HasSteps)
}

// borrow adds secrecy that reading yields.
func (v *value) borrow(s policy.Set) {
	if !s.Empty() {
		v.edit(func(p policy.Value) policy.Value { return p.Borrow(s) })
	}
}

// addPolicy adds a policy that the value's place is annotated with.
func (v *value) addPolicy(added policy.Policy) {
	if added.Plain() {
		return
	}
	v.edit(func(p policy.Value) policy.Value {
		p.Policy = p.Add(added)
		p.Held = p.Held.Union(added.Endorsed)
		p.Borrowed = p.Borrowed.Minus(added.Secrecy)
		return p
	})
}

// setShape adds what a shape says about the data itself, and keeps it for the members.
func (v *value) setShape(s *shape.Shape) {
	v.shape = s
	v.addPolicy(s.Policy())
	v.trails = s.OwnTrails().Plus(v.trails)
}

// hold adds endorsements that a write to the data must keep.
func (v *value) hold(names policy.Set) {
	if names.Empty() {
		return
	}
	v.edit(func(p policy.Value) policy.Value {
		p.Held = p.Held.Union(names)
		return p
	})
}

// unhold takes such endorsements away.
func (v *value) unhold(names policy.Set) {
	v.edit(func(p policy.Value) policy.Value {
		p.Held = p.Held.Minus(names)
		return p
	})
}

// unholdFresh readies a call's result for a local that will follow its endorsements, and
// so need not be annotated with them: char *s = sanitized(raw);
func (v *value) unholdFresh() {
	v.edit(func(p policy.Value) policy.Value {
		if p.Fresh {
			p.Held = policy.Set{}
		}
		return p
	})
}

func (v *value) untrack() {
	if !v.Tracked && len(v.others) == 0 {
		return
	}
	v.edit(func(p policy.Value) policy.Value {
		p.Tracked = false
		return p
	})
}

// addReleased adds secrecy that the value may show, and need not keep.
func (v *value) addReleased(names policy.Set) {
	if names.Empty() {
		return
	}
	v.edit(func(p policy.Value) policy.Value {
		p.Released = p.Released.Union(names)
		return p
	})
}

// declassify takes names out of all the value's secrecy.
func (v *value) declassify(names policy.Set) {
	if names.Empty() {
		return
	}
	v.edit(func(p policy.Value) policy.Value { return p.Declassify(names) })
	v.pointerBits = v.pointerBits.Minus(names)
	if ofMembers := v.shape.Inside().Secrecy.Intersect(names); !ofMembers.Empty() {
		v.addReleased(ofMembers)
		v.shape = v.shape.Map(func(p policy.Policy) policy.Policy {
			p.Secrecy = p.Secrecy.Minus(names)
			return p
		})
	}
}

// leaveToGraph takes off the secrecy that the flow graph judges, which is all but that of a step that is due.
func (v *value) leaveToGraph() {
	if !v.Pending() && !slices.ContainsFunc(v.others, policy.Value.Pending) {
		v.declassify(v.secrecy())
	}
}

// asOperand is what an operator gets from the value: its secrecy on all paths,
// and no endorsement. A sequence with secrecy stays.
func (v *value) asOperand() policy.Value {
	m := policy.Value{Policy: policy.Secret(v.secrecy()), Loose: v.Loose, Released: v.Released}
	m.Constant = v.Constant && len(v.others) == 0
	if v.Pending() {
		m.Policy = m.Add(v.Policy)
	}
	for _, other := range v.others {
		if other.Pending() && !m.Pending() {
			m.Policy = m.Add(other.Policy)
		}
	}
	m.Endorsed = policy.Set{}
	return m
}

// mix adds the labels that an operand gives to a result, which starts out as a constant.
func (v *value) mix(labels policy.Value, operand *value) {
	if !v.Secrecy.Covers(labels.Secrecy) {
		v.trails = v.trails.Plus(operand.allTrails())
	}
	if operand.typ.Kind == ir.Arithmetic && !operand.is(dereferenced) {
		v.lacks = v.lacks.Union(operand.lacks)
	}
	v.Policy = v.Add(labels.Policy)
	v.Loose = v.Loose.Union(labels.Loose)
	v.Released = v.Released.Union(labels.Released)
	v.Constant = v.Constant && labels.Constant
	v.inherit(operand, inGraph)
}
