package check

// This file refuses secrets where they would show in the time that code takes.

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

func (c *checker) timing() {
	var sinks []graph.Sink
	c.eachInstr(annot.Timing, func(f *graph.Frame, at ir.Value, in *ir.Instr) {
		timed := func(v ir.Value, reads graph.Channels, delay ir.Delay) {
			site := violation.Site{Body: f.Body, Use: violation.Timed, Instr: at, Value: v, Delay: delay}
			sinks = c.appendTimed(sinks, f, graph.Varying{Site: site, Node: f.Nodes[v], Reads: reads})
		}
		switch x := f.Body.At(in.X); {
		case in.Op == ir.Branch && x.Type.Address():
			timed(in.X, graph.Bits, ir.ByBranch)
		case in.Op == ir.Branch:
			timed(in.X, graph.Whole, ir.ByBranch)
		case in.Op == ir.Observe:
			timed(in.X, graph.Whole, in.Delay)
		case in.Op == ir.Offset && !in.Is(ir.Unsure):
			timed(in.Y, graph.Whole, ir.ByIndex)
		case in.Op == ir.Convert && in.Type.Kind == ir.Pointer && x.Type.Kind == ir.Arithmetic:
			timed(in.X, graph.Bits, ir.ByIndex)
		case in.Op == ir.Compute && (in.Operator == ir.Divide || in.Operator == ir.Modulo):
			timed(in.X, graph.Whole, ir.ByDivision)
			timed(in.Y, graph.Whole, ir.ByDivision)
		}
	})
	for _, f := range c.framesWith(annot.Timing) {
		for _, v := range f.Varying {
			sinks = c.appendTimed(sinks, f, v)
		}
	}
	c.judgeAll(sinks)
}

func (c *checker) appendTimed(sinks []graph.Sink, f *graph.Frame, v graph.Varying) []graph.Sink {
	release := v.Release()
	if !c.Reaches(v.Node) {
		return sinks
	}
	if release.Declassifies() {
		c.NoteRelease(release, annot.Declassify, c.Secrecy(v.Node, v.Reads, 0))
		if release.Any {
			return sinks
		}
	}
	sink := graph.Sink{Site: v.Site, Node: v.Node, Reads: v.Reads, Blame: v.Blame, Reason: policy.Time, Takes: f.Counts()}
	if v.Delay != ir.ByEarlyExit {
		sink.Ignores = graph.Addressed
	}
	if release != nil {
		sink.Takes = sink.Takes.Union(release.Declassify)
	}
	return append(sinks, sink)
}
