// Package chop cuts a flow graph down to what lies between its sources and the nodes that some check looks at.
//
// It goes by channels alone, and matches no return with its call. So it keeps every way that a label can take
// to such a node, and costs a small part of what following the labels does.
package chop

import "flowcc/rewrite/internal/flow/graph"

// Chop is the state between From and Cut.
type Chop struct {
	g *graph.Graph
	// reached has, by node, the channels that a label may get to, and wanted those of them that lead to a watched one.
	reached, wanted []graph.Channels
	// changed are the nodes whose neighbours have yet to be looked at.
	changed []graph.Node
}

// From goes forwards from some sources.
func From(g *graph.Graph, sources []graph.Source) *Chop {
	c := &Chop{g: g, reached: make([]graph.Channels, len(g.Nodes)), wanted: make([]graph.Channels, len(g.Nodes))}
	for _, source := range sources {
		c.reach(source.Node, source.Channels)
	}
	c.drain(func(n graph.Node) {
		c.reachBy(g.Arcs(n), c.reached[n])
		c.reachBy(g.Exits(n), c.reached[n])
	})
	return c
}

func (c *Chop) drain(visit func(graph.Node)) {
	for len(c.changed) > 0 {
		n := c.changed[len(c.changed)-1]
		c.changed = c.changed[:len(c.changed)-1]
		visit(n)
	}
}

func (c *Chop) reach(n graph.Node, channels graph.Channels) {
	if channels&^c.reached[n] != 0 {
		c.reached[n] |= channels | graph.MaySettle(channels)
		c.changed = append(c.changed, n)
	}
}

func (c *Chop) reachBy(arcs []int32, channels graph.Channels) {
	c.g.Budget.Spend(len(arcs))
	for _, arc := range arcs {
		c.reach(c.g.End(arc), c.g.Edge(arc).Kind.MayPass(channels, arc < 0))
	}
}

// Reaches says whether a label may get to a node.
func (c *Chop) Reaches(n graph.Node) bool { return c.reached[n] != 0 }

// Watch keeps the ways to some channels of a node.
func (c *Chop) Watch(n graph.Node, channels graph.Channels) {
	if channels &= c.reached[n] &^ c.wanted[n]; channels != 0 {
		c.wanted[n] |= channels | graph.MaySettleFrom(channels)&c.reached[n]
		c.changed = append(c.changed, n)
	}
}

// Cut takes all other edges out of the graph, and notes in it which channels are wanted.
func (c *Chop) Cut() {
	into := c.g.ArcsInto()
	c.drain(func(n graph.Node) {
		c.g.Budget.Spend(len(into(n)))
		for _, arc := range into(n) {
			c.Watch(c.g.End(-arc), c.g.Edge(arc).Kind.MayComeFrom(c.wanted[n], arc < 0))
		}
	})
	c.g.Wanted = c.wanted
	c.g.KeepEdges(func(e *graph.Edge) bool {
		from, to := c.wanted[e.From], c.wanted[e.To]
		return e.Kind.MayPass(from, false)&to != 0 || e.Kind.MayPass(to, true)&from != 0
	})
}
