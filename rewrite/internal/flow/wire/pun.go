package wire

// This file has data that is written as one struct and read as another. A void *
// that is stored in memory is left out: lists of callbacks hold contexts of many
// types, and each is cast back to its own.

import (
	"slices"

	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/lang/policy"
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
	if w.cells.Cell(n) != n || len(w.cells.Members(n)) < 2 || w.cells.IsGlobal(n) || w.cells.Has(n, alias.StoredAsVoid) {
		return
	}
	if records := w.owners(w.cells.Members(n)); len(records) > 1 {
		members := slices.Clone(w.cells.Members(n))
		w.punAll(members, members, records)
	}
}

// owners lists the structs that some members belong to.
func (w *program) owners(members []alias.Member) []*ir.Record {
	var records []*ir.Record
	for _, m := range members {
		if f := w.cells.FieldOf(m.Key); f != nil && !slices.Contains(records, f.Owner) {
			records = append(records, f.Owner)
		}
	}
	return records
}

// punAll lets the targets, whose owners are the records, see what the sources of unrelated structs hold.
func (w *program) punAll(sources, targets []alias.Member, records []*ir.Record) {
	var owner *ir.Record
	var unrelated []*ir.Record
	for _, from := range sources {
		f := w.cells.FieldOf(from.Key)
		if f == nil {
			continue
		}
		if f.Owner != owner {
			owner, unrelated = f.Owner, w.unrelated(f.Owner, records)
		}
		if len(unrelated) == 0 {
			continue
		}
		for _, to := range targets {
			if g := w.cells.FieldOf(to.Key); g != nil && slices.Contains(unrelated, g.Owner) {
				w.pun(from, to, f, g)
			}
		}
	}
}

// unrelated leaves out the records that r holds, and those that one of them holds along with r.
func (w *program) unrelated(r *ir.Record, records []*ir.Record) []*ir.Record {
	around := []*ir.Record{r}
	for _, outer := range records {
		if outer != r && w.holds(outer, r) {
			around = append(around, outer)
		}
	}
	return slices.DeleteFunc(slices.Clone(records), func(other *ir.Record) bool {
		return slices.ContainsFunc(around, func(outer *ir.Record) bool { return w.holds(outer, other) })
	})
}

// pun lets the member of field g see what that of f holds, if they may overlap.
func (w *program) pun(from, to alias.Member, f, g *ir.Field) {
	if w.copies.pulled[[2]graph.Node{from.Node, to.Node}] {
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
func (w *program) holds(r, inner *ir.Record) bool {
	return r == inner || slices.Contains(w.heldBy(r), inner)
}

// heldBy lists the other records that have the cell of r.
func (w *program) heldBy(r *ir.Record) []*ir.Record {
	held, known := w.held[r]
	if known {
		return held
	}
	for _, f := range r.Fields {
		if inner := f.Type.Element().Record; inner != nil && alias.KeyOf(f).Inline() && !slices.Contains(held, inner) {
			held = append(append(held, inner), w.heldBy(inner)...)
		}
	}
	w.held[r] = held
	return held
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
			if secrecy := w.MembersOf(other).Secrecy; w.holds(other, r) || w.holds(r, other) || commonStart(r, other) == len(r.Fields) {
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
