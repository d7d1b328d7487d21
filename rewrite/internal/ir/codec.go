package ir

// This file writes and reads values by reflection. Unlike encoding/gob it keeps
// the identity of pointers, which the IR needs: its types refer to each other.

import (
	"encoding/binary"
	"reflect"
	"unsafe"

	"flowcc/rewrite/internal/policy"
)

// The types of package policy keep their fields to themselves, and spell themselves as text.
var (
	setType    = reflect.TypeFor[policy.Set]()
	policyType = reflect.TypeFor[policy.Policy]()
)

// A pointer is written as one of these, or as firstSeen plus the number of an earlier one.
const (
	nilPointer = iota
	newPointer
	firstSeen
)

// pointer has the type too, since a struct and its first field share an address.
type pointer struct {
	typ     reflect.Type
	address unsafe.Pointer
}

type encoder struct {
	out  []byte
	seen map[pointer]uint64
}

func (e *encoder) number(n uint64) { e.out = binary.AppendUvarint(e.out, n) }

func (e *encoder) text(s string) {
	e.number(uint64(len(s)))
	e.out = append(e.out, s...)
}

func (e *encoder) value(v reflect.Value) {
	switch v.Kind() {
	case reflect.Bool:
		if v.Bool() {
			e.number(1)
		} else {
			e.number(0)
		}
	case reflect.Int, reflect.Int32, reflect.Int64:
		e.out = binary.AppendVarint(e.out, v.Int())
	case reflect.Uint8, reflect.Uint16:
		e.number(v.Uint())
	case reflect.String:
		e.text(v.String())
	case reflect.Pointer:
		e.pointer(v)
	case reflect.Slice:
		if e.number(uint64(v.Len())); v.Type().Elem().Kind() == reflect.Uint8 {
			e.out = append(e.out, v.Bytes()...)
			return
		}
		for i := range v.Len() {
			e.value(v.Index(i))
		}
	case reflect.Struct:
		e.fields(v)
	default:
		panic("ir: cannot save a " + v.Type().String())
	}
}

func (e *encoder) pointer(v reflect.Value) {
	if v.IsNil() {
		e.number(nilPointer)
		return
	}
	key := pointer{v.Type(), v.UnsafePointer()}
	if n, seen := e.seen[key]; seen {
		e.number(firstSeen + n)
		return
	}
	e.seen[key] = uint64(len(e.seen))
	e.number(newPointer)
	e.value(v.Elem())
}

func (e *encoder) fields(v reflect.Value) {
	switch v.Type() {
	case setType:
		e.text(policy.Secret(*v.Addr().Interface().(*policy.Set)).Key())
	case policyType:
		e.text(v.Addr().Interface().(*policy.Policy).Key())
	default:
		for i := range v.NumField() {
			e.value(v.Field(i))
		}
	}
}

// decoder yields zeros once it has failed, so that callers need not check each step.
type decoder struct {
	in     []byte
	seen   []reflect.Value
	failed bool
}

func (d *decoder) fail() { d.in, d.failed = nil, true }

func (d *decoder) number() uint64 {
	n, size := binary.Uvarint(d.in)
	if size <= 0 {
		d.fail()
		return 0
	}
	d.in = d.in[size:]
	return n
}

// count reads a length. Every element takes at least a byte.
func (d *decoder) count() int {
	n := d.number()
	if n > uint64(len(d.in)) {
		d.fail()
		return 0
	}
	return int(n)
}

func (d *decoder) bytes() []byte {
	n := d.count()
	taken := d.in[:n:n]
	d.in = d.in[n:]
	return taken
}

func (d *decoder) value(v reflect.Value) {
	switch v.Kind() {
	case reflect.Bool:
		v.SetBool(d.number() != 0)
	case reflect.Int, reflect.Int32, reflect.Int64:
		n := d.number()
		v.SetInt(int64(n>>1) ^ -int64(n&1))
	case reflect.Uint8, reflect.Uint16:
		v.SetUint(d.number())
	case reflect.String:
		v.SetString(string(d.bytes()))
	case reflect.Pointer:
		d.pointer(v)
	case reflect.Slice:
		d.slice(v)
	default:
		d.fields(v)
	}
}

func (d *decoder) slice(v reflect.Value) {
	if v.Type().Elem().Kind() == reflect.Uint8 {
		if taken := d.bytes(); len(taken) > 0 {
			v.SetBytes(taken)
		}
		return
	}
	n := d.count()
	v.Grow(n)
	v.SetLen(n)
	for i := range n {
		d.value(v.Index(i))
	}
}

func (d *decoder) pointer(v reflect.Value) {
	switch n := d.number(); {
	case n == nilPointer:
	case n == newPointer:
		made := reflect.New(v.Type().Elem())
		v.Set(made)
		d.seen = append(d.seen, made)
		d.value(made.Elem())
	case n-firstSeen < uint64(len(d.seen)) && d.seen[n-firstSeen].Type() == v.Type():
		v.Set(d.seen[n-firstSeen])
	default:
		d.fail()
	}
}

func (d *decoder) fields(v reflect.Value) {
	switch v.Type() {
	case setType:
		*v.Addr().Interface().(*policy.Set) = policy.FromKey(string(d.bytes())).Secrecy
	case policyType:
		*v.Addr().Interface().(*policy.Policy) = policy.FromKey(string(d.bytes()))
	default:
		for i := range v.NumField() {
			d.value(v.Field(i))
		}
	}
}
