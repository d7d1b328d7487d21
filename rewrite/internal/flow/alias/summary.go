package alias

// This file copies the cells of a function for one call.

import (
	"slices"

	"flowcc/rewrite/internal/flow/graph"
)

// HeapSummary is all that a finished function can reach from its parameters and its result.
type HeapSummary struct {
	items []item
	// views are the pairs of items of which the first is a view of the second.
	views [][2]int
}

// item is a root, or a member of the cell of an earlier item.
type item struct {
	node graph.Node
	// root is the root that it was reached from, and parent is -1 for a root itself.
	root, parent int
	key          Key
	// twin is an earlier item with the same cell, or -1.
	twin     int
	global   bool
	assigned bool
}

// Summarise describes the cells behind some nodes, which may be 0. To keep calls
// cheap it takes about limit members at most, and shares the cells beyond those.
func (c *Cells) Summarise(roots []graph.Node, limit int) *HeapSummary {
	o := &HeapSummary{items: c.itemRoom[:0]}
	seen := map[graph.Node]int{}
	for i, n := range roots {
		o.items = append(o.items, item{node: n, root: i, parent: -1})
	}
	for i := 0; i < len(o.items); i++ {
		c.g.Budget.Spend(1)
		it := &o.items[i]
		cell := c.Cell(it.node)
		twin, again := seen[cell]
		switch members := c.membersOf(cell); {
		case it.node == 0:
			it.twin = -1
		case again:
			it.twin = twin
		case c.global[cell]:
			it.twin, it.global = -1, true
		case len(members) > 0 && len(o.items)+len(members) > len(roots)+limit:
			// That may share a cell that has been listed, so the list starts again.
			c.MarkGlobal(cell)
			return c.Summarise(roots, limit)
		default:
			it.twin, it.assigned, seen[cell] = -1, c.assigned[cell], i
			for _, m := range members {
				o.items = append(o.items, item{node: c.Representative(m.Node), root: o.items[i].root, parent: i, key: m.Key})
			}
		}
	}
	c.itemRoom, o.items = o.items, slices.Clone(o.items)
	return o
}

// Plain says whether nothing is known of what a root points to, nor that it is an alias of anything.
func (o *HeapSummary) Plain(root int) bool {
	for i, it := range o.items {
		if it.parent == root || it.twin == root || i == root && (it.twin >= 0 || it.global) {
			return false
		}
	}
	return true
}

// Copied gives the cells of which callers get a copy by some of the summaries.
func (c *Cells) Copied(summaries []*HeapSummary) map[graph.Node]bool {
	copied := map[graph.Node]bool{}
	for _, o := range summaries {
		for _, it := range o.items {
			if !it.global {
				copied[c.Cell(it.node)] = true
			}
		}
	}
	return copied
}

// AddView notes that a cell is a view of another, for callers to keep up. It is false unless callers get a copy of both.
func (c *Cells) AddView(o *HeapSummary, view, source graph.Node) bool {
	v, s := c.itemOf(o, view), c.itemOf(o, source)
	if v >= 0 && s >= 0 {
		o.views = append(o.views, [2]int{v, s})
	}
	return v >= 0 && s >= 0
}

func (c *Cells) itemOf(o *HeapSummary, n graph.Node) int {
	return slices.IndexFunc(o.items, func(it item) bool { return !it.global && c.Cell(it.node) == c.Cell(n) })
}

// Pair is one member, as a caller has it and as the function does. The wholes are the pointers that lead to it.
type Pair struct {
	// Root is the root that it was reached from.
	Root                     int
	Key                      Key
	Caller, Callee           graph.Node
	CallerWhole, CalleeWhole graph.Node
}

// Apply gives the caller's nodes the cells that the summary's roots have. It
// calls pair for each member, and view for each view.
// Where the caller has no node, as for a null pointer, a spare one is made if need be.
func (c *Cells) Apply(o *HeapSummary, given []graph.Node, pair func(Pair), view func(view, source graph.Node)) {
	const usual = 64 // so many fit on the stack
	nodes := append(make([]graph.Node, 0, usual), given...)
	nodeOf := func(i int) graph.Node {
		if nodes[i] == 0 {
			nodes[i] = c.NewNode(0)
		}
		return nodes[i]
	}
	for i, it := range o.items {
		if it.parent >= 0 {
			nodes = append(nodes, c.Member(nodeOf(it.parent), it.key))
			pair(Pair{it.root, it.key, nodes[i], it.node, nodes[it.parent], o.items[it.parent].node})
		}
		if it.assigned && nodes[i] != 0 {
			c.MarkAssigned(nodes[i])
		}
		if it.global {
			c.Unify(nodes[i], it.node)
		} else if it.twin >= 0 && nodes[i] != 0 {
			c.Unify(nodes[i], nodeOf(it.twin))
		}
	}
	for _, v := range o.views {
		view(nodes[v[0]], nodes[v[1]])
	}
}
