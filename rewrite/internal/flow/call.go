package flow

// This file judges a call against the contract of the function.

import (
	"slices"

	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
	"flowcc/rewrite/internal/syntax"
)

// call is one call, with its arguments evaluated.
type call struct {
	expr   *syntax.Call // nil for a call that an attribute makes
	span   lex.Span
	args   []argument
	called called
	// discarded says that the result is not used.
	discarded bool
}

// called is the expression before a call's arguments, and its name if it has one.
type called struct {
	span    lex.Span
	pointer *entity
}

type argument struct {
	value
	span lex.Span
	// stages are its policies after the call, on each path, if the call is its step.
	stages []policy.Value
	// misstep says that it was refused for being out of sequence.
	misstep bool
}

func (c *checker) call(e *syntax.Call, discarded bool) value {
	defer func(base int) { c.stack = c.stack[:base] }(len(c.stack))
	if f := c.Callee(e); f != nil {
		if kind := c.intrinsicOf(f); kind != sema.NotIntrinsic {
			return c.intrinsic(e, f, kind)
		}
	}
	fun := c.expr(e.Fun)
	made := &call{expr: e, span: e.Span, args: c.arguments(e), called: called{e.Fun.Base().Span, c.pointerCalled(e.Fun, &fun)}, discarded: discarded}
	// Which function is called may itself be a secret.
	chosen := truth(fun)
	defer c.restoreControl(c.steerBy(chosen))
	callees, before := c.targets(&fun), c.state
	v := c.callContract(callees[0], made)
	for _, callee := range callees[1:] {
		after := c.state
		c.state = before
		v = c.either(c.TypeOf(e), v, c.callContract(callee, made))
		c.state = c.join(after, c.state)
	}
	if v.typ = c.TypeOf(e); !chosen.Secrecy.Empty() {
		v.borrow(chosen.Secrecy)
		v.addr, v.origins = v.addr.Union(chosen.Secrecy), concat(v.origins, chosen.origins)
	}
	if c.Callee(e) != nil && len(v.homes) == 0 {
		v.root = fun.root
	}
	return v
}

// pointerCalled is the declaration that an annotation for a call through fun belongs on.
func (c *checker) pointerCalled(e syntax.Expr, fun *value) *entity {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Unary:
		return c.pointerCalled(e.X, fun)
	case *syntax.Member:
		if path := c.PathOf(e); path != nil {
			return c.field(path[len(path)-1]).entity
		}
	}
	return fun.entity
}

func (c *checker) arguments(e *syntax.Call) []argument {
	// They are large, so all calls share one stack. If it moves, this call's stay where they are.
	base := len(c.stack)
	c.stack = slices.Grow(c.stack, len(e.Args))[:base+len(e.Args)]
	args := c.stack[base:]
	for i, arg := range e.Args {
		args[i] = argument{value: c.expr(arg), span: arg.Base().Span}
	}
	return args
}

// targets gives the contracts that a call through v may have. What is not known
// has the plain one.
func (a *analysis) targets(v *value) []*sema.Contract {
	if v.callees != nil && !v.is(unknownCode) {
		return v.callees
	}
	t := v.typ
	if !isCode(t) {
		t = &anyFunction
	}
	return joinCallees(v.callees, []*sema.Contract{a.PointerContract(nil, t)})
}

func (c *checker) callContract(callee *sema.Contract, made *call) value {
	if callee.Func != nil && callee.Func.NoReturn {
		defer func() { c.state = c.state.killed() }()
	}
	if c.infers(callee) {
		if v, entered := c.callInferred(callee, made); entered {
			return v
		}
	} else if callee.Func != nil {
		c.needRoot(callee.Func)
	}
	for i := range made.args {
		c.pass(callee, callee.Param(i), &made.args[i], made)
	}
	result := c.resultOf(callee)
	c.step(callee, made, &result)
	for _, flow := range callee.Flows {
		c.flow(callee, flow, made, &result)
	}
	if callee.Builtin || callee.At != nil {
		c.pointInto(callee, made, &result)
	}
	for i := range made.args {
		c.afterCall(callee, callee.Param(i), &made.args[i], made)
	}
	c.underControl(callee, made)
	if c.infers(callee) {
		return c.unenteredResult(made, result)
	}
	return result
}

// resultOf is what a function's annotations and type say of its result.
func (a *analysis) resultOf(callee *sema.Contract) value {
	slot := callee.Result
	v := *a.placeOf(slot, callee.Name())
	v.Fresh, v.entity = true, nil
	if slot.Ensures != nil {
		v.Endorsed, v.Tracked = v.Endorsed.Union(*slot.Ensures), a.Tracks
	}
	if !callee.Builtin && v.callees == nil {
		v.flags |= unknownCode
	}
	return v
}

// afterCall notes what the function may have done to the data behind an argument.
func (c *checker) afterCall(callee *sema.Contract, slot *sema.Slot, arg *argument, made *call) {
	if slot.Fills && !arg.Constant && arg.typ.Indirect() {
		c.store(c.bytesAt(arg), plain(&anyValue), argumentSink(asFilled, callee, slot, arg, made))
	}
	if slot.Writable {
		c.loseSight(&arg.value)
	}
	switch {
	case slot.Ensures != nil:
		c.ensure(&arg.value, *slot.Ensures, made.span, callee)
	case !slot.Writable || slot.Target || slot.Fills || arg.stages != nil && made.discarded:
	case slot.Accepted != nil:
		c.reduce(&arg.value, slot.Mentions, !slot.Mentions.Empty())
	default:
		c.weaken(&arg.value, policy.Set{})
	}
	if slot.Writable && !callee.Builtin {
		c.expose(&arg.value)
	}
}
