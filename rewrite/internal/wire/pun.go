package wire

// This file has data that is written as one struct and read as another. A void *
// that is stored in memory is left out: lists of callbacks hold contexts of many
// types, and each is cast back to its own.

import (
	"slices"

	"flowcc/rewrite/internal/alias"
	"flowcc/rewrite/internal/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/plan"
	"flowcc/rewrite/internal/policy"
)

// punCells joins the members of unrelated structs, in the cells of some frames, whose nodes start at first.
func (w *program) punCells(first graph.Node, frames []*plan.Frame) {
	for _, f := range frames {
		for _, port := range w.ports[f.Number].nodes {
			w.punCell(port)
		}
	}
	for n, end := first, graph.Node(len(w.g.Nodes)); n < end; n++ {
		w.punCell(n)
	}
}

func (w *program) punCell(n graph.Node) {
	if w.cells.Cell(n) != n || len(w.cells.Members(n)) < 2 || w.cells.IsShared(n) || w.cells.Has(n, alias.Stowed) {
		return
	}
	members := slices.Clone(w.cells.Members(n))
	for _, from := range members {
		for _, to := range members {
			w.pun(from, to, members)
		}
	}
}

// pun lets one member see what another holds, if they may overlap. among are all that are known of the data.
func (w *program) pun(from, to alias.Member, among []alias.Member) {
	f, g := w.cells.FieldOf(from.Key), w.cells.FieldOf(to.Key)
	if f == nil || g == nil || f.Owner == g.Owner || w.copies.pulled[[2]graph.Node{from.Node, to.Node}] || holds(f.Owner, g.Owner) || holds(g.Owner, f.Owner) {
		return
	}
	if slices.ContainsFunc(among, func(m alias.Member) bool {
		outer := w.cells.FieldOf(m.Key)
		return outer != nil && holds(outer.Owner, f.Owner) && holds(outer.Owner, g.Owner)
	}) {
		return
	}
	// Structs that start with members of the same types have those in the same places.
	common, i, j := commonStart(f.Owner, g.Owner), slices.Index(f.Owner.Fields, f), slices.Index(g.Owner.Fields, g)
	if i != j && min(i, j) < common {
		return
	}
	w.copies.pulled[[2]graph.Node{from.Node, to.Node}] = true
	if w.g.Edges = append(w.g.Edges, graph.Edge{Kind: graph.Pun, From: from.Node, To: to.Node}); i < common && f.Type.HoldsPointer() {
		w.cells.Unify(from.Node, to.Node)
	}
}

func commonStart(a, b *ir.Record) int {
	n := 0
	for !a.Union && !b.Union && n < min(len(a.Fields), len(b.Fields)) {
		if x, y := a.Fields[n].Type, b.Fields[n].Type; !sameType(x, y) && (x.Kind != ir.Pointer || y.Kind != ir.Pointer) {
			break
		}
		n++
	}
	return n
}

// holds says whether inner is the record itself, or lies in it in such a way that both have one cell.
func holds(r, inner *ir.Record) bool {
	return r == inner || r != nil && slices.ContainsFunc(r.Fields, func(f *ir.Field) bool {
		return alias.KeyOf(f).Inline() && holds(f.Type.Element().Record, inner)
	})
}

// foreignTo gives the secrecy of members that no struct has which a pointer to r may lead to.
func (w *program) foreignTo(r *ir.Record) policy.Set {
	if w.secretRecords == nil {
		w.foreign, w.secretRecords = map[*ir.Record]policy.Set{}, []*ir.Record{}
		for _, u := range w.Units {
			for _, other := range u.Records {
				if !w.MembersOf(other).Secrecy.Empty() {
					w.secretRecords = append(w.secretRecords, other)
				}
			}
		}
	}
	names, known := w.foreign[r]
	if !known {
		var own policy.Set
		for _, other := range w.secretRecords {
			if secrecy := w.MembersOf(other).Secrecy; holds(other, r) || holds(r, other) || commonStart(r, other) == len(r.Fields) {
				own = own.Union(secrecy)
			} else {
				names = names.Union(secrecy)
			}
		}
		names = names.Minus(own)
		w.foreign[r] = names
	}
	return names
}
