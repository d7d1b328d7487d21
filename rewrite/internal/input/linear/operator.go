package linear

// This file applies the operators that are not linear, and gives their results a range.

import (
	"math/bits"

	"flowcc/rewrite/internal/lang/annot"
)

// Compute applies an operator, and works it out where the result is linear.
func (t *Table) Compute(shape Shape, x, y Expr) Expr {
	if x.IsConstant() && shape.Commutes() {
		x, y = y, x
	}
	if result, ok := shape.simplify(x, y); ok {
		return result
	}
	if shape.Kind == BitOr && x.Range().Low >= 0 && y.Range().Low >= 0 {
		shape.Unsigned = false // so p[0] << 8 | p[1] is one symbol, whichever type it is computed in
	}
	shape.Range = shape.Range.Intersect(shape.Apply(x.Range(), y.Range()))
	return t.Intern(shape, x, y)
}

// Compare gives 1 if x has a relation to y, and else 0.
func (t *Table) Compare(r annot.Relation, x, y Expr, unsigned bool) Expr {
	return t.Compute(Shape{Kind: Comparison, Range: Boolean, Relation: r, Unsigned: unsigned}, x, y)
}

func (s *Shape) simplify(x, y Expr) (Expr, bool) {
	a, b := x.Constant, y.Constant
	switch {
	case s.Kind == Narrowed && x.Range().Within(s.Range):
		return x, true
	case s.Kind == Comparison && x.Minus(y).IsConstant() && (!s.Unsigned || a >= 0 && b >= 0):
		return Truth(annot.Condition{Relation: s.Relation}.Holds(a - b)), true
	case !y.IsConstant():
	case s.Kind == Product:
		return x.Times(b), true
	case s.Kind == BitOr && b == 0, s.Kind == Quotient && b == 1:
		return x, true
	case !x.IsConstant():
	case s.Kind == Power && a >= 0:
		return Constant(powerOf(a)), true
	case s.Kind == BitAnd:
		return Constant(a & b), true
	case s.Kind == BitOr && a&b == 0: // | and ^ agree
		return Constant(a | b), true
	case s.Kind == Quotient && a >= 0 && b > 0:
		return Constant(a / b), true
	case s.Kind == Remainder && a >= 0 && b > 0:
		return Constant(a % b), true
	}
	return Expr{}, false
}

// Apply gives the values that an operator has for operands in these intervals.
func (s *Shape) Apply(x, y Interval) Interval {
	if s.Unsigned && x.Low < 0 {
		x = NotNegative
	}
	switch s.Kind {
	case BitAnd:
		all := AnyNumber
		for _, side := range [...]Interval{x, y} {
			if side.Low >= 0 {
				all = all.Intersect(Interval{0, side.High})
			}
		}
		if x.Low >= 0 && x.High < Infinity && y.Low == y.High { // a byte & ~0xc0 is at most 0x3f
			all.High = min(all.High, y.Low&(1<<bits.Len64(uint64(x.High))-1))
		}
		return all
	case BitOr:
		return applyOr(x, y)
	case Power:
		return Interval{powerOf(x.Low), powerOf(x.High)}
	case Product:
		return x.Times(y.Low).Hull(x.Times(y.High))
	case Quotient:
		values := Interval{}
		if y.High > 0 {
			values = quotients(x, max(1, y.Low))
		}
		if y.Low < 0 && !s.Unsigned { // 10 / -2
			values = values.Hull(quotients(x, max(1, -y.High)).Times(-1))
		}
		return values
	case Remainder:
		if s.Unsigned && y.Low < 0 {
			y = NotNegative
		}
		most := Add(max(y.High, -y.Low, 1), -1)
		return Interval{max(-most, min(0, x.Low)), min(most, max(0, x.High))}
	}
	return AnyNumber
}

// powerOf gives 1 << n. C does not define that for a negative n.
func powerOf(n int64) int64 { return 1 << max(0, min(n, int64(bits.Len64(Infinity)-1))) }

// applyOr holds both x | y and x ^ y.
func applyOr(x, y Interval) Interval {
	allOnes := func(n int64) int64 { return clip(1<<bits.Len64(uint64(n)) - 1) }
	a, b := max(0, x.High), max(0, y.High)
	values := Interval{0, min(Add(a, b), allOnes(a|b))}
	if x.Low < 0 || y.Low < 0 {
		values.Low = -Infinity
	}
	if x.Low < 0 && y.Low < 0 { // -1 ^ -8 is 7
		values.High = max(values.High, allOnes(-min(x.Low, y.Low)))
	}
	return values
}

// quotients holds each number of x, divided by one that is at least some positive number.
func quotients(x Interval, least int64) Interval {
	return Interval{min(0, FloorDiv(x.Low, least)), max(0, FloorDiv(x.High, least))}
}
