package ir

// This file describes the types of a record once, so that the codec need not
// reflect on each of a program's millions of fields.

import (
	"reflect"
	"slices"
	"sync"
	"unsafe"
)

// layout lists what a type holds, with its inner structs flattened.
type layout struct {
	typ reflect.Type
	// sliceType gives that of a slice of typ.
	sliceType func() reflect.Type
	// number is its place in recordLayouts.
	number int
	size   uintptr
	slots  []slot
}

// maxSlots is how many slots a mask has room for.
const maxSlots = 64

// slot is a field that is no struct.
type slot struct {
	kind   slotKind
	offset uintptr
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
	sliceSlot
	pointerSlot
)

// number gives the slot of a value as a number: itself, its length or its address. It is 0 only if the slot is zero.
func (s *slot) number(base unsafe.Pointer) uint64 {
	switch at := unsafe.Add(base, s.offset); s.kind {
	case boolSlot, int8Slot:
		return uint64(*(*uint8)(at))
	case int16Slot:
		return uint64(*(*uint16)(at))
	case int32Slot:
		return uint64(*(*uint32)(at))
	case int64Slot:
		return *(*uint64)(at)
	case stringSlot, sliceSlot: // their headers start alike
		return uint64(len(*(*string)(at)))
	default:
		return uint64(*(*uintptr)(at))
	}
}

// recordLayouts has those of all the types in a record.
var recordLayouts = sync.OnceValue(func() layouts {
	var all layouts
	all.of(reflect.TypeFor[*Unit]())
	return all
})

// recordLayout is that of a pointer to a Unit.
func recordLayout() *layout { return recordLayouts()[0] }

// layouts has one layout for each type, since types refer to each other.
type layouts []*layout

func (all *layouts) of(t reflect.Type) *layout {
	if i := slices.IndexFunc(*all, func(l *layout) bool { return l.typ == t }); i >= 0 {
		return (*all)[i]
	}
	l := &layout{typ: t, number: len(*all), size: t.Size()}
	l.sliceType = sync.OnceValue(func() reflect.Type { return reflect.SliceOf(t) })
	*all = append(*all, l)
	l.slots = all.appendSlots(nil, t, 0)
	if len(l.slots) > maxSlots {
		panic("ir: too many fields in " + t.String())
	}
	return l
}

func (all *layouts) appendSlots(slots []slot, t reflect.Type, offset uintptr) []slot {
	s := slot{offset: offset}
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
	case kind == reflect.Slice:
		s.kind, s.elem = sliceSlot, all.of(t.Elem())
	case kind == reflect.Pointer:
		s.kind, s.elem = pointerSlot, all.of(t.Elem())
	default:
		panic("ir: cannot save a " + t.String())
	}
	return append(slots, s)
}
