package typing

// This file moves data along its sequence when a step is called.

import (
	"flowcc/rewrite/internal/declared/typing/typestate"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// step gives the result of a step the next stage of its argument: sealed = seal(raw).
func (c *checker) step(call *callSite, result *value) {
	if !call.callee.Steps() {
		return
	}
	result.flags |= stepResult
	for i := range call.args {
		arg := &call.args[i]
		if arg.outOfSequence {
			// The result fits wherever it was meant to go, since one error is enough.
			result.declassify(result.Secrecy)
			result.Loose, result.Held = arg.Mentions(), policy.Set{}
			break
		}
		if arg.stages == nil {
			continue
		}
		if call.discarded {
			c.stepInPlace(arg.value, arg.stages, call.callee)
		}
		declared := result.Value
		result.setPaths(typestate.JoinPaths(nil, arg.stages...))
		result.edit(func(p policy.Value) policy.Value {
			p.Label = p.Label.Add(declared.Label)
			p.Held, p.Fresh = declared.Held, true
			return p
		})
		result.trails = arg.trails.Then(c.hopHere(violation.StepResult, "", call.callee.Name), result.Names())
	}
	c.noteLabel(c.at, result)
}

// stepInPlace moves a variable along its sequence, after a pointer to its data went
// to a step whose result is discarded: init(&ctx); update(&ctx);
func (c *checker) stepInPlace(arg *value, stages []policy.Value, step *ir.Contract) {
	base := arg.soleBase()
	if base == nil || arg.is(declaredMember) || !arg.typ.Indirect() {
		return
	}
	x := base.Outermost()
	var paths []policy.Value
	for _, stage := range stages {
		now := policy.Value{Policy: stage.Policy, Loose: x.Declared.Loose}
		if x.Annotated {
			now.Held = stage.Endorsed
		}
		paths = typestate.JoinPaths(paths, now)
	}
	trails := arg.trails.Then(c.hopHere(violation.Steps, x.Name(), step.Name), paths[0].Names())
	c.state.Replace(x, typestate.Binding{Paths: paths, Trails: trails})
}
