// Package typing judges each flow by the labels that are declared: secrecy
// between annotated places, endorsements, sequences, and whether a function fits
// a pointer. Secrecy that goes through an inferred place is left to the flow graph.
//
// It interprets each body over abstract values. Its files use each other one way, from the top:
//
//	typing, pass                                 run the instances to a fixed point
//	call, enter, contract, ensures, step, ...    the rules, one file for each construct
//	flow, checker                                what the rules record, and their state
//	subtype, types, variable, instance, table    parts with state of their own, which know no checker
//	value, result                                data
//
// The one way back is in enter.go: a call that is followed checks its callee first.
package typing

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
)

// Check judges the program.
func Check(p *plan.Plan) *Result {
	a := newAnalysis(p)
	var roots []*instance
	for _, f := range p.Frames() {
		if !a.startsAt(f) {
			continue
		}
		root, _ := a.instances.of(f, nil)
		roots = append(roots, root)
		a.instances.enqueue(root)
		for next := a.instances.dequeue(); next != nil; next = a.instances.dequeue() {
			a.solve(next)
		}
	}
	result := collect(roots, len(p.Frames()))
	result.Forgetful = a.forgetful
	return result
}

// startsAt says whether a frame is checked on its own. With typestates to follow, the others are reached by their calls.
func (a *analysis) startsAt(f *plan.Frame) bool {
	if a.hasTypestate {
		return f.Root && f.LeadsToLabel
	}
	return f.Labelled
}

// collect sums up the instances that the last passes used. Others were steps on the way.
func collect(roots []*instance, frames int) *Result {
	r := &Result{Flows: map[*ir.Body][]Flow{}, Frames: make([]*Facts, frames)}
	for queue := roots; len(queue) > 0; queue = queue[1:] {
		inst := queue[0]
		if inst.collected {
			continue
		}
		inst.collected = true
		queue = append(queue, inst.callees...)
		body := inst.frame.Body
		for _, flow := range inst.flows {
			if _, again := r.Flows[body]; !again || flow.Violation != nil || !inst.frame.Entered {
				r.Flows[body] = append(r.Flows[body], flow)
			}
		}
		r.Frames[inst.frame.Number] = r.Frames[inst.frame.Number].with(&inst.facts)
	}
	return r
}
