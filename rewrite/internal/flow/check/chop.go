package check

// This file spares work where a secret spreads far. It cuts off the ways that lead to nothing which a check looks at.

import (
	"slices"

	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/flow/chop"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/report"
)

// RunForVerdict is Run for a whole program of which only the violations and their causes are wanted.
// The memory may be nil. If the secrets spread far, the graph is left with no edges but those of its chop.
func RunForVerdict(p *plan.Plan, typed *typing.Result, g *graph.Graph, memory report.Memory) Outcome {
	// The checks of timing and of input look at nearly every value.
	if g.ChecksTiming || len(g.Inputs) > 0 {
		return Run(p, typed, g)
	}
	// Up to about what the chop and its digest cost, they could save nothing.
	if c, isWhole := newChecker(p, typed, g, nil).solved(summary.SolveCheaply); isWhole {
		return c.finish()
	}
	return RunChopped(p, typed, g, memory)
}

// RunChopped is RunForVerdict that always cuts the graph. If the memory has seen the same chop, it follows no label.
func RunChopped(p *plan.Plan, typed *typing.Result, g *graph.Graph, memory report.Memory) Outcome {
	c := newChecker(p, typed, g, nil)
	c.chop()
	e := c.newMemoEntry(memory)
	if e != nil && e.recall(c) {
		return e.outcome(c)
	}
	c, isWhole := c.solved(summary.Solve)
	if !isWhole {
		return c.givenUp()
	}
	if e == nil {
		return c.finish()
	}
	e.takeAnswer(c)
	return e.outcome(c)
}

func (c *checker) chop() {
	sources, demands := slices.Clone(c.g.Sources), c.demands()
	for _, d := range demands {
		sources = append(sources, graph.Source{Node: d.node(), Channels: graph.Demanded | graph.Data | graph.Written})
	}
	part := chop.From(c.g, sources)
	c.findTargets(part.Reaches)
	for _, sinks := range [][]graph.Sink{c.g.Sinks, c.streams} {
		for i := range sinks {
			part.Watch(sinks[i].Node, sinks[i].Reads)
		}
	}
	for _, d := range demands {
		part.Watch(d.node(), graph.Forward)
	}
	for _, v := range c.compared {
		part.Watch(v.Node, inMemory)
	}
	for _, n := range c.held {
		part.Watch(n, inMemory)
	}
	for global := range c.g.Naming { // for entryCanReach
		part.Watch(global, graph.Forward|graph.Demanded)
	}
	for _, shared := range c.Shared {
		part.Watch(c.g.Globals[shared.Var], exposed)
	}
	part.Cut()
}
