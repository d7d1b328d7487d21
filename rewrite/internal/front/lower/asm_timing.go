package lower

// This file finds the asm statements whose time may depend on their inputs:
//
//	asm("divq %2" : "+a"(low), "+d"(high) : "r"(modulus));
//
// Which input reaches the instruction is not followed, so all of them count.

import (
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

const armConditions = `(eq|ne|cs|hs|cc|lo|mi|pl|vs|vc|hi|ls|ge|lt|gt|le)`

var dividingLine = lineWith([]string{
	`i?div[bwlq]?|v?div[ps][sdh]|fi?divr?[pslq]?`,        // x86
	`[su]div` + armConditions + `?(\.w)?|vdiv\.f(32|64)`, // Arm
	`(div|rem)u?w?|ddivu?|div[wd]e?u?|mod[su][wd]`,       // RISC-V, MIPS and POWER
})

var jumpingLine = lineWith([]string{
	`jn?([abgl]e?|[ceosz]|p[eo]?)|j[er]?cxz|loop(n?[ez])?|repn?[ez]`, // x86
	`b\.?` + armConditions + `(\.[nw])?|[ct]bn?z`,                    // Arm
	`(c\.)?b(eq|ne|lt|le|gt|ge)[uz]|bdn?z`,                           // RISC-V, MIPS and POWER
})

// observeAsm lets the inputs of such a statement show in its time, under the option program.
func (f *builder) observeAsm(s *syntax.Asm, inputs ir.Value) {
	if !f.Everywhere.Has(annot.Program) || f.at(inputs).Op == ir.Const || len(s.Labels) > 0 { // an asm goto is a Branch
		return
	}
	switch lines := asmLines(s.Template); {
	case dividingLine().MatchString(lines):
		f.emit(ir.Instr{Op: ir.Observe, Delay: ir.ByDivision, X: inputs}, s.Span)
	case jumpingLine().MatchString(lines):
		f.emit(ir.Instr{Op: ir.Observe, Delay: ir.ByBranch, X: inputs}, s.Span)
	}
}
