package wire

// This file has pointers that are kept as integers.

import (
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
)

// toInteger is a pointer as a value of a type that is no address. It still leads to the same data.
func (b *builder) toInteger(pointer operand, t *ir.Type) operand {
	v := pointer
	if b.Whole && t.Kind == ir.Arithmetic && t.Number != ir.VaList {
		v = b.alias(pointer, graph.Edge{Kind: graph.ToInteger})
		b.edge(graph.Address, pointer.node, v.node)
		b.castsAddresses = true
	}
	v.address = true
	return v
}

// withoutAddressed is a number that is only compared or aligned. If it is an address, that shows nothing of its data.
func (b *builder) withoutAddressed(v operand) operand {
	if b.Whole && !v.typ.Address() {
		v.node = b.derive(graph.Edge{Kind: graph.Value, From: v.node, Filter: b.filter(graph.Filter{Action: graph.DropIn, Mode: graph.Addressed, Any: true})})
		v.address, v.declared = false, nil
	}
	return v
}

// keepsLowBits is true of x & 15 and x % 16. What is left is too little to be an address again.
func (b *builder) keepsLowBits(in *ir.Instr) bool {
	const largestPage = 1 << 16
	isSmall := func(v ir.Value) bool {
		constant := b.body.Uncast(v)
		return constant.Is(ir.Known) && 0 <= constant.Int && constant.Int <= largestPage
	}
	return in.Operator == ir.And && (isSmall(in.X) || isSmall(in.Y)) || in.Operator == ir.Modulo && isSmall(in.Y)
}

// pointerFrom is an integer as a pointer. Its secrecy is in the address, and returns to the data. Where it leads is not known, so that is a plain place.
func (b *builder) pointerFrom(v operand) operand {
	data := b.derive(graph.Edge{Kind: graph.WriteToRead, From: b.derive(graph.Edge{Kind: graph.Write, From: v.node})})
	if b.Whole {
		b.edge(graph.Address, v.node, data)
		b.edge(graph.Undisguise, v.node, data)
	}
	return operand{node: data, declared: &declaredPlace{fresh: !b.FollowsAll() && !v.inferred}, inferred: v.inferred}
}

// backToPointer is an integer that may have been made from a pointer, as a pointer again.
func (b *builder) backToPointer(v operand) operand {
	pointer := v
	if b.Whole && v.typ.Kind == ir.Arithmetic {
		pointer = b.alias(v, graph.Edge{Kind: graph.FromInteger})
		b.edge(graph.Undisguise, v.node, pointer.node)
	}
	pointer.address = false
	return pointer
}

// asAddress is intoAddress for an argument.
func (b *builder) asAddress(v operand) operand {
	if !b.Whole || v.address || v.at == 0 || v.typ.Kind != ir.Arithmetic {
		return v
	}
	v = b.withNode(v)
	b.intoAddress(v, v.node)
	return v
}

// intoAddress sees to an integer that is stored in the node of a local which is cast to a pointer, and was not made from one:
//
//	uintptr_t at = table->bits; strcpy((char *)at, key);
func (b *builder) intoAddress(v operand, local graph.Node) {
	if b.Whole && b.body.Uncast(v.at).Op != ir.Const {
		b.guard(local, &declaredPlace{}, ir.AnyType)
	}
}

// numberArm is the address of an arm of a union that is a number, where another arm is a pointer.
// Printing it shows nothing of the pointer's data, but a pointer that is made from it leads there.
func (b *builder) numberArm(arm operand, f *ir.Field) operand {
	number := b.alias(arm, graph.Edge{Kind: graph.Number})
	isNamed := b.instr().Field == f // a copy of the whole union has the pointer arm as well
	if b.Whole && isNamed && canHoldArm(f) {
		b.edge(graph.Disguise, arm.node, number.node)
	}
	return number
}

// canHoldArm says whether a member, which may be nil, is an integer that is wide enough for a pointer in the same union.
func canHoldArm(f *ir.Field) bool {
	if f == nil || !f.Owner.Union || f.Type.Kind != ir.Arithmetic || f.Type.Number == ir.Float {
		return false
	}
	return slices.ContainsFunc(f.Owner.Fields, func(arm *ir.Field) bool {
		return arm.Type.Kind == ir.Pointer && (f.Type.Size == 0 || f.Type.Size >= arm.Type.Size)
	})
}

// storeAsArm lets the pointer arms of a union be aliases of an address that is stored in its integer: u.bits = (uintptr_t)buffer.
func (b *builder) storeAsArm(place, v operand, step int32) {
	if b.Whole && v.address && canHoldArm(b.body.At(place.at).Field) {
		place.typ, v.typ = ir.BytesType, ir.BytesType
		b.storeInferred(place, v, step)
	}
}

// unlessItHoldsAddress gives the filter for a store of a number. No pointer comes back out of a character, as of the digits that print one.
func (b *builder) unlessItHoldsAddress(t *ir.Type) int32 {
	if !b.Whole || t.Kind != ir.Arithmetic || t.Size != 1 {
		return 0
	}
	return b.filter(graph.Filter{Action: graph.DropIn, Mode: graph.Disguised, Any: true})
}
