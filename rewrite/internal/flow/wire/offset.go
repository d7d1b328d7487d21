package wire

// This file has the ways from a pointer to the rest of its object by arithmetic: past a header, back to it, and to a member by its offset.

import (
	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/steer"
	"flowcc/rewrite/internal/lang/policy"
)

// beforeStep gives the pointer p that an Offset is about to move by some elements.
func (b *builder) beforeStep(p operand, in *ir.Instr, by steer.Range) operand {
	if !b.Whole || p.node == 0 {
		return p
	}
	origin := b.body.Uncast(in.X).Type.Pointee()
	if header := plan.HeaderBefore(b.body, in); header != nil {
		return b.withHeader(p, header)
	}
	if staysIn(origin, in.Type.Pointee(), by) {
		return b.alias(p, graph.Edge{Kind: graph.Inside})
	}
	if isBytes(in.Type.Pointee()) && (origin.Record != nil || origin.Kind == ir.Void) && in.Operator != ir.Subtract && p.declared == nil {
		b.cells.Member(p.node, alias.Stepped)
	}
	return p
}

// staysIn is true of ((char *)header)[3], if the header is a struct of four bytes or more.
func staysIn(object, element *ir.Type, by steer.Range) bool {
	if object.Record == nil || by.Least != 0 && by.Least != by.Most {
		return false
	}
	return by.Most == 0 || by.Most > 0 && element.Size > 0 && by.Most < object.Size/element.Size
}

func isBytes(t *ir.Type) bool { return t.Kind == ir.Void || t.Kind == ir.Arithmetic && t.Size == 1 }

// withHeader gives a pointer to a body the labels of the header before it, as in write(fd, body - sizeof(struct head), n).
func (b *builder) withHeader(body operand, header *ir.Record) operand {
	v := b.alias(body, graph.Edge{})
	if v.typ.Pointee().Record != header {
		b.addMemberSources(graph.Source{Node: v.node, Channels: graph.Members, Mode: graph.Carried}, b.MembersOf(header).Secret, policy.Set{})
	}
	for _, f := range header.Fields {
		if v.declared == nil && f.By == nil {
			b.edge(graph.Gather, b.cells.Field(v.node, f), v.node)
		}
	}
	return v
}

// asSlot sees to the value v of a cast, if that takes a struct or bytes for the place of a pointer.
func (b *builder) asSlot(v operand, cast *ir.Instr) operand {
	from := b.body.Uncast(cast.X)
	isRaw := isBytes(from.Type.Pointee()) || from.Type.Pointee().Record != nil || from.Type.Kind == ir.Arithmetic
	if !b.Whole || v.node == 0 || cast.Type.Pointee().Kind != ir.Pointer || !isRaw {
		return v
	}
	if v.declared == nil {
		b.cells.Member(v.node, alias.CastToPointers)
		if from.Op == ir.Offset || from.Op == ir.Compute && from.Operator == ir.Add {
			b.cells.Member(v.node, alias.Stepped)
		}
	}
	// A member with a declared label has no node in the cell. An allocation starts at no member.
	labelled := b.secretsOfPointers()
	if labelled.Empty() || from.Op == ir.Call && from.Is(ir.Allocates) {
		return v
	}
	slot := b.alias(v, graph.Edge{})
	b.add(graph.Edge{Kind: graph.Slot, From: v.node, To: slot.node, Filter: b.filter(graph.Filter{Action: graph.Drop, Names: b.Secrets.Minus(labelled)})})
	return slot
}

// secretsOfPointers gives the names that some member which holds a pointer is labelled with.
func (w *program) secretsOfPointers() policy.Set {
	if w.pointerSecrets != nil {
		return *w.pointerSecrets
	}
	var names policy.Set
	for _, u := range w.Units {
		for _, r := range u.Records {
			for _, f := range r.Fields {
				if f.Labelled() && f.Type.HoldsPointer() {
					names = names.Union(f.Secrecy())
				}
			}
		}
	}
	w.pointerSecrets = &names
	return names
}
