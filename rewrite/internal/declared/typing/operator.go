package typing

// This file follows labels through operators.

import (
	"flowcc/rewrite/internal/declared/typing/typestate"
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
		v := c.released(*x)
		v.root = 0
		return v
	case ir.Was:
		v := *x
		v.predicate = typestate.Predicate{}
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

// nextArgument is va_arg(list, T), where typed has the labels of T.
func nextArgument(list *value, typed *ir.Var) value {
	v := describe(&typed.Decl)
	v.addPolicy(policy.Secret(list.secrecy()))
	v.Loose = list.Loose
	v.trails = v.trails.Plus(list.trails)
	if v.typ.Writable() {
		v.Borrowed = list.secrecy()
	}
	if list.is(inGraph) {
		v.flags |= inGraph
		v.markInferred()
	}
	return v
}

// operand gives the labels that arithmetic gets from a value, which must have no step due.
func (c *checker) operand(x ir.Value) policy.Value {
	labels := c.values.at(x).asOperand()
	if !labels.Pending() {
		return labels
	}
	v := c.released(*c.values.at(x))
	verdict, path := v.judge(policy.Operand)
	refused := c.addFlow(verdict, path, policy.Policy{}, &v, c.sinkHere(violation.Operand, x))
	if refused {
		return policy.Value{Released: labels.Secrecy} // one error is enough
	}
	labels.Policy = policy.Secret(labels.Secrecy)
	return labels
}

// arithmetic is x + y, -x and the like.
func (c *checker) arithmetic(in *ir.Instr) value {
	result := constant(in.Type)
	if in.Y == 0 {
		result.mix(c.operand(in.X), c.values.at(in.X))
		return result
	}
	if c.values.at(in.Y).is(wasAddress) {
		return c.addressArithmetic(in.Type, in.Y, in.X)
	}
	x, y := c.values.at(in.X), c.values.at(in.Y)
	if x.is(wasAddress) {
		return c.addressArithmetic(in.Type, in.X, in.Y)
	}
	result.mix(c.operand(in.X), x)
	if y.typ.Address() || y.typ.Kind == ir.Composite { // an input of an intrinsic or of asm
		input := c.types.erase(*y)
		result.mix(input.asOperand(), &input)
	} else {
		result.mix(c.operand(in.Y), y)
	}
	result.Fresh = in.Is(ir.Fresh)
	return result
}

// addressArithmetic is (uintptr_t)p + n, or (uintptr_t)p & ~7. Should this become
// a pointer again, it points to the same data as before.
func (c *checker) addressArithmetic(t *ir.Type, address, other ir.Value) value {
	x, y := c.values.at(address), c.values.at(other)
	result := constant(t)
	result.bases, result.decl, result.shape = x.bases, x.decl, x.shape
	result.Held, result.lacks = x.Held, x.lacks
	result.flags = x.flags | interior

	// The members stay apart in the result, so their labels must not be mixed in.
	x.shape = nil
	result.mix(c.operand(address), x)
	result.mix(c.operand(other), y)
	x.shape = result.shape

	result.Borrowed = result.Secrecy.Minus(x.storePolicy().Secrecy)
	result.pointerBits = x.pointerBits
	if !y.is(wasAddress) {
		result.pointerBits = result.pointerBits.Union(y.secrecy())
	}
	return result
}

// offset is p + n.
func (c *checker) offset(in *ir.Instr) value {
	p, by := *c.values.at(in.X), c.values.at(in.Y)
	secrecy := c.operand(in.Y).Secrecy
	p.typ, p.predicate = in.Type, typestate.Predicate{}
	p.Constant = p.Constant && by.Constant
	p.flags |= interior
	p.inherit(by, inGraph)
	p.untrack() // what was seen may have been done to another element
	if !secrecy.Empty() {
		p.pointerBits = p.pointerBits.Union(secrecy)
		p.trails = p.trails.Plus(by.trails)
		p.borrow(secrecy)
	}
	return p
}

// test is a comparison or a logical operator. Unlike arithmetic, these take a
// value with a step due, since it may be branched on.
func (c *checker) test(in *ir.Instr) value {
	result := constant(in.Type)
	for _, operand := range [...]ir.Value{in.X, in.Y} {
		if operand != 0 {
			v := asCondition(*c.values.at(operand))
			result.mix(v.asOperand(), &v)
		}
	}
	result.predicate = c.predicateOfTest(in)
	return result
}

// selection is condition ? then : other.
func (c *checker) selection(in *ir.Instr) value {
	condition := asCondition(*c.values.at(in.Extra.Args[0]))
	then, other := c.values.at(in.Y), c.values.at(in.X)
	v := c.types.join(in.Type, *then, *other)
	if condition.Constant && then.Constant && other.Constant && v.callees == nil {
		return constant(in.Type)
	}
	if secrecy := condition.secrecy(); !secrecy.Empty() {
		v.borrow(secrecy)
		v.trails = v.trails.Plus(condition.trails)
		if in.Type.Address() {
			v.pointerBits = v.pointerBits.Union(secrecy)
		}
	}
	v.inherit(&condition, inGraph)
	v.predicate = c.predicateOfSelection(in)
	return v
}
