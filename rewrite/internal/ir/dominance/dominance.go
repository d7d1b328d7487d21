// Package dominance finds the dominators of a directed graph. One node dominates
// another if every path from the root to the other passes it.
//
// This is the algorithm of Lengauer and Tarjan with path compression. It takes
// O(edges × log nodes) time and does not recurse, so it serves for the blocks of
// a function and for a graph of millions of nodes alike.
package dominance

// None stands for no node.
const None int32 = -1

// Tree gives each node its immediate dominator.
type Tree struct {
	// index is, by node, its place in vertices, or None if the root does not reach it.
	index []int32
	// vertices are in the order of a depth-first search.
	vertices []vertex
}

type vertex struct {
	node int32
	// dominator is a place in vertices.
	dominator int32
	// It dominates size vertices, itself included. In a walk of the tree they are those from start on.
	start, size int32
}

// Find builds the tree of a graph whose nodes are 0 to nodes-1. It calls successors once for
// each node that the root reaches, and is done with the slice before the next call.
func Find(nodes int, root int32, successors func(node int32) []int32) *Tree {
	t := &Tree{index: make([]int32, nodes), vertices: make([]vertex, 0, nodes)}
	for node := range t.index {
		t.index[node] = None
	}
	s := t.search(root, successors)
	s.findDominators(t.vertices)
	t.numberSubtrees()
	return t
}

// Reaches says whether there is a path from the root to a node.
func (t *Tree) Reaches(node int32) bool { return t.index[node] != None }

// Immediate gives the nearest other node that dominates a node. That is None for the root, and for what the root does not reach.
func (t *Tree) Immediate(node int32) int32 {
	if t.index[node] <= 0 {
		return None
	}
	return t.vertices[t.vertices[t.index[node]].dominator].node
}

// Dominates takes constant time. A node dominates itself, but only if the root reaches it.
func (t *Tree) Dominates(above, below int32) bool {
	if !t.Reaches(above) || !t.Reaches(below) {
		return false
	}
	a, b := &t.vertices[t.index[above]], &t.vertices[t.index[below]]
	return a.start <= b.start && b.start < a.start+a.size
}

// numberSubtrees relies on a dominator coming before all that it dominates.
func (t *Tree) numberSubtrees() {
	for v := len(t.vertices) - 1; v > 0; v-- {
		t.vertices[t.vertices[v].dominator].size += t.vertices[v].size
	}
	taken := make([]int32, len(t.vertices))
	for v := 1; v < len(t.vertices); v++ {
		own := &t.vertices[v]
		own.start = t.vertices[own.dominator].start + 1 + taken[own.dominator]
		taken[own.dominator] += own.size
	}
}

// solver is the working state of Find. It names each vertex by its place in the search.
type solver struct {
	states []state
	// edges holds the lists of predecessors.
	edges []edge
	// path is reused by lowest.
	path []int32
}

type state struct {
	// parent is from the search, and semi is the semidominator.
	parent, semi int32
	// firstEdge starts the list of its predecessors.
	firstEdge int32
	// ancestor links the vertices that are done into a forest. best has the least semi on the way up to there.
	ancestor, best int32
	// bucket starts the list of the vertices whose semidominator it is, which goes on by nextInBucket.
	bucket, nextInBucket int32
}

type edge struct{ from, next int32 }

// search numbers the nodes depth first, and lists their predecessors.
func (t *Tree) search(root int32, successors func(int32) []int32) *solver {
	type step struct{ fromVertex, toNode int32 }
	s := &solver{states: make([]state, 0, len(t.index)), edges: make([]edge, 0, len(t.index)/2)}
	for stack := []step{{None, root}}; len(stack) > 0; {
		next := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if v := t.index[next.toNode]; v != None {
			s.edges = append(s.edges, edge{next.fromVertex, s.states[v].firstEdge})
			s.states[v].firstEdge = int32(len(s.edges) - 1)
			continue
		}
		v := int32(len(t.vertices))
		t.index[next.toNode] = v
		t.vertices = append(t.vertices, vertex{node: next.toNode, size: 1})
		s.states = append(s.states, state{parent: next.fromVertex, semi: v, firstEdge: None, ancestor: None, best: v, bucket: None})
		for _, node := range successors(next.toNode) {
			stack = append(stack, step{v, node})
		}
	}
	return s
}

func (s *solver) findDominators(vertices []vertex) {
	for v := int32(len(vertices) - 1); v > 0; v-- {
		own := &s.states[v]
		own.semi = own.parent
		for e := own.firstEdge; e != None; e = s.edges[e].next {
			own.semi = min(own.semi, s.states[s.lowest(s.edges[e].from)].semi)
		}
		own.nextInBucket = s.states[own.semi].bucket
		s.states[own.semi].bucket = v
		own.ancestor = own.parent

		parent := &s.states[own.parent]
		for w := parent.bucket; w != None; w = s.states[w].nextInBucket {
			vertices[w].dominator = own.parent
			if u := s.lowest(w); s.states[u].semi < s.states[w].semi {
				vertices[w].dominator = u // it has the dominator of u, which is not known yet
			}
		}
		parent.bucket = None
	}
	for v := 1; v < len(vertices); v++ {
		if own := &vertices[v]; own.dominator != s.states[v].semi {
			own.dominator = vertices[own.dominator].dominator
		}
	}
}

// lowest gives the vertex with the least semidominator on the way from v up to its root in the forest, and shortens that way.
func (s *solver) lowest(v int32) int32 {
	s.path = s.path[:0]
	for u := v; s.states[u].ancestor != None; u = s.states[u].ancestor {
		s.path = append(s.path, u)
	}
	for i := len(s.path) - 2; i >= 0; i-- {
		own, above := &s.states[s.path[i]], &s.states[s.path[i+1]]
		if s.states[above.best].semi < s.states[own.best].semi {
			own.best = above.best
		}
		own.ancestor = above.ancestor
	}
	return s.states[v].best
}
