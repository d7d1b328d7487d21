package check

// This file refuses a MAC or a tag where it is compared with an early exit. The
// time would tell a forger how many of its bytes were right.

import (
	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/policy"
)

func (c *checker) tags() {
	for _, f := range c.framesWith(annot.Timing) {
		for _, v := range f.Varying {
			if release := v.Release(); v.Callee.Role == ir.Compares && v.Delay == ir.ByEarlyExit && (release == nil || !release.Any) {
				c.judge(&graph.Sink{Site: v.Site, Node: v.Node, Reads: v.Reads &^ graph.Bits, Blame: v.Blame, Kind: graph.Tag, Reason: policy.Time})
			}
		}
	}
}
