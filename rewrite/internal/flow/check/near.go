package check

// This file says which labelled data the options compare and wipe take for a secret. In a large program much else has the label.

import (
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
)

// isNear says whether a secret comes to a node with no mixing in shared storage on the way.
func (c *checker) isNear(n graph.Node, channels graph.Channels) bool {
	if c.near == nil {
		near, isWhole := c.Near()
		if !isWhole {
			c.found = append(c.found, c.tooLarge()...)
		}
		c.near = near
	}
	return slices.ContainsFunc(c.near.At(n, channels, notHeld), func(s summary.State) bool { return len(c.near.Labels(s)) > 0 })
}
