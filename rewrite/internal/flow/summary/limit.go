package summary

// This file decides when calls are no longer told apart. A label may then reach
// places that it should not, but it misses none, and the states stay few.

import (
	"math"
	"math/bits"

	"flowcc/rewrite/internal/flow/graph"
)

const (
	// exactStates, and exactStatesPerNode for each node, are followed for any class of labels.
	exactStates, exactStatesPerNode = 3_000_000, 16
	// Each way out of a summary is taken for each of its callers, so that work can grow far faster than the states do.
	// It is done exactReturns times, and exactReturnsPerNode for each node.
	exactReturns, exactReturnsPerNode = 2_000_000, 16
	// moreEffort times as many are taken for untrusted input, and for a secret while it has at most statesPerInstr
	// for each instruction of the program. That guesses which floods will end: curl's does with 8, and tree-sitter's
	// has not with 50. A wrong guess gives false errors, with a note.
	moreEffort, statesPerInstr = 8, 16
)

// Size is what the limits go by.
type Size struct{ Nodes, Instrs int }

// SizeOf rounds up, by an eighth at most unless the graph is tiny, so that a small edit seldom moves a limit.
func SizeOf(g *graph.Graph) Size {
	const exactBits, leastRoundedBits = 4, 10
	roundUp := func(n int) int { return n | (1<<max(leastRoundedBits, bits.Len(uint(n))-exactBits) - 1) }
	return Size{roundUp(len(g.Nodes)), roundUp(g.Instrs)}
}

// count notes that a state of a class is being followed.
func (s *Solver) count(c *class) {
	c.states++
	nodes, instrs := s.size.Nodes, s.size.Instrs
	mostReturns := exactReturns + exactReturnsPerNode*nodes
	if c.kind == graph.Untrusted || c.states <= statesPerInstr*instrs {
		mostReturns *= moreEffort
	}
	c.contextInsensitive = c.contextInsensitive || c.returns > mostReturns || c.states > exactStates+exactStatesPerNode*nodes
}

// Solve follows some lists of sources, one after the other. It is false past the limit.
//
// Labels that spread too far are followed anew, with no calls told apart from the start.
// The summaries that were made up to then tell no more, and would make every later question costly.
func Solve(g *graph.Graph, lists ...[]graph.Source) (*Solver, bool) {
	return New(g).solve(lists)
}

// SolveCheaply is Solve with a limit of a few steps for each edge of the graph.
func SolveCheaply(g *graph.Graph, lists ...[]graph.Source) (*Solver, bool) {
	const leastSteps, stepsPerEdge = 50_000, 6
	s := New(g)
	s.mostSpent = g.Budget.Spent + leastSteps + stepsPerEdge*int64(len(g.Edges))
	s, isWhole := s.solve(lists)
	s.mostSpent = math.MaxInt64
	return s, isWhole
}

func (s *Solver) solve(lists [][]graph.Source) (*Solver, bool) {
	isWhole := s.try(lists)
	if !isWhole || s.SpreadTooFar() == nil {
		return s, isWhole
	}
	s = s.anew()
	return s, s.followEach(lists)
}

// try is followEach that gives up the labels which spread too far.
func (s *Solver) try(lists [][]graph.Source) bool {
	s.isTrial = true
	defer func() { s.isTrial = false }()
	return s.followEach(lists)
}

func (s *Solver) followEach(lists [][]graph.Source) bool {
	for _, sources := range lists {
		if !s.Follow(sources) {
			return false
		}
	}
	return true
}

// anew gives a solver with no source, in which calls are not told apart for the labels that have come to that here.
func (s *Solver) anew() *Solver {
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
