package typing

// This file judges a call against the contract of the function.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// call is one call of one function.
type call struct {
	callee *ir.Contract
	args   []argument
	// entered says that the flow graph follows the unannotated arguments and result.
	entered bool
	// discarded says that the result is not used.
	discarded bool
}

type argument struct {
	*value
	at   ir.Value
	slot *ir.Slot
	// stages are its policies after the call, on each path, if the call is its step.
	stages []policy.Value
	// misstep says that it was refused for being out of sequence.
	misstep bool
}

func (c *checker) call(in *ir.Instr) value {
	fun, before := c.values.at(in.X), c.state
	var v value
	for i, callee := range c.targets(fun, in.Extra.Bare) {
		after := c.state
		c.state = before
		if result := c.callContract(callee, in, fun); i == 0 {
			v = result
		} else {
			both := &confluence{a: after, b: c.state}
			told := both.join(v.answer.verdict, result.answer.verdict)
			v, c.state = c.either(in.Type, v, result), join(after, c.state)
			v.answer = answer{verdict: told}
		}
	}
	// Which function is called may itself be a secret.
	if v.typ = in.Type; !fun.addr.Empty() {
		v.borrow(fun.addr)
		v.addr, v.origins = v.addr.Union(fun.addr), concat(v.origins, fun.origins)
	}
	if c.body.Callee(in) != nil && len(v.homes) == 0 {
		v.root = fun.root
	}
	return v
}

// targets gives the contracts that a call through v may have. What is not known has the bare one.
func (*analysis) targets(v *value, bare *ir.Contract) []*ir.Contract {
	switch {
	case v.callees != nil && !v.is(unknownCode|inferred):
		return v.callees
	case bare == nil && v.callees != nil:
		bare = v.callees[0].Bare
	case bare == nil:
		return nil
	}
	return union(v.callees, []*ir.Contract{bare})
}

func (c *checker) callContract(callee *ir.Contract, in *ir.Instr, fun *value) value {
	made := &call{callee: callee, args: make([]argument, len(in.Extra.Args)), discarded: in.Is(ir.Discarded)}
	made.entered = c.frame.Enters(callee.Func) || c.Elsewhere(callee.Func) || callee.Func == nil && fun.is(inferred) && !callee.Annotated()
	follows := c.body.Callee(in) != nil && c.frame.Enters(callee.Func)
	for i, at := range in.Extra.Args {
		made.args[i] = argument{value: c.values.at(at), at: at, slot: callee.Param(i)}
		if !follows || !plan.Open(callee.Param(i)) || i >= callee.Func.Bodies[0].Params {
			c.passArgument(made, &made.args[i])
		}
	}
	result := c.resultOf(callee)
	if made.entered && plan.Open(callee.Result) || c.infersResult(callee) {
		result.flags = result.flags | open | inferred
		result.callees = slices.DeleteFunc(slices.Clone(result.callees), func(f *ir.Contract) bool { return !f.Annotated() })
	}
	if follows {
		c.followCall(made, &result)
	}
	c.step(made, &result)
	for _, transfer := range callee.Transfers(len(made.args)) {
		c.carryOut(transfer, made, &result)
	}
	c.pointInto(made, &result)
	for i := range made.args {
		if arg := &made.args[i]; !follows || !plan.Open(arg.slot) || arg.slot.Ensures != nil {
			c.afterCall(made, arg, &result)
		}
	}
	return result
}

// infersResult says whether the pointer that outside code gives leads to an inferred place.
func (c *checker) infersResult(callee *ir.Contract) bool {
	return c.Whole && callee.Result.Type != nil && callee.Result.Type.Kind == ir.Pointer && callee.Result.Policy.Plain()
}

// resultOf is what a function's annotations and type say of its result.
func (a *analysis) resultOf(callee *ir.Contract) value {
	slot := callee.Result
	v := *a.placeOf(&slot.Decl)
	v.Fresh, v.entity = true, nil
	if slot.Ensures != nil {
		v.Endorsed, v.Tracked = v.Endorsed.Union(*slot.Ensures), a.Tracks
	}
	if !callee.Builtin && v.callees == nil {
		v.flags |= unknownCode
	}
	return v
}

func (c *checker) sinkFor(use violation.Use, made *call, arg *argument) *sink {
	to := &sink{Site: violation.Site{Body: c.body, Use: use, Instr: c.at, Value: arg.at, Callee: made.callee, Slot: arg.slot}}
	if use != violation.Passed {
		to.Target = arg.at
	}
	return to
}

