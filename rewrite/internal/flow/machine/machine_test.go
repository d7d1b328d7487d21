package machine_test

import (
	"slices"
	"strings"
	"testing"

	"flowcc/rewrite/internal/flow/machine"
	"flowcc/rewrite/internal/flow/machine/assembly"
)

// source is that of functions whose first parameter is secret, and whose second is plain. Its lines have fixed meanings.
type source struct{}

const secretLoad, condition, released = 1, 2, 3

var secret = machine.Secrecy{Certainty: machine.Surely, Witness: 1}

func (s source) Function(*assembly.Function) machine.Source { return s }
func (source) IsOptimised() bool                            { return true }
func (source) Spend(int)                                    {}
func (source) Value(machine.Line) machine.Secrecy           { return machine.Secrecy{} }
func (source) AnyLoad() machine.Secrecy                     { return machine.Secrecy{} }
func (source) Result(machine.Line) (machine.Secrecy, bool)  { return machine.Secrecy{}, false }
func (source) IsReleased(at machine.Line) bool              { return at == released }
func (source) Has(use machine.Use, at machine.Line) bool {
	return use == machine.InJump && at == condition
}
func (source) Params() ([]machine.Param, bool) { return []machine.Param{{Secrecy: secret}, {}}, false }

func (source) Load(at machine.Line, _ int64) (machine.Secrecy, bool) {
	return secret, at == secretLoad
}

// wantFaults reads a function whose instructions are parted by ";". Those that start with "!" are the faults.
func wantFaults(t *testing.T, macro, code string) {
	t.Helper()
	text, want := ".globl f\n.type f, @function\nf:\n.loc 1 9\n", []string{}
	for line := range strings.SplitSeq(code, ";") {
		line, isFault := strings.CutPrefix(strings.TrimSpace(line), "!")
		text += line + "\n"
		if isFault {
			want = append(want, line)
		}
	}
	file, err := assembly.Read(text, assembly.Named(macro))
	if err != nil {
		t.Fatal(err)
	}
	got := []string{}
	for _, fault := range machine.Check(file, source{}) {
		got = append(got, fault.Instr.Text)
	}
	if !slices.Equal(got, want) {
		t.Errorf("%s\nhas the faults %q, want %q", code, got, want)
	}
}

