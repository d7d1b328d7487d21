package typing

// This file sets up the parameters as a pass enters a body.

import (
	"slices"

	"flowcc/rewrite/internal/declared/typing/trail"
	"flowcc/rewrite/internal/declared/typing/typestate"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

func (c *checker) bindParameters() {
	for i, param := range c.body.Locals[:c.body.Params] {
		slot := c.frame.Contract().Param(i)
		if isInferred := c.frame.Entered && plan.Open(slot); !isInferred {
			c.bindDeclared(param, slot)
		} else if c.inst.args != nil {
			c.bindArgument(param, &c.inst.args[i])
		}
	}
}

// bindDeclared sets a parameter up as the function's annotations say.
func (c *checker) bindDeclared(param *ir.Var, slot *ir.Slot) {
	inside := c.frame.Inside(slot)
	x, isNew := c.vars.parameter(param)
	if isNew {
		c.labelParameter(x, slot, inside)
	}
	if x.Followed() && !inside.Endorsed.Empty() {
		c.state.Update(&x.Var, nil, func(p *policy.Value) { p.Endorsed = p.Endorsed.Union(inside.Endorsed) })
	}
}

// labelParameter adds what the slot makes a parameter inside the body to what it is declared as.
func (c *checker) labelParameter(x *variable, slot *ir.Slot, inside policy.Value) {
	param, own := x.of, inside.Policy
	if !param.Escapes && !param.Type.Aliases() && !inside.HasSteps() {
		// A copy of the argument may be overwritten, but not the caller's endorsed data.
		own.Endorsed = policy.Set{}
	}
	c.NoteRelease(param.Release, annot.Declassify, own.Secrecy)
	own.Secrecy = own.Secrecy.Minus(param.Release.Takes(own.Secrecy))
	x.Annotated = x.Annotated || !own.Plain()
	x.declared.addPolicy(own)
	x.declared.Loose = x.declared.Loose.Union(inside.Loose)
	if by := c.frame.InsideBy(slot); !inside.Plain() && by != nil {
		x.declared.trails = x.declared.trails.Plus(trail.FromAnnotation(param.Name, inside.Policy, by))
		x.declared.decl = new(param.Decl)
		x.declared.decl.By = by
	}
	if param.Type.End().Kind == ir.Void && !inside.Secrecy.Empty() {
		x.declared.flags |= untyped
	}
}

// bindArgument sets a parameter up as this instance's callers give it.
func (c *checker) bindArgument(param *ir.Var, arg *typestate.Object) {
	x, isNew := c.vars.parameter(param)
	if isNew {
		x.declareAs(arg)
	}
	if !x.Followed() {
		for _, p := range arg.Paths {
			x.declared.Value = x.declared.Borrow(p.Secrecy)
			x.declared.Held = x.declared.Held.Union(p.Held)
		}
		return
	}
	paths := slices.Clone(arg.Paths)
	for i := range paths {
		p := &paths[i]
		p.Loose = x.declared.Loose
		if x.Inferred {
			p.Policy = p.Add(x.declared.Policy)
			p.Held = p.Held.Union(x.declared.Held)
		} else {
			p.Held = p.Endorsed
		}
	}
	c.state.Set(&x.Var, typestate.Binding{Paths: paths})
	c.state.SetMembers(&x.Var, arg.Members)
}

// declareAs gives a parameter what its argument is for the whole body.
func (x *variable) declareAs(arg *typestate.Object) {
	i := slices.IndexFunc(arg.Paths, policy.Value.HasSteps)
	if i < 0 {
		x.declared.Loose = x.declared.Loose.Union(arg.Paths[0].Loose)
		return
	}
	// An argument in a sequence acts as if the parameter were annotated with it.
	x.Annotated, x.Inferred = true, false
	x.declared.Value, x.declared.trails = policy.In(arg.Paths[i].Policy), arg.Trails
	x.declared.flags &^= inferred
}
