package wire

import (
	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/dispatch"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/origin"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
	"flowcc/rewrite/internal/lang/policy"
)

// This file holds the state of the whole program.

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
	emitter
	typed    *typing.Result
	pointers *dispatch.Table
	// origins is nil until the option origin needs it.
	origins *origin.Finder
	// ports and effects are indexed by the number of a frame.
	ports   []*ports
	effects []*effect.Effects
	// calls counts, for a general frame, the calls into it and into its steered ones.
	calls []int
	// handles has the node of each own struct that entries take or return, and opaque says which those are.
	handles map[*ir.Record]graph.Node
	opaque  map[*ir.Record]bool
	// contextMembers has the address of each member of a context.
	contextMembers map[*ir.Field]graph.Node
	// arrays has the constant indexes, in order, of each array whose elements are told apart.
	arrays map[*ir.Decl][]int64
	// valueRoom is used again for the values of each frame.
	valueRoom []operand
	// effectDepth is how deep effectsOf is.
	effectDepth int
	// globals has the nodes of the inferred variables that all calls see.
	globals map[*ir.Var]graph.Node
	// plainPlaces has the declared places that have no label. They have no node, and so serve all frames.
	plainPlaces map[*ir.Decl]operand
	// shadows has the untrusted input of the places whose label is declared.
	shadows map[*ir.Decl]graph.Node
	// sockets is set once a read of a descriptor has asked for it.
	sockets *untrusted.Sockets
	// passages remembers what passageInto has found.
	passages map[*ir.Record]graph.Passage
	// kept has what functions like strtok were last given.
	kept map[*ir.Slot]graph.Node
	// deposits has the pointers that the C library keeps for the program.
	deposits [library.Stores]graph.Node
	// resolved has the targets of the calls that the plan has resolved.
	resolved map[*ir.Contract]bool
	foreign  foreignSecrets
	// pointerSecrets remembers what secretsOfPointers has found.
	pointerSecrets *policy.Set
	// standIns has the names of all parameters that take any secrecy. It is nil until it is needed.
	standIns *policy.Set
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
	// addresses says, by local, that an integer is cast to a pointer. It is nil until the frame is built.
	addresses []bool
	// heap is nil until the frame's group is finished.
	heap *alias.HeapSummary
}

func (p *ports) rest() graph.Node { return p.nodes[len(p.nodes)-3] }

func (p *ports) result() graph.Node { return p.nodes[len(p.nodes)-2] }

func (p *ports) condition() graph.Node { return p.nodes[len(p.nodes)-1] }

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
	p, limit := w.ports[f.Number], min(maxMembers, max(leastMembers, copyBudget/max(1, f.Named)))
	p.heap = w.cells.Summarise(p.nodes, limit)
	for w.cells.HasViews() && w.cells.SummariseViews(p.heap) {
		w.cells.SettleCopies()
		p.heap = w.cells.Summarise(p.nodes, limit)
	}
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

func (w *program) globalNode(v *ir.Var) graph.Node {
	if w.globals[v] == 0 {
		w.globals[v] = w.newGlobalNode()
	}
	return w.globals[v]
}
