package verify

import (
	"slices"
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/track"
)

func TestWhichFailurePassesForSuccess(t *testing.T) {
	const head = "#pragma flowcc verifies(return == 1)\nint test(void);\n"
	for code, want := range map[string][]int64{
		"test();":                                   {0},
		"if (test()) return 1;":                     {-1},
		"int r = test(); if (r < 0) return 1;":      {0},
		"int r = test(); if (r <= 0) return 1;":     nil,
		"switch (test()) { case 1: return 1; }":     nil,
		"return test();":                            nil,
		`printf("%d", test());`:                     {0},
		"unsigned r = test(); if (r > 0) return 1;": {-1},
	} {
		body := sample.Frame(t, sample.Plan(t, sample.Whole+head+"int f(void) {"+code+"return 0; }"), "f").Body
		call := slices.IndexFunc(body.Instrs, func(in ir.Instr) bool { return in.Op == ir.Call })
		var got []int64
		if fault, _ := Judge(track.NewProgram().Of(body), ir.Value(call)); fault != nil {
			got = []int64{fault.Answer}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", code, got, want)
		}
	}
}
