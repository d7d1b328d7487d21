package wire

// This file has the places whose label is declared. Reading one is a source, and writing to one is a sink.

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// fixed is a place whose label is declared.
type fixed struct {
	// has is its secrecy, and takes what may be stored in it.
	has, takes policy.Set
	// parts are the members that are labelled in this variable only.
	parts []ir.Part
	// contract is what a call through it keeps to.
	contract *ir.Contract
	decl     *ir.Decl
	trail    []violation.Hop
	// private says that no caller can see it.
	private bool
	// named says that it is a variable itself, and not what a pointer in one leads to.
	named bool
	// fresh marks what a call has just returned, which may gain secrecy.
	fresh bool
}

func (f *fixed) inside() policy.Set {
	var names policy.Set
	for _, part := range f.parts {
		names = names.Union(part.Policy.Secrecy)
	}
	return names
}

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
	if d == nil || d.Type == nil || mayLeadOn(d.Type.Element()) && (d.Type.Kind != ir.Pointer || mayLeadOn(d.Type.Pointee())) {
		s.Mode |= graph.Deep
	}
	b.source(s)
	return s.Node
}

// mayLeadOn says whether data of a type may have pointers in it.
func mayLeadOn(t *ir.Type) bool {
	return t.Kind <= ir.Void || t.HoldsPointer() || t.Record != nil && !t.Record.Complete
}

// declared is the place of a declaration.
func (b *builder) declared(d *ir.Decl) operand {
	if known, found := b.sources[d]; found {
		return known
	}
	place := &fixed{has: d.Policy.Secrecy, takes: d.Policy.Secrecy, parts: d.Parts, contract: d.Contract, decl: d, trail: annotated(d.Name, d.LabelledBy)}
	v := operand{typ: d.Type, fixed: place, node: b.withParts(b.labelled(d.Policy, d, place.trail), place)}
	if v.typ == nil {
		v.typ = ir.AnyType
	}
	if b.sources == nil {
		b.sources = map[*ir.Decl]operand{}
	}
	b.sources[d] = v
	return v
}

