package flow

// This file moves data along its sequence when a step is called.

import (
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
)

// step moves the result, or an argument in place, along its sequence.
func (c *checker) step(callee *sema.Contract, made *call, result *value) {
	if callee.Result.Own.At == nil || !callee.Steps() {
		return
	}
	result.flags |= stepped
	for i := range made.args {
		arg := &made.args[i]
		if arg.misstep {
			*result = forgiven(*result, arg)
			return
		}
		if arg.stages == nil {
			continue
		}
		if made.discarded {
			c.advance(&arg.value, arg.stages, made.span, callee)
		}
		declared := *result
		result.setPaths(joinPaths(nil, arg.stages))
		for n := range result.editable() {
			p := result.path(n)
			p.Label, p.Held, p.Fresh = p.Label.Add(declared.Label), declared.Held, true
		}
		hop := origin{kind: stepResultHop, at: made.span, other: callee.Name()}
		result.origins = hopFrom(hop, result.Names(), arg.origins)
	}
}

// forgiven is the result of a step that was refused. It fits wherever it was
// meant to go, since one error is enough.
func forgiven(result value, arg *argument) value {
	result.declassify(result.Secrecy)
	result.Loose, result.Held = arg.Mentions(), policy.Set{}
	return result
}

// refill takes a variable back to the start of its sequence when a part of it
// gets data that does not fit its current stage.
func (c *checker) refill(dst, v *value) {
	x := followedBy(dst)
	if x == nil || !x.declared.HasSteps() || c.state.get(x) == nil || dst.is(frozen) {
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
func (c *checker) advance(arg *value, stages []policy.Value, at lex.Span, step *sema.Contract) {
	x := followedBy(arg)
	if x == nil || arg.is(frozen) || !arg.typ.Indirect() {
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
	hop := origin{kind: stepHop, at: at, name: x.obj.Name, other: step.Name()}
	c.state = c.state.with(x, &facts{x, paths, hopFrom(hop, paths[0].Names(), arg.origins)})
}
