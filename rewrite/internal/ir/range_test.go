package ir_test

import (
	"math"
	"testing"

	"flowcc/rewrite/internal/ir"
)

func TestTheRangeOfATypeHoldsOnAnyTarget(t *testing.T) {
	for of, want := range map[ir.Type][2]int64{
		{Number: ir.Bool, Size: 1}:     {0, 1},
		{Number: ir.Char, Size: 1}:     {-128, 255},
		{Number: ir.Signed, Size: 2}:   {math.MinInt16, math.MaxInt16},
		{Number: ir.Unsigned, Size: 4}: {0, math.MaxUint32},
		{Number: ir.Unsigned, Size: 8}: {0, math.MaxInt64},
		{Number: ir.Signed, Size: 16}:  {math.MinInt64, math.MaxInt64},
		{Number: ir.Signed}:            {math.MinInt64, math.MaxInt64},
		{Kind: ir.Pointer}:             {0, math.MaxInt64},
	} {
		if low, high := of.Range(); [2]int64{low, high} != want {
			t.Errorf("number %d of %d bytes: got %d to %d", of.Number, of.Size, low, high)
		}
	}
}
