package ir

// This file saves a unit as bytes, and loads it again. A record is only ever
// read by the build of flowcc that wrote it, so its layout simply follows the
// declarations of this package.

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"sync"
	"unsafe"
)

const magic = "flowcc ir 1\n"

var errDamaged = errors.New("the record is damaged, or is not from this flowcc")

// packers keeps compressors, each of which takes a megabyte to make.
var packers = sync.Pool{New: func() any {
	w, _ := flate.NewWriter(nil, flate.BestSpeed) // it fails only for a level that does not exist
	return w
}}

// Save gives the record of a unit that has not been linked, and whose
// preprocessed text this is. Equal units give equal bytes.
func Save(u *Unit, text []byte) []byte {
	var packed bytes.Buffer
	packer := packers.Get().(*flate.Writer)
	packer.Reset(&packed)
	// Writing to a buffer cannot fail.
	_, _ = packer.Write(text)
	_ = packer.Close()
	packers.Put(packer)
	u.Source.Packed = packed.Bytes()
	e := &encoder{out: []byte(magic), seen: map[pointer]uint64{}}
	e.value(recordLayout(), unsafe.Pointer(&u))
	return binary.LittleEndian.AppendUint32(e.out, crc32.ChecksumIEEE(e.out))
}

// Open reads a record.
func Open(record []byte) (*Unit, error) {
	end := len(record) - crc32.Size
	if end < len(magic) || string(record[:len(magic)]) != magic || binary.LittleEndian.Uint32(record[end:]) != crc32.ChecksumIEEE(record[:end]) {
		return nil, errDamaged
	}
	var u *Unit
	d := &decoder{in: record[len(magic):end]}
	d.value(recordLayout(), unsafe.Pointer(&u))
	if d.failed || d.at < len(d.in) || u == nil || u.Source == nil {
		return nil, errDamaged
	}
	return u, nil
}

// Text gives the preprocessed text of a unit that was saved.
func (s *Source) Text() ([]byte, error) {
	return io.ReadAll(flate.NewReader(bytes.NewReader(s.Packed)))
}
