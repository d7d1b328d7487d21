package wire

// This file tells apart the calls through one pointer. Once a pointer's targets
// no longer depend on any caller, the ports in its cell act as a function of
// their own, which hands its arguments to each target. A call enters and leaves
// that function, so a plain call gets a plain result.

import (
	"slices"

	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
)

// dispatch is one call through a pointer.
type dispatch struct {
	pointer graph.Node
	frame   int32
	// at is its Call, if the frame itself makes it.
	at ir.Value
	// edges lead to the pointer's ports, or away from its result.
	edges []crossingEdge
	// call is its number in the graph, once it has one.
	call int32
}

type crossingEdge struct {
	edge     int
	crossing graph.Crossing
}

func (b *builder) newDispatch(pointer graph.Node) *dispatch {
	b.cells.Member(pointer, alias.IsCalled)
	d := &dispatch{pointer: pointer, frame: int32(b.frame.Number)}
	b.dispatches = append(b.dispatches, d)
	return d
}

// toPort adds e, which leads to a port of the pointer.
func (b *builder) toPort(d *dispatch, key alias.Key, e graph.Edge) graph.Node {
	e.To = b.cells.Member(d.pointer, key)
	d.edges = append(d.edges, crossingEdge{len(b.g.Edges), graph.Enters})
	b.add(e)
	return e.To
}

// fromResult gives a node for the result of the call.
func (b *builder) fromResult(d *dispatch, step int32) graph.Node {
	port := b.cells.Member(d.pointer, alias.Result)
	d.edges = append(d.edges, crossingEdge{len(b.g.Edges), graph.Leaves})
	return b.alias(operand{node: port}, graph.Edge{Step: step}).node
}

// relay joins a port of a pointer that a function knows to the caller's port.
// The function may call through the pointer, and it may give it a target.
func (b *builder) relay(p alias.Pair, into graph.Edge, made map[graph.Node]*dispatch) {
	cross := func(from, to graph.Node, crossing graph.Crossing) {
		b.add(graph.Edge{From: from, To: to, Call: into.Call, Crossing: crossing})
	}
	if b.cells.Has(p.CalleeWhole, alias.HasTarget) && p.Key == alias.Result {
		cross(p.Callee, p.Caller, graph.Leaves)
	} else if b.cells.Has(p.CalleeWhole, alias.HasTarget) {
		cross(p.Caller, p.Callee, graph.Enters)
	}
	if !b.cells.Has(p.CalleeWhole, alias.IsCalled) {
		return
	}
	if made[p.CalleeWhole] == nil {
		made[p.CalleeWhole] = b.newDispatch(p.CallerWhole)
	}
	if p.Key == alias.Result {
		cross(b.fromResult(made[p.CalleeWhole], 0), p.Callee, graph.Enters)
		return
	}
	argument := b.newNode()
	cross(p.Callee, argument, graph.Leaves)
	b.toPort(made[p.CalleeWhole], p.Key, graph.Edge{From: argument})
}

// closeDispatches makes real calls of those whose pointers lie outside the outlines.
func (w *program) closeDispatches(summaries []*alias.HeapSummary) {
	if len(w.dispatches) == 0 {
		return
	}
	open := w.cells.Copied(summaries)
	for _, d := range w.dispatches {
		if open[w.cells.Cell(d.pointer)] {
			continue
		}
		if w.settled = append(w.settled, d); !w.cells.IsGlobal(d.pointer) && w.passesMembers(d.pointer) {
			continue
		}
		d.call, w.g.Calls, w.closed = int32(len(w.g.Calls)), append(w.g.Calls, graph.Call{}), append(w.closed, d)
		for _, e := range d.edges {
			w.g.Edges[e.edge].Call, w.g.Edges[e.edge].Crossing = d.call, e.crossing
		}
	}
	w.dispatches = nil
}

// passesMembers says whether the ports of a pointer lead to members of the frame's own. A
// label that left by those would not know which call it came from.
func (w *program) passesMembers(pointer graph.Node) bool {
	return slices.ContainsFunc(w.cells.Members(pointer), func(port alias.Member) bool {
		return !w.cells.IsGlobal(port.Node) && len(w.cells.Members(port.Node)) > 0
	})
}

// countCalls tells each call how many there are of its function, or through its pointer.
func (w *program) countCalls() {
	through := map[graph.Node]int{}
	for _, d := range w.closed {
		through[w.cells.Cell(d.pointer)]++
	}
	for _, d := range w.closed {
		w.g.Calls[d.call].Of = through[w.cells.Cell(d.pointer)]
	}
	for i := range w.g.Calls {
		if call := &w.g.Calls[i]; call.Callee != nil {
			call.Of = w.ports[call.Callee.Number].calls
		}
	}
}

// target is a frame that the calls through a pointer may run.
type target struct {
	pointer graph.Node
	frame   int32
}

func (b *builder) noteTargets(pointer graph.Node, call *callSite) {
	b.answers = append(b.answers, answer{pointer: pointer, callee: call.callee})
	for _, f := range call.frames {
		b.targets = append(b.targets, target{pointer, int32(f.Number)})
	}
	if call.callee.HasLabels() { // the sources of its contract lie in this frame
		b.targets = append(b.targets, target{pointer, int32(b.frame.Number)})
	}
}

// linkTargets makes the frames that call through a shared pointer users of its targets.
// The targets of any other pointer are named by the frame that calls, or by one that it is run by.
func (w *program) linkTargets() {
	numbers := map[graph.Node]int32{}
	numberOf := func(pointer graph.Node) int32 {
		cell := w.cells.Cell(pointer)
		if _, known := numbers[cell]; !known {
			numbers[cell], w.g.Users = int32(len(w.g.Users)), append(w.g.Users, nil)
		}
		return numbers[cell]
	}
	for _, d := range w.closed {
		if w.cells.IsGlobal(d.pointer) {
			hub := numberOf(d.pointer)
			w.g.Users[hub] = append(w.g.Users[hub], d.frame)
		}
	}
	for _, t := range w.targets {
		if w.cells.IsGlobal(t.pointer) {
			hub := numberOf(t.pointer)
			w.g.Users[t.frame] = append(w.g.Users[t.frame], hub)
		}
	}
}
