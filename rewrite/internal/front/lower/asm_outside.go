package lower

// This file finds the asm statements that send their inputs out of the program:
//
//	asm("syscall" : : "a"(1), "D"(1), "S"(key), "d"(16));
//
// Under the option program such a statement is also a call of outside code.

import (
	"regexp"
	"strings"
	"sync"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// leavingInstructions are the system calls, the calls of a hypervisor or a debugger, and the port writes.
var leavingInstructions = []string{
	`syscall|sysenter|int\s+\$?(0x80|128|80h|0x2e|0x21)|vmm?call|tdcall|outs?[bwld]?`, // x86; MIPS, LoongArch and AVR have some of these
	`\.byte\s+0x0f\s*,\s*0x(05|34)|\.byte\s+0xcd\s*,\s*0x80`,                          // x86, spelt in bytes
	`(svc|swi)([a-z]{2})?|hvc|smc|bkpt\s+#?0xab|hlt\s+#?0xf000`,                       // Arm and s390
	`ecall|scall|scv?|ta|trap0?|trapa|callsys`,                                        // RISC-V, POWER, SPARC and others
}

// leavingLine matches a line with one of those.
var leavingLine = lineWith(leavingInstructions)

// lineWith gives a pattern for a line that has one of some instructions.
func lineWith(instructions []string) func() *regexp.Regexp {
	const labelsAndPrefixes = `(?im)^\s*([\w.%=]+:\s*|rep\s+)*`
	return sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(labelsAndPrefixes + `(` + strings.Join(instructions, "|") + `)([\s%]|$)`)
	})
}

// asmLeaves takes a template as it is written between its quotes.
func asmLeaves(template string) bool { return leavingLine().MatchString(asmLines(template)) }

// asmLines puts each instruction of such a template on a line.
func asmLines(template string) string {
	return strings.NewReplacer(`\n`, "\n", `\r`, "\n", ";", "\n", `\t`, " ", "{", " ").Replace(template)
}

// sendOut hands the inputs of such a statement to a function that takes no secret.
func (f *builder) sendOut(s *syntax.Asm, inputs []ir.Value) {
	if !f.Everywhere.Has(annot.Program) || len(inputs) == 0 || !asmLeaves(s.Template) {
		return
	}
	outside := f.assembly()
	callee := f.emit(ir.Instr{Op: ir.Addr, Type: outside.Contract.Type, Extra: &ir.Extra{Func: outside}}, lex.At(s.First))
	f.emit(ir.Instr{Op: ir.Call, Flags: ir.Discarded, X: callee, Type: outside.Contract.Result.Type, Extra: &ir.Extra{Args: inputs}}, s.Span)
}

// assembly is that function.
func (l *lowerer) assembly() *ir.Function {
	if l.outsideAsm == nil {
		t := &sema.Type{Kind: sema.Function, Elem: &sema.Type{Kind: sema.Void}, Sig: &sema.Signature{}}
		contract := *l.contract(l.PointerContract(nil, t))
		l.outsideAsm = &ir.Function{Name: ir.Assembly, Static: true, System: true, Contract: &contract}
		contract.Func, contract.Name = l.outsideAsm, ir.Assembly
		l.Unit.Functions = append(l.Unit.Functions, l.outsideAsm)
	}
	return l.outsideAsm
}
