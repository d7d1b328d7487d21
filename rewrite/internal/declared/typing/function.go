package typing

// This file enters and leaves function bodies: parameters and return.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

func (c *checker) bindParameters() {
	for i, param := range c.body.Locals[:c.body.Params] {
		if slot := c.frame.Contract().Param(i); !c.frame.Entered || !plan.Open(slot) {
			c.bindParameter(param, slot)
		} else if c.inst.given != nil {
			c.bindArgument(param, &c.inst.given[i])
		}
	}
}

// bindParameter sets a parameter up as the function's annotations say.
func (c *checker) bindParameter(param *ir.Var, slot *ir.Slot) {
	inside, first := c.frame.Inside(slot), c.locals[param.Index] == nil
	x := c.variable(param)
	if first {
		own := inside.Policy
		if !param.Escapes && !param.Type.Aliases() && !inside.HasSteps() {
			// A copy of the argument may be overwritten, but not the caller's endorsed data.
			own.Endorsed = policy.Set{}
		}
		c.NoteRelease(param.Release, annot.Declassify, own.Secrecy)
		own.Secrecy = own.Secrecy.Minus(param.Release.Takes(own.Secrecy))
		x.declared.label(own)
		x.declared.Loose, x.annotated = x.declared.Loose.Union(inside.Loose), x.annotated || !own.Plain()
		if by := c.frame.InsideBy(slot); !inside.Plain() && by != nil {
			x.declared.origins = concat(x.declared.origins, labelledAt(param.Name, inside.Policy, by))
			x.declared.entity = new(param.Decl)
			x.declared.entity.By = by
		}
		if param.Type.End().Kind == ir.Void && !inside.Secrecy.Empty() {
			x.declared.flags |= untyped
		}
	}
	if x.followed() && !inside.Endorsed.Empty() {
		c.revise(x, nil, func(p *policy.Value) { p.Endorsed = p.Endorsed.Union(inside.Endorsed) })
	}
}

func (c *checker) leave(in *ir.Instr) {
	contract := c.frame.Contract()
	if dst := *c.placeOf(&contract.Result.Decl); in.X != 0 && dst.typ.Kind != ir.Void {
		c.giveBack(dst, *c.values.at(in.X), &sink{Site: violation.Site{Body: c.body, Use: violation.Returned, Instr: c.at, Value: in.X, Callee: contract}})
	}
	if c.frame.Entered && !c.state.dead {
		c.noteParameters(in)
	}
}

func (c *checker) giveBack(dst, v value, to *sink) {
	contract := to.Callee
	switch {
	case c.frame.InfersResult():
		c.returnInferred(dst, v, to)
	case c.frame.Trusted() && !contract.Result.Own.Plain():
		c.returnTrusted(dst, v, to)
	default:
		if names := contract.StandIns(contract.Result); !c.frame.Trusted() && !names.Empty() {
			dst.label(policy.Secret(names))
			v.Fresh = true
		}
		c.put(dst, c.arriving(v, &dst), to, nil)
	}
}

// returnTrusted gives the function's policy to what it returns.
func (c *checker) returnTrusted(dst, v value, to *sink) {
	if v = c.seenIn(c.arriving(v, &dst), dst.typ, dst.parts); c.FollowsAll() {
		v.leaveToGraph()
	}
	mentions := to.Callee.Mentions.Union(dst.Secrecy)
	verdict, on := v.judge(func(p policy.Value) policy.Verdict { return policy.Return(p, mentions) })
	to.place = &dst
	c.record(verdict.Worse(c.fitsCode(&dst, &v, to)), on, dst.Policy, &v, to)
}
