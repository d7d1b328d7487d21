package ir_test

import (
	"reflect"
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

func TestTransfersOfACall(t *testing.T) {
	u := sample.Unit(t, "#pragma flowcc flow(1, ... -> 2)\n#pragma flowcc flow(2 -> return)\n#pragma flowcc flow(1 -> ...)\nint f(const char *, char *, ...);")
	want := []ir.Transfer{
		{Kind: annot.Flow, Sources: []int{0, 2, 3}, Target: 1},
		{Kind: annot.Flow, Sources: []int{1}, Target: ir.ToResult},
		{Kind: annot.Flow, Sources: []int{0}, Target: 2},
		{Kind: annot.Flow, Sources: []int{0}, Target: 3},
	}
	if got := u.Functions[0].Contract.Transfers(4); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
