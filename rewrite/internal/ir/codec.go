package ir

// This file writes and reads values by their layouts. Unlike encoding/gob it keeps
// the identity of pointers, which the IR needs: its types refer to each other.

import (
	"encoding/binary"
	"reflect"
	"unsafe"
)

// A pointer is written as one of these, or as firstSeen plus the number of an earlier one.
const (
	nilPointer = iota
	newPointer
	firstSeen
)

// pointer has the layout too, since a struct and its first field share an address.
type pointer struct {
	layout  *layout
	address unsafe.Pointer
}

// elements gives the start and the length of a slice of any type.
func elements(slice unsafe.Pointer) (unsafe.Pointer, int) {
	header := *(*[]byte)(slice)
	return unsafe.Pointer(unsafe.SliceData(header)), len(header)
}

type encoder struct {
	out  []byte
	seen map[pointer]uint64
}

func (e *encoder) number(n uint64) { e.out = binary.AppendUvarint(e.out, n) }

func (e *encoder) value(l *layout, base unsafe.Pointer) {
	for i := range l.slots {
		s := &l.slots[i]
		switch at := unsafe.Add(base, s.offset); s.kind {
		case boolSlot, int8Slot:
			e.number(uint64(*(*uint8)(at)))
		case int16Slot:
			e.number(uint64(*(*uint16)(at)))
		case int32Slot:
			e.number(uint64(*(*uint32)(at)))
		case int64Slot:
			e.number(*(*uint64)(at))
		case stringSlot:
			e.number(uint64(len(*(*string)(at))))
			e.out = append(e.out, *(*string)(at)...)
		case bytesSlot:
			e.number(uint64(len(*(*[]byte)(at))))
			e.out = append(e.out, *(*[]byte)(at)...)
		case sliceSlot:
			first, n := elements(at)
			e.number(uint64(n))
			for i := range uintptr(n) {
				e.value(s.elem, unsafe.Add(first, i*s.elem.size))
			}
		case pointerSlot:
			e.pointer(pointer{s.elem, *(*unsafe.Pointer)(at)})
		}
	}
}

func (e *encoder) pointer(p pointer) {
	if p.address == nil {
		e.number(nilPointer)
		return
	}
	if n, seen := e.seen[p]; seen {
		e.number(firstSeen + n)
		return
	}
	e.seen[p] = uint64(len(e.seen))
	e.number(newPointer)
	e.value(p.layout, p.address)
}

// decoder yields zeros once it has failed, so that callers need not check each step.
type decoder struct {
	in []byte
	// at is an index and no slice of in, since storing a pointer costs more.
	at     int
	seen   []pointer
	failed bool
}

func (d *decoder) fail() { d.at, d.failed = len(d.in), true }

func (d *decoder) number() uint64 {
	if d.at < len(d.in) && d.in[d.at] < 0x80 {
		d.at++
		return uint64(d.in[d.at-1])
	}
	n, size := binary.Uvarint(d.in[d.at:])
	if size <= 0 {
		d.fail()
		return 0
	}
	d.at += size
	return n
}

// count turns a number into a length. Every element takes at least a byte.
func (d *decoder) count(n uint64) int {
	if n > uint64(len(d.in)-d.at) {
		d.fail()
		return 0
	}
	return int(n)
}

func (d *decoder) bytes(n uint64) []byte {
	length := d.count(n)
	d.at += length
	return d.in[d.at-length : d.at : d.at]
}

// value fills in a zero value. Each slot starts with a number, which is 0 if the slot is zero.
func (d *decoder) value(l *layout, base unsafe.Pointer) {
	for i := range l.slots {
		n := d.number()
		if n == 0 {
			continue
		}
		s := &l.slots[i]
		switch at := unsafe.Add(base, s.offset); s.kind {
		case boolSlot:
			*(*bool)(at) = true
		case int8Slot:
			*(*uint8)(at) = uint8(n)
		case int16Slot:
			*(*uint16)(at) = uint16(n)
		case int32Slot:
			*(*uint32)(at) = uint32(n)
		case int64Slot:
			*(*uint64)(at) = n
		case stringSlot:
			*(*string)(at) = string(d.bytes(n))
		case bytesSlot:
			*(*[]byte)(at) = d.bytes(n)
		case sliceSlot:
			d.slice(s, at, d.count(n))
		case pointerSlot:
			*(*unsafe.Pointer)(at) = d.pointer(s.elem, n)
		}
	}
}

func (d *decoder) slice(s *slot, at unsafe.Pointer, n int) {
	slice := reflect.NewAt(s.typ, at).Elem()
	slice.Grow(n)
	slice.SetLen(n)
	first, _ := elements(at)
	for i := range uintptr(n) {
		d.value(s.elem, unsafe.Add(first, i*s.elem.size))
	}
}

func (d *decoder) pointer(l *layout, n uint64) unsafe.Pointer {
	if n == newPointer {
		made := reflect.New(l.typ).UnsafePointer()
		d.seen = append(d.seen, pointer{l, made})
		d.value(l, made)
		return made
	}
	n -= firstSeen
	if n < uint64(len(d.seen)) && d.seen[n].layout == l {
		return d.seen[n].address
	}
	d.fail()
	return nil
}
