package assembly

// This file reads the registers and operands of AArch64.

import (
	"strconv"
	"strings"
	"sync"
)

const (
	armFrame       Register = 29
	armStack       Register = 31
	armFirstVector Register = 32
	armFirstMask            = armFirstVector + 32
	armFlags                = armFirstMask + 16
	// armScratch holds the operands of a division.
	armScratch = armFlags + 1
)

func armRange(first Register, count int) [][]Register {
	each := make([][]Register, count)
	for i := range each {
		each[i] = []Register{first + Register(i)}
	}
	return each
}

var arm64 = sync.OnceValue(func() *Architecture {
	return &Architecture{
		StackPointer: []Register{armStack}, FramePointer: []Register{armFrame},
		Integers: armRange(0, 8), Floats: armRange(armFirstVector, 8), Results: append(armRange(0, 2), armRange(armFirstVector, 4)...),
		comment: "//", decode: decodeArm,
	}
})

// armOperand is some registers, a place in memory, or else a constant.
type armOperand struct {
	text      string
	registers []Register
	// size is that of each register. It is also set for the one that always holds zero.
	size int64
	// isLane says that it is one element of a vector, whose others stay.
	isLane bool
	memory *Memory
}

func readArmOperand(text string) armOperand {
	o := armOperand{text: text}
	switch {
	case strings.HasPrefix(text, "["):
		o.memory = readArmMemory(text)
	case strings.HasPrefix(text, "{"):
		list, lane, _ := strings.Cut(text[1:], "}")
		o.registers, o.size = readArmList(list)
		o.isLane = lane != ""
	default:
		o.registers, o.size = readArmRegister(text)
		o.isLane = strings.HasSuffix(text, "]")
	}
	return o
}

// readArmRegister reads "x3", "v3.4s", "v3.s[1]" or "p3/z". It gives nothing for any other text.
func readArmRegister(text string) (register []Register, size int64) {
	name, lanes, _ := strings.Cut(strings.TrimSpace(text), ".")
	name, _, _ = strings.Cut(name, "/")
	switch name {
	case "sp", "wsp":
		return []Register{armStack}, 8
	case "xzr":
		return nil, 8
	case "wzr":
		return nil, 4
	case "":
		return nil, 0
	}
	n, err := strconv.ParseUint(name[1:], 10, 5)
	switch width := strings.IndexByte("bhsdq", name[0]); {
	case err != nil:
	case name[0] == 'x':
		return []Register{Register(n)}, 8
	case name[0] == 'w':
		return []Register{Register(n)}, 4
	case name[0] == 'p' && n < 16:
		return []Register{armFirstMask + Register(n)}, 2
	case width >= 0:
		return []Register{armFirstVector + Register(n)}, 1 << width
	case name[0] == 'v' || name[0] == 'z':
		return []Register{armFirstVector + Register(n)}, sizeOfLanes(lanes)
	}
	return nil, 0
}

// sizeOfLanes reads "4s", or "s" for one lane.
func sizeOfLanes(lanes string) int64 {
	at := strings.IndexAny(lanes, "bhsdq")
	if at < 0 {
		return 16
	}
	count, _ := number(lanes[:at])
	return max(count, 1) << strings.IndexByte("bhsdq", lanes[at])
}

// readArmList reads "v0.4s, v1.4s" or "v0.4s - v3.4s".
func readArmList(text string) (registers []Register, size int64) {
	for item := range strings.SplitSeq(text, ",") {
		from, to, _ := strings.Cut(item, "-")
		first, ofFirst := readArmRegister(from)
		last, _ := readArmRegister(to)
		registers, size = append(registers, first...), ofFirst
		if first == nil || last == nil {
			continue
		}
		for r := first[0] + 1; r <= last[0]; r++ {
			registers = append(registers, r)
		}
	}
	return registers, size
}

// readArmMemory reads "[base]", "[base, #8]", "[base, index, lsl #3]" or "[base, :lo12:name]".
func readArmMemory(text string) *Memory {
	inside, _, _ := strings.Cut(text[1:], "]")
	m := &Memory{IsExact: true, IsConstant: strings.Contains(inside, ":.LC") || strings.Contains(inside, ":got")}
	for i, part := range splitOperands(inside) {
		register, _ := readArmRegister(part)
		offset, isNumber := number(part)
		m.Address, m.Offset = append(m.Address, register...), m.Offset+offset
		m.IsExact = m.IsExact && (i == 0 && register != nil || isNumber)
	}
	m.IsExact = m.IsExact && m.Address != nil
	return m
}
