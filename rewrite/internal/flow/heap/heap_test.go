package heap

import (
	"slices"
	"testing"

	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
)

const left, right alias.Key = 2, 4

func hasEdge(g *graph.Graph, kind graph.Kind, from, to graph.Node) bool {
	return slices.Contains(g.Edges, graph.Edge{Kind: kind, From: from, To: to})
}

func TestACopyGetsTheMembersThatAreUsedOfIt(t *testing.T) {
	g := graph.New(0)
	h := New(g)
	target, source := h.NewNode(0), h.NewNode(0)
	h.NoteCopy(target, source)
	used := h.Member(target, left)
	h.Member(source, right)
	h.SettleCopies()
	if !hasEdge(g, graph.Version, h.Member(source, left), used) || h.Has(target, right) || h.Cell(target) == h.Cell(source) {
		t.Errorf("the edges are %v", g.Edges)
	}
}

func TestVersionsKeepTheirMembersApartOnlyIfAskedTo(t *testing.T) {
	for _, apart := range []bool{true, false} {
		g := graph.New(0)
		h := New(g)
		before, after := h.NewNode(0), h.NewNode(0)
		member := h.Member(before, left)
		var local Versions
		local.Add(before, after)
		h.LinkVersions([]*Versions{&local}, apart)
		if hasEdge(g, graph.Version, member, h.Member(after, left)) != apart || h.Cell(before) == h.Cell(after) == apart {
			t.Errorf("apart %v: the edges are %v", apart, g.Edges)
		}
	}
}

func record(firstID int32, sizes ...int64) *ir.Record {
	r := &ir.Record{Complete: true}
	for i, size := range sizes {
		r.Fields = append(r.Fields, &ir.Field{Owner: r, ID: firstID + int32(i), Decl: ir.Decl{Type: &ir.Type{Kind: ir.Arithmetic, Size: size}}})
	}
	return r
}

func TestUnrelatedStructsOverlapPastTheirCommonStart(t *testing.T) {
	g := graph.New(0)
	h := New(g)
	a, b := record(1, 4, 1, 2), record(10, 4, 8)
	p := h.NewNode(0)
	kind, small, later := h.Field(p, a.Fields[0]), h.Field(p, a.Fields[1]), h.Field(p, a.Fields[2])
	otherKind, wide := h.Field(p, b.Fields[0]), h.Field(p, b.Fields[1])
	h.PunCells(nil, p)
	if !hasEdge(g, graph.Pun, kind, otherKind) || !hasEdge(g, graph.Pun, small, wide) || !hasEdge(g, graph.Pun, later, wide) {
		t.Error("members that may overlap have no edge")
	}
	if hasEdge(g, graph.Pun, kind, wide) || hasEdge(g, graph.Pun, small, otherKind) {
		t.Error("a member of the common start overlaps another")
	}
}
