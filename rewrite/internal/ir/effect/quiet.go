package effect

// This file finds the functions that change no buffer but their own, as most loggers do.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
)

// IsQuiet says whether a call writes to no memory that was there before it, other than numbers that have a name.
func (b *Body) IsQuiet(call *ir.Instr) bool {
	return b.writesOnly(call, func(ir.Value) bool { return false })
}

// writesOnly says whether a call writes through no arguments but those that are allowed.
func (b *Body) writesOnly(call *ir.Instr, allowed func(ir.Value) bool) bool {
	callee := b.body.Callee(call)
	if callee == nil || callee.Contract.Callbacks != nil {
		return false
	}
	if b.frame.Plan.Elsewhere(callee) {
		return true
	}
	frames := b.frame.Callees(callee)
	if frames == nil && len(callee.Bodies) > 0 && !callee.Contract.Builtin {
		return false
	}
	for _, f := range frames {
		if b.known(f) == nil || !b.known(f).Quiet {
			return false
		}
	}
	for i, arg := range call.Extra.Args {
		slot := callee.Contract.Param(i)
		writes := slot.Target || slot.Fills || slot.Writable && !slot.Mentions.Empty()
		if frames == nil && (slot.Keeps || writes && !allowed(arg)) {
			return false
		}
	}
	return true
}

func (b *Body) isQuiet() bool {
	return !slices.ContainsFunc(b.body.Instrs, func(in ir.Instr) bool {
		switch place := b.body.At(in.X); in.Op {
		case ir.Store:
			return !b.isOwn(in.X) && (place.Op != ir.Name || place.Type.Kind != ir.Arithmetic)
		case ir.Call:
			return !b.writesOnly(&in, b.isOwn)
		}
		return in.Op == ir.Opaque
	})
}

// isOwn says whether a place or an address lies in a variable that ends with the call.
func (b *Body) isOwn(v ir.Value) bool {
	in := b.body.At(v)
	for in.Op == ir.Member || in.Op == ir.Ref || in.Op == ir.Convert || in.Op == ir.Deref || in.Op == ir.Offset || in.Op == ir.Load && in.Type.Number == ir.VaList {
		in = b.body.At(in.X)
	}
	return in.Op == ir.Const || in.NamesLocal()
}
