package ir

// This file saves a unit as bytes, and loads it again. A record is only ever
// read by the build of flowcc that wrote it, so its layout simply follows the
// declarations of this package.

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"unsafe"

	"github.com/klauspost/compress/s2"
)

// A record is the magic, the unit's shape, the unit and a checksum.
const (
	magic     = "flowcc ir 2\n"
	unitStart = len(magic) + len(Shape{})
)

var errDamaged = errors.New("the record is damaged, or is not from this flowcc")

// Save gives the record of a unit that has not been linked, and whose
// preprocessed text this is. Equal units give equal bytes.
func Save(u *Unit, text []byte) []byte {
	shape, size := shapeOf(u, text)
	u.Source.Packed = s2.Encode(nil, text)
	const slack = 1 << 10
	out := make([]byte, 0, unitStart+size+len(u.Source.Packed)+slack)
	out = encode(append(append(out, magic...), shape[:]...), u)
	return binary.LittleEndian.AppendUint32(out, crc32.ChecksumIEEE(out))
}

func encode(out []byte, u *Unit) []byte {
	e := &encoder{out: out, seen: map[pointer]uint64{}}
	e.value(recordLayout(), unsafe.Pointer(&u))
	return e.out
}

// Open reads a record.
func Open(record []byte) (*Unit, error) {
	end := len(record) - crc32.Size
	if end < unitStart || string(record[:len(magic)]) != magic || binary.LittleEndian.Uint32(record[end:]) != crc32.ChecksumIEEE(record[:end]) {
		return nil, errDamaged
	}
	var u *Unit
	d := &decoder{in: record[unitStart:end]}
	d.value(recordLayout(), unsafe.Pointer(&u))
	if d.failed || d.at < len(d.in) || u == nil || u.Source == nil {
		return nil, errDamaged
	}
	return u, nil
}

// Text gives the preprocessed text of a unit that was saved.
func (s *Source) Text() ([]byte, error) { return s2.Decode(nil, s.Packed) }