func TestX86(t *testing.T) {
	for name, code := range map[string]string{
		"jump":              "testl %edi, %edi; !jne .L1; testl %esi, %esi; je .L1; .L1:; ret",
		"conditional move":  "testl %edi, %edi; cmovne %rdx, %rsi; !movl (%rsi), %eax; ret",
		"division":          "movl %esi, %eax; cltd; idivl %esi; !divl %edi; ret",
		"wide division":     "!call __udivti3@PLT; ret",
		"cleared":           "xorl %edi, %edi; movl (%rsi,%rdi), %eax; ret",
		"carry alone":       "addq %rdi, %rax; decq %rsi; jne .L1; !jc .L2; .L2:; sbbq %rcx, %rcx; !movb (%rcx), %al; .L1:; ret",
		"low byte":          "movb $1, %dil; movl %edi, -4(%rsp); testb $1, -4(%rsp); jne .L1; testl %edi, %edi; !jne .L1; .L1:; ret",
		"spill":             "pushq %rdi; pushq %rsi; popq %rax; movl (%rax), %eax; popq %rax; !movl (%rax), %ecx; ret",
		"aligned frame":     "pushq %rbp; movq %rsp, %rbp; andq $-32, %rsp; movq %rdi, 8(%rsp); movq 8(%rsp), %rax; !movl (%rax), %eax; leave; ret",
		"loop":              ".L1:; movl (%rsi), %eax; !movl (%rcx), %eax; movq %rdi, %rcx; jmp .L1",
		"vector":            "movd %edi, %xmm0; vpaddd %xmm0, %xmm1, %xmm2; vptest %xmm2, %xmm2; !je .L1; .L1:; ret",
		"gather":            "vmovd %edi, %xmm0; !vpgatherdd %xmm2, (%rsi,%xmm0,4), %xmm1; ret",
		"unknown":           "blorp %rdi, %rax; !js .L1; .L1:; !movl (%rax), %eax; ret",
		"load":              ".loc 1 1; movl (%rsi), %eax; .loc 1 9; !movl (%rsi,%rax), %eax; ret",
		"source's own":      "testl %edi, %edi; .loc 1 2; jne .L1; .L1:; ret",
		"released":          ".loc 1 3; shrl $28, %edi; .loc 1 9; movl (%rsi,%rdi), %eax; ret",
		"jump table":        "jmp *.L9(,%rsi,8); .L9:; .quad .L1; ret; .L1:; !movl (%rdi), %eax; ret",
		"static callee":     "xchgq %rdi, %rsi; call g; ret; .type g, @function; g:; movl (%rdi), %eax; !movl (%rsi), %eax; ret",
		"argument in stack": "pushq %rdi; call g; ret; .type g, @function; g:; movq 8(%rsp), %rax; !movl (%rax), %eax; ret",
		"far in the stack":  "pushq %rdi; subq $4000, %rsp; call g; ret; .type g, @function; g:; movq 4008(%rsp), %rax; !movl (%rax), %eax; ret",
		"stack past a jump": "pushq %rdi; call g; ret; .type g, @function; g:; jmp h; .type h, @function; h:; movq 8(%rsp), %rax; !movl (%rax), %eax; ret",
		"recursion":         "pushq %rdi; call g; ret; .type g, @function; g:; pushq %rsi; call g; movq 16(%rsp), %rax; !movl (%rax), %eax; ret",
		"kept across call":  "movq %rdi, %rdx; call g; !movl (%rdx), %eax; ret; .type g, @function; g:; ret",
	} {
		t.Run(name, func(t *testing.T) { wantFaults(t, "__x86_64__", code) })
	}
}

func TestAArch64(t *testing.T) {
	for name, code := range map[string]string{
		"jump":        "cbz w1, .L1; !tbnz w0, #3, .L1; cmp w0, 1; ccmp w1, 2, 0, ne; !b.ne .L1; cmp w1, 0; beq .L1; .L1:; ret",
		"select":      "tst w0, #1; csel x2, x1, x3, eq; !ldr w0, [x2]; ret",
		"division":    "udiv w2, w1, w1; !udiv w2, w1, w0; ret",
		"pair":        "stp x0, x1, [sp, #-16]!; ldp x2, x3, [sp], #16; ldr w4, [x3]; !ldrb w4, [x3, w2, uxtw]; ret",
		"insert":      "mov x2, x0; movk x2, #1, lsl #16; !ldr w3, [x2]; mov x2, #1; ldr w3, [x1, x2]; ret",
		"lane":        "dup v0.4s, w0; mov v0.s[1], w1; fmov w2, s0; !cbz w2, .L1; movi v0.4s, #0; fmov w2, s0; cbz w2, .L1; .L1:; ret",
		"list":        ".loc 1 1; ld4 {v0.16b - v3.16b}, [x1], #64; .loc 1 9; umov w2, v2.b[0]; !strb wzr, [x1, x2]; ret",
		"step":        "ld1 {v0.4s}, [x1], x0; !str wzr, [x1]; ret",
		"unknown":     "dup v1.4s, w0; blorp v1.4s, v2.4s; fmov w2, s1; !cbnz w2, .L1; .L1:; ret",
		"large frame": "sub sp, sp, #1, lsl #12; str x0, [sp, #8]; add x2, sp, #16; ldur x3, [x2, #-8]; !ldr w3, [x3]; ret",
	} {
		t.Run(name, func(t *testing.T) { wantFaults(t, "__aarch64__", code) })
	}
}
