package compare

// This file says what a statement compares.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/track"
	"flowcc/rewrite/internal/ir/violation"
)

// Operands lists the pointers to what is compared, at a call or at the Branch of a Loop.
func Operands(b *track.Body, site *violation.Site) []ir.Value {
	if site.IsCall() {
		return slices.DeleteFunc(slices.Clone(b.At(site.Instr).Extra.Args), func(arg ir.Value) bool {
			return arg != site.Value && (!track.IsBytes(b.At(arg).Type) || b.Uncast(arg).Op == ir.Const)
		})
	}
	for _, loop := range Loops(b) {
		if loop.Branch == site.Instr {
			return []ir.Value{b.At(b.At(loop.Loads[0]).X).X, b.At(b.At(loop.Loads[1]).X).X}
		}
	}
	return []ir.Value{site.Value}
}

// IsGiven says whether a pointer leads to the text or bytes behind a parameter.
func IsGiven(b *track.Body, pointer ir.Value) bool {
	object := b.Object(pointer)
	return object != nil && b.ParamOf(object) >= 0 && object == b.BehindParam(b.ParamOf(object)) && track.IsBytes(object.Root().Type)
}
