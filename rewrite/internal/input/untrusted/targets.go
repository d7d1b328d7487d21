package untrusted

// This file finds where a call through a pointer may go, before there is a flow graph to ask.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
)

// targets has the bodies whose address is copied to a variable or a member, in any order and by any direct call.
type targets map[*ir.Decl][]*ir.Body

func findTargets(bodies []*ir.Body) targets {
	t := targets{}
	for grows := true; grows; {
		grows = false
		for _, b := range bodies {
			for i := range b.Instrs {
				grows = t.follow(b, &b.Instrs[i]) || grows
			}
		}
	}
	return t
}

// follow says whether an instruction has added a target.
func (t targets) follow(b *ir.Body, in *ir.Instr) (grows bool) {
	if in.Op == ir.Store {
		return t.add(b.DeclOf(in.X), t.heldBy(b, in.Y))
	}
	if in.Op != ir.Call || b.Callee(in) == nil {
		return false
	}
	for _, callee := range b.Callee(in).Bodies {
		for i, arg := range in.Extra.Args[:min(callee.Params, len(in.Extra.Args))] {
			grows = t.add(&callee.Locals[i].Decl, t.heldBy(b, arg)) || grows
		}
	}
	return grows
}

func (t targets) add(place *ir.Decl, bodies []*ir.Body) (grows bool) {
	for _, b := range bodies {
		if place != nil && !slices.Contains(t[place], b) {
			t[place], grows = append(t[place], b), true
		}
	}
	return grows
}

// heldBy lists the bodies that a value may be the address of.
func (t targets) heldBy(b *ir.Body, v ir.Value) []*ir.Body {
	switch in := b.Uncast(v); {
	case in.Op == ir.Addr:
		return in.Extra.Func.Bodies
	case !in.Type.IsCode():
		return nil
	case in.Op == ir.Select:
		return slices.Concat(t.heldBy(b, in.X), t.heldBy(b, in.Y))
	}
	return t[b.DeclOf(v)]
}

// of lists the bodies that a call may go to.
func (t targets) of(b *ir.Body, call *ir.Instr) []*ir.Body {
	if callee := b.Callee(call); callee != nil {
		return callee.Bodies
	}
	return t.heldBy(b, call.X)
}
