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

// Apply gives the values that an operator has for operands in these intervals. It guesses
// that a divisor is positive, and that x ^ y does not have two negative operands.
// A wrong guess hides a value outside the range, such as the -5 of 10 / -2.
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
		return all
	case BitOr:
		if x.Low < 0 || y.Low < 0 {
			return Interval{-Infinity, Add(max(0, x.High), max(0, y.High))}
		}
		allOnes := clip(1<<bits.Len64(uint64(x.High|y.High)) - 1)
		return Interval{0, min(Add(x.High, y.High), allOnes)}
	case Product:
		return x.Times(y.Low).Hull(x.Times(y.High))
	case Quotient:
		least := max(1, y.Low)
		return Interval{min(0, FloorDiv(x.Low, least)), max(0, FloorDiv(x.High, least))}
	case Remainder:
		most := Add(max(y.High, 1), -1)
		return Interval{max(-most, min(0, x.Low)), min(most, max(0, x.High))}
	}
	return AnyNumber
}
