package wire

import (
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/heap"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
)

// This file adds nodes, edges, steps and filters to the graph. It knows nothing of instructions.

// emitter is a graph that is being built.
type emitter struct {
	g       *graph.Graph
	cells   *heap.Heap
	filters map[graph.Filter]int32
}

func (m *emitter) newNode() graph.Node { return m.cells.NewNode(0) }

// add adds an edge, unless one of its ends is no node.
func (m *emitter) add(e graph.Edge) {
	if e.From != 0 && e.To != 0 {
		m.g.Budget.Spend(plan.StepsPerEdge)
		m.g.Edges = append(m.g.Edges, e)
	}
}

func (m *emitter) edge(kind graph.Kind, from, to graph.Node) {
	m.add(graph.Edge{Kind: kind, From: from, To: to})
}

// derive gives a new node at the end of an edge, or 0 if the edge would start at none.
func (m *emitter) derive(e graph.Edge) graph.Node {
	if e.From == 0 {
		return 0
	}
	e.To = m.newNode()
	m.add(e)
	return e.To
}

// alias gives a new pointer at the end of an edge from v, which has the same cell.
func (m *emitter) alias(v operand, e graph.Edge) operand {
	e.From = v.node
	v.node = m.derive(e)
	if v.declared == nil {
		m.cells.Unify(e.From, v.node)
	}
	return v
}

// merge gives a node that has the labels of both numbers.
func (m *emitter) merge(x, y graph.Node) graph.Node {
	if x == 0 || y == 0 || x == y {
		return max(x, y)
	}
	n := m.newNode()
	m.edge(graph.Value, x, n)
	m.edge(graph.Value, y, n)
	return n
}

func (m *emitter) step(s graph.Step) int32 {
	if r := s.Release(); r != nil && slices.ContainsFunc(r.Limited, func(line *ir.Annotation) bool { return line.IfStored }) {
		s.Filter, m.g.ReleasesStores = m.releasing(r), true
	}
	m.g.Steps = append(m.g.Steps, s)
	return int32(len(m.g.Steps) - 1)
}

// stepAt is the step of an allowed use.
func (m *emitter) stepAt(site violation.Site) int32 {
	return m.step(graph.Step{Site: site, Hop: violation.HopKindOf(site.Use)})
}

// withNode gives a copy of a value that has a node of its own.
func (m *emitter) withNode(v operand) operand {
	v = m.alias(v, graph.Edge{})
	if v.node == 0 {
		v.node = m.newNode()
	}
	return v
}

// filter gives the number of a filter, or 0 if it does nothing.
func (m *emitter) filter(f graph.Filter) int32 {
	if f.Names.Empty() && !f.Any && (f.Release == nil || f.Release.Limited == nil) {
		return 0
	}
	if m.filters[f] == 0 {
		m.filters[f], m.g.Filters = int32(len(m.g.Filters)), append(m.g.Filters, f)
	}
	return m.filters[f]
}

// releasing gives the filter of a release, which may be nil.
func (m *emitter) releasing(r *ir.Release) int32 {
	if r == nil {
		return 0
	}
	return m.filter(graph.Filter{Action: graph.Drop, Names: r.Declassify, Any: r.Any, Release: r})
}

func (m *emitter) newGlobalNode() graph.Node {
	n := m.cells.NewNode(graph.Global | graph.Owns)
	m.cells.MarkGlobal(n)
	return n
}

// joinCell gives a pointer at which paths meet the members of one of its sources, whose type is t. They stay apart if they can.
func (m *emitter) joinCell(merged, source graph.Node, t *ir.Type, apart bool) {
	if apart && t.Kind == ir.Pointer && !t.IsCode() {
		m.cells.NoteView(merged, source)
	} else {
		m.cells.Unify(source, merged)
	}
}
