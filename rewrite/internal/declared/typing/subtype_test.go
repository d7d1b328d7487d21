package typing

import (
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
)

func TestAFunctionFitsIfItAllowsAllThatThePointerDoes(t *testing.T) {
	const fits = ""
	for _, c := range []struct{ function, pointer, atFault string }{
		{"", "", fits},
		{"param(1) Key:secrecy or plain", "", fits},
		{"param(1) Key:secrecy or plain", "param(1) Key:secrecy", fits},
		{"param(1) Key:secrecy", "", "n"},
		{"", "param(1) Key:secrecy", "n"},
		{"", "param(1) Ok:integrity", fits},
		{"param(1) Ok:integrity", "", "n"},
		{"param(1) constant", "", "n"},
		{"", "param(2) Ok:integrity", "p"},
		{"return Ok:integrity", "", fits},
		{"", "return Ok:integrity", "the result"},
		{"", "return Key:secrecy", fits},
		{"return Key:secrecy", "", "the result"},
		{"flowcc flow(1 -> return)", "", fits},
		{"flowcc flow(1 -> return)", "param(1) Key:secrecy", "the result"},
		{"flowcc flow(1 -> 2)", "param(1) Key:secrecy", "p"},
		{"flowcc ensures(2) Ok:integrity", "flowcc ensures(2) Ok:integrity when(return == 0)", fits},
		{"flowcc ensures(2) Ok:integrity when(return >= 0)", "flowcc ensures(2) Ok:integrity when(return == 0)", fits},
		{"flowcc ensures(2) Ok:integrity when(return == 0)", "flowcc ensures(2) Ok:integrity when(return >= 0)", "p"},
		{"flowcc ensures(2) Ok:integrity when(return == 0)", "flowcc ensures(2) Ok:integrity", "p"},
	} {
		p := sample.Plan(t, "#pragma requires Key:secrecy\nint key;\n"+
			"#pragma "+c.function+"\nint f(int n, char *p);\n"+
			"#pragma "+c.pointer+"\nint (*pointer)(int n, char *p);\n"+
			"void run(void) { key = 1; pointer = f; }")
		var f, pointer *ir.Contract
		for _, in := range sample.Frame(t, p, "run").Body.Instrs {
			if in.Op == ir.Addr {
				f = in.Extra.Func.Contract
			} else if in.Op == ir.Name && in.Var.Name == "pointer" {
				pointer = in.Var.Contract
			}
		}
		got := fits
		switch mismatch := newSubtyping(p, newTypes(p.Tracks)).mismatch(f, pointer); {
		case mismatch == nil:
		case mismatch.Slot == f.Result:
			got = "the result"
		default:
			got = mismatch.Slot.Name
		}
		if got != c.atFault {
			t.Errorf("%q in a pointer with %q: at fault is %q, want %q", c.function, c.pointer, got, c.atFault)
		}
	}
}
