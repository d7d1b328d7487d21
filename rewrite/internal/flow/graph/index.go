package graph

// This file lists the edges of each node. An arc is an edge and a direction: the
// edge's number, which is negative if it is taken backwards.

import (
	"cmp"
	"slices"
)

// arcIndex has those of node n from start[n] up to start[n+1].
type arcIndex struct{ start, all []int32 }

func (w *arcIndex) of(n Node) []int32 { return w.all[w.start[n]:w.start[n+1]] }

func (g *Graph) indexArcs() {
	g.inner, g.exits = g.listArcs(false), g.listArcs(true)
	for n := range g.Nodes {
		if exits := g.exits.of(Node(n)); len(exits) > 1 {
			slices.SortStableFunc(exits, func(a, b int32) int { return cmp.Compare(g.Edge(a).Call, g.Edge(b).Call) })
		}
	}
}

func (g *Graph) listArcs(leaving bool) arcIndex {
	return g.index(func(visit func(Node, int32)) {
		for i := 1; i < len(g.Edges); i++ {
			e := &g.Edges[i]
			if e.Crossing == Leaves == leaving {
				visit(e.From, int32(i))
			}
			if e.Crossing == Enters == leaving && e.Kind.GoesBack() {
				visit(e.To, int32(-i))
			}
		}
	})
}

// ArcsInto gives a function that lists the arcs which lead to a node.
func (g *Graph) ArcsInto() func(Node) []int32 {
	into := g.index(func(visit func(Node, int32)) {
		for i := 1; i < len(g.Edges); i++ {
			e := &g.Edges[i]
			visit(e.To, int32(i))
			if e.Kind.GoesBack() {
				visit(e.From, int32(-i))
			}
		}
	})
	return into.of
}

// index files the arcs that each visits under their nodes. It calls each twice.
func (g *Graph) index(each func(visit func(Node, int32))) arcIndex {
	start := make([]int32, len(g.Nodes)+2)
	each(func(n Node, _ int32) { start[n+2]++ })
	for n := 2; n < len(start); n++ {
		start[n] += start[n-1]
	}
	all := make([]int32, start[len(start)-1])
	each(func(n Node, arc int32) {
		all[start[n+1]] = arc
		start[n+1]++
	})
	return arcIndex{start, all}
}

// KeepEdges takes out all others. Those that stay keep their order.
func (g *Graph) KeepEdges(keep func(*Edge) bool) {
	kept := g.Edges[:1]
	for i := 1; i < len(g.Edges); i++ {
		if keep(&g.Edges[i]) {
			kept = append(kept, g.Edges[i])
		}
	}
	g.Edges = kept
	g.indexArcs()
}

// Arcs lists the arcs from a node that stay in its function, or enter another.
func (g *Graph) Arcs(n Node) []int32 { return g.inner.of(n) }

// Exits lists the arcs from a node out to the callers of its function.
func (g *Graph) Exits(n Node) []int32 { return g.exits.of(n) }

// ExitsTo lists those that lead to one call.
func (g *Graph) ExitsTo(n Node, call int32) []int32 {
	exits := g.exits.of(n)
	first, _ := slices.BinarySearchFunc(exits, call, func(arc, call int32) int { return int(g.Edge(arc).Call - call) })
	end := first
	for end < len(exits) && g.Edge(exits[end]).Call == call {
		end++
	}
	return exits[first:end]
}

// Edge gives the edge of an arc.
func (g *Graph) Edge(arc int32) *Edge { return &g.Edges[max(arc, -arc)] }

// EntersCall says whether an arc leads from a caller into the function that it calls.
func (g *Graph) EntersCall(arc int32) bool {
	return arc > 0 && g.Edges[arc].Crossing == Enters || arc < 0 && g.Edges[-arc].Crossing == Leaves
}

// End gives the node that an arc leads to.
func (g *Graph) End(arc int32) Node {
	if arc < 0 {
		return g.Edges[-arc].From
	}
	return g.Edges[arc].To
}
