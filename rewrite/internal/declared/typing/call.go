package typing

// This file takes a call through its steps: the arguments, the body or the contract, and what it leaves behind.

import (
	"flowcc/rewrite/internal/declared/typing/typestate"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// call is f(...). Through a pointer, it is a branch to each function that this may point to.
func (c *checker) call(in *ir.Instr) value {
	fun, before := c.values.at(in.X), c.state
	var v value
	for i, callee := range targets(fun, in.Extra.Bare) {
		afterOthers := c.state
		c.state = before
		result := c.callContract(callee, in, fun)
		if i == 0 {
			v = result
			continue
		}
		both := typestate.JoinCorrelations(afterOthers, v.predicate.Correlation, c.state, result.predicate.Correlation)
		v = c.types.join(in.Type, v, result)
		v.predicate = typestate.Predicate{Correlation: both}
		c.state = typestate.Join(afterOthers, c.state)
	}
	v.typ = in.Type
	if !fun.pointerBits.Empty() { // handlers[secret](): which function is called is a secret
		v.borrow(fun.pointerBits)
		v.pointerBits = v.pointerBits.Union(fun.pointerBits)
		v.trails = v.trails.Plus(fun.trails)
	}
	if c.body.Callee(in) != nil && len(v.bases) == 0 {
		v.root = fun.root
	}
	return v
}

func (c *checker) callContract(callee *ir.Contract, in *ir.Instr, fun *value) value {
	throughInferredPointer := callee.Func == nil && fun.is(inferred) && !callee.Annotated()
	call := &callSite{
		callee:    callee,
		args:      make([]argument, len(in.Extra.Args)),
		entered:   c.frame.Enters(callee.Func) || c.Elsewhere(callee.Func) || throughInferredPointer,
		discarded: in.Is(ir.Discarded),
	}
	entersBody := c.body.Callee(in) != nil && c.frame.Enters(callee.Func)
	for i, at := range in.Extra.Args {
		slot := callee.Param(i)
		call.args[i] = argument{value: c.values.at(at), at: at, slot: slot}
		if leftToBody := entersBody && plan.Open(slot) && i < callee.Func.Bodies[0].Params; !leftToBody {
			c.passArgument(call, &call.args[i])
		}
	}
	result := c.declaredResult(call)
	if entersBody && c.hasTypestate {
		c.enter(call, &result)
	}
	c.step(call, &result)
	for _, transfer := range callee.Transfers(len(call.args)) {
		c.applyTransfer(transfer, call, &result)
	}
	pointInto(call, &result)
	for i := range call.args {
		arg := &call.args[i]
		if leftToBody := entersBody && plan.Open(arg.slot) && arg.slot.Ensures == nil; !leftToBody {
			c.applySideEffects(call, arg, &result)
		}
	}
	return result
}

// declaredResult is the result of a call before anything flows to it.
func (c *checker) declaredResult(call *callSite) value {
	slot := call.callee.Result
	result := c.types.resultOf(call.callee)
	// Under program, even the pointer that outside code gives leads to an inferred place.
	isPlainPointer := slot.Type != nil && slot.Type.Kind == ir.Pointer && slot.Policy.Plain()
	if call.entered && plan.Open(slot) || c.Whole && isPlainPointer {
		result.flags |= inGraph | inferred
		result.callees = annotatedOnly(result.callees)
	}
	return result
}

// annotatedOnly gives nil if no function is left, as all users of value.callees expect.
func annotatedOnly(callees []*ir.Contract) []*ir.Contract {
	var kept []*ir.Contract
	for _, f := range callees {
		if f.Annotated() {
			kept = append(kept, f)
		}
	}
	return kept
}

// applySideEffects notes what the function may have done to the data behind an argument.
func (c *checker) applySideEffects(call *callSite, arg *argument, result *value) {
	slot := arg.slot
	if slot.Fills && !arg.Constant && arg.typ.Indirect() {
		c.store(c.bytesAt(arg.value), plain(ir.AnyType), c.argumentSink(violation.Filled, call, arg))
	}
	if slot.Writable && c.Tracks && arg.typ.End().Record != nil {
		c.state.UntrackUnseenAliases(arg.exactBase())
	}
	steppedInPlace := arg.stages != nil && call.discarded
	switch {
	case slot.Ensures != nil:
		c.ensure(arg, call.callee, result)
	case !slot.Writable || slot.Target || slot.Fills || steppedInPlace:
		// Nothing is written, or the write has been seen to.
	case slot.Accepted != nil:
		c.state.Weaken(arg.bases, typestate.Write{Endorsed: slot.Mentions, Secrets: c.Secrets, InSight: !slot.Mentions.Empty()})
	default:
		c.weaken(arg.value, policy.Set{})
	}
}
