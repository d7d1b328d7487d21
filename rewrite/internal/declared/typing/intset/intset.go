// Package intset has sets of integers, and what C's tests and conversions do to them.
package intset

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// Set is sorted intervals that do not touch. It is never changed. The zero Set is empty.
type Set []interval

// interval includes both its ends.
type interval struct{ low, high int64 }

func between(low, high int64) Set { return Set{{low, high}} }

// Of is the set of one integer.
func Of(n int64) Set { return between(n, n) }

// All is the set of all integers.
func All() Set { return between(math.MinInt64, math.MaxInt64) }

// NonZero is the integers that C takes for true.
func NonZero() Set { return Of(0).Complement() }

// Satisfying gives the integers for which a condition holds.
func Satisfying(c annot.Condition) Set {
	switch c.Relation {
	case annot.Equal:
		return Of(c.Value)
	case annot.LessEq:
		return between(math.MinInt64, c.Value)
	case annot.GreaterEq:
		return between(c.Value, math.MaxInt64)
	case annot.NotEqual, annot.Less, annot.Greater:
	}
	return Satisfying(c.Negated()).Complement()
}

// OfType gives the integers that a type can hold. The greatest int64 stands for all above it too.
func OfType(t *ir.Type) Set {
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

// Empty says whether the set has no integer.
func (s Set) Empty() bool { return len(s) == 0 }

// Equal says whether both sets have the same integers.
func (s Set) Equal(t Set) bool { return slices.Equal(s, t) }

// Covers says whether s has all that t has.
func (s Set) Covers(t Set) bool { return s.Intersect(t).Equal(t) }

// Meets says whether some integer is in both sets.
func (s Set) Meets(t Set) bool { return !s.Intersect(t).Empty() }

// Has says whether n is in the set.
func (s Set) Has(n int64) bool { return s.Meets(Of(n)) }

// Union gives the integers that are in either set.
func (s Set) Union(t Set) Set {
	sorted := slices.Concat(s, t)
	slices.SortFunc(sorted, func(a, b interval) int { return cmp.Compare(a.low, b.low) })
	var all Set
	for _, next := range sorted {
		last := len(all) - 1
		touches := last >= 0 && (next.low <= all[last].high || next.low-1 == all[last].high)
		if touches {
			all[last].high = max(all[last].high, next.high)
		} else {
			all = append(all, next)
		}
	}
	return all
}

// Intersect gives the integers that are in both sets.
func (s Set) Intersect(t Set) Set {
	var both Set
	for _, a := range s {
		for _, b := range t {
			if low, high := max(a.low, b.low), min(a.high, b.high); low <= high {
				both = append(both, interval{low, high})
			}
		}
	}
	return both
}

// Complement gives the integers that are not in the set.
func (s Set) Complement() Set {
	var rest Set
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

// Tested gives the values, 1 and 0, that a test may have if it holds for just the integers of passing.
func (s Set) Tested(passing Set) Set {
	var outcomes Set
	if !passing.Covers(s) {
		outcomes = Of(0)
	}
	if s.Meets(passing) {
		outcomes = outcomes.Union(Of(1))
	}
	return outcomes
}

// Converted has at least all that the integers may become in another type.
func (s Set) Converted(from, to *ir.Type) Set {
	kept := OfType(to)
	if to.Number == ir.Char {
		kept = between(0, math.MaxInt8) // its sign depends on the target
	}
	mayBeNarrow := to.Size == 0 && to.Number == ir.Unsigned && !between(0, math.MaxInt8).Covers(s)
	widens := from.Size > 0 && to.Size >= from.Size
	switch {
	case kept.Covers(s) && !mayBeNarrow:
		return s
	case widens && to.Number == ir.Unsigned:
		// (unsigned)-1: a negative number wraps to above all that its own type can hold.
		greatest := min(OfType(from)[0].high, math.MaxInt64-1)
		wrapped := between(greatest+1, math.MaxInt64)
		return s.Union(wrapped).Intersect(kept)
	case widens && !s.Has(0):
		return OfType(to).Intersect(NonZero())
	}
	return OfType(to)
}

// AppendKey appends bytes that no other set gives, for use in a map's key.
func (s Set) AppendKey(key []byte) []byte {
	for _, i := range s {
		key = strconv.AppendInt(append(key, '['), i.low, 10)
		key = strconv.AppendInt(append(key, ' '), i.high, 10)
	}
	return key
}
