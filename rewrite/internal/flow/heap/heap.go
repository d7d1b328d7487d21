// Package heap keeps the members of objects in step where no statement names them: in a copy whose
// type is not known, in data that is read as another struct, and from one version of a local to the next.
// It adds those edges to the graph, over the cells of package alias.
package heap

import (
	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
)

// Heap is the cells of a graph, and the copies between them.
type Heap struct {
	*alias.Cells
	g      *graph.Graph
	copies copies
	// views are those of the current group of frames, and viewed the pairs of their members that have an edge.
	views  []view
	viewed map[[2]graph.Node]bool
	// held remembers what heldBy has found.
	held map[*ir.Record][]*ir.Record
}

// New starts on an empty graph.
func New(g *graph.Graph) *Heap {
	return &Heap{Cells: alias.New(g), g: g, viewed: map[[2]graph.Node]bool{}, copies: copies{pulled: map[[2]graph.Node]bool{}}, held: map[*ir.Record][]*ir.Record{}}
}
