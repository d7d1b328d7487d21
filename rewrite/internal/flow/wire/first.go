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
	if arg.reading == effect.Everything && arg.slot.Type != nil && !arg.slot.Fills && arg.typ.Indirect() {
		arg.operand = b.withSize(arg.operand, sizesOf(call, i), arg.slot.Type)
	}
}

// withSize gives a pointer that goes to a place of some type, with the product of some sizes. A size of 0 is not known.
func (b *builder) withSize(v operand, sizes []ir.Value, as *ir.Type) operand {
	address := b.body.Uncast(v.at)
	member := b.body.At(address.X)
	if address.Op == ir.Ref && member.Field != nil && !member.Field.Owner.Union && isBytes(as.Pointee()) {
		v = b.withLaterMembers(v, member, sizes)
	}
	if t := address.Type.Pointee(); t.Record != nil {
		if !b.sizeFits(sizes, t) {
			return b.alias(v, graph.Edge{Kind: graph.Overrun})
		} else if sizes != nil && as.Pointee().Record == nil && v.typ.Pointee().Record == t.Record {
			return b.alias(v, graph.Edge{Kind: graph.Fit})
		}
		return v
	}
	for ; address.Op == ir.Ref && isFirstMember(member) && !b.sizeFits(sizes, member.Type); member = b.body.At(member.X) {
		v = b.withWhole(v, member, graph.Gather)
	}
	return v
}

func isFirstMember(in *ir.Instr) bool {
	return in.Op == ir.Member && in.Field != nil && !in.Field.Owner.Union && in.Field.Owner.Fields[0] == in.Field && len(in.Field.Owner.Fields) > 1
}

// sizesOf lists the sizes that go with argument i.
func sizesOf(call *callSite, i int) []ir.Value {
	var sizes []ir.Value
	for _, arg := range call.args[i+1:] {
		isSecondBuffer := sizes == nil && call.callee.Builtin && arg.typ.Address() // as that of memcmp
		if arg.slot.Number != annot.Rest && isSize(&arg.slot.Decl) {
			sizes = append(sizes, arg.at)
		} else if !isSecondBuffer {
			break
		}
	}
	return sizes
}

// sizeFits says whether the product of some sizes is at most that of the type.
func (b *builder) sizeFits(sizes []ir.Value, t *ir.Type) bool {
	total := int64(1)
	for _, at := range sizes {
		switch size := b.body.Uncast(at); {
		case size.Op == ir.Const && size.Extra != nil && size.Extra.Sized != nil && size.Extra.Sized.Same(t):
			total *= max(1, t.Size)
		case size.Is(ir.Known):
			total *= size.Int
		case size.Op == ir.Call && b.body.Callee(size) != nil && b.body.Callee(size).Contract.Role == library.Measures:
		default:
			return false
		}
	}
	return total <= max(1, t.Size)
}

// isSize says whether a parameter or member is unsigned and as wide as size_t, or has a name that says so.
func isSize(d *ir.Decl) bool {
	t := d.Type
	if t == nil || t.Kind != ir.Arithmetic {
		return false
	}
	switch d.Name {
	case "n", "len", "length", "size", "count", "num", "nbytes":
		return true
	}
	return t.Number == ir.Unsigned && t.Size != 1 && t.Size != 2 && t.Size != 4
}
