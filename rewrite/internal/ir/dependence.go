package ir

// This file finds control dependences: a block depends on a branch if one way
// out of the branch must reach the block, and another need not.

import "slices"

// node is a block in the graph that is walked backwards from the exit.
type node struct {
	block      int32
	next, prev []*node
	// order numbers the nodes from the exit backwards, and after is the first
	// node that every path from this one passes.
	order int
	after *node
}

func (n *node) link(to *node) *node {
	n.next, to.prev = append(n.next, to), append(to.prev, n)
	return n
}

// Dependences lists for each block the blocks whose branch decides whether it
// runs. That a loop ends, or that a call comes back, is taken for granted.
//
// It follows Ferrante, Ottenstein and Warren: all that lies between a branch's
// successor and its post-dominator depends on the branch.
func (b *Body) Dependences() [][]int32 {
	nodes, exit := make([]node, len(b.Blocks)), &node{}
	for i, block := range b.Blocks {
		if nodes[i].block = int32(i); len(block.Succs) == 0 {
			nodes[i].link(exit)
		}
		for _, next := range block.Succs {
			nodes[i].link(&nodes[next])
		}
	}
	postDominate(orderFromExit(nodes, exit), exit)
	dependsOn := make([][]int32, len(nodes))
	for i := range nodes {
		branch := &nodes[i]
		if len(branch.next) < 2 {
			continue
		}
		for _, n := range branch.next {
			for ; n != branch.after && n != exit; n = n.after {
				known := dependsOn[n.block]
				if len(known) > 0 && known[len(known)-1] == branch.block {
					break
				}
				dependsOn[n.block] = append(known, branch.block)
			}
		}
	}
	return dependsOn
}

// orderFromExit numbers the nodes in post-order of a walk backwards from the
// exit. A cycle of gotos that never ends is given a way out first.
func orderFromExit(nodes []node, exit *node) []*node {
	var ordered []*node
	var walk func(*node)
	walk = func(n *node) {
		n.order = -1
		for _, prev := range n.prev {
			if prev.order == 0 {
				walk(prev)
			}
		}
		ordered = append(ordered, n)
		n.order = len(ordered)
	}
	exit.order = -1
	for _, n := range slices.Clone(exit.prev) {
		if n.order == 0 {
			walk(n)
		}
	}
	for i := range slices.Backward(nodes) {
		if nodes[i].order == 0 {
			walk(nodes[i].link(exit))
		}
	}
	exit.order = len(ordered) + 1
	return ordered
}

// postDominate is the algorithm of Cooper, Harvey and Kennedy, run backwards.
func postDominate(ordered []*node, exit *node) {
	exit.after = exit
	for changed := true; changed; {
		changed = false
		for _, n := range slices.Backward(ordered) {
			var after *node
			for _, next := range n.next {
				if next.after != nil {
					after = meet(after, next)
				}
			}
			n.after, changed = after, changed || n.after != after
		}
	}
}

func meet(a, b *node) *node {
	for a != nil && a != b {
		if a.order < b.order {
			a = a.after
		} else {
			b = b.after
		}
	}
	return b
}
