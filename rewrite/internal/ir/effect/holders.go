package effect

// This file follows the address of a local through the pointers in registers. If
// it gets no further than those, each write through one has its place in the order of the statements.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
)

// maxHeld is how many locals of one body are followed so. One has a bit of a uint64.
const maxHeld = 64

// Held lists the locals whose address is copied to registers and kept nowhere else.
// It gives, by instruction, those of them that it may write through such a pointer.
func (b *Body) Held() (locals []*ir.Var, writes map[ir.Value][]*ir.Var) {
	locals = b.onlyCopied()
	if locals == nil {
		return nil, nil
	}
	masks := b.pointees(locals)
	writes = map[ir.Value][]*ir.Var{}
	for i, mask := range masks {
		at, in := ir.Value(i), &b.body.Instrs[i]
		starts := in.Op == ir.Load || in.Op == ir.Name && b.Uses[at]&Copied != 0
		if mask == 0 || !starts || b.Uses[at]&Writes == 0 || b.onlyMoves(at) {
			continue
		}
		for bit, v := range locals {
			if mask&(1<<bit) != 0 {
				writes[b.last[at]] = append(writes[b.last[at]], v)
			}
		}
	}
	return locals, writes
}

func (b *Body) onlyCopied() []*ir.Var {
	uses := make([]Use, len(b.body.Locals))
	for i := range b.body.Instrs {
		if in := &b.body.Instrs[i]; in.Op == ir.Name && Owns(b.body, in.Var) {
			uses[in.Var.Index] |= b.Uses[i]
		}
	}
	var locals []*ir.Var
	for i, v := range b.body.Locals {
		isLocalBuffer := !b.Registers[i] && !v.OutlivesCall() && v.Type.Element().Kind == ir.Arithmetic
		if isLocalBuffer && uses[i]&(Copied|Kept|Returned) == Copied && !b.Jumps && len(locals) < maxHeld {
			locals = append(locals, v)
		}
	}
	return locals
}

// pointees gives, by value, a bit for each of the locals that it may lead to.
func (b *Body) pointees(locals []*ir.Var) []uint64 {
	masks, held := make([]uint64, len(b.body.Instrs)), make([]uint64, len(b.body.Locals))
	for before := []uint64(nil); !slices.Equal(before, held); {
		before = slices.Clone(held)
		for i := range b.body.Instrs {
			in := &b.body.Instrs[i]
			switch r := b.register(in.X); {
			case in.Op == ir.Name && slices.Contains(locals, in.Var):
				masks[i] = 1 << slices.Index(locals, in.Var)
			case in.Op == ir.Load && r >= 0:
				masks[i] = held[r]
			case in.Op == ir.Store && r >= 0:
				masks[i] = masks[in.Y]
				held[r] |= masks[in.Y]
			case in.Op != ir.Load:
				for _, operand := range in.Operands() {
					masks[i] |= masks[operand]
				}
			}
		}
	}
	return masks
}

// onlyMoves says whether an address does no more than go to a register, as in p = line or p++.
func (b *Body) onlyMoves(v ir.Value) bool {
	for at := v + 1; at <= b.last[v]; at++ {
		if in := b.body.At(at); in.Op == ir.Call || in.Op == ir.Opaque || in.Op == ir.Store && b.register(in.X) < 0 {
			return false
		}
	}
	return true
}
