package wire

// This file has pointers to the first member of a struct. With a size that does not fit that member, one stands for the whole.

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

// addressOf is the address of a place. That of a struct which another starts with leads beyond it.
func (b *builder) addressOf(place ir.Value) operand {
	v := b.value(place)
	v.extent = graph.Extent{}
	if array := b.splitAt(b.at); array != nil {
		v.split = b.isSubscripted()
		if !v.split {
			return b.anyElement(v, array)
		}
	}
	for member := b.body.At(place); b.Whole && v.typ.Record != nil && isFirstMember(member); member = b.body.At(member.X) {
		v = b.withWhole(v, member, graph.FirstMember)
	}
	return v
}

// withWhole adds an edge to v from the struct that a member lies in.
func (b *builder) withWhole(v operand, member *ir.Instr, kind graph.Kind) operand {
	whole := b.value(member.X)
	whole.typ = &ir.Type{Kind: ir.Pointer, Elem: whole.typ}
	seen := b.convert(whole, nil)
	v = b.alias(v, graph.Edge{})
	if v.node == 0 {
		v.node = b.newNode()
	}
	b.edge(kind, seen.node, v.node)
	return v
}

// applySize sees to how much lies behind argument i, by the size that it comes with.
func (b *builder) applySize(call *callSite, i int) {
	arg := &call.args[i]
	if arg.reading != effect.Everything || arg.slot.Type == nil || arg.slot.Fills || !arg.typ.Indirect() {
		return
	}
	address := b.body.Uncast(arg.at)
	if t := address.Type.Pointee(); t.Record != nil {
		if fits, sized := b.sizeFits(call, i, t); !fits {
			arg.operand = b.alias(arg.operand, graph.Edge{Kind: graph.Overrun})
		} else if sized && arg.slot.Type.Pointee().Record == nil && arg.typ.Pointee().Record == t.Record {
			arg.operand = b.alias(arg.operand, graph.Edge{Kind: graph.Fit})
		}
		return
	}
	for member := b.body.At(address.X); address.Op == ir.Ref && isFirstMember(member); member = b.body.At(member.X) {
		if fits, _ := b.sizeFits(call, i, member.Type); fits {
			return
		}
		arg.operand = b.withWhole(arg.operand, member, graph.Gather)
	}
}

func isFirstMember(in *ir.Instr) bool {
	return in.Op == ir.Member && in.Field != nil && !in.Field.Owner.Union && in.Field.Owner.Fields[0] == in.Field && len(in.Field.Owner.Fields) > 1
}

// sizeFits says whether the size that goes with argument i, if there is one, is at most that of the type.
func (b *builder) sizeFits(call *callSite, i int, t *ir.Type) (fits, sized bool) {
	total := int64(1)
	for j := i + 1; j < len(call.args) && isSize(call.args[j].slot) || j < len(call.args) && !sized && call.callee.Builtin && call.args[j].typ.Address(); j++ {
		if !isSize(call.args[j].slot) {
			continue // memcmp has its second buffer before the size
		}
		switch size := b.body.Uncast(call.args[j].at); {
		case size.Op == ir.Const && size.Extra != nil && size.Extra.Sized != nil && size.Extra.Sized.Same(t):
			total *= max(1, t.Size)
		case size.Is(ir.Known):
			total *= size.Int
		case size.Op == ir.Call && b.body.Callee(size) != nil && b.body.Callee(size).Contract.Role == library.Measures:
		default:
			return false, true
		}
		sized = true
	}
	return total <= max(1, t.Size), sized
}

// isSize says whether a parameter is unsigned and as wide as size_t, or has a name that says so.
func isSize(slot *ir.Slot) bool {
	t := slot.Type
	if t == nil || t.Kind != ir.Arithmetic || slot.Number == annot.Rest {
		return false
	}
	switch slot.Name {
	case "n", "len", "length", "size", "count", "num", "nbytes":
		return true
	}
	return t.Number == ir.Unsigned && t.Size != 1 && t.Size != 2 && t.Size != 4
}
