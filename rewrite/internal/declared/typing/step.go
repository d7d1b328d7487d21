package typing

// This file moves data along its sequence when a step is called.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// step moves the result, or an argument in place, along its sequence.
func (c *checker) step(made *call, result *value) {
	if made.callee.Result.Own.Plain() || !made.callee.Steps() {
		return
	}
	result.flags |= stepped
	defer c.noteLabel(c.at, result)
	for i := range made.args {
		arg := &made.args[i]
		if arg.misstep {
			// The result fits wherever it was meant to go, since one error is enough.
			result.declassify(result.Secrecy)
			result.Loose, result.Held = arg.Mentions(), policy.Set{}
			return
		}
		if arg.stages == nil {
			continue
		}
		if made.discarded {
			c.advance(arg.value, arg.stages, made.callee)
		}
		declared := result.Value
		result.setPaths(joinPaths(nil, arg.stages))
		result.edit(func(p policy.Value) policy.Value {
			p.Label, p.Held, p.Fresh = p.Label.Add(declared.Label), declared.Held, true
			return p
		})
		result.origins = hopFrom(c.hopHere(violation.StepResult, "", made.callee.Name), result.Names(), arg.origins)
	}
}

// refill takes a variable back to the start of its sequence when a part of it
// gets data that does not fit its current stage.
func (c *checker) refill(dst, v *value) {
	x := followedBy(dst)
	for x != nil && x.whole != nil {
		x = x.whole
	}
	if x == nil || !x.declared.HasSteps() || c.state.get(x) == nil || dst.is(declaredMember) {
		return
	}
	fits, _ := v.judge(func(p policy.Value) policy.Verdict { return policy.Store(p, dst.place(), policy.How{}) })
	if !fits.Allowed() {
		c.forget(x)
		dst.Value, dst.others = x.declared.Borrow(dst.where), nil
	}
}

// advance moves a variable along its sequence, after a pointer to its data went
// to a step whose result is discarded.
func (c *checker) advance(arg *value, stages []policy.Value, step *ir.Contract) {
	x := followedBy(arg)
	for x != nil && x.whole != nil {
		x = x.whole
	}
	if x == nil || arg.is(declaredMember) || !arg.typ.Indirect() {
		return
	}
	var paths []policy.Value
	for _, stage := range stages {
		now := policy.Value{Policy: stage.Policy, Loose: x.declared.Loose}
		if x.annotated {
			now.Held = stage.Endorsed
		}
		paths = joinPaths(paths, []policy.Value{now})
	}
	origins := hopFrom(c.hopHere(violation.Steps, x.name(), step.Name), paths[0].Names(), arg.origins)
	c.untie(x)
	c.state = c.state.with(x, &facts{of: x, paths: paths, origins: origins})
}
