package ir

// This file saves a unit as bytes, and loads it again. A record is only ever
// read by the build of flowcc that wrote it, so its layout simply follows the
// declarations of this package.

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"slices"
	"unsafe"

	"github.com/klauspost/compress/s2"
)

// A record is the magic, the unit's shape, the length of its packed text, that text, the unit, the lines of its annotations, and a checksum.
const (
	magic     = "flowcc ir 3\n"
	textStart = len(magic) + len(Shape{}) + lengthSize
	// lengthSize is that of the text's length.
	lengthSize = 4
)

var errDamaged = errors.New("the record is damaged, or is not from this flowcc")

// Save gives the record of a unit that has not been linked, and whose
// preprocessed text this is. Equal units give equal bytes.
func Save(u *Unit, text []byte) []byte {
	u.Source.Packed = nil // it has a place of its own
	lines := swapLines(u, make([]int, len(u.Annotations)))
	e := newEncoder(u)
	e.value(recordLayout(), unsafe.Pointer(&u))
	swapLines(u, lines)
	shape := shapeOf(e.out, text)
	for _, line := range lines {
		e.number(uint64(line))
	}
	packed := s2.Encode(nil, text)
	length := binary.LittleEndian.AppendUint32(nil, uint32(len(packed)))
	record := slices.Concat([]byte(magic), shape[:], length, packed, e.out, make([]byte, crc32.Size))
	end := len(record) - crc32.Size
	binary.LittleEndian.PutUint32(record[end:], crc32.ChecksumIEEE(record[:end]))
	return record
}

// swapLines gives the annotations other lines, and returns those that they had. All other places in the IR are token numbers.
func swapLines(u *Unit, lines []int) []int {
	before := make([]int, len(lines))
	for i, a := range u.Annotations {
		before[i] = a.Pos.Line
	}
	for i, a := range u.Annotations {
		a.Pos.Line = lines[i]
	}
	return before
}

// split checks a record, and gives its parts.
func split(record []byte) (packed, unit []byte, err error) {
	end := len(record) - crc32.Size
	if end < textStart || string(record[:len(magic)]) != magic || binary.LittleEndian.Uint32(record[end:]) != crc32.ChecksumIEEE(record[:end]) {
		return nil, nil, errDamaged
	}
	length, rest := binary.LittleEndian.Uint32(record[textStart-lengthSize:]), record[textStart:end]
	if uint64(length) > uint64(len(rest)) {
		return nil, nil, errDamaged
	}
	return rest[:length], rest[length:], nil
}

// Reader opens the records of one program. Their objects share blocks of memory. Its zero value is ready for use.
type Reader struct{ decoder decoder }

// Open reads a record.
func (r *Reader) Open(record []byte) (*Unit, error) {
	packed, encoded, err := split(record)
	if err != nil {
		return nil, err
	}
	var u *Unit
	d := &r.decoder
	d.start(encoded)
	d.value(recordLayout(), unsafe.Pointer(&u))
	if d.failed || u == nil || u.Source == nil || slices.Contains(u.Annotations, nil) {
		return nil, errDamaged
	}
	for _, a := range u.Annotations {
		a.Pos.Line = int(d.number())
	}
	if d.failed || d.at < len(d.in) {
		return nil, errDamaged
	}
	u.Source.Packed = packed
	return u, nil
}

// TextOf gives the preprocessed text of a record.
func TextOf(record []byte) ([]byte, error) {
	packed, _, err := split(record)
	if err != nil {
		return nil, err
	}
	return s2.Decode(nil, packed)
}

// Text gives the preprocessed text of a unit that was read from a record.
func (s *Source) Text() ([]byte, error) { return s2.Decode(nil, s.Packed) }
