package typing

// This file has sets of integers, for what a function may have answered.

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// numbers is a set of integers, as sorted intervals that do not touch. It is never changed.
type numbers []interval

// interval includes both its ends.
type interval struct{ low, high int64 }

func between(low, high int64) numbers { return numbers{{low, high}} }

func just(n int64) numbers { return between(n, n) }

func anyNumber() numbers { return between(math.MinInt64, math.MaxInt64) }

// meeting gives the integers that meet a condition.
func meeting(c annot.Condition) numbers {
	switch c.Relation {
	case annot.Equal:
		return just(c.Value)
	case annot.LessEq:
		return between(math.MinInt64, c.Value)
	case annot.GreaterEq:
		return between(c.Value, math.MaxInt64)
	case annot.NotEqual, annot.Less, annot.Greater:
	}
	return meeting(c.Negated()).others()
}

// heldBy gives the integers that a type can hold. The greatest stands for all above it too.
func heldBy(t *ir.Type) numbers {
	bits := 64
	if t.Size > 0 && t.Size < 8 {
		bits = int(8 * t.Size)
	}
	switch {
	case t.Number == ir.Bool:
		return between(0, 1)
	case t.Number == ir.Unsigned || t.Kind == ir.Pointer:
		return between(0, math.MaxInt64>>max(0, 63-bits))
	case t.Number == ir.Char:
		return between(math.MinInt8, math.MaxUint8)
	}
	return between(math.MinInt64>>(64-bits), math.MaxInt64>>(64-bits))
}

func (s numbers) or(t numbers) numbers {
	var all numbers
	for _, next := range slices.SortedFunc(slices.Values(slices.Concat(s, t)), func(a, b interval) int { return cmp.Compare(a.low, b.low) }) {
		if n := len(all) - 1; n >= 0 && (next.low <= all[n].high || next.low-1 == all[n].high) {
			all[n].high = max(all[n].high, next.high)
		} else {
			all = append(all, next)
		}
	}
	return all
}

func (s numbers) and(t numbers) numbers {
	var both numbers
	for _, a := range s {
		for _, b := range t {
			if low, high := max(a.low, b.low), min(a.high, b.high); low <= high {
				both = append(both, interval{low, high})
			}
		}
	}
	return both
}

// others gives the integers that are not in the set.
func (s numbers) others() numbers {
	var rest numbers
	from := int64(math.MinInt64)
	for _, next := range s {
		if next.low > from {
			rest = append(rest, interval{from, next.low - 1})
		}
		if next.high == math.MaxInt64 {
			return rest
		}
		from = next.high + 1
	}
	return append(rest, interval{from, math.MaxInt64})
}

func (s numbers) covers(t numbers) bool { return slices.Equal(s.and(t), t) }

// tested gives the outcomes, 1 and 0, of asking whether one of the numbers is among some others.
func (s numbers) tested(among numbers) numbers {
	var outcomes numbers
	if !among.covers(s) {
		outcomes = just(0)
	}
	if s.and(among) != nil {
		outcomes = outcomes.or(just(1))
	}
	return outcomes
}

// converted gives what the numbers may become in another type.
func (s numbers) converted(from, to *ir.Type) numbers {
	held := heldBy(to)
	if to.Number == ir.Char {
		held = between(0, math.MaxInt8) // its sign depends on the target
	}
	switch {
	case held.covers(s) && (to.Size > 0 || between(0, math.MaxInt8).covers(s) || to.Number != ir.Unsigned):
		return s
	case to.Number == ir.Unsigned && from.Size > 0 && to.Size >= from.Size:
		// A negative number wraps to above all that its own type can hold.
		return s.and(held).or(held.and(between(min(heldBy(from)[0].high, math.MaxInt64-1)+1, math.MaxInt64)))
	case s.and(just(0)) == nil && to.Size >= from.Size && from.Size > 0:
		return heldBy(to).and(just(0).others())
	}
	return heldBy(to)
}

func (s numbers) appendKey(key []byte) []byte {
	for _, i := range s {
		key = strconv.AppendInt(append(strconv.AppendInt(append(key, '['), i.low, 10), ' '), i.high, 10)
	}
	return key
}
