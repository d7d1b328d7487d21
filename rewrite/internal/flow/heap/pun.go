package heap

// This file has data that is written as one struct and read as another. A void *
// that is stored in memory is left out: lists of callbacks hold contexts of many
// types, and each is cast back to its own.

import (
	"slices"

	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
)

// PunCells joins the members of unrelated structs, in the cells of some ports and of all nodes from first on.
func (h *Heap) PunCells(ports []graph.Node, first graph.Node) {
	for _, port := range ports {
		h.punCell(port)
	}
	for n, end := first, graph.Node(len(h.g.Nodes)); n < end; n++ {
		h.punCell(n)
	}
}

func (h *Heap) punCell(n graph.Node) {
	if h.Cell(n) == n && !h.IsGlobal(n) {
		h.joinSlot(n)
	}
	if h.Cell(n) != n || len(h.Members(n)) < 2 || h.IsGlobal(n) || h.Has(n, alias.StoredAsVoid) {
		return
	}
	if records := h.owners(h.Members(n)); len(records) > 1 {
		members := slices.Clone(h.Members(n))
		h.punAll(members, members, records)
	}
}

// owners lists the structs that some members belong to.
func (h *Heap) owners(members []alias.Member) []*ir.Record {
	var records []*ir.Record
	for _, m := range members {
		if f := h.FieldOf(m.Key); f != nil && !slices.Contains(records, f.Owner) {
			records = append(records, f.Owner)
		}
	}
	return records
}

// punAll lets the targets, whose owners are the records, see what the sources of unrelated structs hold.
func (h *Heap) punAll(sources, targets []alias.Member, records []*ir.Record) {
	var owner *ir.Record
	var unrelated []*ir.Record
	for _, from := range sources {
		f := h.FieldOf(from.Key)
		if f == nil {
			continue
		}
		if f.Owner != owner {
			owner, unrelated = f.Owner, h.unrelated(f.Owner, records)
		}
		if len(unrelated) == 0 {
			continue
		}
		h.g.Budget.Spend(len(targets))
		for _, to := range targets {
			if g := h.FieldOf(to.Key); g != nil && slices.Contains(unrelated, g.Owner) {
				h.pun(from, to, f, g)
			}
		}
	}
}

// unrelated leaves out the records that r Holds, and those that one of them Holds along with r.
func (h *Heap) unrelated(r *ir.Record, records []*ir.Record) []*ir.Record {
	around := []*ir.Record{r}
	for _, outer := range records {
		if outer != r && h.Holds(outer, r) {
			around = append(around, outer)
		}
	}
	return slices.DeleteFunc(slices.Clone(records), func(other *ir.Record) bool {
		return slices.ContainsFunc(around, func(outer *ir.Record) bool { return h.Holds(outer, other) })
	})
}

// pun lets the member of field g see what that of f Holds, if they may overlap.
func (h *Heap) pun(from, to alias.Member, f, g *ir.Field) {
	if h.copies.pulled[[2]graph.Node{from.Node, to.Node}] {
		return
	}
	// Structs that start with members of the same types have those in the same places.
	common, i, j := f.Owner.CommonStart(g.Owner), slices.Index(f.Owner.Fields, f), slices.Index(g.Owner.Fields, g)
	if i != j && min(i, j) < common {
		return
	}
	h.copies.pulled[[2]graph.Node{from.Node, to.Node}] = true
	pun := graph.Edge{Kind: graph.Pun, From: from.Node, To: to.Node}
	if g.Owner.HoldsPointer() {
		pun.Input = graph.Descends // a payload is no input to the header of a record that is laid over its own
	}
	h.g.Edges = append(h.g.Edges, pun)
	if i < common && f.Type.HoldsPointer() {
		h.Unify(from.Node, to.Node)
	}
}

// Holds says whether inner is the record itself, or lies in it in such a way that both have one cell.
func (h *Heap) Holds(r, inner *ir.Record) bool {
	return r == inner || slices.Contains(h.heldBy(r), inner)
}

// heldBy lists the other records that have the cell of r.
func (h *Heap) heldBy(r *ir.Record) []*ir.Record {
	held, known := h.held[r]
	if known {
		return held
	}
	for _, f := range r.Fields {
		if inner := f.Type.Element().Record; inner != nil && alias.KeyOf(f).Inline() && !slices.Contains(held, inner) {
			held = append(append(held, inner), h.heldBy(inner)...)
		}
	}
	h.held[r] = held
	return held
}
