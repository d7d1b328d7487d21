package linear

// This file has intervals, and arithmetic that stops at infinity.

// Infinity stands for no bound, and -Infinity for no lower one.
const Infinity = 1 << 60

func clip(n int64) int64 { return max(-Infinity, min(Infinity, n)) }

// Add gives a + b. The sum of the two infinities is the positive one, which is safe for an upper bound.
func Add(a, b int64) int64 {
	switch {
	case a == Infinity || b == Infinity:
		return Infinity
	case a == -Infinity || b == -Infinity:
		return -Infinity
	}
	return clip(a + b)
}

// Mul gives a * b.
func Mul(a, b int64) int64 {
	switch {
	case a == 0 || b == 0:
		return 0
	case Abs(a) < Infinity/Abs(b):
		return a * b
	case a < 0 != (b < 0):
		return -Infinity
	}
	return Infinity
}

// FloorDiv gives a / b, rounded down. b is positive.
func FloorDiv(a, b int64) int64 {
	switch {
	case Abs(a) == Infinity:
		return a
	case a < 0:
		return -((b - 1 - a) / b)
	}
	return a / b
}

// Abs gives the absolute value.
func Abs(n int64) int64 { return max(n, -n) }

// Interval is the integers from Low to High, both included.
type Interval struct{ Low, High int64 }

// Common intervals. They are never changed.
var (
	AnyNumber   = Interval{-Infinity, Infinity}
	NotNegative = Interval{0, Infinity}
	Boolean     = Interval{0, 1}
	Empty       = Interval{Infinity, -Infinity}
)

// Between gives an interval whose ends may lie past the infinities.
func Between(low, high int64) Interval { return Interval{clip(low), clip(high)} }

// Intersect gives the integers that are in both.
func (i Interval) Intersect(j Interval) Interval {
	return Interval{max(i.Low, j.Low), min(i.High, j.High)}
}

// Hull gives the least interval that holds both.
func (i Interval) Hull(j Interval) Interval { return Interval{min(i.Low, j.Low), max(i.High, j.High)} }

// Within says whether j holds all of i.
func (i Interval) Within(j Interval) bool { return j.Low <= i.Low && i.High <= j.High }

// Plus holds each sum of a number of i and one of j.
func (i Interval) Plus(j Interval) Interval {
	return Interval{-Add(-i.Low, -j.Low), Add(i.High, j.High)}
}

// Times holds each number of i, multiplied by k.
func (i Interval) Times(k int64) Interval {
	a, b := Mul(i.Low, k), Mul(i.High, k)
	return Interval{min(a, b), max(a, b)}
}
