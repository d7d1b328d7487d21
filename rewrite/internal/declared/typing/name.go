package typing

// This file gives the values of names: functions, variables, and their members.

import (
	"flowcc/rewrite/internal/declared/typing/typestate"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

func (c *checker) functionName(in *ir.Instr) value {
	f := in.Extra.Func
	v := constant(in.Type)
	v.callees, v.root = []*ir.Contract{f.Contract}, in.At.First
	if c.frame.Enters(f) || c.Elsewhere(f) {
		v.flags |= inGraph
	}
	return v
}

func (c *checker) variableName(in *ir.Instr) value {
	v := c.vars.of(in.Var).read(&c.state)
	v.root = in.At.First
	if c.frame.KnowsTargets(in.Var) {
		v.flags |= inGraph
		v.markInferred()
	}
	if len(v.others) > 0 || v.Policy != in.Var.Policy {
		c.noteLabel(c.at, &v)
	}
	return v
}

// memberName is s.f. Under program, a member of a followed struct is followed too.
func (c *checker) memberName(in *ir.Instr) value {
	v := *c.values.at(in.X)
	if in.Field == nil {
		v.flags |= interior
		v.typ = in.Type
		return v
	}
	parent := v.exactBase()
	v = c.types.member(v, in.Field)
	if parent != nil && c.Whole && c.hasTypestate && !in.Field.Owner.Union {
		c.followMember(&v, parent.Member(in.Field))
	}
	v.typ = in.Type
	return v
}

// followMember gives the value of a member the typestate that it has here.
func (c *checker) followMember(v *value, member *typestate.Var) {
	v.bases = []*typestate.Var{member}
	v.flags &^= interior
	known := c.state.Lookup(member)
	if known == nil {
		return
	}
	declared := v.Value
	v.setPaths(known.Paths)
	v.edit(func(p policy.Value) policy.Value {
		now := declared
		now.Endorsed = declared.Held.Union(p.Endorsed)
		now.Tracked = p.Tracked
		return now
	})
	v.trails = known.Trails.Plus(v.trails)
}
