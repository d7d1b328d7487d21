package wire

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
)

// This file notes what the time of a call depends on.

func (b *builder) varies(v graph.Varying, delay ir.Delay) {
	if out := b.g.Frames[b.frame.Number]; v.Node != 0 && b.frame.Options.Has(annot.Timing|annot.Compare) {
		v.Use, v.Delay = violation.Timed, delay
		out.Varying = append(out.Varying, v)
	}
}

// delayOf is how a function's time depends on an argument that it varies with.
func delayOf(arg *argument) ir.Delay {
	const sizeOfInt = 4
	switch t := arg.slot.Type; {
	case arg.typ.Address():
		return ir.ByEarlyExit
	case arg.slot.Number == annot.Rest || t != nil && (t.Number == ir.Float || t.Number == ir.Signed && t.Size == sizeOfInt):
		return ir.ByValue
	}
	return ir.ByLength
}
