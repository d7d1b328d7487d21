package wire

// This file has the places whose label is declared. Reading one is a source, and writing to one is a sink.

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

func annotated(name string, by *ir.Annotation) []violation.Hop {
	if by == nil {
		return nil
	}
	return []violation.Hop{{Kind: violation.Annotated, By: by, Name: name}}
}

func (b *builder) source(s graph.Source) {
	if !s.Names.Empty() && s.Node != 0 {
		s.Frame = int32(b.frame.Number)
		b.g.Sources = append(b.g.Sources, s)
	}
}

// labelled gives a node with the secrecy of a policy, or 0 if that has none.
func (b *builder) labelled(p policy.Policy, d *ir.Decl, trail []violation.Hop) graph.Node {
	if p.Secrecy.Empty() {
		return 0
	}
	s := graph.Source{Node: b.newNode(), Channels: graph.Data, Names: p.Secrecy, Trail: trail, Decl: d}
	if p.Pending() {
		s.Mode = graph.Pending
	} else if d != nil && d.Type != nil && d.Type.End().Kind == ir.Void {
		s.Mode = graph.Carried // it may be that of the members of a struct that is cast back
	}
	if d == nil || d.Type == nil || d.Type.Element().MayHoldPointer() && (d.Type.Kind != ir.Pointer || d.Type.Pointee().MayHoldPointer()) {
		s.Mode |= graph.Deep
	}
	b.source(s)
	return s.Node
}

// placeOf is the place of a declaration.
func (b *builder) placeOf(d *ir.Decl) operand {
	if b.sources == nil && d.Labelled() {
		b.sources = map[*ir.Decl]operand{}
	}
	places := b.plainPlaces
	if d.Labelled() {
		places = b.sources
	}
	if known, found := places[d]; found {
		return known
	}
	place := &declaredPlace{has: d.Policy.Secrecy, takes: d.Policy.Secrecy, parts: d.Parts, contract: d.Contract, decl: d, trail: annotated(d.Name, d.LabelledBy)}
	v := operand{typ: d.Type, declared: place, node: b.withParts(b.labelled(d.Policy, d, place.trail), place)}
	if v.typ == nil {
		v.typ = ir.AnyType
	}
	places[d] = v
	return v
}

// withParts gives a node that has n's labels, and those of the place's parts as its members'.
func (b *builder) withParts(n graph.Node, place *declaredPlace) graph.Node {
	if place.inside().Empty() {
		return n
	}
	whole := b.newNode()
	b.edge(graph.Value, n, whole)
	for _, part := range place.parts {
		b.source(graph.Source{Node: whole, Channels: graph.Members, Names: part.Policy.Secrecy, Trail: partTrail(place, part), Decl: place.decl})
	}
	return whole
}

func partTrail(place *declaredPlace, part ir.Part) []violation.Hop {
	name := part.Path[len(part.Path)-1].Name
	if place.decl != nil {
		name = place.decl.Name + "." + name
	}
	return annotated(name, part.By)
}

// declaredMember is the member f of a whole, where the label of either is declared.
func (b *builder) declaredMember(whole operand, f *ir.Field) operand {
	own := b.placeOf(&f.Decl)
	place := *own.declared
	n := whole.node
	if outer := whole.declared; outer == nil || len(outer.parts) > 0 {
		n = b.derive(graph.Edge{Kind: graph.Inherit, From: n})
	}
	if whole.declared != nil {
		n = b.merge(n, b.inherit(&place, whole.declared, f))
	}
	if shared := b.MembersOf(f.Owner); f.Owner.Union {
		place.has, place.takes = place.has.Union(shared.Secrecy), place.takes.Union(shared.Secrecy)
		for _, arm := range shared.Secret {
			n = b.merge(n, b.placeOf(&arm.Decl).node)
		}
	}
	if f.Type.IsCode() { // a struct's label is on data, and a function is none
		return operand{typ: f.Type, declared: &declaredPlace{contract: f.Contract, decl: &f.Decl}, node: b.derive(graph.Edge{Kind: graph.Address, From: n}), inferred: whole.inferred}
	}
	return operand{typ: f.Type, declared: &place, node: b.merge(n, own.node), inferred: whole.inferred}
}

// inherit gives a member what is declared of the struct around it, and a node for the labels of its parts.
func (b *builder) inherit(place, outer *declaredPlace, f *ir.Field) graph.Node {
	var n graph.Node
	place.has, place.takes, place.private, place.named = place.has.Union(outer.has), place.takes.Union(outer.takes), outer.private, outer.named
	if f.By == nil && outer.decl != nil && outer.decl.By != nil {
		place.decl, place.trail = outer.decl, outer.trail
	}
	deeper := &declaredPlace{decl: outer.decl}
	for _, part := range outer.parts {
		switch {
		case part.Path[0] != f && !f.Owner.Union:
		case len(part.Path) > 1 && !f.Owner.Union:
			deeper.parts = append(deeper.parts, ir.Part{Path: part.Path[1:], Policy: part.Policy, By: part.By})
		default:
			place.has, place.takes, place.trail = place.has.Union(part.Policy.Secrecy), place.takes.Union(part.Policy.Secrecy), partTrail(outer, part)
			n = b.merge(n, b.labelled(part.Policy, outer.decl, place.trail))
		}
	}
	place.parts = append(deeper.parts, place.parts...)
	return b.withParts(n, deeper)
}