// passArgument judges one argument.
func (c *checker) passArgument(made *call, arg *argument) {
	slot := arg.slot
	if arg.isBlank() && slot.Accepted == nil && !slot.Labelled() && slot.Contract == nil && c.definition(arg.typ.End().Record) == nil {
		return // the commonest case by far
	}
	switch to := c.sinkFor(violation.Passed, made, arg); slot.Intake() {
	case ir.AsAccepted:
		c.accept(arg, to)
	case ir.AsOutput:
	case ir.AsSource:
		// It takes any secrecy, but is trusted with no endorsement.
		v := c.seenIn(c.convert(*arg.value, slot.Type), slot.Type, nil)
		if slot.Writable && (!made.callee.Builtin || slot.Points) && !v.Held.Empty() {
			c.record(policy.Refuse(policy.Exposed, v.Held), v.Value, policy.Policy{}, &v, to)
		}
	case ir.AsPlace:
		dst, v := *c.placeOf(&slot.Decl), c.given(c.convert(*arg.value, slot.Type))
		if slot.Type == nil {
			dst.typ = v.typ
		}
		if made.entered || c.frame.FollowsCallback(made.callee, slot) {
			dst.flags, dst.callees = dst.flags|inferred, nil
		}
		to.readOnly = !slot.Writable
		c.put(dst, v, to, nil)
	}
}

// isBlank says whether the value has nothing that a plain place could refuse.
func (v *value) isBlank() bool {
	return v.Plain() && v.Held.Empty() && v.Released.Empty() && len(v.others) == 0 && v.parts == nil && v.callees == nil
}

// accept judges an argument for an annotated parameter.
func (c *checker) accept(arg *argument, to *sink) {
	slot, dst := arg.slot, c.placeOf(&arg.slot.Decl)
	v := c.seenIn(c.given(c.convert(*arg.value, slot.Type)), slot.Type, dst.parts)
	// A struct that moves under its own type still carries its members' names.
	if carried := c.definition(v.typ.End().Record).inside().Secrecy; !carried.Empty() {
		v.edit(func(p policy.Value) policy.Value { p.Released = p.Released.Union(carried); return p })
	}
	if c.FollowsAll() && !v.inSequence() {
		borrowed := v.Borrowed
		v.leaveToGraph()
		v.Released = v.Released.Union(borrowed)
	}
	rule := slot.Rule(to.Callee.Result.Own)
	verdict, on := c.passOnAllPaths(arg, &v, rule)
	if verdict.Reason == policy.Unnamed && v.is(open) {
		c.inst.facts.Demands = append(c.inst.facts.Demands, Demand{to.Site, verdict.Names})
		v.edit(func(p policy.Value) policy.Value { p.Released = p.Released.Union(verdict.Names); return p })
		verdict, on = c.passOnAllPaths(arg, &v, rule)
	}
	if lost := v.Held.Intersect(slot.Mentions); slot.Ensures != nil && !slot.Ensures.Covers(lost) {
		verdict = verdict.Worse(policy.Refuse(policy.Exposed, lost.Minus(*slot.Ensures)))
	}
	if to.place = dst; !rule.Any {
		verdict = verdict.Worse(c.fitsCode(dst, &v, to))
	}
	arg.misstep = c.record(verdict, on, rule.Choices[0].Policy, &v, to) && verdict.Code == report.Sequence
}

// passOnAllPaths applies the rule for arguments, and notes the stages that the argument has afterwards.
func (*checker) passOnAllPaths(arg *argument, v *value, rule policy.Call) (policy.Verdict, policy.Value) {
	moved := false
	arg.stages = nil
	verdict, on := v.judge(func(p policy.Value) policy.Verdict {
		verdict, after := policy.Pass(p, rule)
		if moved = moved || !after.Plain(); after.Plain() {
			after = rule.Result
		}
		if v.HasSteps() || len(v.others) > 0 {
			arg.stages = append(arg.stages, policy.Value{Policy: after})
		}
		return verdict
	})
	if !moved {
		arg.stages = nil
	}
	return verdict, on
}

// afterCall notes what the function may have done to the data behind an argument.
func (c *checker) afterCall(made *call, arg *argument, result *value) {
	slot := arg.slot
	if slot.Fills && !arg.Constant && arg.typ.Indirect() {
		c.store(c.bytesAt(arg.value), plain(ir.AnyType), c.sinkFor(violation.Filled, made, arg))
	}
	if slot.Writable {
		c.loseSight(arg.value)
	}
	switch {
	case slot.Ensures != nil:
		c.ensure(arg.value, slot, made.callee, result)
	case !slot.Writable || slot.Target || slot.Fills || arg.stages != nil && made.discarded:
	case slot.Accepted != nil:
		c.reduce(arg.value, slot.Mentions, !slot.Mentions.Empty())
	default:
		c.weaken(arg.value, policy.Set{})
	}
}
