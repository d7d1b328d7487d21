package flow

// This file follows labels through operators.

import (
	"slices"

	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
	"flowcc/rewrite/internal/syntax"
)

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
func (c *checker) operand(e syntax.Expr, v value) policy.Value {
	m := mixed(&v)
	if !m.Pending() {
		return m
	}
	given := c.given(v)
	verdict, on := given.judge(policy.Operand)
	if c.site(verdict, on, policy.Policy{}, &given, sinkAt(asOperand, e)) {
		return policy.Value{Released: m.Secrecy} // one error is enough
	}
	m.Policy = policy.Secret(m.Secrecy)
	return m
}

// mix adds an operand to a result, which starts out as a constant.
func (result *value) mix(m policy.Value, from *value) {
	if !result.Secrecy.Covers(m.Secrecy) {
		result.origins = concat(result.origins, concat(from.origins, from.parts.origins()))
	}
	if result.Policy = result.Add(m.Policy); from.typ.Kind == sema.Arithmetic && !from.is(behind) {
		result.lacks = result.lacks.Union(from.lacks)
	}
	result.Loose, result.Released = result.Loose.Union(m.Loose), result.Released.Union(m.Released)
	result.Constant = result.Constant && m.Constant
}

// arithmetic is the result of an operator on x and y.
func (c *checker) arithmetic(t *sema.Type, xe, ye syntax.Expr, x, y value) value {
	if y.is(wasAddress) {
		x, y, xe, ye = y, x, ye, xe
	}
	result := constant(t)
	if x.is(wasAddress) {
		// Should this become a pointer again, it points to the same data as before.
		result.homes, result.entity, result.flags, result.Held = x.homes, x.entity, x.flags|inner, x.Held
		result.parts, result.lacks, x.parts = x.parts, x.lacks, nil
	}
	result.mix(c.operand(xe, x), &x)
	result.mix(c.operand(ye, y), &y)
	if x.is(wasAddress) {
		result.Borrowed = result.Secrecy.Minus(x.place().Secrecy)
		if result.addr = x.addr; !y.is(wasAddress) {
			result.addr = x.addr.Union(y.secrecy())
		}
	}
	return result
}

// tested is the result of comparisons and logical operators. Unlike arithmetic
// they take a value with a step due, since it may be branched on.
func tested(t *sema.Type, operands ...value) value {
	result := constant(t)
	for _, v := range operands {
		v = truth(v)
		result.mix(mixed(&v), &v)
	}
	return result
}

func (c *checker) unary(e *syntax.Unary) value {
	v, t := c.expr(e.X), c.TypeOf(e)
	switch e.Op {
	case lex.Star:
		return deref(v, t)
	case lex.Amp:
		return addressOf(v, t)
	case lex.Not:
		return tested(t, v)
	case lex.Part:
		v.flags |= inner
		return v
	}
	result := constant(t)
	result.mix(c.operand(e.X, v), &v)
	return result
}

func (c *checker) binary(e *syntax.Binary) value {
	switch e.Op {
	case lex.Comma:
		c.discard(e.X)
		v := c.expr(e.Y)
		v.typ = c.TypeOf(e)
		return v
	case lex.AndAnd, lex.OrOr:
		v, yes, no := c.logical(e, false)
		c.state = c.join(yes, no)
		return v
	}
	return c.apply(e.Op, c.TypeOf(e), e.X, e.Y, c.expr(e.X), c.expr(e.Y))
}

// apply is a binary operator, alone or in a compound assignment.
func (c *checker) apply(op lex.Sym, t *sema.Type, xe, ye syntax.Expr, x, y value) value {
	switch {
	case op.IsComparison() || x.typ.Address() && y.typ.Address():
		return tested(t, x, y)
	case x.typ.Address():
		x = c.offset(x, ye, y)
		x.typ = t
		return x
	case y.typ.Address():
		y = c.offset(y, xe, x)
		y.typ = t
		return y
	case op == lex.Slash || op == lex.Percent || op == lex.DivAssign:
		if !c.timed(xe, x, byDivision) {
			c.timed(ye, y, byDivision)
		}
	}
	return c.arithmetic(t, xe, ye, x, y)
}

func (c *checker) conditional(e *syntax.Cond, discarded bool) value {
	arm := func(x syntax.Expr) value {
		if !discarded {
			return c.expr(x)
		}
		c.discard(x)
		return plain(c.TypeOf(x))
	}
	var test, then value
	var yes, no state
	if e.Then == nil {
		then = c.expr(e.If)
		test, yes, no = c.branch(e.If, then)
	} else {
		test, yes, no = c.condition(e.If)
	}
	defer c.restoreControl(c.steerBy(test))
	if c.state = yes; e.Then != nil {
		then = arm(e.Then)
	}
	yes, c.state = c.state, no
	other := arm(e.Else)
	c.state = c.join(yes, c.state)

	t := c.TypeOf(e)
	v := c.either(t, then, other)
	secrecy := test.secrecy()
	if v.borrow(secrecy); t.Address() {
		v.addr = v.addr.Union(secrecy)
		if c.inst.options.Has(annot.Implicit) {
			v.steered = v.steered.Union(secrecy)
		}
	}
	if !secrecy.Empty() {
		v.origins = concat(v.origins, test.origins)
	}
	if test.Constant && then.Constant && other.Constant && v.callees == nil {
		return constant(t)
	}
	return v
}

// either is a value that is one of two. It has the secrecy of both; each keeps
// its endorsements and its stage, and every use must allow both.
func (a *analysis) either(t *sema.Type, x, y value) value {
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
	if !sameLabels(x.parts, y.parts) {
		// Only one side has these members labelled, so a write must not count on it.
		x.borrow(xs.Union(ys))
		y.borrow(xs.Union(ys))
		held := x.parts.inside().Endorsed.Union(y.parts.inside().Endorsed)
		for n := range x.editable() {
			p := x.path(n)
			p.Held = p.Held.Union(held)
		}
		x.origins = concat(x.origins, concat(x.parts.origins(), y.parts.origins()))
		x.parts, x.flags = nil, x.flags|unknownCode
	}
	paths := x.paths()
	for _, p := range y.paths() {
		if !slices.Contains(paths, p) {
			paths = append(paths, p)
		}
	}
	x.setPaths(paths)
	x.addr, x.steered = x.addr.Union(y.addr), x.steered.Union(y.steered)
	if len(x.homes) == 0 || len(y.homes) == 0 {
		x.flags |= partlyFixed
	}
	x.callees, x.homes = joinCallees(x.callees, y.callees), joinHomes(x.homes, y.homes)
	if !xs.Covers(ys) || len(x.origins) == 0 {
		x.origins = concat(x.origins, y.origins)
	}
	x.flags, x.root = (x.flags|y.flags|inner)&^untyped|x.flags&y.flags&untyped, 0
	return x
}

func sameLabels(a, b *shape) bool {
	return slices.EqualFunc(a.parts(), b.parts(), func(x, y member) bool {
		return x.field == y.field && string(x.shape.appendKey(nil)) == string(y.shape.appendKey(nil))
	})
}

func joinHomes(a, b []home) []home {
	for _, h := range b {
		if !slices.ContainsFunc(a, func(g home) bool { return g.v == h.v && slices.Equal(g.path, h.path) }) {
			a = append(slices.Clip(a), h)
		}
	}
	return a
}
