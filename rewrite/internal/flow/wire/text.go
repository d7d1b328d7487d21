package wire

// This file follows new text in a buffer that is no local, such as a member or
// a parameter. Nothing can be forgotten of such a buffer for good. But until
// something else may write to memory, the same expression leads to the new text.

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
)

// newText is the buffer that last got new text. The zero newText is none.
type newText struct {
	// address is the argument that led to it, and node has the new text.
	address ir.Value
	node    graph.Node
}

// texts has the new text of the current instruction, and that at the end of each block.
type texts struct {
	text newText
	// textSince is the call that wrote it.
	textSince ir.Value
	endTexts  map[int32]newText
}

// startText finds the new text that all the ways into the current block bring.
func (b *builder) startText() {
	b.text = newText{}
	for i, edge := range b.paths.Into[b.block] {
		if brought := b.endTexts[edge.From]; edge.From >= b.block || i > 0 && brought != b.text {
			b.text = newText{}
			return
		} else if i == 0 {
			b.text = brought
		}
	}
}

func (b *builder) endText() {
	if b.text.node == 0 {
		return
	} else if b.endTexts == nil {
		b.endTexts = map[int32]newText{}
	}
	b.endTexts[b.block] = b.text
}

// ageText forgets the new text if the current instruction may have changed it, or what leads to it.
func (b *builder) ageText(in *ir.Instr) {
	if b.text.node == 0 || b.textSince == b.at {
		return
	}
	switch place := b.body.At(in.X); {
	case in.Op == ir.Store && place.Op == ir.Name && b.value(in.X).register != nil && b.rootOf(b.text.address) != place.Var:
	case in.Op == ir.Declare && b.rootOf(b.text.address) != in.Var:
	case in.Op == ir.Call && b.effects.IsQuiet(in):
	case in.Op == ir.Store, in.Op == ir.Declare, in.Op == ir.Call, in.Op == ir.Opaque:
		b.text = newText{}
	}
}

func (b *builder) rootOf(v ir.Value) *ir.Var {
	in := b.body.At(v)
	for in.Op != ir.Name && in.X != 0 {
		in = b.body.At(in.X)
	}
	return in.Var
}

// withText lets the arguments of a call see the new text, and sees to one that gets new text itself.
func (b *builder) withText(call *callSite, in *ir.Instr) {
	before := b.text
	for i := range call.args {
		arg := &call.args[i]
		switch {
		case arg.declared != nil || arg.node == 0:
		case b.effects.Uses[arg.at]&effect.Replaces != 0 && b.sameAddress(arg.at, arg.at) && !b.effects.Jumps:
			old := arg.node
			arg.operand = b.alias(arg.operand, graph.Edge{})
			b.text, b.textSince = newText{arg.at, b.derive(graph.Edge{Kind: graph.WriteToRead, From: arg.node})}, b.at
			b.edge(graph.OldText, old, b.text.node)
			b.cells.Unify(old, b.text.node)
		case before.node != 0 && before.address < arg.at && b.sameAddress(before.address, arg.at) && (b.effects.IsQuiet(in) || call.callee.Builtin && arg.slot.Source && !arg.slot.Target):
			arg.node = before.node
		}
	}
}

// sameAddress says whether two values are made from one variable by the same members, with no index and no call.
func (b *builder) sameAddress(one, other ir.Value) bool {
	for {
		x, y := b.body.Uncast(one), b.body.Uncast(other)
		switch {
		case x.Op != y.Op || x.Field != y.Field:
			return false
		case x.Op == ir.Name:
			return x.Var == y.Var && x.Var.Release == nil
		case x.Op != ir.Ref && x.Op != ir.Load && x.Op != ir.Deref && (x.Op != ir.Member || x.Field == nil):
			return false
		}
		one, other = x.X, y.X
	}
}
