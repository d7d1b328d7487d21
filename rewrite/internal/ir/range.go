package ir

// This file gives the integer types their ranges.

import "math"

// Range gives the least and the greatest integer that a type can hold on any target. So plain
// char has the values of both signs, and a type of unknown size is wide. math.MaxInt64 stands for all above it too.
func (t *Type) Range() (low, high int64) {
	switch t.Number {
	case Bool:
		return 0, 1
	case Char:
		return math.MinInt8, math.MaxUint8
	}
	return RangeOfBits(8*t.Size, t.Number == Unsigned || t.Kind == Pointer)
}

// RangeOfBits is Range for an integer of some width, such as a bit-field. The width 0 is one that is not known.
func RangeOfBits(width int64, unsigned bool) (low, high int64) {
	if width <= 0 || width > 64 {
		width = 64
	}
	if unsigned {
		return 0, math.MaxInt64 >> max(0, 63-width)
	}
	return math.MinInt64 >> (64 - width), math.MaxInt64 >> (64 - width)
}
