// Package wire builds the flow graph of a program from its IR, callees first.
// Places whose label is declared become sources and sinks. All others become
// nodes, and take the labels that reach them.
package wire

// This file goes through the groups of frames, and holds the state of the whole program.

import (
	"slices"

	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// Limits on telling calls apart. Past them the graph is coarser, and still sound.
const (
	// maxMembers is how many members behind a function's parameters are copied for each call, at most.
	maxMembers = 1024
	// leastMembers are copied however many calls there are, and copyBudget is for all calls together.
	leastMembers, copyBudget = 192, 12288
	// maxEffectDepth is how deep the effects of functions are found that have not been built yet.
	maxEffectDepth = 3
)

// program is the state of the whole program.
type program struct {
	*plan.Plan
	g     *graph.Graph
	cells *alias.Cells
	typed *typing.Result
	// ports and effects are indexed by the number of a frame.
	ports   []*ports
	effects []*effect.Effects
	// effectDepth is how deep effectsOf is.
	effectDepth int
	// globals has the nodes of the inferred variables that all calls share.
	globals map[*ir.Var]graph.Node
	// shadows has the untrusted input of the places whose label is declared.
	shadows map[*ir.Decl]graph.Node
	// passages remembers what passageInto has found.
	passages map[*ir.Record]graph.Passage
	// kept has what functions like strtok were last given.
	kept    map[*ir.Slot]graph.Node
	filters map[graph.Filter]int32
	// deposits has the pointers that the C library keeps for the program.
	deposits [library.Stores]graph.Node
	// dispatches are the calls through pointers in the current group. Of the earlier ones,
	// no caller can add a target to those that are settled, and those that are closed are told apart.
	dispatches, settled, closed []*dispatch
	answers                     []answer
	// resolved has the targets of the calls that the plan has resolved.
	resolved map[*ir.Contract]bool
	targets  []target
	copies   copies
	// secretRecords have secret members, and foreign remembers what foreignTo has found.
	secretRecords []*ir.Record
	foreign       map[*ir.Record]policy.Set
	// held remembers what heldBy has found.
	held map[*ir.Record][]*ir.Record
	// comparison is the step that compared gives.
	comparison int32
	// guardsMembers says that some sink so far judges what is written to a member.
	guardsMembers bool
	// excusesTiming says that some code is let off flow-timing.
	excusesTiming bool
}

// ports are the nodes by which labels enter and leave a frame.
type ports struct {
	// nodes has the parameters, then "...", the result and the condition of the call.
	nodes []graph.Node
	// heap is nil until the frame's group is finished.
	heap *alias.HeapSummary
	// calls counts the calls into the frame.
	calls int
}

func (p *ports) rest() graph.Node      { return p.nodes[len(p.nodes)-3] }
func (p *ports) result() graph.Node    { return p.nodes[len(p.nodes)-2] }
func (p *ports) condition() graph.Node { return p.nodes[len(p.nodes)-1] }

// Build makes the graph.
func Build(p *plan.Plan, typed *typing.Result) *graph.Graph {
	frames := p.Frames()
	g := graph.New(len(frames))
	w := &program{
		Plan: p, g: g, cells: alias.New(g), typed: typed, ports: make([]*ports, len(frames)), effects: make([]*effect.Effects, len(frames)),
		held: map[*ir.Record][]*ir.Record{}, globals: map[*ir.Var]graph.Node{}, kept: map[*ir.Slot]graph.Node{}, filters: map[graph.Filter]int32{},
		copies: copies{pulled: map[[2]graph.Node]bool{}}, excusesTiming: slices.ContainsFunc(frames, excusesTiming),
	}
	w.resolved = map[*ir.Contract]bool{}
	for _, targets := range p.Resolved {
		for _, target := range targets.Contracts {
			w.resolved[target] = true
		}
	}
	for _, f := range frames {
		if w.needsGraph(f) {
			w.ports[f.Number] = w.newPorts(f)
			g.Frames[f.Number] = &graph.Frame{Frame: f, Ports: w.ports[f.Number].nodes}
		}
	}
	for _, group := range p.Groups {
		w.group(group)
	}
	w.copies.current = w.copies.lasting
	w.settleCopies()
	w.countCalls()
	w.linkTargets()
	g.Targets = w.resolve()
	w.cells.Finish()
	return g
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
	frames = slices.DeleteFunc(slices.Clone(frames), func(f *plan.Frame) bool { return w.ports[f.Number] == nil })
	first := graph.Node(len(w.g.Nodes))
	found := make([]*effect.Effects, len(frames))
	for i, f := range frames {
		b := w.newBuilder(f)
		b.build()
		found[i] = new(b.effects.Effects)
	}
	w.settleCopies()
	w.punCells(first, frames)
	for i, f := range frames {
		w.effects[f.Number] = found[i]
		w.closePorts(f)
	}
	summaries := make([]*alias.HeapSummary, len(frames))
	for i, f := range frames {
		if len(frames) > 1 { // the outline of one may have shared cells of another
			w.closePorts(f)
		}
		summaries[i] = w.ports[f.Number].heap
	}
	w.closeDispatches(summaries)
	for _, f := range frames {
		if f.Entry {
			w.outsideCaller(f).callFromOutside()
		}
	}
	w.settleCopies()
	w.closeDispatches(nil)
	w.keepSharedCopies()
}

func (w *program) newPorts(f *plan.Frame) *ports {
	p := &ports{nodes: make([]graph.Node, f.Body.Params+3)}
	for i := range f.Body.Params + 1 {
		if f.Entered && plan.Open(f.Contract().Param(i)) && (i < f.Body.Params || f.Contract().Type.Variadic) {
			p.nodes[i] = w.cells.NewNode(graph.Join)
		}
	}
	if f.InfersResult() && f.Contract().Result.Type.Kind != ir.Void {
		p.nodes[len(p.nodes)-2] = w.cells.NewNode(graph.Join)
	}
	if f.Options.Has(annot.Implicit) {
		p.nodes[len(p.nodes)-1] = w.cells.NewNode(0)
	}
	return p
}

func (w *program) closePorts(f *plan.Frame) {
	p := w.ports[f.Number]
	p.heap = w.cells.Summarise(p.nodes, min(maxMembers, max(leastMembers, copyBudget/max(1, f.Named))))
}

// effectsOf gives nil if they are not known. Those that are found early take the worst of some calls.
func (w *program) effectsOf(f *plan.Frame) *effect.Effects {
	if w.effects[f.Number] == nil && f.Recursive && !f.Merged && w.effectDepth < maxEffectDepth {
		w.effectDepth++
		w.effects[f.Number] = new(effect.Find(f, w.effectsOf).Effects)
		w.effectDepth--
	}
	return w.effects[f.Number]
}

// filter gives the number of a filter, or 0 if it does nothing.
func (w *program) filter(f graph.Filter) int32 {
	if f.Names.Empty() && !f.Any {
		return 0
	}
	if w.filters[f] == 0 {
		w.filters[f], w.g.Filters = int32(len(w.g.Filters)), append(w.g.Filters, f)
	}
	return w.filters[f]
}

// releasing gives the filter of a release, which may be nil.
func (w *program) releasing(r *ir.Release) int32 {
	if r == nil {
		return 0
	}
	return w.filter(graph.Filter{Action: graph.Drop, Names: r.Declassify, Any: r.Any, Release: r})
}

func (w *program) globalNode(v *ir.Var) graph.Node {
	if w.globals[v] == 0 {
		w.globals[v] = w.newGlobalNode()
	}
	return w.globals[v]
}

func (w *program) newGlobalNode() graph.Node {
	n := w.cells.NewNode(graph.Global | graph.Owns)
	w.cells.MarkGlobal(n)
	return n
}
