package wire

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// This file adds the sinks: where a value goes to a place whose label is declared.

// sinkOutsideCalls says that outside code may have put functions behind v, which take no secret.
func (b *builder) sinkOutsideCalls(v operand) {
	if v.node != 0 && (b.MayHoldCode(v.typ) || v.typ.End().Kind == ir.Void) {
		b.g.Sinks = append(b.g.Sinks, graph.Sink{
			Site: b.site(violation.Passed, v.at), Node: v.node, Reads: graph.CallArgument, Ignores: graph.Harmless, Reason: policy.Leak, Blame: graph.TheStore,
		})
	}
}

// isJudgedHere says whether it is for the graph to judge the secrecy of a value.
func (b *builder) isJudgedHere(v operand) bool { return v.node != 0 && (v.inferred || b.FollowsAll()) }

// addSink makes a sink of a value that goes to a place.
func (b *builder) addSink(v operand, reads graph.Channels, place *declaredPlace, site violation.Site, blame graph.Blame) {
	if b.isJudgedHere(v) {
		v = b.wholeContext(v)
		b.g.Sinks = append(b.g.Sinks, graph.Sink{
			Site: site, Node: v.node, Reads: reads, Ignores: graph.Harmless, Reason: policy.Leak, Blame: blame,
			Takes: place.takes, TakesInside: place.inside(), Place: place.decl,
		})
	}
}

func (b *builder) addControlSink(condition graph.Node, place *declaredPlace, site violation.Site) {
	if condition != 0 {
		b.g.Sinks = append(b.g.Sinks, graph.Sink{
			Site: site, Node: b.derive(graph.Edge{From: condition, Filter: b.release()}), Reads: graph.Bits, Ignores: graph.Revealed,
			Reason: policy.Control, Takes: place.takes, Place: place.decl,
		})
	}
}
