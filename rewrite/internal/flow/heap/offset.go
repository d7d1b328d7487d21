package heap

// This file has the pointer members that are reached without their names, as in a table of options:
//
//	*(char **)((char *)settings + option->offset) = text;
//
// That is the pointer which lies in the struct's own cell. It may be any of the struct's pointers or, with no offset, its first.

import (
	"slices"

	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
)

// JoinGlobalSlots sees to the cells that all calls share, once all frames have added their members.
func (h *Heap) JoinGlobalSlots() {
	for n := range graph.Node(len(h.g.Nodes)) {
		if h.Cell(n) == n && h.IsGlobal(n) {
			h.joinSlot(n)
		}
	}
}

func (h *Heap) joinSlot(n graph.Node) {
	if !h.Has(n, alias.CastToPointers) || !h.Has(n, alias.Pointee) {
		return
	}
	slot, written := h.Member(n, alias.Pointee), h.IsAssigned(n)
	for _, held := range h.pointersIn(n, h.Has(n, alias.Stepped)) {
		if pair := [2]graph.Node{held, slot}; held == slot || h.copies.pulled[pair] {
			continue
		}
		h.copies.pulled[[2]graph.Node{held, slot}] = true
		h.g.AddEdge(graph.Copy, held, slot)
		if written {
			h.g.AddEdge(graph.Copy, slot, held)
		}
		h.Unify(held, slot)
	}
}

// pointersIn gives what the pointer members of a cell hold, also those of the structs within it.
func (h *Heap) pointersIn(n graph.Node, stepped bool) []graph.Node {
	var held []graph.Node
	mixed := h.IsGlobal(n) || h.Has(n, alias.StoredAsVoid)
	cells := []graph.Node{h.Cell(n)}
	for i := 0; i < len(cells); i++ {
		for _, m := range slices.Clone(h.Members(cells[i])) {
			f := h.FieldOf(m.Key)
			switch {
			case m.Key == alias.Pointee && i > 0:
				held = append(held, h.Representative(m.Node))
			case m.Key < 0 || f != nil && !mayBeSlot(f, stepped, mixed) || slices.Contains(cells, h.Cell(m.Node)):
			default:
				cells = append(cells, h.Cell(m.Node))
			}
		}
	}
	return held
}

// mayBeSlot guesses of a mixed cell, in which the structs of many uses may have met, that offsets come from offsetof.
// A wrong guess misses a member whose offset is written as a number, or is the difference of two addresses.
func mayBeSlot(f *ir.Field, stepped, mixed bool) bool {
	if mixed {
		return stepped && f.OffsetTaken && f.Type.HoldsPointer()
	}
	return (stepped || f == f.Owner.Fields[0]) && f.Type.HoldsPointer()
}
