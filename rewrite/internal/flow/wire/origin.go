package wire

// This file labels the arguments whose data is copied into a secret on the same path, under the option origin.

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/origin"
	"flowcc/rewrite/internal/lang/annot"
)

// withOrigin gives such an argument a node of its own, so that other uses of the variable stay plain.
func (b *builder) withOrigin(arg operand) operand {
	if !b.frame.Options.Has(annot.Origin) || b.Partial {
		return arg
	}
	if b.origins == nil {
		b.origins = origin.NewFinder(b.Budget)
	}
	use, isUse := b.origins.Uses(b.body)[arg.at]
	if !isUse || b.Disabled(b.body, annot.Origin) {
		return arg
	}
	arg = b.withNode(arg)
	arg.inferred = true
	source := graph.Source{Node: arg.node, Channels: graph.Data, Kind: graph.Early, Names: use.Names, Trail: use.Trail}
	if use.IsCopied {
		source.Mode = graph.Mixed
	}
	if !arg.typ.Indirect() {
		source.Channels = graph.Bits
	}
	b.source(source)
	return arg
}
