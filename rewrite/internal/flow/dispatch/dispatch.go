// Package dispatch keeps the calls through function pointers, and the targets of those pointers.
//
// The cell of a function pointer has a port for each parameter and for the result. Once the pointer's
// targets no longer depend on any caller, those ports act as a function of their own, which hands its
// arguments to each target. A call enters and leaves that function, so a plain call gets a plain result.
package dispatch

import (
	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
)

// This file records calls and targets while the frames are built.

// Table is the calls through pointers of one graph.
type Table struct {
	g     *graph.Graph
	cells *alias.Cells
	// open are the calls in the current group of frames. Of the earlier ones, no caller
	// can add a target to those that are settled, and those that are closed are told apart.
	open, settled, closed []*Call
	targets               []target
	runs                  []run
	// made are the calls that stand in a frame's own code, and given leads from each pointer that a function calls to that of a caller.
	made  []*Call
	given []target
}

// New starts on an empty graph.
func New(g *graph.Graph, cells *alias.Cells) *Table { return &Table{g: g, cells: cells} }

// Call is one call through a pointer.
type Call struct {
	Pointer graph.Node
	// At is its instruction, if the frame itself makes it.
	At    ir.Value
	frame int32
	// edges lead to the pointer's ports, or away from its result.
	edges []crossingEdge
	// number is its index in the graph's calls, once it is closed.
	number int32
}

type crossingEdge struct {
	edge     int
	crossing graph.Crossing
}

// target is a function that a pointer may lead to, or another pointer whose targets it has too.
type target struct {
	pointer, like graph.Node
	callee        *ir.Contract
}

// run is a frame that the calls through a pointer may run.
type run struct {
	pointer graph.Node
	frame   int32
}

// NewCall notes a call that a frame makes through a pointer.
func (t *Table) NewCall(pointer graph.Node, from *plan.Frame) *Call {
	t.cells.Member(pointer, alias.IsCalled)
	call := &Call{Pointer: pointer, frame: int32(from.Number)}
	t.open = append(t.open, call)
	return call
}

// ToPort adds e, which leads to a port of the call's pointer, and gives that port.
func (t *Table) ToPort(call *Call, key alias.Key, e graph.Edge) graph.Node {
	e.To = t.cells.Member(call.Pointer, key)
	call.edges = append(call.edges, crossingEdge{len(t.g.Edges), graph.Enters})
	t.g.Edges = append(t.g.Edges, e)
	return e.To
}

// FromResult gives a node for the result of the call.
func (t *Table) FromResult(call *Call, step int32) graph.Node {
	port := t.cells.Member(call.Pointer, alias.Result)
	result := t.cells.NewNode(0)
	call.edges = append(call.edges, crossingEdge{len(t.g.Edges), graph.Leaves})
	t.g.Edges = append(t.g.Edges, graph.Edge{From: port, To: result, Step: step})
	t.cells.Unify(port, result)
	return result
}

// AddTarget notes a function that a pointer may lead to, and the frames that a call of it runs.
func (t *Table) AddTarget(pointer graph.Node, callee *ir.Contract, frames []*plan.Frame) {
	t.targets = append(t.targets, target{pointer: pointer, callee: callee})
	for _, f := range frames {
		t.runs = append(t.runs, run{pointer, int32(f.Number)})
	}
}

// InheritTargets gives a caller's pointer the targets that a callee has given its own copy of it.
func (t *Table) InheritTargets(pointer, callees graph.Node) {
	t.targets = append(t.targets, target{pointer: pointer, like: callees})
}

// Relay joins a port of a pointer that a function knows to the port of its caller, from. The function may give
// the pointer a target, and it may call through it. relayed has those calls, for all the ports of one call.
func (t *Table) Relay(p alias.Pair, into graph.Edge, from *plan.Frame, relayed map[graph.Node]*Call) {
	cross := func(from, to graph.Node, crossing graph.Crossing) {
		t.g.Edges = append(t.g.Edges, graph.Edge{From: from, To: to, Call: into.Call, Crossing: crossing})
	}
	switch {
	case !t.cells.Has(p.CalleeWhole, alias.HasTarget):
	case p.Key == alias.Result:
		cross(p.Callee, p.Caller, graph.Leaves)
	default:
		cross(p.Caller, p.Callee, graph.Enters)
	}
	if !t.cells.Has(p.CalleeWhole, alias.IsCalled) {
		return
	}
	if relayed[p.CalleeWhole] == nil {
		relayed[p.CalleeWhole] = t.NewCall(p.CallerWhole, from)
		t.given = append(t.given, target{pointer: p.CalleeWhole, like: p.CallerWhole})
	}
	call := relayed[p.CalleeWhole]
	if p.Key == alias.Result {
		cross(t.FromResult(call, 0), p.Callee, graph.Enters)
		return
	}
	argument := t.cells.NewNode(0)
	cross(p.Callee, argument, graph.Leaves)
	t.ToPort(call, p.Key, graph.Edge{From: argument})
}
