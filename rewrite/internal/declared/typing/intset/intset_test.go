package intset_test

import (
	"cmp"
	"math"
	"testing"

	"flowcc/rewrite/internal/declared/typing/intset"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// numbers lie on both sides of each place where a type ends.
var numbers = []int64{math.MinInt64, math.MinInt32, -256, -129, -128, -2, -1, 0, 1, 2, 127, 128, 255, 256, math.MaxInt32, math.MaxInt64}

// eachPair tries every two conditions on those numbers.
func eachPair(try func(a, b annot.Condition)) {
	var conditions []annot.Condition
	for _, relation := range []annot.Relation{annot.Equal, annot.NotEqual, annot.Less, annot.LessEq, annot.Greater, annot.GreaterEq} {
		for _, n := range numbers {
			conditions = append(conditions, annot.Condition{Relation: relation, Value: n})
		}
	}
	for _, a := range conditions {
		for _, b := range conditions {
			try(a, b)
		}
	}
}

func holds(c annot.Condition, n int64) bool {
	return annot.Condition{Relation: c.Relation}.Holds(int64(cmp.Compare(n, c.Value)))
}

func TestSetsAgreeWithTheirConditions(t *testing.T) {
	eachPair(func(a, b annot.Condition) {
		s, u := intset.Satisfying(a), intset.Satisfying(b)
		both, either, outcomes := s.Intersect(u), s.Union(u), s.Tested(u)
		for _, n := range numbers {
			inA, inB := holds(a, n), holds(b, n)
			if both.Has(n) != (inA && inB) || either.Has(n) != (inA || inB) || s.Complement().Has(n) == inA {
				t.Fatalf("%v and %v: the sets are wrong about %d", a, b, n)
			}
		}
		if outcomes.Has(1) == both.Empty() || outcomes.Has(0) == both.Equal(s) {
			t.Fatalf("where %v, a test of %v gives %v", a, b, outcomes)
		}
		// Equal sets must have one form, however they were made.
		if deMorgan := s.Complement().Intersect(u.Complement()).Complement(); !either.Equal(deMorgan) {
			t.Fatalf("%v or %v is both %v and %v", a, b, either, deMorgan)
		}
		if sameKey := string(s.AppendKey(nil)) == string(u.AppendKey(nil)); sameKey != s.Equal(u) {
			t.Fatalf("the keys of %v and %v disagree with the sets", s, u)
		}
	})
}

func TestConvertedHasWhatAnIntBecomes(t *testing.T) {
	integer := func(kind ir.Number, size int64) *ir.Type {
		return &ir.Type{Kind: ir.Arithmetic, Number: kind, Size: size}
	}
	from := integer(ir.Signed, 4)
	conversions := map[*ir.Type]func(int64) int64{
		integer(ir.Signed, 1):   func(n int64) int64 { return int64(int8(n)) },
		integer(ir.Unsigned, 1): func(n int64) int64 { return int64(uint8(n)) },
		integer(ir.Char, 1):     func(n int64) int64 { return int64(int8(n)) },
		integer(ir.Char, 1):     func(n int64) int64 { return int64(uint8(n)) },
		integer(ir.Unsigned, 4): func(n int64) int64 { return int64(uint32(n)) },
		integer(ir.Signed, 8):   func(n int64) int64 { return n },
	}
	eachPair(func(a, b annot.Condition) {
		s := intset.Satisfying(a).Intersect(intset.Satisfying(b)).Intersect(intset.OfType(from))
		for to, convert := range conversions {
			converted := s.Converted(from, to)
			for _, n := range numbers {
				if s.Has(n) && !converted.Has(convert(n)) {
					t.Fatalf("%v as %+v lacks %d", s, to, convert(n))
				}
			}
		}
	})
	if intset.Of(-1).Converted(from, integer(ir.Unsigned, 4)).Has(0) {
		t.Error("(unsigned)-1 may be 0")
	}
}
