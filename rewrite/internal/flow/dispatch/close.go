package dispatch

import (
	"slices"

	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
)

// This file turns the calls through a pointer into calls of the graph, once its targets are all known.

// Close makes real calls of those whose pointers lie outside the summaries.
func (t *Table) Close(summaries []*alias.HeapSummary) {
	if len(t.open) == 0 {
		return
	}
	copied := t.cells.Copied(summaries)
	for _, call := range t.open {
		if call.At != 0 {
			t.made = append(t.made, call)
		}
		if copied[t.cells.Cell(call.Pointer)] {
			continue
		}
		t.settled = append(t.settled, call)
		if !t.cells.IsGlobal(call.Pointer) && t.passesMembers(call.Pointer) {
			continue
		}
		call.number, t.g.Calls, t.closed = int32(len(t.g.Calls)), append(t.g.Calls, graph.Call{}), append(t.closed, call)
		for _, e := range call.edges {
			t.g.Edges[e.edge].Call, t.g.Edges[e.edge].Crossing = call.number, e.crossing
		}
	}
	t.open = nil
}

// passesMembers says whether the ports of a pointer lead to members of the frame's own. A
// label that left by those would not know which call it came from.
func (t *Table) passesMembers(pointer graph.Node) bool {
	return slices.ContainsFunc(t.cells.Members(pointer), func(port alias.Member) bool {
		return !t.cells.IsGlobal(port.Node) && len(t.cells.Members(port.Node)) > 0
	})
}

// CountCalls tells each call how many there are through its pointer.
func (t *Table) CountCalls() {
	through := map[graph.Node]int{}
	for _, call := range t.closed {
		through[t.cells.Cell(call.Pointer)]++
	}
	for _, call := range t.closed {
		t.g.Calls[call.number].Of = through[t.cells.Cell(call.Pointer)]
	}
}

// LinkUsers makes the frames that call through a global pointer users of its targets.
// The targets of any other pointer are named by the frame that calls, or by one that it is run by.
func (t *Table) LinkUsers() {
	numbers := map[graph.Node]int32{}
	numberOf := func(pointer graph.Node) int32 {
		cell := t.cells.Cell(pointer)
		if _, known := numbers[cell]; !known {
			numbers[cell], t.g.Users = int32(len(t.g.Users)), append(t.g.Users, nil)
		}
		return numbers[cell]
	}
	for _, call := range t.closed {
		if t.cells.IsGlobal(call.Pointer) {
			hub := numberOf(call.Pointer)
			t.g.Users[hub] = append(t.g.Users[hub], call.frame)
		}
	}
	for _, r := range t.runs {
		if t.cells.IsGlobal(r.pointer) {
			hub := numberOf(r.pointer)
			t.g.Users[r.frame] = append(t.g.Users[r.frame], hub)
		}
	}
}
