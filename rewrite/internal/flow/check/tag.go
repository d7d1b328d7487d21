package check

// This file refuses a MAC or a tag where it is compared with an early exit. The
// time would tell a forger how many of its bytes were right.

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
	"flowcc/rewrite/internal/lang/policy"
)

func (c *checker) tags() {
	for _, f := range c.framesWith(annot.Timing) {
		for _, v := range f.Varying {
			switch release, reads := v.Release(), v.Reads&^graph.Bits; {
			case v.Callee.Role != library.Compares || v.Delay != ir.ByEarlyExit:
			case release == nil || !release.Any:
				c.judge(&graph.Sink{Site: v.Site, Node: v.Node, Reads: reads, Blame: v.Blame, Kind: graph.Tag, Reason: policy.Time})
			case c.At(v.Node, reads, 0) != nil:
				c.NoteRelease(release, annot.Declassify, policy.SetOf("tag"))
			}
		}
	}
}
