package assembly

// This file turns an instruction of AArch64 into moves, by its form in the table.

import (
	"slices"
	"strings"
)

// armInstr is an instruction whose operands have been read.
type armInstr struct {
	mnemonic string
	operands []armOperand
}

func decodeArm(mnemonic string, texts []string) Instr {
	in, form := armInstr{mnemonic: mnemonic}, armFormOf(mnemonic)
	for _, text := range texts {
		in.operands = append(in.operands, readArmOperand(text))
	}
	switch {
	case form == armReturn:
		return Instr{Kind: Return}
	case form == armTrap:
		return Instr{Kind: Trap}
	case form == armNothing || len(texts) == 0:
		return Instr{}
	}
	first, target := in.operands[0].registers, symbolOf(texts[len(texts)-1])
	switch form {
	case armJump:
		return in.transfer(Jump, target)
	case armCall:
		return in.transfer(Call, target)
	case armJumpIf:
		return Instr{Kind: Branch, Tests: []Register{armFlags}, Target: target}
	case armJumpOnRegister:
		return Instr{Kind: Branch, Tests: first, Target: target}
	case armDivide:
		operands := []Register{armScratch}
		return Instr{Kind: Divide, Tests: operands, Moves: []Move{{To: operands, From: registersOf(in.operands[1:])}, {To: first, From: operands}}}
	case armLoad, armStore, armAtomic:
		return Instr{Moves: in.access(form)}
	}
	return Instr{Moves: []Move{in.move(form)}}
}

func (in armInstr) transfer(kind Kind, target string) Instr {
	if strings.HasSuffix(in.mnemonic, "r") {
		return Instr{Kind: kind, Tests: in.operands[0].registers}
	}
	return Instr{Kind: kind, Target: target}
}

func registersOf(operands []armOperand) []Register {
	var all []Register
	for _, o := range operands {
		all = append(all, o.registers...)
	}
	return all
}

func (in armInstr) move(form armForm) Move {
	to, flags := in.operands[0], []Register{armFlags}
	m := Move{To: to.registers, From: registersOf(in.operands[1:])}
	switch form {
	case armCopy:
		m.IsExact = !to.isLane && len(m.From) == 1
	case armAdd:
		m.Offset, m.IsExact = in.immediate()
	case armCompare:
		return Move{To: flags, From: registersOf(in.operands)}
	case armCompareIf:
		return Move{To: flags, From: append(registersOf(in.operands), armFlags)}
	}
	if form == armWithFlags || form == armWithCarry {
		m.From = append(m.From, armFlags)
	}
	if form == armWriteFlags || form == armWithCarry {
		m.To = slices.Concat(m.To, flags)
	}
	if in.keepsOldValue(form) {
		m.From = append(m.From, to.registers...)
	}
	if form == armUnknown && len(m.To) == 1 && m.To[0] >= armFirstMask { // a comparison of SVE
		m.To, m.From = slices.Concat(m.To, flags), append(m.From, armFlags)
	}
	return m
}

// keepsOldValue says whether some of the first operand may stay.
func (in armInstr) keepsOldValue(form armForm) bool {
	to := in.operands[0]
	isGeneral := len(to.registers) == 0 || to.registers[0] < armFirstVector
	isMerging := slices.ContainsFunc(in.operands, func(o armOperand) bool { return strings.HasSuffix(o.text, "/m") })
	setsBits := (in.mnemonic == "orr" || in.mnemonic == "bic") && !isGeneral && len(registersOf(in.operands)) == 1
	return form == armUpdate || form == armUnknown && !isGeneral || to.isLane || isMerging || setsBits
}

// immediate reads what "add x0, x1, #1, lsl #12" adds.
func (in armInstr) immediate() (int64, bool) {
	const firstImmediate = 2
	if len(in.operands) <= firstImmediate || in.operands[1].registers == nil {
		return 0, false
	}
	n, isNumber := number(in.operands[firstImmediate].text)
	if len(in.operands) > firstImmediate+1 {
		n <<= 12 // the only shift that there is
	}
	if in.mnemonic == "sub" {
		n = -n
	}
	return n, isNumber
}

// access is a load or a store, with a move for each register and one for an address that it steps.
func (in armInstr) access(form armForm) []Move {
	at := slices.IndexFunc(in.operands, func(o armOperand) bool { return o.memory != nil })
	if at < 0 { // a literal
		return []Move{{To: in.operands[0].registers}}
	}
	var moves []Move
	place := *in.operands[at].memory
	for _, o := range in.operands[:at] {
		part := place
		part.Size = in.sizeOfAccess(o)
		place.Offset += part.Size
		moves = append(moves, transferOf(form, o, &part))
	}
	if len(moves) == 2 && len(moves[0].To) == 1 && slices.Contains(place.Address, moves[0].To[0]) {
		slices.Reverse(moves) // ldp x0, x1, [x0]
	}
	return append(moves, in.writeBack(at)...)
}

func transferOf(form armForm, o armOperand, place *Memory) Move {
	isOne := len(o.registers) == 1 && !o.isLane
	switch {
	case form == armStore:
		return Move{From: o.registers, Store: place, IsExact: isOne}
	case form == armAtomic:
		return Move{To: o.registers, From: o.registers, Load: place, Store: place}
	case strings.Contains(o.text, "/"): // the predicate of SVE
		return Move{}
	case o.isLane:
		return Move{To: o.registers, From: o.registers, Load: place}
	}
	return Move{To: o.registers, Load: place, IsExact: isOne}
}

func (in armInstr) sizeOfAccess(o armOperand) int64 {
	switch {
	case strings.HasSuffix(in.mnemonic, "b"):
		return 1
	case strings.HasSuffix(in.mnemonic, "h"):
		return 2
	case strings.HasSuffix(in.mnemonic, "sw"):
		return 4
	}
	return o.size * int64(max(1, len(o.registers)))
}

// writeBack is the step of "[x0, #8]!" or "[x0], #8".
func (in armInstr) writeBack(at int) []Move {
	place := in.operands[at].memory
	if len(place.Address) == 0 {
		return nil
	}
	base := place.Address[:1]
	if strings.HasSuffix(in.operands[at].text, "!") {
		return []Move{step(base, place.Offset)}
	} else if at+1 == len(in.operands) {
		return nil
	}
	if by, isNumber := number(in.operands[at+1].text); isNumber {
		return []Move{step(base, by)}
	}
	return []Move{{To: base, From: slices.Concat(base, in.operands[at+1].registers)}}
}
