package check

// This file lists what the checks look at besides the graph's own sinks. It asks the IR, and of the labels only where they may get.

import (
	"slices"

	"flowcc/rewrite/internal/flow/compare"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/wipe"
	"flowcc/rewrite/internal/ir/track"
	"flowcc/rewrite/internal/lang/annot"
)

// targets is that list.
type targets struct {
	// streams are the sinks for the BIOs that lead out of the program.
	streams []graph.Sink

	// The rest is only set for a whole program, since another unit may wipe a buffer or pass a constant.
	tracked   *track.Program
	constants *compare.Constants
	finder    *wipe.Finder
	// compared are the operands of the comparisons that stop at the first difference.
	compared []graph.Varying
	// held are the nodes of which the option wipe may ask what they hold.
	held []graph.Node
}

func (c *checker) findTargets(reaches func(graph.Node) bool) {
	c.targets = &targets{streams: c.streamSinks()}
	if !c.Whole || c.Partial {
		return
	}
	c.tracked = track.NewProgram()
	c.constants = compare.NewConstants(c.tracked, c.Bodies)
	for _, f := range c.framesWith(annot.Compare) {
		if slices.ContainsFunc(f.Nodes, reaches) {
			c.addCompared(f, reaches)
		}
	}
	c.finder = wipe.NewFinder(c.tracked, c.Bodies, c.TargetsOf)
	for _, f := range c.framesWith(annot.Wipes) {
		for _, v := range c.finder.Questions(f.Body) {
			if reaches(f.Nodes[v]) {
				c.held = append(c.held, f.Nodes[v])
			}
		}
	}
}
