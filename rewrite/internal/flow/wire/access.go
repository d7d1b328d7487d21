package wire

// This file follows addresses through *, [], members, loads and casts.

import (
	"slices"

	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// deref is the place that a pointer leads to. A place is known by its address, so little changes.
func (*builder) deref(p operand) operand {
	p.addressCondition, p.address = 0, false
	if p.declared != nil && p.declared.private {
		p.declared = new(*p.declared)
		p.declared.private = false
	}
	return p
}

// firstMemberAt gives the struct and its first member, for a Deref such as *(int *)message.
func (b *builder) firstMemberAt(deref *ir.Instr) (operand, *ir.Field) {
	pointer := deref.X
	for b.body.At(pointer).Op == ir.Convert && b.body.At(b.body.At(pointer).X).Type.Indirect() {
		pointer = b.body.At(pointer).X
	}
	r := b.body.At(pointer).Type.Pointee().Record
	if !b.Whole || r == nil || r.Union || len(r.Fields) == 0 || deref.Type.Kind != ir.Arithmetic || !r.Fields[0].Type.Same(deref.Type) {
		return operand{}, nil
	}
	return b.value(pointer), r.Fields[0]
}

// offset is p + n, which moves p by some distance in bytes.
func (b *builder) offset(p, by operand, distance graph.Extent) operand {
	if p.declared != nil && by.node == 0 {
		return p
	}
	if b.instr().Op == ir.Offset && b.body.At(min(b.at+1, ir.Value(len(b.body.Instrs)-1))).Is(ir.Updates) {
		distance = graph.Extent{} // p++ mostly stands in a loop
	}
	moved := b.alias(p, graph.Edge{Kind: graph.Offset, Extent: distance})
	if by.node != 0 && moved.node == 0 {
		moved.node = b.newNode()
	}
	b.edge(graph.Read, by.node, moved.node)
	moved.inferred = moved.inferred || by.inferred
	return moved
}

// member is memberPlace for code that does not tell the elements of an array apart.
func (b *builder) member(whole operand, f *ir.Field) operand {
	part := b.memberPlace(whole, f)
	if f != nil && b.arrays[&f.Decl] != nil && part.declared == nil && part.node != 0 {
		part = b.anyElement(part, &f.Decl)
		part.typ = f.Type
	}
	return part
}

// memberPlace is the address of a member of the place whole. A nil f is some part of it.
func (b *builder) memberPlace(whole operand, f *ir.Field) operand {
	whole.extent = graph.Extent{}
	switch {
	case f == nil:
		return b.alias(whole, graph.Edge{Kind: graph.Offset})
	case whole.declared != nil || f.By != nil || f.Owner.Union && !b.MembersOf(f.Owner).Secrecy.Empty():
		return b.declaredMember(whole, f)
	case whole.node == 0:
		return operand{typ: f.Type}
	case b.Contexts[f.Owner]:
		return b.memberOfContext(whole, f)
	}
	storage := b.cells.Field(whole.node, f)
	part := b.alias(operand{node: storage, typ: f.Type, inferred: true}, graph.Edge{})
	b.add(graph.Edge{Kind: graph.Part, From: whole.node, To: part.node, Input: b.passageTo(f)})
	if f.Owner.Union && len(f.Owner.Fields) > 1 && f.Type.Element().Kind == ir.Composite {
		b.edge(graph.Spread, part.node, part.node)
	} else if f.Owner.Union && f.Type.Kind == ir.Arithmetic && slices.ContainsFunc(f.Owner.Fields, func(arm *ir.Field) bool { return arm.Type.Kind == ir.Pointer }) {
		return b.numberArm(part, f)
	}
	return part
}

// load is what a place holds. A struct is known by the address of its place.
func (b *builder) load(place operand) operand {
	t := place.typ
	switch {
	case place.register != nil:
		return b.readRegister(place)
	case t.PointerLike() && place.declared != nil && place.declared.named:
		place.declared = new(*place.declared)
		place.declared.named = false
		return place
	case t.Kind == ir.Composite || t.PointerLike() && place.declared != nil:
		return place
	case !t.PointerLike():
		v := operand{typ: t, inferred: place.inferred, node: b.derive(graph.Edge{Kind: graph.Load, From: place.node, Extent: place.extent})}
		v.address = place.declared != nil && place.address
		if v.address {
			v.declared = place.declared
		}
		return v
	case place.node == 0:
		return operand{typ: t}
	}
	held, part := graph.Edge{}, graph.Held
	if b.Whole && place.at != 0 && b.body.At(place.at).Op == ir.Deref {
		held.Filter, part = b.filter(graph.Filter{Action: graph.DropIn, Mode: graph.Aliased, Any: true}), graph.Element
	}
	v := b.alias(operand{node: b.cells.Member(place.node, alias.Pointee), typ: t, inferred: true}, held)
	b.add(graph.Edge{Kind: part, From: place.node, To: v.node, Input: graph.Descends})
	return v
}

// cast is a conversion that the source spells out.
func (b *builder) cast(in *ir.Instr) operand {
	if address := b.body.Uncast(in.X); address.Op == ir.Ref && in.Type.Kind == ir.Pointer {
		member := b.body.At(address.X)
		if f := member.Field; f != nil && f.Owner == in.Type.Elem.Record && f.By == nil && b.value(member.X).declared == nil {
			return b.value(member.X) // it leads from a member straight back to its struct
		}
	}
	return b.asSlot(b.convert(b.value(in.X), in.Type), in)
}

// convert is v as a value of type t. A nil t is no type in particular, as for an
// argument that "..." takes.
func (b *builder) convert(v operand, t *ir.Type) operand {
	from := v.typ
	switch {
	case t == nil && from.End().Record == nil:
		return v
	case t == nil:
		v = b.retype(v, from.End().Record, nil)
		v.typ = ir.BytesType
		return v
	case t.Kind == ir.Void:
		return operand{typ: t}
	case t.Number == ir.Bool && from.Address():
		return operand{typ: t, node: b.truth(v), inferred: v.inferred}
	case from.End().Record != t.End().Record:
		v = b.retype(v, from.End().Record, t.End().Record)
	}
	switch {
	case from.Address() && !t.Address():
		v = b.toInteger(v, t)
	case t.Address() && !from.Address() && !v.address && from.Kind != ir.Unknown && !b.isNull(v):
		v = b.pointerFrom(v)
	case t.Address():
		v = b.backToPointer(v)
	}
	v.typ = t
	return v
}

func (b *builder) isNull(v operand) bool {
	in := b.body.Uncast(v.at)
	return v.node == 0 && (v.at == 0 || in.Op == ir.Const && in.Int <= 0)
}

// retype sees to a pointer or struct that is taken for another type. Either record may be nil.
func (b *builder) retype(v operand, from, to *ir.Record) operand {
	if v.node == 0 && v.declared == nil {
		return v // a constant
	}
	if from != nil {
		v = b.wholeContext(v)
	}
	left, entered := b.MembersOf(from), b.MembersOf(to)
	before, e := v, graph.Edge{Filter: b.filter(graph.Filter{Action: graph.DropIn, Mode: graph.Carried, Names: entered.Secrecy.Union(left.Secrecy)})}
	unrelated := from != nil && to != nil && from.Complete && to.Complete && !from.StartsWith(to) && !to.StartsWith(from) && !to.ReachedFromMember()
	if unrelated {
		e.Kind = graph.Reinterpret
	} else if to == nil {
		e.Kind = graph.ToVoid
	}
	if e.Filter != 0 || unrelated || to == nil && v.declared == nil || to != nil && (!to.Policy.Plain() || to.ReachedFromMember()) {
		v = b.alias(v, e)
		if v.node == 0 {
			v.node = b.newNode()
		}
	}
	if from == nil && to != nil && to.Complete && before.node != 0 && !b.foreign.to(to, b.Plan, b.cells).Empty() {
		v = b.alias(v, graph.Edge{})
		b.add(graph.Edge{Kind: graph.Recast, From: before.node, To: v.node, Filter: b.filter(graph.Filter{Action: graph.Drop, Names: b.Secrets.Minus(b.foreign.to(to, b.Plan, b.cells))})})
	}
	carried := graph.Source{Node: v.node, Channels: graph.Members, Mode: graph.Carried}
	if unrelated {
		carried.Channels, carried.Mode = graph.Data, 0
	} else if to == nil {
		carried.Mode |= graph.Retyped
	}
	b.addMemberSources(carried, left.Secret, entered.Secrecy)
	if b.Whole && before.declared == nil {
		// A buffer that the struct is laid over has its secrecy.
		laid := graph.Source{Node: before.node, Channels: graph.WrittenInside, Mode: graph.Carried}
		if from != nil && !unrelated {
			laid.Mode |= graph.Beyond
		}
		b.addMemberSources(laid, entered.Secret, left.Secrecy)
	}
	if to != nil {
		b.enterRecord(&v, before, to)
		v = b.asContext(v, before.typ, to)
	}
	return v
}

// addMemberSources makes a source of the secrecy of each member, but for some names.
func (b *builder) addMemberSources(s graph.Source, members []*ir.Field, except policy.Set) {
	for _, f := range members {
		s.Names, s.Trail, s.Decl = f.Secrecy().Minus(except), annotated(f.Name, f.By), &f.Decl
		if f.Policy.Pending() {
			s.Mode |= graph.Pending
		}
		b.source(s)
		s.Mode &^= graph.Pending
	}
}

// enterRecord sees to a pointer that has become one to the record r.
func (b *builder) enterRecord(v *operand, before operand, r *ir.Record) {
	b.source(graph.Source{Node: v.node, Channels: graph.Data, Mode: graph.Deep, Names: r.Policy.Secrecy, Trail: annotated(r.Name, r.LabelledBy), Decl: &r.Decl})
	if v.declared != nil {
		if !r.Policy.Secrecy.Empty() {
			v.declared = new(*v.declared)
			v.declared.has, v.declared.takes = v.declared.has.Union(r.Policy.Secrecy), v.declared.takes.Union(r.Policy.Secrecy)
		}
		return
	}
	if from := before.typ.End(); !r.ReachedFromMember() && !r.MayStartWith(from) || from.Kind == ir.Void {
		return
	}
	// It may come from a pointer to one member, which knew nothing of the others.
	if v.node == before.node {
		*v = b.alias(*v, graph.Edge{})
	}
	for _, f := range r.Fields {
		if f.By == nil {
			member := b.cells.Field(v.node, f)
			b.edge(graph.Gather, member, v.node)
			b.add(graph.Edge{Kind: graph.Scatter, From: v.node, To: member, Input: b.passageInto(r)})
			b.cells.MarkAssigned(v.node)
		}
	}
}

// truth is what a test of the value shows. A pointer shows nothing of its data.
func (b *builder) truth(v operand) graph.Node {
	if v.typ.Address() {
		return b.derive(graph.Edge{Kind: graph.Address, From: v.node})
	}
	return b.derive(graph.Edge{Kind: graph.Read, From: v.node})
}
