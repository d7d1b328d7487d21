package explain

// This file words what the option machine finds in the code that the compiler makes.

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/report"
)

const barrier = `__asm__("" : "+r"(mask));`

func (r refusal) machineFinding() report.Finding {
	code := r.Machine
	f := report.Finding{Code: r.Code, Pos: r.Pos(r.Body.Pos(r.At())), Function: r.Body.Name(), Labels: r.Names.Names()}
	if code.Problem != "" {
		f.Message = "secrets reach this file, but the option 'machine' cannot read the code that " + cmp.Or(code.Compiler, "the compiler") + " makes of it: " + code.Problem
		f.Notes = r.fix("build it so that it can be read, or switch 'machine' on only for the builds that can")
		return f
	}
	f.Message = code.Compiler + " makes " + r.madeOfSecret() + " (" + secrecyText(r.Names) + "): '" + code.Instruction + "' in '" + code.Function + "'"
	advice := "hide the mask or the bit from the optimiser with a value barrier, as in " + barrier +
		" or accept it: #pragma flowcc ignore(flow-timing) \"reason\""
	f.Notes = slices.Concat(r.trail(r.Trail), r.fix(advice))
	return f
}

func (r refusal) madeOfSecret() string {
	made := map[ir.Delay]string{ir.ByBranch: "a jump", ir.ByIndex: "an address", ir.ByDivision: "a division"}[r.Delay]
	if text := r.spelt(r.Body, r.At()); text != "" {
		return made + " of " + text + " that depends on a secret"
	}
	return made + " here that depends on a secret"
}
