package summary

// This file decides when calls are no longer told apart. A label may then reach
// places that it should not, but it misses none, and the states stay few.

const (
	// exactStates, and exactStatesPerNode for each node, are followed for any class of labels.
	exactStates, exactStatesPerNode = 3_000_000, 16
	// Each way out of a summary is taken for each of its callers, so that work can grow far faster than the states do.
	// It is done exactReturns times, and exactReturnsPerNode for each node.
	exactReturns, exactReturnsPerNode = 16_000_000, 128
)

// count notes that a state of a class is being followed.
func (s *Solver) count(c *class) {
	c.states++
	nodes := len(s.g.Nodes)
	mostReturns := exactReturns + exactReturnsPerNode*nodes
	c.contextInsensitive = c.contextInsensitive || c.returns > mostReturns || c.states > exactStates+exactStatesPerNode*nodes
}

// Anew gives a solver with no source, in which calls are not told apart for the labels that have come to that here.
// The summaries that were made up to then tell no more, and would make every later question costly.
func (s *Solver) Anew() *Solver {
	next := New(s.g)
	for i, info := range s.labels {
		if info.rootContext >= 0 && s.ContextInsensitive(Label(i)) {
			root := next.rootContext(next.labelOf(info.kind, info.name))
			next.classes[next.contexts[root].class].contextInsensitive = true
		}
	}
	return next
}

// ContextInsensitive says whether calls have ceased to be told apart for a label.
func (t *labelTable) ContextInsensitive(l Label) bool {
	return t.classes[t.labels[l].class].contextInsensitive
}

// noteLastBody tells the budget in which function a label was last followed, in case the work has ended there.
func (s *Solver) noteLastBody() {
	if body := s.g.Steps[s.lastStep].Body; body != nil {
		s.g.Budget.Body = body
	}
}
