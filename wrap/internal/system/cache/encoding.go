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
func Encode[T any](value T) []byte {
	var e encoder
	if _, repeats := any(value).(Repetitive); repeats {
		e.strings, e.lists, e.listsAt = map[string]int{}, map[string]int{}, map[listStart]int{}
	}
	e.encode(reflect.ValueOf(&value).Elem())
	return e.out
}

// Repetitive marks a type whose values hold the same strings, and lists of strings, many times.
// Each is written once. Equal lists share their elements when they are decoded, so those must not be changed.
type Repetitive interface{ IsRepetitive() }

var listOfStrings = reflect.TypeFor[[]string]()

// encoder has no maps unless the value is Repetitive. Then each string and list starts with its number, and only a new one goes on.
type encoder struct {
	out            []byte
	strings, lists map[string]int
	// listsAt spares a look at the elements of a list that has been seen at the same address.
	listsAt map[listStart]int
}

type listStart struct {
	first  *string
	length int
}

func (e *encoder) encode(v reflect.Value) {
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		e.out = appendBool(e.out, v.Bool())
	case v.CanInt():
		e.out = binary.AppendVarint(e.out, v.Int())
	case v.CanUint():
		e.out = binary.AppendUvarint(e.out, v.Uint())
	case kind == reflect.String:
		e.encodeString(v.String())
	case kind == reflect.Slice && e.lists != nil && v.Type() == listOfStrings:
		list, _ := reflect.TypeAssert[[]string](v)
		e.encodeList(list)
	case kind == reflect.Slice:
		e.count(v.Len())
		e.encodeElements(v)
	case kind == reflect.Array:
		e.encodeElements(v)
	case kind == reflect.Pointer:
		e.out = appendBool(e.out, !v.IsNil())
		if !v.IsNil() {
			e.encode(v.Elem())
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			e.encode(v.Field(i))
		}
	default:
		panic("cache: cannot encode " + v.Type().String())
	}
}

func (e *encoder) count(n int) { e.out = binary.AppendUvarint(e.out, uint64(n)) }

// number writes that of a key, and says whether it is new.
func (e *encoder) number(numbers map[string]int, key string) (isNew bool) {
	number, known := numbers[key]
	if !known {
		number = len(numbers)
		numbers[key] = number
	}
	e.count(number)
	return !known
}

func (e *encoder) encodeString(s string) {
	if e.strings == nil || e.number(e.strings, s) {
		e.count(len(s))
		e.out = append(e.out, s...)
	}
}

func (e *encoder) encodeList(list []string) {
	var start listStart
	if len(list) > 0 {
		start = listStart{&list[0], len(list)}
	}
	if number, known := e.listsAt[start]; known {
		e.count(number)
		return
	}
	key := string(Encode(list))
	if e.number(e.lists, key) {
		e.count(len(list))
		for _, s := range list {
			e.encodeString(s)
		}
	}
	e.listsAt[start] = e.lists[key]
}

func appendBool(out []byte, b bool) []byte {
	if b {
		return append(out, 1)
	}
	return append(out, 0)
}

func holdsBytes(v reflect.Value) bool { return v.Type().Elem().Kind() == reflect.Uint8 }

func (e *encoder) encodeElements(v reflect.Value) {
	if holdsBytes(v) {
		e.out = append(e.out, v.Bytes()...)
		return
	}
	for i := range v.Len() {
		e.encode(v.Index(i))
	}
}

// Decode undoes Encode, but gives nil for an empty slice.
func Decode[T any](data []byte) (T, error) {
	var value, zero T
	d := decoder{data: data, text: string(data)}
	_, d.repeats = any(value).(Repetitive)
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
	// strings and lists are those so far, if the value repeats them.
	repeats bool
	strings []string
	lists   [][]string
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
		v.SetString(d.decodeString())
	case kind == reflect.Slice && d.repeats && v.Type() == listOfStrings:
		list, _ := reflect.TypeAssert[*[]string](v.Addr())
		*list = numbered(d, &d.lists, d.newList)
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

func (d *decoder) decodeString() string {
	if d.repeats {
		return numbered(d, &d.strings, d.newString)
	}
	return d.newString()
}

func (d *decoder) newString() string { return d.take(d.length()) }

func (d *decoder) newList() []string {
	n := d.length()
	if n == 0 {
		return nil
	}
	list := make([]string, n)
	for i := range list {
		list[i] = d.decodeString()
	}
	return list
}

// numbered reads a number, and the item itself if that is new.
func numbered[T any](d *decoder, known *[]T, readNew func() T) (item T) {
	switch n := number(d, binary.Uvarint); {
	case n < uint64(len(*known)):
		item = (*known)[n]
	case n == uint64(len(*known)):
		item = readNew()
		*known = append(*known, item)
	default:
		d.failed = true
	}
	return item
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
