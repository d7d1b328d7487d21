package wire

// This file follows labels through operators.

import (
	"cmp"

	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
)

func (b *builder) compute(in *ir.Instr) operand {
	x := b.value(in.X)
	switch in.Operator {
	case ir.Same, ir.Was:
		return x
	case ir.Given:
		return b.applyRelease(x)
	case ir.Hold:
		return b.temporaryFor(x)
	case ir.Next:
		return b.nextArgument(x, in)
	}
	y := operand{typ: ir.IntType}
	if in.Y != 0 {
		y = b.value(in.Y)
	}
	if b.castsAddresses && (in.Operator.Tests() || b.keepsLowBits(in)) {
		x, y = b.withoutAddressed(x), b.withoutAddressed(y)
	}
	if in.Operator.Tests() {
		return b.test(in, x, y)
	}
	if y.address && !x.address {
		x, y = y, x
	}
	if x.address && in.Operator == ir.Mix {
		x = b.alias(x, graph.Edge{Kind: graph.FromInteger})
	}
	if x.address && (x.declared != nil || x.node != 0) {
		// Should this become a pointer again, it points to the same data as before.
		if y.address {
			y.node = b.derive(graph.Edge{Kind: graph.Read, From: y.node})
		}
		return b.offset(x, y, graph.Extent{})
	}
	v := operand{inferred: x.inferred || y.inferred}
	if x.node != 0 || y.node != 0 || x.typ.End().Record != nil || y.typ.End().Record != nil {
		kind := graph.Arithmetic
		if in.Operator == ir.Mix {
			kind = graph.Mix
		}
		v.node = b.newNode()
		b.edge(kind, b.convert(x, nil).node, v.node)
		b.edge(kind, b.convert(y, nil).node, v.node)
	}
	if in.Type.Address() && v.node != 0 { // the result of an intrinsic
		v.typ = ir.IntType
		return b.convert(v, in.Type)
	}
	return v
}

// temporaryFor is the address of a temporary that holds a value.
func (b *builder) temporaryFor(v operand) operand {
	if v.typ.Kind == ir.Composite || v.declared != nil || v.node == 0 {
		return v
	}
	place := operand{node: b.newNode(), typ: v.typ, inferred: true}
	b.storeInferred(place, v, 0)
	return place
}

func (b *builder) nextArgument(list operand, in *ir.Instr) operand {
	typed := b.placeOf(&in.Var.Decl)
	if list.declared != nil || list.node == 0 {
		list.node = b.merge(list.node, typed.node)
		if !in.Type.PointerLike() && in.Type.Kind != ir.Composite {
			return operand{node: b.derive(graph.Edge{Kind: graph.Read, From: list.node}), inferred: list.inferred}
		}
		list.declared = typed.declared
		return list
	}
	if !in.Type.PointerLike() && in.Type.Kind != ir.Composite {
		return operand{node: b.merge(b.derive(graph.Edge{Kind: graph.Read, From: list.node}), typed.node), inferred: true}
	}
	if in.Type.Pointee().Kind != ir.Arithmetic {
		b.cells.Member(list.node, alias.Pointee) // tells callers that the cells of these arguments matter
	}
	list.typ = ir.BytesType
	v := b.convert(b.alias(list, graph.Edge{}), in.Type)
	b.edge(graph.Value, typed.node, v.node)
	return v
}

func (b *builder) test(in *ir.Instr, x, y operand) operand {
	v := operand{inferred: x.inferred || y.inferred}
	if x.node == 0 && y.node == 0 {
		return v
	}
	v.node = b.newNode()
	e, read := graph.Edge{To: v.node}, graph.Read
	if in.Operator == ir.Not || in.Operator == ir.Compare && in.Relation <= annot.NotEqual {
		e.Filter, e.Step = b.revealsEquality(), b.compared()
	} else if in.Operator == ir.Compare || in.Operator == ir.Distance {
		read = graph.Arithmetic // an order says more than whether two things are equal
	}
	for _, side := range [...]operand{x, y} {
		e.From, e.Kind = side.node, read
		if side.typ.Address() {
			e.From = b.truth(side)
		}
		b.add(e)
	}
	return v
}

// compared is the step of a test for equality. No note tells of it, so all share one.
func (b *builder) compared() int32 {
	if b.comparison == 0 {
		b.comparison = b.step(graph.Step{Site: b.site(violation.Operand, 0), Hop: violation.Compared})
	}
	return b.comparison
}

func (b *builder) revealsEquality() int32 {
	return b.filter(graph.Filter{Action: graph.RevealEquality, Names: b.RevealEquality})
}

func (b *builder) selection(in *ir.Instr) operand {
	test := b.value(in.Extra.Args[0])
	v := b.either(b.convert(b.value(in.Y), in.Type), b.convert(b.value(in.X), in.Type))
	if test.node == 0 {
		return v
	}
	chooser := b.derive(graph.Edge{From: b.truth(test), Filter: b.revealsEquality(), Step: b.compared()})
	v = b.alias(v, graph.Edge{})
	if v.node == 0 {
		v.node = b.newNode()
	}
	b.edge(graph.Control, chooser, v.node)
	v.inferred = v.inferred || test.inferred
	if in.Type.Address() && b.frame.Options.Has(annot.Implicit) {
		v.addressCondition = b.merge(v.addressCondition, chooser)
	}
	return v
}

// either is a value that is one of two.
func (b *builder) either(x, y operand) operand {
	none := func(v operand) bool { return v.node == 0 && v.declared == nil && v.function == nil }
	switch {
	case none(y):
		return x
	case none(x):
		return y
	case !x.hasCell() && !y.hasCell():
		return operand{typ: x.typ, node: b.merge(x.node, y.node), inferred: x.inferred || y.inferred}
	case x.declared != nil && y.declared != nil && x.declared.contract == y.declared.contract:
		both := *x.declared
		both.has, both.takes, both.private = both.has.Intersect(y.declared.has), both.takes.Intersect(y.declared.takes), false
		both.fresh = both.fresh && y.declared.fresh
		if x.declared.inside() != y.declared.inside() {
			both.parts = nil
			x.node, y.node = b.derive(graph.Edge{Kind: graph.Reinterpret, From: x.node}), b.derive(graph.Edge{Kind: graph.Reinterpret, From: y.node})
		}
		return operand{typ: x.typ, declared: &both, node: b.merge(x.node, y.node), addressCondition: b.merge(x.addressCondition, y.addressCondition), inferred: x.inferred || y.inferred, address: x.address}
	}
	v := operand{typ: x.typ, node: b.cells.NewNode(graph.Join), addressCondition: b.merge(x.addressCondition, y.addressCondition), inferred: true, address: x.address || y.address}
	b.meet(b.toInferred(x).node, v)
	b.meet(b.toInferred(y).node, v)
	return v
}

// meet makes a pointer one of those that merged may be.
func (b *builder) meet(pointer graph.Node, merged operand) {
	b.edge(graph.Copy, pointer, merged.node)
	b.joinCell(merged.node, pointer, cmp.Or(merged.typ, ir.AnyType), b.Whole)
}

// oneOf is either for any number of values. It goes by halves, so that no label has far to go.
func (b *builder) oneOf(all []operand) operand {
	if len(all) == 1 {
		return all[0]
	}
	return b.either(b.oneOf(all[:len(all)/2]), b.oneOf(all[len(all)/2:]))
}
