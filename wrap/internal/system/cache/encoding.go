package cache

// This file turns values into bytes and back. encoding/gob would add half a
// millisecond to every start of flowcc, and JSON spoils text that is not UTF-8.

import (
	"encoding/binary"
	"reflect"
)

// Encode gives equal bytes for equal values. It takes booleans, integers and
// strings, and arrays, slices, pointers and structs of those, whose fields must
// be exported. Any other type is a mistake in flowcc, and panics.
func Encode[T any](value T) []byte { return encode(nil, reflect.ValueOf(&value).Elem()) }

func encode(out []byte, v reflect.Value) []byte {
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		return appendBool(out, v.Bool())
	case v.CanInt():
		return binary.AppendVarint(out, v.Int())
	case v.CanUint():
		return binary.AppendUvarint(out, v.Uint())
	case kind == reflect.String:
		return append(binary.AppendUvarint(out, uint64(v.Len())), v.String()...)
	case kind == reflect.Slice:
		return encodeElements(binary.AppendUvarint(out, uint64(v.Len())), v)
	case kind == reflect.Array:
		return encodeElements(out, v)
	case kind == reflect.Pointer && v.IsNil():
		return appendBool(out, false)
	case kind == reflect.Pointer:
		return encode(appendBool(out, true), v.Elem())
	case kind == reflect.Struct:
		for i := range v.NumField() {
			out = encode(out, v.Field(i))
		}
		return out
	}
	panic("cache: cannot encode " + v.Type().String())
}

func appendBool(out []byte, b bool) []byte {
	if b {
		return append(out, 1)
	}
	return append(out, 0)
}

func holdsBytes(v reflect.Value) bool { return v.Type().Elem().Kind() == reflect.Uint8 }

func encodeElements(out []byte, v reflect.Value) []byte {
	if holdsBytes(v) {
		return append(out, v.Bytes()...)
	}
	for i := range v.Len() {
		out = encode(out, v.Index(i))
	}
	return out
}

// Decode undoes Encode, but gives nil for an empty slice.
func Decode[T any](data []byte) (T, error) {
	var value, zero T
	d := decoder{data: data, text: string(data)}
	d.decode(reflect.ValueOf(&value).Elem())
	if d.failed || d.at != len(data) {
		return zero, errDamaged
	}
	return value, nil
}

// decoder gives zeros once it has failed.
type decoder struct {
	data []byte
	// text is a copy of data that all strings share.
	text   string
	at     int
	failed bool
}

func (d *decoder) decode(v reflect.Value) {
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		v.SetBool(number(d, binary.Uvarint) != 0)
	case v.CanInt():
		v.SetInt(number(d, binary.Varint))
	case v.CanUint():
		v.SetUint(number(d, binary.Uvarint))
	case kind == reflect.String:
		v.SetString(d.take(d.length()))
	case kind == reflect.Slice:
		n := d.length()
		v.Grow(n)
		v.SetLen(n)
		d.decodeElements(v)
	case kind == reflect.Array:
		d.decodeElements(v)
	case kind == reflect.Pointer:
		if number(d, binary.Uvarint) != 0 {
			v.Set(reflect.New(v.Type().Elem()))
			d.decode(v.Elem())
		}
	default:
		for i := range v.NumField() {
			d.decode(v.Field(i))
		}
	}
}

func (d *decoder) decodeElements(v reflect.Value) {
	if holdsBytes(v) {
		copy(v.Bytes(), d.take(v.Len()))
		return
	}
	for i := range v.Len() {
		d.decode(v.Index(i))
	}
}

func number[T int64 | uint64](d *decoder, read func([]byte) (T, int)) T {
	value, size := read(d.data[d.at:])
	d.failed = d.failed || size <= 0
	if d.failed {
		return 0
	}
	d.at += size
	return value
}

// length reads a count of things that each take at least a byte.
func (d *decoder) length() int {
	n := number(d, binary.Uvarint)
	d.failed = d.failed || n > uint64(len(d.data)-d.at)
	if d.failed {
		return 0
	}
	return int(n)
}

func (d *decoder) take(n int) string {
	d.failed = d.failed || n > len(d.data)-d.at
	if d.failed {
		return ""
	}
	d.at += n
	return d.text[d.at-n : d.at]
}
