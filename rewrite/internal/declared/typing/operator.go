package typing

// This file follows labels through operators.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

func (c *checker) compute(in *ir.Instr) value {
	x := c.values.at(in.X)
	switch in.Operator {
	case ir.Same:
		v := *x
		v.typ = in.Type
		return v
	case ir.Given:
		v := c.given(*x)
		v.root = 0
		return v
	case ir.Was:
		v := *x
		v.answer = answer{}
		return v
	case ir.Hold:
		return addressOf(*x, in.Type)
	case ir.Next:
		return nextArgument(x, in.Var)
	}
	if in.Operator.Tests() {
		return c.test(in)
	}
	return c.arithmetic(in)
}

func nextArgument(list *value, typed *ir.Var) value {
	v := described(&typed.Decl)
	v.label(policy.Secret(list.secrecy()))
	if v.Loose, v.origins = list.Loose, concat(v.origins, list.origins); v.typ.Writable() {
		v.Borrowed = list.secrecy()
	}
	if list.is(open) {
		v.flags, v.callees = v.flags|open|inferred, nil
	}
	return v
}

// mixed is what an operator gets from one operand: its secrecy on all paths,
// and no endorsement. A sequence with secrecy stays.
func mixed(v *value) policy.Value {
	m := policy.Value{Policy: policy.Secret(v.secrecy()), Loose: v.Loose, Released: v.Released, Constant: v.Constant}
	if v.Pending() {
		m.Policy = m.Add(v.Policy)
	}
	for _, other := range v.others {
		if m.Constant = false; other.Pending() && !m.Pending() {
			m.Policy = m.Add(other.Policy)
		}
	}
	m.Endorsed = policy.Set{}
	return m
}

// operand is mixed for an operand of arithmetic, which must have no step due.
func (c *checker) operand(x ir.Value) policy.Value {
	m := mixed(c.values.at(x))
	if !m.Pending() {
		return m
	}
	given := c.given(*c.values.at(x))
	verdict, on := given.judge(policy.Operand)
	if c.record(verdict, on, policy.Policy{}, &given, &sink{Site: violation.Site{Body: c.body, Use: violation.Operand, Instr: c.at, Value: x}}) {
		return policy.Value{Released: m.Secrecy} // one error is enough
	}
	m.Policy = policy.Secret(m.Secrecy)
	return m
}

// mix adds an operand to a result, which starts out as a constant.
func (v *value) mix(m policy.Value, from *value) {
	if !v.Secrecy.Covers(m.Secrecy) {
		v.origins = concat(v.origins, concat(from.origins, from.parts.origins()))
	}
	if v.Policy = v.Add(m.Policy); from.typ.Kind == ir.Arithmetic && !from.is(behind) {
		v.lacks = v.lacks.Union(from.lacks)
	}
	v.Loose, v.Released = v.Loose.Union(m.Loose), v.Released.Union(m.Released)
	v.Constant, v.flags = v.Constant && m.Constant, v.flags|from.flags&open
}

func (c *checker) arithmetic(in *ir.Instr) value {
	result := constant(in.Type)
	if in.Y == 0 {
		result.mix(c.operand(in.X), c.values.at(in.X))
		return result
	}
	first, second := in.X, in.Y
	if c.values.at(second).is(wasAddress) {
		first, second = second, first
	}
	x, y := c.values.at(first), c.values.at(second)
	if x.is(wasAddress) {
		return c.addressArithmetic(result, first, second)
	}
	result.mix(c.operand(first), x)
	if y.typ.Address() || y.typ.Kind == ir.Composite { // an input of an intrinsic or of asm
		seen := c.convert(*y, nil)
		result.mix(mixed(&seen), &seen)
	} else {
		result.mix(c.operand(second), y)
	}
	result.Fresh = in.Is(ir.Fresh)
	return result
}

// addressArithmetic computes with an address that is held in an integer. Should
// this become a pointer again, it points to the same data as before.
func (c *checker) addressArithmetic(result value, address, other ir.Value) value {
	x, y := c.values.at(address), c.values.at(other)
	parts := x.parts
	result.homes, result.entity, result.flags, result.Held = x.homes, x.entity, x.flags|inner, x.Held
	result.parts, result.lacks, x.parts = parts, x.lacks, nil
	result.mix(c.operand(address), x)
	result.mix(c.operand(other), y)
	x.parts, result.Borrowed = parts, result.Secrecy.Minus(x.place().Secrecy)
	if result.addr = x.addr; !y.is(wasAddress) {
		result.addr = x.addr.Union(y.secrecy())
	}
	return result
}

// test is a comparison or a logical operator. Unlike arithmetic, these take a
// value with a step due, since it may be branched on.
func (c *checker) test(in *ir.Instr) value {
	result := constant(in.Type)
	for _, operand := range [...]ir.Value{in.X, in.Y} {
		if operand != 0 {
			v := truth(*c.values.at(operand))
			result.mix(mixed(&v), &v)
		}
	}
	result.answer = c.answerOf(in)
	return result
}

func (c *checker) selection(in *ir.Instr) value {
	test, then, other := truth(*c.values.at(in.Extra.Args[0])), *c.values.at(in.Y), *c.values.at(in.X)
	v := c.either(in.Type, then, other)
	if test.Constant && then.Constant && other.Constant && v.callees == nil {
		return constant(in.Type)
	}
	if secrecy := test.secrecy(); !secrecy.Empty() {
		if v.borrow(secrecy); in.Type.Address() {
			v.addr = v.addr.Union(secrecy)
		}
		v.origins = concat(v.origins, test.origins)
	}
	v.flags, v.answer = v.flags|test.flags&open, c.choice(in)
	return v
}

// either is a value that is one of two. It has the secrecy of both; each keeps
// its endorsements and its stage, and every use must allow both.
func (a *analysis) either(t *ir.Type, x, y value) value {
	x, y = a.convert(x, t), a.convert(y, t)
	if t.Address() && x.Constant && x.callees == nil {
		x, y = y, x
	}
	if t.Address() && y.Constant && y.callees == nil && !x.Constant { // a null pointer or a string
		x.others, x.root = concat(x.others, y.paths()), 0
		return x
	}
	xs, ys := x.secrecy(), y.secrecy()
	x.borrow(ys.Minus(y.parts.inside().Secrecy))
	y.borrow(xs.Minus(x.parts.inside().Secrecy))
	if !sameMembers(x.parts, y.parts) {
		// Only one side has these members labelled, so a write must not count on it.
		x.borrow(xs.Union(ys))
		y.borrow(xs.Union(ys))
		x.hold(x.parts.inside().Endorsed.Union(y.parts.inside().Endorsed))
		x.origins = concat(x.origins, concat(x.parts.origins(), y.parts.origins()))
		x.parts, x.flags = nil, x.flags|unknownCode
	}
	x.setPaths(union(x.paths(), y.paths()))
	x.addr, x.callees, x.homes = x.addr.Union(y.addr), union(x.callees, y.callees), union(x.homes, y.homes)
	if !xs.Covers(ys) || len(x.origins) == 0 {
		x.origins = concat(x.origins, y.origins)
	}
	x.flags, x.root = (x.flags|y.flags|inner)&^untyped|x.flags&y.flags&untyped, 0
	return x
}
