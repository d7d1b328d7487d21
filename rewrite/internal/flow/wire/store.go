package wire

// This file has stores, and what acts like one.

import (
	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// maxCopied is how many members of a struct are copied one by one. A larger struct is copied as if its type were not known.
const maxCopied = 64

func (b *builder) assignment(in *ir.Instr) operand {
	place, v := b.value(in.X), b.value(in.Y)
	site := violation.StoreSite(b.body, b.at)
	if in.Is(ir.Unsure) {
		b.storeSomewhere(place, b.applyRelease(v), site)
		return v
	}
	if name := b.rootName(in.X); name != nil && name.Sealed && !b.Whole && b.body.Func == nil {
		b.fillTable(name, in.X, v)
	}
	v = b.applyRelease(b.convert(b.storedWithSize(v, in), place.typ))
	if update := b.body.At(in.Y); in.Is(ir.Updates) && place.register == nil && place.declared == nil && !place.typ.PointerLike() && !v.address {
		// What the place has already need not be written again. As bytes, it would spread to other members.
		added := b.convert(b.value(update.Y), nil)
		added.node, added.typ, added.declared = b.derive(graph.Edge{Kind: graph.Arithmetic, From: added.node}), place.typ, nil
		b.store(place, b.applyRelease(added), site)
		return v
	}
	b.store(place, v, site)
	if place.declared != nil && !place.typ.PointerLike() {
		return b.load(place)
	} else if place.declared != nil {
		return place
	}
	return v
}

func (b *builder) rootName(place ir.Value) *ir.Var {
	in := b.body.At(place)
	for in.Op == ir.Member || in.Op == ir.Deref || in.Op == ir.Ref {
		in = b.body.At(in.X)
	}
	return in.Var
}

// fillTable stores a function in the inferred twin of a global whose functions never change.
func (b *builder) fillTable(table *ir.Var, place ir.Value, v operand) {
	var twin func(at ir.Value) operand
	twin = func(at ir.Value) operand {
		in := b.body.At(at)
		if in.Op == ir.Name {
			return operand{node: b.globalNode(table), typ: in.Type, inferred: true}
		}
		part := twin(in.X)
		if in.Op == ir.Member {
			part = b.member(part, in.Field)
		}
		part.typ = in.Type
		return part
	}
	if part := twin(place); part.declared == nil && v.typ.IsCode() {
		b.storeInferred(part, b.toInferred(v), 0)
	}
}

// storeSomewhere stores v in a part of a place that is not known.
func (b *builder) storeSomewhere(place, v operand, site violation.Site) {
	b.write(place, b.convert(v, nil), graph.Write, site)
	if v.hasCell() && place.declared == nil {
		// Nothing tells which member it will be read from, so it is treated as given away.
		b.exposeToOutside(v, nil, 1)
		b.sinkOutsideCalls(place)
		b.edge(graph.Reinterpret, b.toInferred(v).node, place.node)
	}
}

// store stores a value, which has the type of the place.
func (b *builder) store(place, v operand, site violation.Site) {
	switch {
	case place.register != nil:
		b.writeRegister(place.register, v, site)
	case place.declared != nil:
		held := *place.declared
		if !place.typ.Aliases() {
			held.takes = held.takes.Union(b.MembersOf(place.typ.Element().Record).Common)
		}
		b.toDeclared(v, &held, place.typ, site, graph.TheSink)
		b.shadow(graph.Write, v.node, held.decl, site)
		b.guardDeclared(place, v.addressCondition, site)
	case place.node != 0:
		var step int32
		if v.node != 0 || v.declared != nil || v.function != nil {
			step = b.stepAt(site)
		}
		b.storeInferred(place, v, step)
		b.addWriteControl(place, site)
	}
}

// storeInferred adds the edges of a store to an inferred place.
func (b *builder) storeInferred(place, v operand, step int32) {
	switch {
	case place.typ.Kind == ir.Composite:
		b.copyStruct(place, v, step)
	case !place.typ.PointerLike():
		b.add(graph.Edge{Kind: graph.Write, From: v.node, To: place.node, Step: step, Extent: place.extent, Filter: b.unlessItHoldsAddress(place.typ)})
		b.storeAsArm(place, v, step)
	default:
		v = b.toInferred(v)
		if v.node == 0 {
			return
		}
		held, keep := b.cells.Member(place.node, alias.Pointee), graph.StorePointer
		if place.typ.Aliases() {
			keep = graph.StoreAlias
		}
		stored := graph.Edge{From: v.node, To: held, Step: step}
		if place.typ.Pointee().Kind == ir.Void {
			stored.Kind = graph.StoreVoid
			b.cells.Member(v.node, alias.StoredAsVoid)
		}
		b.add(stored)
		b.add(graph.Edge{Kind: keep, From: v.node, To: place.node, Step: step})
		b.cells.Unify(v.node, held)
		b.cells.MarkAssigned(place.node)
	}
}

// copyStruct copies the struct that lies at from to an inferred place.
func (b *builder) copyStruct(to, from operand, step int32) {
	r := to.typ.Element().Record
	if from.node == 0 && (from.declared == nil || !to.typ.HoldsPointer()) {
		return
	}
	if r.HasMoreMembersThan(maxCopied) {
		b.copyUnknown(to, from, step)
		return
	}
	for _, f := range r.Fields {
		if f.By != nil {
			continue // it has its label in both
		}
		if indexes := b.arrays[&f.Decl]; indexes != nil && to.declared == nil && from.declared == nil && from.node != 0 {
			array, source := b.memberPlace(to, f), b.memberPlace(from, f)
			for part := 0; part <= len(indexes) && array.declared == nil && array.node != 0; part++ {
				b.copyMember(b.partOf(array, part), b.partOf(source, part), f, step)
			}
		} else {
			b.copyMember(b.member(to, f), b.member(from, f), f, step)
		}
	}
}

func (b *builder) copyMember(to, from operand, f *ir.Field, step int32) {
	to.typ, from.typ = f.Type.Element(), f.Type.Element()
	v := b.load(from)
	if filter := b.release(); filter != 0 && to.typ.Kind != ir.Composite {
		v = b.alias(v, graph.Edge{Filter: filter})
	}
	b.storeInferred(to, v, step)
}

// write is a store of bytes that are made from v, as an edge of that kind would read them.
func (b *builder) write(place, v operand, kind graph.Kind, site violation.Site) {
	if place.declared == nil {
		if v.node != 0 && place.node != 0 {
			b.add(graph.Edge{Kind: kind, From: v.node, To: place.node, Step: b.stepAt(site)})
		}
		return
	}
	held := declaredPlace{takes: place.declared.takes.Union(b.MembersOf(place.typ.End().Record).Common), decl: place.declared.decl}
	b.shadow(kind, v.node, held.decl, site)
	if !place.declared.fresh {
		b.addSink(v, kind.Takes(false), &held, site, graph.TheSink)
	}
}

// checkWriteControl sees to what decides whether, and where, a place is written.
func (b *builder) checkWriteControl(place operand, site violation.Site) {
	if place.declared != nil {
		b.guardDeclared(place, 0, site)
	} else if place.node != 0 {
		b.addWriteControl(place, site)
	}
}

// addWriteControl gives an inferred place the secrecy of its address, and of the conditions that the store runs under.
func (b *builder) addWriteControl(place operand, site violation.Site) {
	site = site.AtTarget()
	if condition := b.inferredCondition(!b.isLocal(site.Target)); condition != 0 {
		b.addWriteControlEdge(graph.Edge{From: condition, Filter: b.release(), Step: b.step(graph.Step{Site: site, Hop: violation.Steers, Control: true})}, place)
	}
	if !b.hasPlainAddress(site.Target) {
		site.Use = violation.Indexed
		b.addWriteControlEdge(graph.Edge{From: place.node, Filter: b.release(), Step: b.stepAt(site)}, place)
	}
}

// addWriteControlEdge adds the edge e to a place. A pointer that is stored there gets that secrecy in its address.
func (b *builder) addWriteControlEdge(e graph.Edge, place operand) {
	t := place.typ.Element()
	if t.Kind == ir.Pointer {
		e.Kind, e.To = graph.Address, b.newNode()
		b.add(e)
		b.edge(graph.Address, e.To, b.cells.Member(place.node, alias.Pointee))
		b.add(graph.Edge{Kind: graph.StorePointer, From: e.To, To: place.node, Step: e.Step})
		return
	}
	e.Kind, e.To = graph.WriteControl, place.node
	b.add(e)
	if t.Record != nil && b.runs != nil && t.HoldsPointer() {
		for _, f := range t.Record.Fields {
			if part := b.member(place, f); part.declared == nil && f.Type.HoldsPointer() {
				part.typ = f.Type
				b.addWriteControlEdge(e, part)
			}
		}
	}
}

// hasPlainAddress says whether a place is a variable, or a member of one.
func (b *builder) hasPlainAddress(place ir.Value) bool {
	in := b.body.At(place)
	for in.Op == ir.Member || in.Op == ir.Ref || in.Op == ir.Convert {
		in = b.body.At(in.X)
	}
	return in.Op == ir.Name
}

// isLocal says whether a place lies in a variable that ends with this call.
func (b *builder) isLocal(place ir.Value) bool {
	in := b.body.At(place)
	for in.Op == ir.Member || in.Op == ir.Ref || in.Op == ir.Convert || in.Op == ir.Deref || in.Op == ir.Offset {
		in = b.body.At(in.X)
	}
	return in.NamesLocal()
}

// guardDeclared judges the secrecy that decides whether, and where, a place with a declared label is written.
func (b *builder) guardDeclared(place operand, steered graph.Node, site violation.Site) {
	held := declaredPlace{takes: place.declared.takes.Union(b.MembersOf(place.typ.End().Record).Common), decl: place.declared.decl}
	site = site.AtTarget()
	if place.declared.fresh {
		return
	}
	if !b.hasPlainAddress(site.Target) {
		indexed := site
		indexed.Use = violation.Indexed
		b.addSink(b.applyRelease(place), graph.Bits, &held, indexed, graph.TheSink)
	}
	if site.Use == violation.Stored && place.typ.Kind == ir.Pointer {
		held.takes = place.declared.takes.Minus(place.declared.has) // the address itself is plain
	}
	b.addControlSink(b.merge(b.condition(!place.declared.private), steered), &held, site)
}

func (b *builder) evaluateReturn(in *ir.Instr) {
	contract := b.frame.Contract()
	slot := contract.Result
	if in.X == 0 || slot.Type.Kind == ir.Void {
		return
	}
	site := b.site(violation.Returned, in.X)
	site.Callee = contract
	v := b.applyRelease(b.convert(b.freshest(b.value(in.X)), slot.Type))
	if b.frame.InfersResult() {
		b.returnInferred(v, site)
		return
	}
	place := *b.placeOf(&slot.Decl).declared
	if b.frame.Trusted() && !slot.Own.Plain() {
		place.takes, place.has = place.takes.Union(contract.Mentions), policy.Set{}
	} else if names := contract.StandIns(slot); !b.frame.Trusted() && !names.Empty() {
		place.takes = place.takes.Union(names)
	}
	b.toDeclared(v, &place, slot.Type, site, graph.TheSink)
	if slot.Type.Kind == ir.Pointer && !b.frame.Trusted() {
		place.takes = policy.Set{} // the address itself is plain
	}
	b.addControlSink(b.merge(b.condition(false), v.addressCondition), &place, site)
}

func (b *builder) returnInferred(v operand, site violation.Site) {
	result := b.own.result()
	v = b.toInferred(v)
	if v.node != 0 {
		b.add(graph.Edge{Kind: graph.Copy, From: v.node, To: result, Step: b.stepAt(site)})
		if v.hasCell() {
			b.joinCell(result, v.node, v.typ, b.Whole && !b.frame.Merged && !b.frame.Cut)
		}
	}
	if condition := b.inferredCondition(false); condition != 0 {
		b.add(graph.Edge{Kind: graph.Control, From: condition, To: result, Filter: b.release(), Step: b.step(graph.Step{Site: site, Hop: violation.ReturnedBy, Control: true})})
	}
}

// unparsed refuses a statement that was not understood, if a secret can be in it.
func (b *builder) unparsed(in *ir.Instr) {
	refuse := func(n graph.Node, at ir.Value) {
		b.g.Sinks = append(b.g.Sinks, graph.Sink{Site: b.site(violation.Unparsed, at), Node: n, Reads: graph.Whole, Reason: policy.Opaque})
	}
	for _, at := range in.Extra.Args {
		if v := b.value(at); v.function != nil {
			b.exposeToOutside(v, nil, 1)
		} else if b.isJudgedHere(v) {
			refuse(v.node, at)
			b.sinkOutsideCalls(v)
		}
	}
	if condition := b.condition(true); condition != 0 {
		refuse(b.derive(graph.Edge{From: condition, Filter: b.release()}), 0)
	}
}

// copyUnknown copies data whose members cannot be listed.
func (b *builder) copyUnknown(to, from operand, step int32) {
	if from.declared != nil && to.typ.Kind > ir.Void && !to.typ.HoldsPointer() {
		b.add(graph.Edge{Kind: graph.Write, From: from.node, To: to.node, Step: step})
		return
	}
	from = b.toInferred(from)
	if from.node != 0 {
		b.add(graph.Edge{Kind: graph.CopyBytes, From: from.node, To: to.node, Step: step})
		b.cells.NoteCopy(to.node, from.node)
	}
}
