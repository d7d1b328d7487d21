package ir

// This file reads what the encoder has written.

import (
	"encoding/binary"
	"math/bits"
	"reflect"
	"strings"
	"unsafe"
)

// blockSize is how many bytes of values of one type, or of strings, are allocated at once.
const blockSize = 64 << 10

// decoder yields zeros once it has failed, so that callers need not check each step.
type decoder struct {
	in []byte
	// at is an index and no slice of in, since storing a pointer costs more.
	at     int
	failed bool
	// stocks is indexed by the number of a layout.
	stocks []stock
	text   strings.Builder
}

// stock has the values of one layout.
type stock struct {
	// seen are those that the pointers of the current record have led to.
	seen []unsafe.Pointer
	// block has room for size values, of which some are used.
	block      unsafe.Pointer
	size, used int
}

func (d *decoder) start(in []byte) {
	d.in, d.at, d.failed = in, 0, false
	if d.stocks == nil {
		d.stocks = make([]stock, len(recordLayouts()))
	}
	for i := range d.stocks {
		d.stocks[i].seen = d.stocks[i].seen[:0]
	}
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

// length reads that of a string or a slice. Every element takes at least a byte.
func (d *decoder) length() int {
	n := d.number()
	if n > uint64(len(d.in)-d.at) {
		d.fail()
		return 0
	}
	return int(n)
}

// value fills in a zero value.
func (d *decoder) value(l *layout, base unsafe.Pointer) {
	mask := d.number()
	if bits.Len64(mask) > len(l.slots) {
		d.fail()
		return
	}
	for ; mask != 0; mask &= mask - 1 {
		s := &l.slots[bits.TrailingZeros64(mask)]
		switch at := unsafe.Add(base, s.offset); s.kind {
		case boolSlot:
			*(*bool)(at) = true
		case int8Slot:
			*(*uint8)(at) = uint8(d.number())
		case int16Slot:
			*(*uint16)(at) = uint16(d.number())
		case int32Slot:
			*(*uint32)(at) = uint32(d.number())
		case int64Slot:
			*(*uint64)(at) = d.number()
		case stringSlot:
			*(*string)(at) = d.string()
		case sliceSlot:
			*(*[]byte)(at) = d.slice(s.elem)
		case pointerSlot:
			*(*unsafe.Pointer)(at) = d.pointer(s.elem)
		}
	}
}

func (d *decoder) string() string {
	length := d.length()
	if d.text.Cap()-d.text.Len() < length {
		d.text.Reset()
		d.text.Grow(max(length, blockSize))
	}
	d.text.Write(d.in[d.at : d.at+length])
	d.at += length
	return d.text.String()[d.text.Len()-length:]
}

// slice gives the header of a slice of any type.
func (d *decoder) slice(elem *layout) []byte {
	length := d.length()
	if length == 0 {
		return nil
	}
	first := d.allocate(elem, length)
	for i := range uintptr(length) {
		d.value(elem, unsafe.Add(first, i*elem.size))
	}
	return unsafe.Slice((*byte)(first), length)
}

func (d *decoder) pointer(to *layout) unsafe.Pointer {
	n, s := d.number(), &d.stocks[to.number]
	switch {
	case d.failed || n > uint64(len(s.seen)):
		d.fail()
		return nil
	case n != newPointer:
		return s.seen[n-1]
	}
	made := d.allocate(to, 1)
	s.seen = append(s.seen, made)
	d.value(to, made)
	return made
}

// allocate gives room for some zero values. A program has millions, and they all live until its check ends.
func (d *decoder) allocate(l *layout, count int) unsafe.Pointer {
	makeBlock := func(size int) unsafe.Pointer { return reflect.MakeSlice(l.sliceType(), size, size).UnsafePointer() }
	s := &d.stocks[l.number]
	if s.size-s.used < count {
		// Blocks start small for the sake of small programs.
		size := min(max(2*s.size, 64), blockSize/int(l.size))
		if count > size/16 {
			return makeBlock(count)
		}
		s.block, s.size, s.used = makeBlock(size), size, 0
	}
	first := unsafe.Add(s.block, uintptr(s.used)*l.size)
	s.used += count
	return first
}