// withParts gives a node that has n's labels, and those of the place's parts as its members'.
func (b *builder) withParts(n graph.Node, place *fixed) graph.Node {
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

func partTrail(place *fixed, part ir.Part) []violation.Hop {
	name := part.Path[len(part.Path)-1].Name
	if place.decl != nil {
		name = place.decl.Name + "." + name
	}
	return annotated(name, part.By)
}

// fixedMember is the member f of a whole, where the label of either is declared.
func (b *builder) fixedMember(whole operand, f *ir.Field) operand {
	own := b.declared(&f.Decl)
	place := *own.fixed
	n := whole.node
	if outer := whole.fixed; outer == nil || len(outer.parts) > 0 {
		n = b.through(graph.Edge{Kind: graph.Inherit, From: n})
	}
	if whole.fixed != nil {
		n = b.merge(n, b.inherit(&place, whole.fixed, f))
	}
	if shared := b.MembersOf(f.Owner); f.Owner.Union {
		place.has, place.takes = place.has.Union(shared.Secrecy), place.takes.Union(shared.Secrecy)
		for _, arm := range shared.Secret {
			n = b.merge(n, b.declared(&arm.Decl).node)
		}
	}
	if f.Type.IsCode() { // a struct's label is on data, and a function is none
		return operand{typ: f.Type, fixed: &fixed{contract: f.Contract, decl: &f.Decl}, node: b.through(graph.Edge{Kind: graph.Address, From: n}), open: whole.open}
	}
	return operand{typ: f.Type, fixed: &place, node: b.merge(n, own.node), open: whole.open}
}

// inherit gives a member what is declared of the struct around it, and a node for the labels of its parts.
func (b *builder) inherit(place, outer *fixed, f *ir.Field) graph.Node {
	var n graph.Node
	place.has, place.takes, place.private, place.named = place.has.Union(outer.has), place.takes.Union(outer.takes), outer.private, outer.named
	if f.By == nil && outer.decl != nil && outer.decl.By != nil {
		place.decl, place.trail = outer.decl, outer.trail
	}
	deeper := &fixed{decl: outer.decl}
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

// loosen gives v a node that stands for memory, so that it can go to an inferred
// place. What is written through that node later on must fit v's declared label.
func (b *builder) loosen(v operand) operand {
	switch {
	case v.function != nil:
		return b.pointerTo(v)
	case v.fixed == nil:
		return v
	case !v.hasCell():
		v.fixed = nil
		return v
	}
	place, n := v.fixed, b.newNode()
	b.edge(graph.Value, v.node, n)
	v.node, v.fixed, v.open = n, nil, true
	if place.contract != nil && v.typ.Pointee().Kind != ir.Pointer {
		b.answerCalls(v, place.contract)
		return v
	}
	if !place.fresh {
		b.guard(n, place, v.typ)
		b.shadow(graph.Show, n, place.decl, violation.Site{})
	}
	b.refuseCalls(v)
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
func (b *builder) guard(n graph.Node, place *fixed, t *ir.Type) {
	r := t.End().Record
	sink := graph.Sink{
		Site: b.site(violation.Stored, 0), Node: n, Reads: graph.Written | graph.WrittenInside, Blind: graph.Carried | hidden, Reason: policy.Leak,
		Blame: graph.TheStore, Takes: place.takes.Union(b.MembersOf(r).Common), TakesInside: place.inside(), Place: place.decl,
	}
	if b.Whole {
		if sink.Reads |= graph.Wanted; place.takes.Empty() && !place.named {
			sink.Blind |= graph.Aliased // a pointer that outside code gives may be stored in a secret place
		}
	}
	if b.g.Sinks = append(b.g.Sinks, sink); r == nil || len(place.parts) == 0 {
		return
	}
	b.guardsMembers = true
	for _, f := range r.Fields {
		if f.By == nil {
			member := b.fixedMember(operand{fixed: place}, f)
			b.guard(b.cells.Field(n, f), member.fixed, f.Type)
		}
	}
}

// hidden are the modes that are no leak.
const hidden = graph.Pending | graph.Revealed

// refuseCalls says that outside code may have put functions behind v, which take no secret.
func (b *builder) refuseCalls(v operand) {
	if v.node != 0 && (b.MayHoldCode(v.typ) || v.typ.End().Kind == ir.Void) {
		b.g.Sinks = append(b.g.Sinks, graph.Sink{
			Site: b.site(violation.Passed, v.at), Node: v.node, Reads: graph.Called, Blind: hidden, Reason: policy.Leak, Blame: graph.TheStore,
		})
	}
}

// judged says whether it is for the graph to judge the secrecy of a value.
func (b *builder) judged(v operand) bool { return v.node != 0 && (v.open || b.FollowsAll()) }

// refuse makes a sink of a value that goes to a place.
func (b *builder) refuse(v operand, reads graph.Channels, place *fixed, site violation.Site, blame graph.Blame) {
	if b.judged(v) {
		b.g.Sinks = append(b.g.Sinks, graph.Sink{
			Site: site, Node: v.node, Reads: reads, Blind: hidden, Reason: policy.Leak, Blame: blame,
			Takes: place.takes, TakesInside: place.inside(), Place: place.decl,
		})
	}
}

// handOver judges a value that goes to a place whose label is declared, and sees
// to what may happen to its data from there.
func (b *builder) handOver(v operand, place *fixed, t *ir.Type, site violation.Site, blame graph.Blame) {
	b.refuse(v, graph.Whole, place, site, blame)
	if v.function != nil || v.open && v.fixed == nil {
		b.callBack(v, place.contract, 2)
	}
	if b.Whole && v.fixed != nil && t.Aliases() && !t.IsCode() && !v.fixed.takes.Covers(place.has) {
		b.lend(b.loosen(v), place, site)
	}
	if v.fixed != nil || v.node == 0 || !v.open || !v.hasCell() {
		return
	}
	if t.Aliases() || t.Kind == ir.Composite && t.HoldsPointer() {
		b.refuseCalls(v)
	}
	if t.Aliases() && !t.IsCode() {
		b.lend(v, place, site)
	}
}

// lend gives the data behind v the label of a place that holds an alias of it.
func (b *builder) lend(v operand, place *fixed, site violation.Site) {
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
		if s.Node, s.Names, s.Trail = member.node, part.Policy.Secrecy, partTrail(place, part); member.fixed == nil {
			b.source(s)
		}
	}
}
