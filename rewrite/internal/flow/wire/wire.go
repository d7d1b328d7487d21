// Package wire builds the flow graph of a program from its IR, callees first.
// Places whose label is declared become sources and sinks. All others become
// nodes, and take the labels that reach them.
package wire

// This file goes through the groups of frames.

import (
	"maps"
	"slices"

	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/dispatch"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/heap"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/report"
)

// Build makes the graph.
func Build(p *plan.Plan, typed *typing.Result) *graph.Graph {
	frames := p.Frames()
	g := graph.New(len(frames))
	g.Budget = p.Budget
	g.Instrs = instrsOf(frames)
	g.Reserve(g.Instrs)
	cells := heap.New(g)
	w := &program{
		Plan: p, emitter: emitter{g, cells, map[graph.Filter]int32{}}, typed: typed, pointers: dispatch.New(g, cells.Cells),
		ports: make([]*ports, len(frames)), calls: make([]int, len(frames)), handles: map[*ir.Record]graph.Node{}, contextMembers: map[*ir.Field]graph.Node{},
		effects: make([]*effect.Effects, len(frames)), plainPlaces: map[*ir.Decl]operand{},
		globals: map[*ir.Var]graph.Node{}, kept: map[*ir.Slot]graph.Node{}, resolved: map[*ir.Contract]bool{},
		excusesTiming: slices.ContainsFunc(frames, excusesTiming),
	}
	g.ChecksTiming = slices.ContainsFunc(frames, func(f *plan.Frame) bool { return f.Options.Has(annot.Timing) })
	w.findArrays()
	w.findOpaque()
	for _, targets := range p.Resolved {
		for _, target := range targets.Contracts {
			w.resolved[target] = true
		}
	}
	for _, f := range frames {
		if !f.Unused && w.needsGraph(f) {
			w.ports[f.Number] = w.newPorts(f)
			g.Frames[f.Number] = &graph.Frame{Frame: f, Ports: w.ports[f.Number].nodes}
		}
	}
	for _, group := range p.Groups {
		w.group(group)
	}
	w.cells.SettleGlobalCopies()
	w.cells.JoinGlobalSlots()
	w.countCalls()
	w.pointers.LinkUsers()
	g.Targets = w.pointers.Resolve(p)
	g.Globals = w.globals
	g.Own = slices.Collect(maps.Keys(w.opaque))
	w.cells.Finish()
	return g
}

func instrsOf(frames []*plan.Frame) int {
	instrs := 0
	for _, f := range frames {
		if !f.Unused {
			instrs += len(f.Body.Instrs)
		}
	}
	return instrs
}

// countCalls tells each call how many there are of its function, or through its pointer.
func (w *program) countCalls() {
	w.pointers.CountCalls()
	for i := range w.g.Calls {
		if call := &w.g.Calls[i]; call.Callee != nil {
			call.Of = w.calls[call.Callee.General().Number]
		}
	}
}

func excusesTiming(f *plan.Frame) bool {
	return f.Options.Has(annot.Implicit|annot.Timing) && (f.Body.Excuse(nil, report.Timing) != nil ||
		slices.ContainsFunc(f.Body.Instrs, func(in ir.Instr) bool { return in.Release.Ignores(report.Timing) }))
}

// needsGraph says whether the graph can show anything in a frame that its declared labels do not.
func (w *program) needsGraph(f *plan.Frame) bool {
	if f.Body.Func == nil && slices.ContainsFunc(f.Body.Instrs, func(in ir.Instr) bool { return in.Op == ir.Addr }) {
		return true // it may fill a table that inference reads
	}
	return w.FollowsAll() || f.Options&(annot.Implicit|annot.Timing) != 0 || f.InfersAnything()
}

func (w *program) group(frames []*plan.Frame) {
	for _, f := range frames {
		if f.Unused { // the effects of its callers are still made from its own
			w.effects[f.Number] = new(effect.Find(f, w.effectsOf).Effects)
		}
	}
	frames = slices.DeleteFunc(slices.Clone(frames), func(f *plan.Frame) bool { return w.ports[f.Number] == nil })
	first := graph.Node(len(w.g.Nodes))
	found := make([]*effect.Effects, len(frames))
	for i, f := range frames {
		b := w.newBuilder(f)
		b.build()
		found[i] = new(b.effects.Effects)
	}
	w.cells.SettleCopies()
	var ports []graph.Node
	for _, f := range frames {
		ports = append(ports, w.ports[f.Number].nodes...)
	}
	w.cells.PunCells(ports, first)
	for i, f := range frames {
		w.effects[f.Number] = found[i]
		w.closePorts(f)
	}
	summaries := make([]*alias.HeapSummary, len(frames))
	for i, f := range frames {
		if len(frames) > 1 { // the summary of one may have made cells of another global
			w.closePorts(f)
		}
		summaries[i] = w.ports[f.Number].heap
	}
	w.pointers.Close(summaries)
	for _, f := range frames {
		if f.Entry {
			w.outsideCaller(f).callFromOutside()
		}
	}
	w.cells.SettleCopies()
	w.pointers.Close(nil)
	w.cells.KeepGlobalCopies()
	w.cells.EndViews()
}
