package typing

// This file has variables: their declared labels, and how they are read.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// variable is a global, a local of one instance, or a member that is followed as a local is.
type variable struct {
	// of is nil for a member.
	of *ir.Var
	// declared is the variable as its annotations describe it.
	declared value
	// annotated says that its label was written, by itself or on its type.
	annotated bool
	// number is its place in a state. It is 0 unless its endorsements and stage are known at each statement.
	number int
	// group holds the followed pointers that may point to the same data.
	group []*variable
	// whole is the variable that a member lies in, and members are those of its own that are followed.
	whole   *variable
	field   *ir.Field
	members []*variable
	// borrowed marks a pointer that was copied from a place that is not followed.
	borrowed bool
	// reassigned marks a parameter that no longer holds its argument.
	reassigned bool
	// moved marks one that may have been changed at all, as by p++.
	moved bool
	// tied says that a verdict may speak of it.
	tied bool
}

func (x *variable) followed() bool { return x.number > 0 }

func (x *variable) inferred() bool { return x.declared.is(inferred) }

func (x *variable) name() string {
	if x.of == nil {
		return x.whole.name() + "." + x.field.Name
	}
	return x.of.Name
}

// variable gives the variable of the current instance.
func (c *checker) variable(v *ir.Var) *variable {
	if v.Global() || int(v.Index) >= len(c.locals) || c.body.Locals[v.Index] != v {
		return c.lastingVariable(v)
	}
	if c.locals[v.Index] == nil {
		x := c.newVariable(v)
		if c.locals[v.Index] = x; v.Captured {
			c.lasting[v] = x
		} else if !v.Escapes {
			c.follow(x)
		}
	}
	return c.locals[v.Index]
}

func (c *checker) lastingVariable(v *ir.Var) *variable {
	if c.lasting[v] == nil {
		c.lasting[v] = c.newVariable(v)
	}
	return c.lasting[v]
}

func (c *checker) newVariable(v *ir.Var) *variable {
	x := &variable{of: v, declared: described(&v.Decl), annotated: v.Labelled()}
	if v.Release != nil {
		x.declared.Loose = v.Release.Declassify.Union(v.Release.Takes(c.Secrets))
	}
	if contract := c.frame.Contract(); v.Type.Number == ir.VaList && !v.Global() && contract != nil && !c.frame.IsParam(v) {
		x.declared.Value = c.frame.Inside(contract.Rest)
		x.declared.origins = labelledAt("...", x.declared.Policy, c.frame.InsideBy(contract.Rest))
	}
	if c.frame.Infers(v) {
		x.declared.flags, x.declared.callees = x.declared.flags|open|inferred, nil
	}
	return x
}

func (c *checker) follow(x *variable) {
	c.numbered++
	x.number, x.declared.homes = c.numbered, []*variable{x}
}

func (c *checker) name(in *ir.Instr) value {
	x := c.variable(in.Var)
	v := c.read(x)
	if v.root = in.At.First; c.frame.KnowsTargets(in.Var) {
		v.flags, v.callees = v.flags|open|inferred, nil
	}
	if len(v.others) > 0 || v.Policy != in.Var.Policy {
		c.noteLabel(c.at, &v)
	}
	return v
}

// noteLabel tells the flow graph the secrecy that a value has here.
func (c *checker) noteLabel(at ir.Value, v *value) {
	var label Label
	for _, p := range v.paths() {
		if p.Pending() {
			label.Pending = label.Pending.Union(p.Secrecy)
		} else {
			label.Secrecy = label.Secrecy.Union(p.Secrecy)
		}
	}
	label.Trail = trail(v.origins, v.secrecy())
	c.inst.facts.note(at, label)
}

// read is the variable at this statement.
func (c *checker) read(x *variable) value {
	v := x.declared
	if known := c.state.get(x); known != nil {
		v.setPaths(known.paths)
		v.demoteNull()
		v.origins, v.answer.verdict = concat(known.origins, v.origins), known.verdict
		if x.inferred() {
			v.callees = known.callees
		}
	}
	if x.followed() && c.holders[x.of] {
		v.answer.holder = x
	}
	return v
}

// demoteNull sees to a pointer that is null on some path. There it has any
// secrecy that is wanted, but the variable is no constant.
func (v *value) demoteNull() {
	if !v.Constant {
		return
	}
	if paths := v.paths(); len(paths) > 1 {
		paths[0], paths[1] = paths[1], paths[0]
		v.setPaths(paths)
	}
	v.Constant = false
}

func (c *checker) function(in *ir.Instr) value {
	f := in.Extra.Func
	v := constant(in.Type)
	if v.callees, v.root = []*ir.Contract{f.Contract}, in.At.First; c.frame.Enters(f) || c.Elsewhere(f) {
		v.flags |= open
	}
	return v
}

func (c *checker) declare(in *ir.Instr) {
	x := c.variable(in.Var)
	switch {
	case !x.followed():
	case !in.Is(ir.Blank):
		c.forget(x)
	case c.Tracks && !in.Is(ir.Once):
		c.revise(x, nil, func(p *policy.Value) { p.Tracked = true })
	}
}

// followMember makes v, which is a member of a followed variable, a followed variable itself.
func (c *checker) followMember(v *value, whole *variable, f *ir.Field) {
	x := c.memberVariable(whole, f)
	if v.homes, v.flags = x.declared.homes, v.flags&^inner; c.state.get(x) == nil {
		return
	}
	known, static := c.state.get(x), v.Value
	v.setPaths(known.paths)
	v.edit(func(p policy.Value) policy.Value {
		now := static
		now.Endorsed, now.Tracked = static.Held.Union(p.Endorsed), p.Tracked
		return now
	})
	v.origins = concat(known.origins, v.origins)
}

func (c *checker) memberVariable(whole *variable, f *ir.Field) *variable {
	for _, x := range whole.members {
		if x.field == f {
			return x
		}
	}
	x := &variable{declared: value{typ: f.Type, flags: whole.declared.flags & (open | inferred)}, whole: whole, field: f}
	c.follow(x)
	whole.members = append(whole.members, x)
	return x
}
