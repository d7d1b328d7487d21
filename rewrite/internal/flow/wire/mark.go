package wire

// This file carries out the contracts classifies and declassifies.

import (
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/mark"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/violation"
)

// classify writes a secret to the data behind an argument.
func (b *builder) classify(call *callSite, arg *argument) {
	by, site := arg.slot.Mark, call.site(violation.Written, arg)
	secret := operand{node: b.newNode(), typ: ir.IntType, inferred: true}
	b.source(graph.Source{Node: secret.node, Channels: graph.Bits, Names: by.Names, Trail: annotated(call.callee.Name, by)})
	switch place := b.deref(arg.operand); {
	case place.declared == nil:
		b.add(graph.Edge{Kind: graph.Write, From: secret.node, To: place.node, Step: b.stepAt(site), Extent: b.markedExtent(arg)})
	case place.declared.has.Empty():
		b.write(place, secret, graph.Write, site)
	}
}

// markedExtent gives the bytes of an array of numbers that the current call marks.
func (b *builder) markedExtent(arg *argument) graph.Extent {
	if arg.at == 0 || effect.PointeeOf(b.body, arg.at).Kind != ir.Arithmetic {
		return graph.Extent{}
	}
	return graph.Between(0, effect.MarkedSize(b.body, b.instr(), slices.Index(b.instr().Extra.Args, arg.at)))
}

// markFilter is that of an edge which no secret takes, because of a mark.
func (b *builder) markFilter() int32 {
	return b.filter(graph.Filter{Action: graph.Drop, Any: true, ByMark: true})
}

// afterMark is the address of an object that is only read, as the marks before it leave it.
func (b *builder) afterMark(object operand, release mark.Release) operand {
	if object.node == 0 || object.elements != nil || object.register != nil {
		return object
	}
	if release.Left != nil {
		object.typ = ir.BytesType
		object = b.toInferred(object) // the elements of a declared place are not told apart
	}
	v := object
	v.node = b.derive(graph.Edge{Kind: graph.Value, From: object.node, Filter: b.markFilter()})
	b.edge(graph.Address, object.node, v.node)
	for _, left := range release.Left {
		b.add(graph.Edge{Kind: graph.Unmarked, From: object.node, To: v.node, Extent: graph.Between(left.From, left.To)})
	}
	if release.Record != nil {
		b.keepPointers(v, object, release.Record)
	}
	return v
}

// keepPointers lets the pointers in a released struct lead where they did.
func (b *builder) keepPointers(released, object operand, r *ir.Record) {
	for _, f := range r.Fields {
		if f.By == nil && f.Type.HoldsPointer() {
			b.copyMember(b.member(released, f), b.member(object, f), f, 0)
		}
	}
}
