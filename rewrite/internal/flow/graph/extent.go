package graph

import (
	"math"
	"math/bits"
)

// This file tells apart the elements of an array of numbers, by where in the data behind a pointer a label lies.
//
//	words[0] = count; words[1] = key[0]; // the label lies in the bytes from 4 up to 8

// Extent is the bytes from From up to To, counted from a pointer. The zero Extent is all of them.
type Extent struct{ From, To int16 }

// The ends that stand for no bound.
const (
	noStart = math.MinInt16
	noEnd   = math.MaxInt16
)

// Between gives an extent that covers the bytes from one offset up to another.
func Between(from, to int64) Extent {
	e := Extent{int16(max(noStart, min(from, noEnd-1))), int16(max(noStart+1, min(to, noEnd)))}
	if e.From >= e.To || e.From == noStart && e.To == noEnd {
		return Extent{}
	}
	return e
}

// IsAll says whether nothing is known of where the label lies.
func (e Extent) IsAll() bool { return e == Extent{} }

// ends gives those without a bound as numbers that no offset brings back in range.
func (e Extent) ends() (from, to int64) {
	const far = 1 << 32
	from, to = int64(e.From), int64(e.To)
	if e.IsAll() || e.From == noStart {
		from = -far
	}
	if e.IsAll() || e.To == noEnd {
		to = far
	}
	return from, to
}

// Covers says whether other lies within e.
func (e Extent) Covers(other Extent) bool {
	from, to := e.ends()
	otherFrom, otherTo := other.ends()
	return from <= otherFrom && otherTo <= to
}

// Hull is the least extent that covers both. If it is widened, each end that other moves goes on to a power of two, or has no bound.
func (e Extent) Hull(other Extent, widened bool) Extent {
	from, to := e.ends()
	otherFrom, otherTo := other.ends()
	if widened && otherFrom < from {
		otherFrom = widenedStart(otherFrom)
	}
	if widened && otherTo > to {
		otherTo = widenedEnd(otherTo)
	}
	return Between(min(from, otherFrom), max(to, otherTo))
}

// An end is widened to no less than shortestWidened, and past longestWidened it has no bound.
const shortestWidened, longestWidened = 32, 256

func widenedStart(from int64) int64 {
	if from < 0 {
		return noStart
	}
	return 1 << bits.Len64(uint64(min(from, shortestWidened))) >> 1
}

func widenedEnd(to int64) int64 {
	if to > longestWidened {
		return noEnd
	}
	return 1 << bits.Len64(uint64(max(to, shortestWidened)-1))
}

// PassExtent gives where a label lies at the other end of an edge, and says whether it gets there at all.
func (e *Edge) PassExtent(at Extent, backwards bool) (Extent, bool) {
	if at.IsAll() && e.Kind != Write && e.Kind != CopyRest && e.Kind != Unmarked && e.Kind != CopyNumbers {
		return at, true
	}
	from, to := at.ends()
	edgeFrom, edgeTo := e.Extent.ends()
	switch e.Kind {
	case Write, CopyRest:
		return e.Extent, true
	case Unmarked, CopyNumbers:
		return Between(max(from, edgeFrom), min(to, edgeTo)), from < edgeTo && edgeFrom < to
	case Load:
		return Extent{}, backwards || from < edgeTo && edgeFrom < to
	case Offset:
		if e.Extent.IsAll() {
			return Extent{}, true
		} else if backwards {
			return Between(from+edgeFrom, to+edgeTo-1), true
		}
		return Between(from-edgeTo+1, to-edgeFrom), true
	case Copy, Value, Same, Field, ToVoid, StoreVoid, Version, Changed, Refilled, NewText, OldText, WriteToRead, Overrun, Fit, Inside, ToInteger, FromInteger:
		return at, true
	}
	return Extent{}, true
}