// toInferred gives v a node that stands for memory, so that it can go to an inferred
// place. What is written through that node later on must fit v's declared label.
func (b *builder) toInferred(v operand) operand {
	switch {
	case v.function != nil:
		return b.pointerTo(v)
	case v.declared == nil:
		return v
	case !v.hasCell():
		v.declared = nil
		return v
	}
	place, n := v.declared, b.newNode()
	b.edge(graph.Value, v.node, n)
	v.node, v.declared, v.inferred = n, nil, true
	if place.contract != nil && v.typ.Pointee().Kind != ir.Pointer {
		b.addTarget(v, place.contract)
		if b.Whole && !place.contract.Annotated() {
			b.sinkOutsideCalls(v)
		}
		return v
	}
	if !place.fresh {
		b.guard(n, place, v.typ)
		b.shadow(graph.WriteToRead, n, place.decl, violation.Site{})
	}
	b.sinkOutsideCalls(v)
	if r := v.typ.Data().Record; b.Contexts[r] {
		b.becomeHandle(n, r)
		if !place.takes.Meets(b.allStandIns()) { // what others write there is no concern of a parameter that takes any secrecy
			b.edge(graph.Copy, n, b.handleNode(r))
		}
	}
	for _, part := range place.parts {
		member := n
		for _, f := range part.Path {
			member = b.cells.Field(member, f)
		}
		b.source(graph.Source{Node: member, Channels: graph.Data, Mode: graph.Deep, Names: part.Policy.Secrecy, Trail: partTrail(place, part), Decl: place.decl})
	}
	return v
}

// guard refuses what is written through n and does not fit the place.
func (b *builder) guard(n graph.Node, place *declaredPlace, t *ir.Type) {
	r := t.End().Record
	sink := graph.Sink{
		Site: b.site(violation.Stored, 0), Node: n, Reads: graph.Written | graph.WrittenInside, Ignores: graph.Carried | graph.Harmless, Reason: policy.Leak,
		Blame: graph.TheStore, Takes: place.takes.Union(b.MembersOf(r).Common), TakesInside: place.inside(), Place: place.decl,
	}
	if b.Whole {
		if !place.ofCaller {
			sink.Reads |= graph.Demanded
		}
		if place.takes.Empty() && !place.named {
			sink.Ignores |= graph.Aliased // a pointer that outside code gives may be stored in a secret place
		}
	}
	b.g.Sinks = append(b.g.Sinks, sink)
	if r == nil || len(place.parts) == 0 {
		return
	}
	b.guardsMembers = true
	for _, f := range r.Fields {
		if f.By == nil {
			member := b.declaredMember(operand{declared: place}, f)
			b.guard(b.cells.Field(n, f), member.declared, f.Type)
		}
	}
}

// toDeclared judges a value that goes to a place whose label is declared, and sees
// to what may happen to its data from there.
func (b *builder) toDeclared(v operand, place *declaredPlace, t *ir.Type, site violation.Site, blame graph.Blame) {
	b.addSink(v, graph.Whole, place, site, blame)
	if v.function != nil || v.inferred && v.declared == nil {
		b.exposeToOutside(v, place.contract, 2)
	}
	if b.Whole && v.declared != nil && t.Aliases() && !t.IsCode() && !v.declared.takes.Covers(place.has) {
		b.labelAlias(b.toInferred(v), place, site)
	}
	if v.declared != nil || v.node == 0 || !v.inferred || !v.hasCell() {
		return
	}
	if t.Aliases() || t.Kind == ir.Composite && t.HoldsPointer() {
		b.sinkOutsideCalls(v)
	}
	if t.Aliases() && !t.IsCode() {
		b.labelAlias(v, place, site)
	}
}

// labelAlias gives the data behind v the label of a place that holds an alias of it.
func (b *builder) labelAlias(v operand, place *declaredPlace, site violation.Site) {
	if place.has.Empty() && len(place.parts) == 0 {
		return
	}
	s := graph.Source{Node: v.node, Channels: graph.Written, Mode: graph.Aliased | graph.Deep, Names: place.has, Trail: place.trail, Decl: place.decl}
	s.Step = b.step(graph.Step{Site: site, Hop: violation.AliasOf})
	if place.decl != nil && place.decl.Type != nil && place.decl.Type.End().Kind == ir.Void {
		// The label of a void * may be that of the members of the struct that it is given.
		s.Names = s.Names.Minus(b.MembersOf(b.body.Uncast(site.Value).Type.End().Record).Secrecy)
	}
	b.source(s)
	for _, part := range place.parts {
		member := v
		for _, f := range part.Path {
			member = b.member(member, f)
		}
		s.Node, s.Names, s.Trail = member.node, part.Policy.Secrecy, partTrail(place, part)
		if member.declared == nil {
			b.source(s)
		}
	}
}
