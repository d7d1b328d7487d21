package memo

// This file describes a graph that package chop has cut down. What lies outside the chop leaves no trace, not even in a number.

import (
	"maps"
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
)

// GraphDigest is a digest that starts with a graph.
type GraphDigest struct {
	Digest
	plan *plan.Plan
	g    *graph.Graph
	// nodeNames and stepNames are 0 for those that have not been mentioned. They are too many for a map.
	nodeNames, stepNames []int32
	mentioned            int32
	staticBuffers        map[graph.Node]bool
}

// Describe digests the edges, sources and sinks of a graph. The caller may add more.
func Describe(p *plan.Plan, g *graph.Graph) *GraphDigest {
	d := &GraphDigest{plan: p, g: g, nodeNames: make([]int32, len(g.Nodes)), stepNames: make([]int32, len(g.Steps)), staticBuffers: g.StaticBuffers()}
	size := summary.SizeOf(g)
	d.Numbers(size.Nodes, size.Instrs)
	d.Flags(g.ChecksTiming, g.ReleasesStores)
	d.filters()
	d.edges()
	d.sources(g.Sources)
	d.Sinks(g.Sinks)
	d.naming()
	return d
}

func (d *GraphDigest) filters() {
	d.Numbers(len(d.g.Filters))
	for _, f := range d.g.Filters {
		d.Numbers(int(f.Action), int(f.Mode))
		d.Sets(f.Names)
		for i := 0; f.Release != nil && i < len(f.Release.Limited); i++ {
			line := f.Release.Limited[i]
			d.Flags(true, line.Any, line.IfStored)
			d.Sets(line.Names, line.Sinks)
		}
		d.Flags(false, f.Any, f.ByMark)
	}
}

func (d *GraphDigest) edges() {
	calls := d.calls()
	d.Numbers(len(d.g.Edges))
	for i := range d.g.Edges {
		e := &d.g.Edges[i]
		d.Numbers(int(e.Kind), int(e.Crossing), int(e.Filter), int(calls[e.Call]), int(e.Extent.From), int(e.Extent.To))
		d.Node(e.From)
		d.Node(e.To)
		d.step(e.Step)
	}
}

// calls describes those that have an edge, and gives each its rank among them. The solver goes by their order.
func (d *GraphDigest) calls() []int32 {
	hasEdge := make([]bool, len(d.g.Calls))
	for i := range d.g.Edges {
		hasEdge[d.g.Edges[i].Call] = true
	}
	ranks, count := make([]int32, len(d.g.Calls)), int32(0)
	for i, call := range d.g.Calls {
		if hasEdge[i] {
			ranks[i] = count
			count++
			d.Flags(true, call.Indirect)
			d.Numbers(call.Of)
		}
	}
	d.Flags(false)
	return ranks
}

// mention is names.mention for one of nodeNames or stepNames.
func (d *GraphDigest) mention(name *int32) (isNew bool) {
	isNew = *name == 0
	if isNew {
		d.mentioned++
		*name = d.mentioned
	}
	d.Numbers(int(*name))
	return isNew
}

// Node adds one. All that no label is followed to are alike.
func (d *GraphDigest) Node(n graph.Node) {
	if d.g.Wanted[n] == 0 {
		d.Numbers(0)
	} else if d.mention(&d.nodeNames[n]) {
		d.Numbers(int(d.g.Nodes[n]), int(d.g.Wanted[n]))
		d.Flags(d.staticBuffers[n])
		d.field(d.g.Members[n])
	}
}

func (d *GraphDigest) step(number int32) {
	step := &d.g.Steps[number]
	if d.mention(&d.stepNames[number]) {
		d.Numbers(int(step.Hop), int(step.Filter))
		d.Flags(step.Control, step.Indirect, step.Variadic, d.hasKnownTargets(&step.Site))
		// All tests for equality share one step, which stands at the first of them and is never told.
		if step.Hop != violation.Compared {
			d.Site(&step.Site)
		}
	}
}

func (d *GraphDigest) hasKnownTargets(site *violation.Site) bool {
	if site.Body == nil || !site.IsCall() {
		return false
	}
	_, known := d.plan.KnownTargets(site.Body, site.Body.At(site.Instr))
	return known
}

// sources has them all. One whose labels are not wanted still gives them their numbers, and tells which entries can come by them.
func (d *GraphDigest) sources(sources []graph.Source) {
	for i := range sources {
		s := &sources[i]
		d.Flags(true)
		d.Node(s.Node)
		d.Numbers(int(s.Channels), int(s.Mode), int(s.Kind))
		d.Sets(s.Names)
		d.Frame(d.plan.Frames()[s.Frame])
		if d.g.Wanted[s.Node] != 0 {
			d.trail(s.Trail)
			d.step(s.Step)
			d.decl(s.Decl)
		}
	}
	d.Flags(false)
}

// Sinks adds those of some that a label may get to.
func (d *GraphDigest) Sinks(sinks []graph.Sink) {
	for i := range sinks {
		if s := &sinks[i]; d.g.Wants(s.Node, s.Reads) {
			d.Flags(true, s.Entry != nil, s.Entry != nil && s.Entry.Named == 0)
			d.Node(s.Node)
			d.Site(&s.Site)
			d.Numbers(int(s.Reads), int(s.Ignores), int(s.Kind), int(s.Reason), int(s.Blame), int(s.Option))
			d.Sets(s.Takes, s.TakesInside)
			d.decl(s.Place)
			d.Frame(s.Entry)
		}
	}
	d.Flags(false)
}

// Frame adds one, unless it is nil.
func (d *GraphDigest) Frame(f *plan.Frame) {
	if f != nil {
		d.frame(int32(f.Number))
		d.body(f.Body)
	}
}

// frame tells all that may run it, up to the entries. That decides which of those can come by a label.
func (d *GraphDigest) frame(number int32) {
	for stack := []int32{number}; len(stack) > 0; {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if d.frames.mention(&d.Digest, top+1) {
			users := slices.Compact(slices.Clone(d.g.Users[top]))
			d.Numbers(len(users))
			stack = append(stack, users...)
		}
	}
}

// naming tells which frames name the globals that a label may get to.
func (d *GraphDigest) naming() {
	for _, global := range slices.Sorted(maps.Keys(d.g.Naming)) {
		if frames := d.g.Naming[global]; d.g.Wanted[global] != 0 {
			d.Numbers(len(frames))
			d.Node(global)
			for _, number := range frames {
				d.frame(number)
			}
		}
	}
	d.Numbers(0)
}

// Line adds an annotation that an answer may point to.
func (d *GraphDigest) Line(a *ir.Annotation) { d.annotations.mention(&d.Digest, a) }
