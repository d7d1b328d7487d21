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

// Question is a digest that starts with a graph.
type Question struct {
	Digest
	plan *plan.Plan
	g    *graph.Graph
	// nodeNames and stepNames are 0 for those that have not been mentioned. They are too many for a map.
	nodeNames, stepNames []int32
	mentioned            int32
	staticBuffers        map[graph.Node]bool
}

// Describe starts a question.
func Describe(p *plan.Plan, g *graph.Graph) *Question {
	q := &Question{plan: p, g: g, nodeNames: make([]int32, len(g.Nodes)), stepNames: make([]int32, len(g.Steps)), staticBuffers: g.StaticBuffers()}
	size := summary.SizeOf(g)
	q.Numbers(size.Nodes, size.Instrs)
	q.Flags(g.ChecksTiming, g.ReleasesStores)
	q.filters()
	q.edges()
	q.sources(g.Sources)
	q.Sinks(g.Sinks)
	q.naming()
	return q
}

func (q *Question) filters() {
	q.Numbers(len(q.g.Filters))
	for _, f := range q.g.Filters {
		q.Numbers(int(f.Action), int(f.Mode))
		q.Sets(f.Names)
		for i := 0; f.Release != nil && i < len(f.Release.Limited); i++ {
			line := f.Release.Limited[i]
			q.Flags(true, line.Any, line.IfStored)
			q.Sets(line.Names, line.Sinks)
		}
		q.Flags(false, f.Any, f.ByMark)
	}
}

func (q *Question) edges() {
	calls := q.calls()
	q.Numbers(len(q.g.Edges))
	for i := range q.g.Edges {
		e := &q.g.Edges[i]
		q.Numbers(int(e.Kind), int(e.Crossing), int(e.Filter), int(calls[e.Call]), int(e.Extent.From), int(e.Extent.To))
		q.Node(e.From)
		q.Node(e.To)
		q.step(e.Step)
	}
}

// calls describes those that have an edge, and gives each its rank among them. The solver goes by their order.
func (q *Question) calls() []int32 {
	hasEdge := make([]bool, len(q.g.Calls))
	for i := range q.g.Edges {
		hasEdge[q.g.Edges[i].Call] = true
	}
	ranks, count := make([]int32, len(q.g.Calls)), int32(0)
	for i, call := range q.g.Calls {
		if hasEdge[i] {
			ranks[i] = count
			count++
			q.Flags(true, call.Indirect)
			q.Numbers(call.Of)
		}
	}
	q.Flags(false)
	return ranks
}

// mention is names.mention for one of nodeNames or stepNames.
func (q *Question) mention(name *int32) (isNew bool) {
	isNew = *name == 0
	if isNew {
		q.mentioned++
		*name = q.mentioned
	}
	q.Numbers(int(*name))
	return isNew
}

// Node adds one. All that no label is followed to are alike.
func (q *Question) Node(n graph.Node) {
	if q.g.Wanted[n] == 0 {
		q.Numbers(0)
	} else if q.mention(&q.nodeNames[n]) {
		q.Numbers(int(q.g.Nodes[n]), int(q.g.Wanted[n]))
		q.Flags(q.staticBuffers[n])
		q.field(q.g.Members[n])
	}
}

func (q *Question) step(number int32) {
	if step := &q.g.Steps[number]; q.mention(&q.stepNames[number]) {
		q.Numbers(int(step.Hop), int(step.Filter))
		q.Flags(step.Control, step.Indirect, step.Variadic, q.hasKnownTargets(&step.Site))
		// All tests for equality share one step, which stands at the first of them and is never told.
		if step.Hop != violation.Compared {
			q.Site(&step.Site)
		}
	}
}

func (q *Question) hasKnownTargets(site *violation.Site) bool {
	if site.Body == nil || !site.IsCall() {
		return false
	}
	_, known := q.plan.KnownTargets(site.Body, site.Body.At(site.Instr))
	return known
}

// sources has them all. One whose labels are not wanted still gives them their numbers, and tells which entries can come by them.
func (q *Question) sources(sources []graph.Source) {
	for i := range sources {
		s := &sources[i]
		q.Flags(true)
		q.Node(s.Node)
		q.Numbers(int(s.Channels), int(s.Mode), int(s.Kind))
		q.Sets(s.Names)
		q.Frame(q.plan.Frames()[s.Frame])
		if q.g.Wanted[s.Node] != 0 {
			q.trail(s.Trail)
			q.step(s.Step)
			q.decl(s.Decl)
		}
	}
	q.Flags(false)
}

// Sinks adds those of some that a label may get to.
func (q *Question) Sinks(sinks []graph.Sink) {
	for i := range sinks {
		if s := &sinks[i]; q.g.Wants(s.Node, s.Reads) {
			q.Flags(true, s.Entry != nil, s.Entry != nil && s.Entry.Named == 0)
			q.Node(s.Node)
			q.Site(&s.Site)
			q.Numbers(int(s.Reads), int(s.Ignores), int(s.Kind), int(s.Reason), int(s.Blame), int(s.Option))
			q.Sets(s.Takes, s.TakesInside)
			q.decl(s.Place)
			q.Frame(s.Entry)
		}
	}
	q.Flags(false)
}

// Frame adds one, unless it is nil.
func (q *Question) Frame(f *plan.Frame) {
	if f != nil {
		q.frame(int32(f.Number))
		q.body(f.Body)
	}
}

// frame tells all that may run it, up to the entries. That decides which of those can come by a label.
func (q *Question) frame(number int32) {
	for stack := []int32{number}; len(stack) > 0; {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if q.frames.mention(&q.Digest, top+1) {
			users := slices.Compact(slices.Clone(q.g.Users[top]))
			q.Numbers(len(users))
			stack = append(stack, users...)
		}
	}
}

// naming tells which frames name the globals that a label may get to.
func (q *Question) naming() {
	for _, global := range slices.Sorted(maps.Keys(q.g.Naming)) {
		if frames := q.g.Naming[global]; q.g.Wanted[global] != 0 {
			q.Numbers(len(frames))
			q.Node(global)
			for _, number := range frames {
				q.frame(number)
			}
		}
	}
	q.Numbers(0)
}

// Line adds an annotation that an answer may point to.
func (q *Question) Line(a *ir.Annotation) { q.annotations.mention(&q.Digest, a) }
