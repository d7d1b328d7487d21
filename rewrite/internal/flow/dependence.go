package flow

// This file finds control dependences: a point depends on a branch if one way
// out of the branch must reach the point, and another need not.

import (
	"slices"
)

// dependences follows Ferrante, Ottenstein and Warren: all that lies between a
// branch's successor and its post-dominator depends on the branch.
func dependences(nodes []*node, exit *node) *graph {
	ordered := orderFromExit(nodes, exit)
	postDominate(ordered, exit)
	g := &graph{dependsOn: map[point][]point{}}
	for _, branch := range nodes {
		if len(branch.next) < 2 {
			continue
		}
		for _, n := range branch.next {
			for ; n != branch.after && n != exit; n = n.after {
				known := g.dependsOn[n.point]
				if len(known) > 0 && known[len(known)-1] == branch.point {
					break
				}
				g.dependsOn[n.point] = append(known, branch.point)
			}
		}
	}
	return g
}

// orderFromExit numbers the nodes in post-order of a walk backwards from the
// exit. A cycle of gotos that never ends is given a way out first.
func orderFromExit(nodes []*node, exit *node) []*node {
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
	for _, isLabel := range []bool{true, false} {
		for _, n := range nodes {
			if n.order == 0 && (n.part == atLabel) == isLabel {
				walk(link(n, exit))
			}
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
