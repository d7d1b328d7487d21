package summary

// This file decides when calls are no longer told apart. A label may then reach
// places that it should not, but it misses none, and the states stay few.

import "flowcc/rewrite/internal/flow/graph"

const (
	// exactStates, and exactStatesPerNode for each node, are followed for any class of labels.
	exactStates, exactStatesPerNode = 3_000_000, 16
	// Each way out of a summary is taken for each of its callers, so that work can grow far faster than the states do.
	// It is done exactReturns times, and exactReturnsPerNode for each node. For a secret it is secretEffort times as much.
	exactReturns, exactReturnsPerNode, secretEffort = 2_000_000, 16, 10
	// A secret has flooded a program if it has floodStates, and one for each
	// node, of which floodGlobal are at nodes that all calls share.
	floodStates, floodGlobal = 200_000, 5_000
	// reviewEvery is how many states are followed between two decisions.
	reviewEvery = 1 << 16
)

// count notes that a state of a class is being followed.
func (s *Solver) count(c *class, at graph.Node) {
	c.states++
	if s.g.Nodes[at]&graph.Global != 0 {
		c.globalStates++
	}
	nodes := len(s.g.Nodes)
	mostReturns := exactReturns + exactReturnsPerNode*nodes
	if c.kind != graph.Untrusted {
		mostReturns *= secretEffort
	}
	c.contextInsensitive = c.contextInsensitive || c.returns > mostReturns
	if c.contextInsensitive || c.states%reviewEvery != 0 {
		return
	}
	flooded := c.kind == graph.Secret && c.states > floodStates+nodes && c.globalStates > floodGlobal
	c.contextInsensitive = c.states > exactStates+exactStatesPerNode*nodes || flooded && s.Failing != nil && s.Failing()
}

// ContextInsensitive says whether calls have ceased to be told apart for a label.
func (t *labelTable) ContextInsensitive(l Label) bool {
	return t.classes[t.labels[l].class].contextInsensitive
}
