package flow

// This file is the inside of a function that inference has entered: it starts
// from the caller's labels, and sums up what it does with them.

import (
	"slices"

	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
)

// bindArgument sets a parameter up as this copy's callers give it.
func (c *checker) bindArgument(param *sema.Object, i int) {
	given := c.inst.context.params[i]
	x := c.inst.locals[param.Index]
	if x == nil {
		x = c.variable(param)
		if first := slices.IndexFunc(given.paths, policy.Value.HasSteps); first >= 0 {
			// An argument in a sequence acts as if the parameter were annotated with it.
			x.declared.Policy, x.declared.origins, x.annotated = given.paths[first].Policy, given.why, true
			x.declared.Held = x.declared.Endorsed
		} else {
			x.infer()
			x.shape, x.declared.Loose = stamped(given.shape, given.hop), x.declared.Loose.Union(given.paths[0].Loose)
		}
	}
	if !x.followed {
		for _, p := range given.paths {
			x.declared.Value = x.declared.Borrow(p.Secrecy)
		}
		return
	}
	if x.inferred && slices.Equal(given.paths, nothingKnown) {
		return
	}
	paths := slices.Clone(given.paths)
	for i := range paths {
		if paths[i].Loose = x.declared.Loose; x.inferred {
			paths[i].Policy, paths[i].Held = paths[i].Add(x.declared.Policy), x.declared.Held
		} else {
			paths[i].Held = paths[i].Endorsed
		}
	}
	c.state = c.state.with(x, &facts{of: x, paths: paths})
}

func (c *checker) returnInferred(v value, to sink) {
	result := c.inst.result
	dst := result.place()
	v = c.arriving(v, &dst)
	v.adopt()
	if !c.state.dead {
		s := &c.inst.next.result
		s.paths = joinPaths(s.paths, known(&v))
		if inSequence(&v) {
			s.why = v.origins
		}
	}
	if inSequence(&v) {
		v = constant(v.typ)
	}
	if result.scratch { // nothing in here reads it
		c.makeRoom(&dst, &v, c.guardOf(&dst, &v, &to), &to)
		dst, to.roomy = result.place(), true
	}
	c.put(dst, v, to, nil)
}

// leave notes what is known of the pointer parameters as the function returns.
func (c *checker) leave() {
	inst := c.inst
	if !inst.context.inferred || c.frame.def != inst.def || c.state.dead {
		return
	}
	for i, param := range inst.def.Params {
		if x := inst.locals[param.Index]; x.followed && aliases(param.Type) {
			now := value{}
			now.setPaths(c.factsOf(x))
			if x.inferred {
				inst.next.params[i].paths = joinPaths(inst.next.params[i].paths, known(&now))
			} else {
				inst.next.params[i].paths = joinPaths(inst.next.params[i].paths, now.paths())
			}
		}
	}
}

// summarise ends a pass over an entered function.
func (inst *instance) summarise() summary {
	s := inst.next
	s.result.shape = inst.result.shape
	for i, param := range inst.def.Params {
		x := inst.locals[param.Index]
		if param.Type.HoldsPointer() {
			s.params[i].shape = x.shape
		}
		if x.reassigned {
			s.params[i].paths = nil
		}
	}
	return s
}

// settled is the instance's context with all that the function has added behind
// its pointers. Starting from that would come to the same end.
func (inst *instance) settled() *context {
	after := inst.context
	after.params = slices.Clone(after.params)
	for i, param := range inst.def.Params {
		if x := inst.locals[param.Index]; x.inferred && aliases(param.Type) {
			after.params[i].shape = x.shape
		}
	}
	if inst.result.declared.typ.HoldsPointer() {
		after.result = inst.result.shape
	}
	return &after
}
