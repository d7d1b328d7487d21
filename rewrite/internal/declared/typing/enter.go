package typing

// This file follows typestates through a call into a function that inference enters.
// Such a function is checked once for each typestate of its arguments, and gives a summary.

import (
	"flowcc/rewrite/internal/declared/typing/typestate"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// maxDepth bounds the recursion of the analysis. A deeper call waits its turn.
const maxDepth = 1000

// enter takes the typestates of the arguments into the function, and brings back what it leaves.
func (c *checker) enter(call *callSite, result *value) {
	var summary typestate.Summary
	for _, frame := range c.frame.Callees(call.callee.Func) {
		if callee := c.instanceFor(call, frame); callee != nil {
			c.inst.dependOn(callee)
			summary = summary.Join(callee.summary)
		}
	}
	c.spendOnMembers(summary.Params)
	c.applySummary(call, summary, result)
}

// instanceFor gives the instance of a frame that a call runs. It is nil if there is nothing to check, or too much.
func (c *checker) instanceFor(call *callSite, frame *plan.Frame) *instance {
	args := c.arguments(call, frame.Body)
	if args == nil && !frame.LeadsToLabel {
		return nil
	}
	callee, isNew := c.instances.of(frame, args)
	if callee == nil {
		to := c.sinkHere(violation.TooManyStates, 0)
		to.Callee = call.callee
		c.addUnchecked(to)
	}
	if !isNew {
		return callee
	}
	callee.caller, callee.calledAt = c.inst, c.instr().At
	if c.depth < maxDepth {
		c.solve(callee)
	} else {
		c.instances.enqueue(callee)
	}
	return callee
}

// arguments gives what a call brings to each parameter of a body, or nil if that is nothing.
func (c *checker) arguments(call *callSite, body *ir.Body) []typestate.Object {
	args := make([]typestate.Object, body.Params)
	allUnknown := true
	for i := range args {
		if i < len(call.args) && plan.Open(call.args[i].slot) {
			args[i] = c.passToBody(call, &call.args[i], body.Locals[i].Type)
		} else {
			args[i] = typestate.Unknown()
		}
		allUnknown = allUnknown && args[i].IsUnknown()
	}
	if allUnknown {
		return nil
	}
	c.spendOnMembers(args)
	if _, forgot := typestate.Bound(args, typestate.MaxDepth); forgot {
		c.forgetful[c.body] = true
	}
	return args
}

func (c *checker) spendOnMembers(objects []typestate.Object) {
	for i := range objects {
		c.Budget.SpendOn(c.body, plan.StepsPerMember*objects[i].Size())
	}
}

// passToBody gives the typestate of an argument for an inferred parameter of type t.
func (c *checker) passToBody(call *callSite, arg *argument, t *ir.Type) typestate.Object {
	v := c.released(c.types.convert(*arg.value, t))
	v = c.types.flatten(v, t, nil)
	v.unholdFresh()
	to := c.argumentSink(violation.Passed, call, arg)
	if verdict := c.judgeInferredFunctions(&v, to); !verdict.Allowed() {
		c.addFlow(verdict, v.Value, policy.Policy{}, &v, to)
	}
	passed := typestate.Object{Paths: typestate.Project(v.paths(), t.Aliases())}
	if x := v.exactBase(); x != nil {
		passed.Members = c.state.Members(x)
	}
	if v.inSequence() {
		passed.Trails = v.trails.Then(violation.HopAt(violation.PassedTo, &to.Site), v.Names())
	}
	return passed
}

// applySummary gives the arguments and the result of a call the typestates that the function leaves.
func (c *checker) applySummary(call *callSite, summary typestate.Summary, result *value) {
	returned := typestate.Call{Summary: summary}
	if c.correlates {
		returned.Predicate = &result.predicate
	}
	for i := range call.args {
		arg := &call.args[i]
		if !plan.Open(arg.slot) {
			continue
		}
		x, left := arg.exactBase(), summary.Param(i)
		known := x != nil && left.Paths != nil
		switch {
		case arg.slot.Writable && !known:
			c.weaken(arg.value, policy.Set{})
		case arg.slot.Writable:
			c.weaken(arg.value, left.Paths[0].Endorsed) // for its aliases
			if arg.inSequence() {
				c.stepInPlace(arg.value, left.Paths, call.callee)
			} else {
				c.state.ApplyWritten(x, &returned, i)
			}
		case known && c.correlates && arg.typ.Indirect() && !arg.inSequence():
			c.state.ApplyRead(x, &returned, i)
		}
	}
	if summary.Result.Paths != nil && plan.Open(call.callee.Result) {
		c.applyResult(result, summary.Result)
	}
}

func (c *checker) applyResult(result *value, returned typestate.Object) {
	declared := result.Value
	result.setPaths(returned.Paths)
	result.edit(func(p policy.Value) policy.Value {
		p.Policy = p.Add(declared.Policy)
		p.Held = p.Held.Union(declared.Held)
		p.Tracked = p.Tracked || declared.Tracked
		return p
	})
	if result.inSequence() {
		result.flags |= stepResult
		result.trails = returned.Trails.Plus(result.trails)
		c.noteLabel(c.at, result)
	}
}
