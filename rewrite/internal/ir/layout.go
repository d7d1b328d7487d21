package ir

// This file describes the types of a record once, so that the codec need not
// reflect on each of a program's millions of fields.

import (
	"reflect"
	"sync"
)

// layout lists what a type holds, with its inner structs flattened.
type layout struct {
	typ   reflect.Type
	size  uintptr
	slots []slot
}

// slot is a field that is no struct.
type slot struct {
	kind   slotKind
	offset uintptr
	typ    reflect.Type
	// elem is what a pointer or a slice refers to.
	elem *layout
}

type slotKind uint8

const (
	boolSlot slotKind = iota
	// The integers are told apart by their widths alone.
	int8Slot
	int16Slot
	int32Slot
	int64Slot
	stringSlot
	bytesSlot
	sliceSlot
	pointerSlot
)

// recordLayout is that of a pointer to a Unit.
var recordLayout = sync.OnceValue(func() *layout { return layouts{}.of(reflect.TypeFor[*Unit]()) })

// layouts has one layout for each type, since types refer to each other.
type layouts map[reflect.Type]*layout

func (all layouts) of(t reflect.Type) *layout {
	l := all[t]
	if l == nil {
		l = &layout{typ: t, size: t.Size()}
		all[t] = l
		l.slots = all.appendSlots(nil, t, 0)
	}
	return l
}

func (all layouts) appendSlots(slots []slot, t reflect.Type, offset uintptr) []slot {
	s := slot{offset: offset, typ: t}
	switch kind := t.Kind(); {
	case kind == reflect.Struct:
		for field := range t.Fields() {
			slots = all.appendSlots(slots, field.Type, offset+field.Offset)
		}
		return slots
	case kind == reflect.Bool:
		s.kind = boolSlot
	case kind >= reflect.Int && kind <= reflect.Uint64:
		s.kind = [...]slotKind{1: int8Slot, 2: int16Slot, 4: int32Slot, 8: int64Slot}[t.Size()]
	case kind == reflect.String:
		s.kind = stringSlot
	case kind == reflect.Slice && t.Elem().Kind() == reflect.Uint8:
		s.kind = bytesSlot
	case kind == reflect.Slice:
		s.kind, s.elem = sliceSlot, all.of(t.Elem())
	case kind == reflect.Pointer:
		s.kind, s.elem = pointerSlot, all.of(t.Elem())
	default:
		panic("ir: cannot save a " + t.String())
	}
	return append(slots, s)
}
