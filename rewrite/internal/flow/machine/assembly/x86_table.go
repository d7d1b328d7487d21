package assembly

// This file is the table of x86-64, in AT&T's syntax: the last operand is the one that is written.

import (
	"strings"
	"sync"
)

// x86Form is what an instruction does with its operands and the flags.
type x86Form uint8

const (
	x86Unknown       x86Form = iota // it may do anything with them
	x86Copy                         // to = from
	x86Address                      // to = &from
	x86Write                        // to = f(from, ...)
	x86WriteFlags                   // the same, and sets the flags
	x86Update                       // to = f(to, from, ...)
	x86UpdateFlags                  // the same, and sets the flags
	x86UpdateCarry                  // the same, and sets only the carry
	x86Count                        // the same, and sets all flags but the carry
	x86WithCarry                    // to = f(to, from, carry), and sets the flags
	x86Compare                      // only sets the flags
	x86TestBit                      // only sets the carry
	x86Multiply                     // rdx:rax = rax * from, if it has one operand
	x86MultiplyTwo                  // high, low = rdx * from
	x86Divide                       // rax, rdx = rdx:rax / from
	x86DivideFloats                 // to = to / from
	x86Widen                        // rax = its lower half
	x86WidenToPair                  // rdx = the sign of rax
	x86Exchange                     // both operands get both
	x86Push                         // stores below the stack pointer
	x86Pop                          // loads from there
	x86Leave                        // ends a frame
	x86Fill                         // stores rax at rdi, rcx times
	x86CopyString                   // copies from rsi to rdi, rcx times
	x86Query                        // fills rax and rdx with what the processor knows
	x86Jump                         // goes to its operand
	x86Call                         // calls its operand
	x86Return                       // leaves the function
	x86Trap                         // goes nowhere
	x86Nothing                      // moves no data
	x86SetIf                        // to = a condition
	x86MoveIf                       // to = from, on a condition
	x86JumpIf                       // jumps on a condition
	x86FloatingStack                // works on the x87's stack, which counts as one register
)

// x86Table lists mnemonics without the suffix for their size. The v of an AVX form is left off too.
var x86Table = sync.OnceValue(func() map[string]x86Form {
	return byName(map[x86Form]string{
		x86Copy:    "mov movabs",
		x86Address: "lea",
		x86Write: `movzb movzw movsbw movsbl movsbq movswl movswq movslq movzx movsx movbe movnti rorx sarx shlx shrx pdep pext
			movd movss movsd movaps movapd movups movupd movdqa movdqu movntdq movntps lddqu movddup movshdup movsldup
			movmskps movmskpd pmovmskb pshufd pshufhw pshuflw pextr pextrd extractps pabs pabsd
			pmovzxb pmovzxbd pmovzxw pmovzxwd pmovzxdq pmovsxb pmovsxbd pmovsxw pmovsxwd pmovsxdq
			sqrtss sqrtsd sqrtps sqrtpd roundss roundsd roundps roundpd aesimc aeskeygenassist`,
		x86WriteFlags: "popcnt lzcnt tzcnt bsf bsr andn bextr bzhi blsi blsr blsmsk",
		x86Update: `not bswap crc32 fmadd fmsub fnmadd fnmsub pternlogd pternlogq permi2 permt2 pdpbusd pdpwssd pmadd52luq pmadd52huq
			pshldv pshrdv pgather gather`,
		x86UpdateFlags:  "add sub and or xor neg shl sal shr sar shld shrd",
		x86UpdateCarry:  "rol ror bts btr btc",
		x86Count:        "inc dec",
		x86WithCarry:    "adc sbb rcl rcr",
		x86Compare:      "cmp test comiss comisd ucomiss ucomisd ptest testps testpd kortest kortestd ktest ktestd",
		x86TestBit:      "bt",
		x86Multiply:     "mul imul",
		x86MultiplyTwo:  "mulx",
		x86Divide:       "div idiv",
		x86DivideFloats: "divss divsd divps divpd",
		x86Widen:        "cbtw cwtl cltq",
		x86WidenToPair:  "cwtd cltd cqto",
		x86Exchange:     "xchg xadd",
		x86Push:         "push",
		x86Pop:          "pop",
		x86Leave:        "leave",
		x86Fill:         "stos",
		x86CopyString:   "movs",
		x86Query:        "cpuid rdtsc rdtscp xgetbv",
		x86Jump:         "jmp",
		x86Call:         "call",
		x86Return:       "ret",
		x86Trap:         "ud2 ud1 hlt int3",
		x86Nothing:      "nop endbr64 zeroupper zeroall pause lfence mfence sfence cld emms",
	})
})

// x86FormOf finds a mnemonic, with or without the suffix for its size.
func x86FormOf(mnemonic string) x86Form {
	if name, isAVX := strings.CutPrefix(mnemonic, "v"); isAVX {
		return avxFormOf(name)
	}
	if form, isListed := x86Table()[mnemonic]; isListed {
		return form
	}
	if last := len(mnemonic) - 1; strings.ContainsRune("bwlq", rune(mnemonic[last])) && x86Table()[mnemonic[:last]] != x86Unknown {
		return x86Table()[mnemonic[:last]]
	}
	for _, family := range []struct {
		prefix string
		form   x86Form
	}{{"set", x86SetIf}, {"cmov", x86MoveIf}, {"j", x86JumpIf}, {"cvt", x86Write}, {"k", x86Write}, {"f", x86FloatingStack}} {
		if strings.HasPrefix(mnemonic, family.prefix) {
			return family.form
		}
	}
	return x86Unknown
}

// avxFormOf is for an instruction that names all its sources, unless the table says that it updates its last operand.
func avxFormOf(name string) x86Form {
	if form := x86Table()[name]; form == x86Compare || form == x86Nothing || form == x86DivideFloats {
		return form
	}
	for end := range len(name) {
		if x86Table()[name[:end+1]] == x86Update {
			return x86Update
		}
	}
	return x86Write
}

// x86Clears are the instructions that give a constant if both their sources are one register.
var x86Clears = []string{"xor", "sub", "sbb", "pxor", "psub", "pcmpeq", "pcmpgt", "kxor", "kxnor"}

// x86Sizes has the size of the memory operand of the instructions whose registers and suffix do not tell it.
var x86Sizes = sync.OnceValue(func() map[string]int64 {
	return byName(map[int64]string{
		1: "movzbw movzbl movzbq movsbw movsbl movsbq pinsrb pextrb pbroadcastb",
		2: "movzwl movzwq movswl movswq pinsrw pextrw pbroadcastw pmovzxbq pmovsxbq",
		4: "movslq movd pinsrd pextrd pbroadcastd insertps extractps pmovzxbd pmovsxbd pmovzxwq pmovsxwq cvtsi2sdl cvtsi2ssl cvtss2sd",
		8: `movq pinsrq pextrq pbroadcastq movlps movhps movlpd movhpd movddup cvtsi2sdq cvtsi2ssq cvtsd2ss
			pmovzxbw pmovsxbw pmovzxwd pmovsxwd pmovzxdq pmovsxdq`,
		16: "extracti128 extractf128 inserti128 insertf128 broadcasti128 broadcastf128",
	})
})
