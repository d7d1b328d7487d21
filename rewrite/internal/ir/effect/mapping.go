package effect

// This file finds the calls that map memory which another process, or a file, can see.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/library"
)

// These have the same values on Linux and the BSDs. MAP_SHARED_VALIDATE has the bit of MAP_SHARED.
const (
	mapShared = 0x1
	protWrite = 0x2
)

// MapsShared says whether a Call may give a shared mapping that can be written to.
func MapsShared(b *ir.Body, call *ir.Instr) bool {
	const protection, flags, descriptor = 2, 3, 4
	if call.Op != ir.Call {
		return false
	}
	facts, args := b.Callee(call).Facts(), call.Extra.Args
	if !facts.Is(library.Maps) || len(args) <= descriptor {
		return facts.Is(library.Attaches)
	}
	sharing := bitsOf(b, args[flags], map[*ir.Var]bool{})
	if sharing == anyBits && isNegative(b, args[descriptor]) {
		// A guess: memory with no file behind it, whose flags come from elsewhere, is an allocator's. A wrong one misses what a child can read.
		return false
	}
	return sharing&mapShared != 0 && bitsOf(b, args[protection], map[*ir.Var]bool{})&protWrite != 0
}

const anyBits = ^int64(0)

// bitsOf gives the bits that may be set in a value. The locals in seen have been counted already.
func bitsOf(b *ir.Body, v ir.Value, seen map[*ir.Var]bool) int64 {
	switch in := b.Uncast(v); {
	case in.Op == ir.Const && in.Is(ir.Known):
		return in.Int
	case in.Op == ir.Select, in.Op == ir.Compute && in.Operator == ir.Or:
		return bitsOf(b, in.X, seen) | bitsOf(b, in.Y, seen)
	case in.Op == ir.Compute && in.Operator == ir.And:
		return bitsOf(b, in.X, seen)
	case in.Op == ir.Load && b.At(in.X).Op == ir.Name:
		return bitsIn(b, b.At(in.X).Var, seen)
	}
	return anyBits
}

func bitsIn(b *ir.Body, local *ir.Var, seen map[*ir.Var]bool) int64 {
	if seen[local] {
		return 0
	}
	seen[local] = true
	if local.Storage != ir.Local || !Owns(b, local) || !Registers(b, needsMemory)[local.Index] {
		return anyBits
	}
	var bits int64
	for i := range b.Instrs {
		if in := &b.Instrs[i]; in.Op == ir.Store && b.At(in.X).Var == local {
			bits |= bitsOf(b, in.Y, seen)
		}
	}
	return bits
}

func isNegative(b *ir.Body, v ir.Value) bool {
	in := b.Uncast(v)
	return in.Is(ir.Known) && in.Int < 0 || in.Op == ir.Compute && in.Operator == ir.Negate
}
