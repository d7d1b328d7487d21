package typing

// This file judges each argument of a call against its parameter.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// callSite is one call of one function.
type callSite struct {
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
	// outOfSequence says that it was refused for that.
	outOfSequence bool
}

// argumentSink is a use of an argument, or of the data behind it.
func (c *checker) argumentSink(use violation.Use, call *callSite, arg *argument) *sink {
	to := c.sinkHere(use, arg.at)
	to.Callee, to.Slot = call.callee, arg.slot
	if use != violation.Passed {
		to.Target = arg.at
	}
	return to
}

// passArgument judges one argument.
func (c *checker) passArgument(call *callSite, arg *argument) {
	slot := arg.slot
	isPlainSlot := slot.Accepted == nil && !slot.Labelled() && slot.Contract == nil
	if isPlainSlot && c.fitsAnyPlainPlace(arg.value) {
		return // the commonest case by far
	}
	to := c.argumentSink(violation.Passed, call, arg)
	switch slot.Intake() {
	case ir.AsAccepted:
		c.passToChoices(arg, to)
	case ir.AsOutput:
	case ir.AsSource:
		c.passToSource(arg, to)
	case ir.AsPlace:
		c.passToPlace(call, arg, to)
	}
}

// fitsAnyPlainPlace says whether the value has nothing that a plain place could refuse.
func (c *checker) fitsAnyPlainPlace(v *value) bool {
	isPlain := v.Plain() && v.Held.Empty() && v.Released.Empty() && len(v.others) == 0
	return isPlain && v.shape == nil && v.callees == nil && c.types.definition(v.typ.End().Record) == nil
}

// passToSource is for the 1 of flow(1 -> 2). It takes any secrecy, but is trusted with no endorsement.
func (c *checker) passToSource(arg *argument, to *sink) {
	slot := arg.slot
	v := c.types.flatten(c.types.convert(*arg.value, slot.Type), slot.Type, nil)
	mayBeWritten := slot.Writable && (!to.Callee.Builtin || slot.Points)
	if mayBeWritten && !v.Held.Empty() {
		c.addFlow(policy.Refuse(policy.Exposed, v.Held), v.Value, policy.Policy{}, &v, to)
	}
}

// passToPlace is for a parameter that no directive speaks of. The argument is stored in it.
func (c *checker) passToPlace(call *callSite, arg *argument, to *sink) {
	slot := arg.slot
	dst := *c.types.declared(&slot.Decl)
	v := c.released(c.types.convert(*arg.value, slot.Type))
	if slot.Type == nil {
		dst.typ = v.typ
	}
	if call.entered || c.frame.FollowsCallback(call.callee, slot) {
		dst.markInferred()
	}
	to.readOnly = !slot.Writable
	c.judgeStore(dst, v, to, nil)
}

// passToChoices is for param(1) A or B.
func (c *checker) passToChoices(arg *argument, to *sink) {
	slot := arg.slot
	to.dst = c.types.declared(&slot.Decl)
	v := c.released(c.types.convert(*arg.value, slot.Type))
	v = c.types.flatten(v, slot.Type, to.dst.shape)
	// A struct that moves under its own type still carries its members' names.
	v.addReleased(c.types.definition(v.typ.End().Record).Inside().Secrecy)
	if c.FollowsAll() && !v.inSequence() {
		borrowed := v.Borrowed
		v.leaveToGraph()
		v.Released = v.Released.Union(borrowed)
	}
	rule := slot.Rule(to.Callee.Result.Own)
	verdict, path := arg.judgeChoices(&v, rule)
	if verdict.Reason == policy.Unnamed && v.is(inGraph) {
		// Inference may still give it the names, so the flow graph decides.
		c.inst.facts.Demands = append(c.inst.facts.Demands, Demand{to.Site, verdict.Names})
		v.addReleased(verdict.Names)
		verdict, path = arg.judgeChoices(&v, rule)
	}
	if slot.Ensures != nil {
		if lost := v.Held.Intersect(slot.Mentions).Minus(*slot.Ensures); !lost.Empty() {
			verdict = verdict.Worse(policy.Refuse(policy.Exposed, lost))
		}
	}
	if !rule.Any {
		verdict = verdict.Worse(c.judgeFunctions(to.dst, &v, to))
	}
	refused := c.addFlow(verdict, path, rule.Choices[0].Policy, &v, to)
	arg.outOfSequence = refused && verdict.Code == report.Sequence
}

// judgeChoices applies the rule for arguments to the argument as it arrives, and notes the stages that it has afterwards.
func (arg *argument) judgeChoices(v *value, rule policy.Call) (policy.Verdict, policy.Value) {
	var stages []policy.Value
	isStep := false
	verdict, path := v.judge(func(p policy.Value) policy.Verdict {
		verdict, after := policy.Pass(p, rule)
		if after.Plain() {
			after = rule.Result
		} else {
			isStep = true
		}
		if v.HasSteps() || len(v.others) > 0 {
			stages = append(stages, policy.Value{Policy: after})
		}
		return verdict
	})
	arg.stages = nil
	if isStep {
		arg.stages = stages
	}
	return verdict, path
}
