package typing

// This file judges a return, and sums up what it leaves to the caller.

import (
	"flowcc/rewrite/internal/declared/typing/typestate"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

func (c *checker) returnStatement(in *ir.Instr) {
	contract := c.frame.Contract()
	if dst := c.types.declared(&contract.Result.Decl); in.X != 0 && dst.typ.Kind != ir.Void {
		to := c.sinkHere(violation.Returned, in.X)
		to.Callee = contract
		switch v := c.values.at(in.X); {
		case c.frame.InfersResult():
			c.returnInferred(*dst, *v, to)
		case c.frame.Trusted() && !contract.Result.Own.Plain():
			c.returnTrusted(*dst, *v, to)
		default:
			c.returnDeclared(*dst, *v, to)
		}
	}
	if c.frame.Entered && !c.state.Dead {
		c.summarizeParameters(in)
	}
}

// returnDeclared stores a value in the result. In a body that is checked against
// flow(1 -> return), the result has the secrecy that stands for parameter 1.
func (c *checker) returnDeclared(dst, v value, to *sink) {
	if names := to.Callee.StandIns(to.Callee.Result); !c.frame.Trusted() && !names.Empty() {
		dst.addPolicy(policy.Secret(names))
		v.Fresh = true
	}
	c.judgeStore(dst, c.coerce(v, &dst), to, nil)
}

// returnTrusted gives the function's policy to what it returns.
func (c *checker) returnTrusted(dst, v value, to *sink) {
	v = c.types.flatten(c.coerce(v, &dst), dst.typ, dst.shape)
	if c.FollowsAll() {
		v.leaveToGraph()
	}
	mentions := to.Callee.Mentions.Union(dst.Secrecy)
	verdict, path := v.judge(func(p policy.Value) policy.Verdict { return policy.Return(p, mentions) })
	verdict = verdict.Worse(c.judgeFunctions(&dst, &v, to))
	to.dst = &dst
	c.addFlow(verdict, path, dst.Policy, &v, to)
}

// returnInferred hands the typestate of a value to the callers, who judge it.
func (c *checker) returnInferred(dst, v value, to *sink) {
	dst.markInferred()
	v = c.coerce(v, &dst)
	v.unholdFresh()
	if !c.state.Dead {
		returned := typestate.Object{Paths: typestate.Project(v.paths(), dst.typ.Aliases()), Trails: v.trails}
		c.summary.Result = c.summary.Result.Join(returned)
	}
	switch {
	case c.frame.Entry && c.inst.args == nil: // outside code takes it as it is declared
	case v.inSequence():
		v = constant(v.typ)
	default:
		v.unhold(v.storePolicy().Endorsed)
	}
	c.judgeStore(dst, v, to, nil)
}

// summarizeParameters notes what is known of the data behind the pointer parameters at a return.
func (c *checker) summarizeParameters(in *ir.Instr) {
	var result *typestate.Correlation
	if in.X != 0 {
		result = c.predicateAt(in.X, c.frame.Contract().Result.Type).Correlation
	}
	params := make([]*typestate.Var, c.body.Params)
	for i, param := range c.body.Locals[:c.body.Params] {
		x := c.vars.of(param)
		mayHaveWritten := param.Type.Aliases() && !x.reassigned
		mayHaveValidated := c.correlates && param.Type.Kind == ir.Pointer && !x.moved
		if x.Followed() && (mayHaveWritten || mayHaveValidated) {
			params[i] = &x.Var
		}
	}
	c.summary = c.summary.Join(c.state.Summarize(params, result))
}
