package effect

// This file finds the heap buffers that only one local points to. They are followed as a local array is:
//
//	char *line = malloc(256);
//	strcpy(line, "host="); // whatever text it had is gone

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// findBuffers takes such locals out of the registers, and says whether there are any.
func (b *Body) findBuffers() (found bool) {
	if !b.frame.Plan.Whole || b.Jumps || b.frame.Options.Has(annot.Implicit) {
		return false
	}
	uses := make([]Use, len(b.body.Locals))
	for i := range b.body.Instrs {
		in := &b.body.Instrs[i]
		switch r := b.register(in.X); {
		case r < 0:
		case in.Op == ir.Store && b.Uses[i] == 0 && b.isNewOrNull(in.Y):
		case in.Op == ir.Load:
			uses[r] |= b.Uses[i]
		default:
			uses[r] |= Kept
		}
	}
	for i, v := range b.body.Locals {
		pointsToBytes := v.Type.Kind == ir.Pointer && v.Type.Elem.Kind == ir.Arithmetic
		isAlone := i >= b.body.Params && uses[i]&(Kept|Copied|Returned) == 0
		if pointsToBytes && isAlone && uses[i]&(Replaces|Classifies) != 0 && b.frame.Infers(v) {
			b.Registers[i], b.Buffers[i], found = false, true, true
		}
	}
	return found
}

func (b *Body) isNewOrNull(v ir.Value) bool {
	in := b.body.Uncast(v)
	return in.Op == ir.Call && in.Is(ir.Allocates) || in.Op == ir.Const && in.Is(ir.Known) && in.Int == 0
}

// IsBuffer says whether a place is such a local. It then stands for the buffer, as the name of an array does.
func (b *Body) IsBuffer(place ir.Value) bool {
	in := b.body.At(place)
	return in.Op == ir.Name && Owns(b.body, in.Var) && b.Buffers[in.Var.Index]
}
