package ir

// This file writes values by their layouts. Unlike encoding/gob it keeps the
// identity of pointers, which the IR needs: its types refer to each other.
//
// A value is a mask of its slots that are not zero, and then those slots. Most slots of the IR are zero.

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// newPointer stands before a value that is met for the first time. Later it is
// written as its number among those of its layout, counted from 1.
const newPointer = 0

type encoder struct {
	out []byte
	// seen has the numbers of the pointers, by the number of their layout.
	seen []map[unsafe.Pointer]uint64
}

func newEncoder(u *Unit) *encoder {
	const bytesPerInstr, bytesPerFunction = 24, 256
	size := bytesPerFunction * len(u.Functions)
	for _, b := range u.Bodies {
		size += bytesPerInstr * len(b.Instrs)
	}
	e := &encoder{out: make([]byte, 0, size), seen: make([]map[unsafe.Pointer]uint64, len(recordLayouts()))}
	for i := range e.seen {
		e.seen[i] = map[unsafe.Pointer]uint64{}
	}
	return e
}

func (e *encoder) number(n uint64) { e.out = binary.AppendUvarint(e.out, n) }

func (e *encoder) value(l *layout, base unsafe.Pointer) {
	var mask uint64
	for i := range l.slots {
		if s := &l.slots[i]; s.number(base) != 0 {
			mask |= 1 << i
		}
	}
	e.number(mask)
	for ; mask != 0; mask &= mask - 1 {
		s := &l.slots[bits.TrailingZeros64(mask)]
		switch at := unsafe.Add(base, s.offset); s.kind {
		case boolSlot:
		case int8Slot, int16Slot, int32Slot, int64Slot:
			e.number(s.number(base))
		case stringSlot:
			e.number(s.number(base))
			e.out = append(e.out, *(*string)(at)...)
		case sliceSlot:
			e.slice(s.elem, *(*[]byte)(at))
		case pointerSlot:
			e.pointer(s.elem, *(*unsafe.Pointer)(at))
		}
	}
}

// slice takes the header of a slice of any type.
func (e *encoder) slice(elem *layout, header []byte) {
	e.number(uint64(len(header)))
	first := unsafe.Pointer(unsafe.SliceData(header))
	for i := range uintptr(len(header)) {
		e.value(elem, unsafe.Add(first, i*elem.size))
	}
}

func (e *encoder) pointer(to *layout, address unsafe.Pointer) {
	seen := e.seen[to.number]
	n, known := seen[address]
	if known {
		e.number(n)
		return
	}
	seen[address] = uint64(len(seen) + 1)
	e.number(newPointer)
	e.value(to, address)
}
