package assembly

// This file reads the registers and operands of x86-64.

import (
	"slices"
	"strconv"
	"strings"
	"sync"
)

// A general register has three parts: its lowest byte, the next, and the rest. So "sete %al" leaves no old secret in %al.
const (
	x86Parts                = 3
	x86FirstVector Register = 16 * x86Parts
	x86FirstMask            = x86FirstVector + 32
	x86Carry                = x86FirstMask + 8
	// x86Others is all the other flags.
	x86Others = x86Carry + 1
	x87       = x86Others + 1
	// x86Scratch holds an operand that is loaded only to be tested.
	x86Scratch = x87 + 1
)

// x86Register is what a name stands for.
type x86Register struct {
	parts []Register
	size  int64
}

var x86Registers = sync.OnceValue(func() map[string]x86Register {
	all := map[string]x86Register{"st": {[]Register{x87}, 10}}
	general := func(number int, names ...string) {
		first := Register(number * x86Parts)
		whole := []Register{first, first + 1, first + 2}
		for i, r := range []x86Register{{whole, 8}, {whole, 4}, {whole[:2:2], 2}, {whole[:1:1], 1}, {whole[1:2:2], 1}}[:len(names)] {
			all[names[i]] = r
		}
	}
	for i, letter := range []string{"a", "b", "c", "d"} {
		general(i, "r"+letter+"x", "e"+letter+"x", letter+"x", letter+"l", letter+"h")
	}
	for i, name := range []string{"si", "di", "bp", "sp"} {
		general(4+i, "r"+name, "e"+name, name, name+"l")
	}
	for i := range 32 {
		n, vector := strconv.Itoa(i), []Register{x86FirstVector + Register(i)}
		all["xmm"+n], all["ymm"+n], all["zmm"+n] = x86Register{vector, 16}, x86Register{vector, 32}, x86Register{vector, 64}
		if i < 8 {
			all["k"+n], all["mm"+n] = x86Register{[]Register{x86FirstMask + Register(i)}, 8}, all["st"]
		} else if i < 16 {
			general(i, "r"+n, "r"+n+"d", "r"+n+"w", "r"+n+"b")
		}
	}
	return all
})

// x86Named gives the parts of some registers.
func x86Named(names ...string) []Register {
	var parts []Register
	for _, name := range names {
		parts = append(parts, x86Registers()[name].parts...)
	}
	return slices.Clip(parts)
}

func x86Each(names string) [][]Register {
	var each [][]Register
	for name := range strings.FieldsSeq(names) {
		each = append(each, x86Named(name))
	}
	return each
}

var x86 = sync.OnceValue(func() *Architecture {
	return &Architecture{
		StackPointer: x86Named("rsp"), FramePointer: x86Named("rbp"),
		Integers: x86Each("rdi rsi rdx rcx r8 r9"), Floats: x86Each("xmm0 xmm1 xmm2 xmm3 xmm4 xmm5 xmm6 xmm7"),
		Results:            x86Each("rax rdx xmm0 xmm1 st"),
		FirstStackArgument: 8, ResultTakesArgument: true,
		comment: "#", decode: decodeX86,
	}
})

// x86Operand is a register, a place in memory, or else a constant.
type x86Operand struct {
	x86Register
	text   string
	memory *Memory
	// mask is the register in "{%k1}", under which the old value stays in part.
	mask []Register
}

func readX86Operand(text string) x86Operand {
	text, masks, _ := strings.Cut(strings.TrimPrefix(text, "*"), "{")
	o := x86Operand{text: strings.TrimSpace(text)}
	if name, isMask := strings.CutPrefix(masks, "%"); isMask {
		name, _, _ = strings.Cut(name, "}")
		o.mask = x86Named(name)
	}
	switch name, isRegister := strings.CutPrefix(o.text, "%"); {
	case isRegister && !strings.Contains(name, ":"):
		name, _, _ = strings.Cut(name, "(")
		o.x86Register = x86Registers()[name]
	case o.text != "" && o.text[0] != '$':
		o.memory = readX86Memory(o.text)
	}
	return o
}

// readX86Memory reads "offset(base, index, scale)".
func readX86Memory(text string) *Memory {
	offset, registers := text, ""
	if at := strings.LastIndexByte(text, '('); at >= 0 {
		offset, registers = text[:at], strings.TrimSuffix(text[at+1:], ")")
	}
	m := &Memory{IsConstant: strings.Contains(offset, ".L") || strings.Contains(offset, "@GOT") || offset == "%fs:40"} // the last is the stack's canary
	for name := range strings.SplitSeq(registers, ",") {
		m.Address = append(m.Address, x86Named(strings.TrimPrefix(strings.TrimSpace(name), "%"))...)
	}
	m.Offset, m.IsExact = number(offset)
	m.IsExact = (m.IsExact || offset == "") && m.Address != nil && !strings.Contains(registers, ",")
	return m
}

// x86SizeOf gives the size of an instruction's operand in memory.
func x86SizeOf(mnemonic string, operands []x86Operand) int64 {
	name := strings.TrimPrefix(mnemonic, "v")
	if size := x86Sizes()[name]; size != 0 {
		return size
	}
	var widest int64
	for _, o := range operands {
		widest = max(widest, o.size)
	}
	const sizeOfVector = 16
	suffix := int64(strings.IndexByte("bwlq", mnemonic[len(mnemonic)-1]))
	switch isPacked := strings.HasPrefix(name, "p"); {
	case widest >= sizeOfVector && !isPacked && strings.HasSuffix(name, "ss"):
		return 4
	case widest >= sizeOfVector && !isPacked && strings.HasSuffix(name, "sd"):
		return 8
	case widest < sizeOfVector && suffix >= 0:
		return 1 << suffix
	case widest == 0 && strings.HasPrefix(name, "set"):
		return 1
	case widest == 0:
		return 8
	}
	return widest
}

// x86Condition gives the flags that a condition such as "nbe" reads.
func x86Condition(condition string) []Register {
	switch strings.TrimPrefix(condition, "n") {
	case "b", "c", "ae":
		return []Register{x86Carry}
	case "a", "be":
		return []Register{x86Carry, x86Others}
	case "rcxz", "ecxz":
		return x86Named("rcx")
	}
	return []Register{x86Others}
}
