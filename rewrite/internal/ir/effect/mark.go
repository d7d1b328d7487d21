package effect

// This file says how much a mark covers.

import (
	"math"

	"flowcc/rewrite/internal/ir"
)

// Unbounded is the size of a mark that covers all the rest of its object.
const Unbounded = math.MaxInt32

// MarkedSize gives the bytes that a mark on argument i covers. The next argument says, if it is a number.
//
// One that is not a constant is guessed to cover the rest of the object. A wrong guess releases a secret that lies past it.
func MarkedSize(b *ir.Body, call *ir.Instr, i int) int64 {
	if i+1 == len(call.Extra.Args) {
		return Unbounded
	}
	size := b.Uncast(call.Extra.Args[i+1])
	if size.Type.Kind != ir.Arithmetic || !size.Is(ir.Known) {
		return Unbounded
	}
	return max(0, min(size.Int, Unbounded))
}

// byMark gives the uses of argument i of a mark.
func (b *Body) byMark(call *ir.Instr, slot *ir.Slot, i int) Use {
	if slot.Classifies() {
		return Writes | Moved | Classifies
	}
	address := b.body.Uncast(call.Extra.Args[i])
	place := b.body.At(address.X)
	// What the pointers in a variable lead to is not released with it.
	if address.Op != ir.Ref || place.Op != ir.Name || place.Type.HoldsPointer() {
		return Moved
	}
	if MarkedSize(b.body, call, i) == Unbounded || b.givenSize(call, i, call.Extra.Args[i+1:i+2]) {
		return Writes | Releases
	}
	return Moved
}
