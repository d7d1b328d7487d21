package assembly

// This file turns an instruction of x86-64 into moves, by its form in the table.

import (
	"slices"
	"strings"
)

// x86Instr is an instruction whose operands have been read.
type x86Instr struct {
	mnemonic string
	operands []x86Operand
}

func decodeX86(mnemonic string, texts []string) Instr {
	in := x86Instr{mnemonic: mnemonic}
	for _, text := range texts {
		in.operands = append(in.operands, readX86Operand(text))
	}
	form := x86FormOf(mnemonic)
	for _, o := range in.operands {
		if o.memory != nil {
			o.memory.Size = x86SizeOf(mnemonic, in.operands)
		}
	}
	if decoded, isImplicit := in.withImplicitOperands(form); isImplicit || len(texts) == 0 {
		return decoded
	}
	switch form {
	case x86Jump:
		return in.transfer(Jump, texts[0])
	case x86Call:
		return in.transfer(Call, texts[0])
	case x86JumpIf:
		return Instr{Kind: Branch, Tests: x86Condition(mnemonic[1:]), Target: symbolOf(texts[0])}
	case x86Divide, x86DivideFloats:
		return in.division(form)
	}
	moves := in.moves(form)
	moves[0].IsFolded = moves[0].Load != nil && !strings.Contains(mnemonic, "mov") && form != x86Push && form != x86Pop
	return Instr{Moves: moves}
}

// withImplicitOperands is for the instructions that name none that matters.
func (in x86Instr) withImplicitOperands(form x86Form) (Instr, bool) {
	var moves []Move
	stack, frame := x86Named("rsp"), x86Named("rbp")
	switch form {
	case x86Return:
		return Instr{Kind: Return}, true
	case x86Trap:
		return Instr{Kind: Trap}, true
	case x86Nothing:
	case x86Widen:
		moves = []Move{{To: x86Named("rax"), From: x86Named(map[string]string{"cbtw": "al", "cwtl": "ax", "cltq": "eax"}[in.mnemonic])}}
	case x86WidenToPair:
		moves = []Move{{To: x86Named("rdx"), From: x86Named("rax")}}
	case x86Leave:
		moves = []Move{{To: stack, From: frame, IsExact: true}, {To: frame, Load: x86TopOfStack(), IsExact: true}, step(stack, 8)}
	case x86Fill:
		moves = []Move{{From: x86Named("rax"), Store: &Memory{Address: x86Named("rdi", "rcx")}}, {To: x86Named("rdi"), From: x86Named("rdi", "rcx")}, {To: x86Named("rcx")}}
	case x86CopyString:
		copied := Move{Load: &Memory{Address: x86Named("rsi", "rcx")}, Store: &Memory{Address: x86Named("rdi")}}
		moves = []Move{copied, {To: x86Named("rdi"), From: x86Named("rdi", "rcx")}, {To: x86Named("rsi"), From: x86Named("rsi", "rcx")}, {To: x86Named("rcx")}}
	case x86Query:
		moves = []Move{{To: x86Named("rax", "rdx")}}
	default:
		return Instr{}, false
	}
	return Instr{Moves: moves}, true
}

func x86TopOfStack() *Memory { return &Memory{Address: x86Named("rsp"), IsExact: true, Size: 8} }

// transfer is a jump or a call. One through the linker's table counts as one by name.
func (in x86Instr) transfer(kind Kind, target string) Instr {
	if !strings.HasPrefix(target, "*") || strings.Contains(target, "@GOTPCREL") {
		return Instr{Kind: kind, Target: symbolOf(strings.TrimPrefix(target, "*"))}
	}
	return Instr{Kind: kind, Tests: []Register{x86Scratch}, Moves: []Move{in.reading(in.operands, x86Scratch)}}
}

func (in x86Instr) division(form x86Form) Instr {
	operands, result := in.reading(in.operands, x86Scratch), Move{From: []Register{x86Scratch}, To: in.last().parts}
	switch {
	case form == x86DivideFloats && len(in.operands) > 2:
		operands = in.reading(in.sources(), x86Scratch)
	case form == x86DivideFloats:
	case in.mnemonic[len(in.mnemonic)-1] == 'b':
		operands.From, result.To = append(operands.From, x86Named("ax")...), x86Named("ax")
	default:
		operands.From, result.To = append(operands.From, x86Named("rax", "rdx")...), x86Named("rax", "rdx")
	}
	return Instr{Kind: Divide, Tests: result.From, Moves: []Move{operands, result}}
}

func (in x86Instr) last() x86Operand { return in.operands[len(in.operands)-1] }

func (in x86Instr) sources() []x86Operand { return in.operands[:len(in.operands)-1] }

// reading is the move from some operands to some registers.
func (x86Instr) reading(operands []x86Operand, to ...Register) Move {
	m := Move{To: to}
	for _, o := range operands {
		m.From = slices.Concat(m.From, o.parts, o.mask)
		if o.memory != nil {
			m.Load = o.memory
		}
	}
	return m
}

// writing is the move from some operands to the last one, and to some flags.
func (in x86Instr) writing(operands []x86Operand, flags ...Register) Move {
	if in.givesConstant() {
		operands = nil
	}
	m := in.reading(operands, slices.Concat(in.last().parts, flags)...)
	m.Store = in.last().memory
	if mask := in.last().mask; mask != nil {
		m.From = slices.Concat(m.From, mask, in.last().parts)
	}
	return m
}

// givesConstant is true of "xor %eax, %eax" and "or $-1, %eax".
func (in x86Instr) givesConstant() bool {
	if len(in.operands) < 2 {
		return false
	}
	name, first := strings.TrimPrefix(in.mnemonic, "v"), in.operands[0].text
	if first == in.operands[1].text {
		return slices.ContainsFunc(x86Clears, func(stem string) bool { return strings.HasPrefix(name, stem) })
	}
	return first == "$-1" && strings.HasPrefix(name, "or") || first == "$0" && strings.HasPrefix(name, "and")
}

func withSources(m Move, more ...Register) Move {
	m.From = slices.Concat(m.From, more)
	return m
}

func (in x86Instr) moves(form x86Form) []Move {
	switch form {
	case x86Push:
		pushed := in.reading(in.operands)
		pushed.Store, pushed.IsExact = x86TopOfStack(), true
		pushed.Store.Offset = -8
		return []Move{pushed, step(x86Named("rsp"), -8)}
	case x86Pop:
		popped := in.writing(nil)
		popped.Load, popped.IsExact = x86TopOfStack(), true
		return []Move{popped, step(x86Named("rsp"), 8)}
	case x86UpdateFlags:
		return in.arithmetic()
	case x86Exchange:
		return in.exchange()
	}
	return []Move{in.move(form)}
}

// arithmetic keeps track of a pointer that a constant is added to.
func (in x86Instr) arithmetic() []Move {
	by, isConstant := number(in.operands[0].text)
	if in.mnemonic == "subq" {
		by = -by
	}
	if to := in.last().parts; isConstant && in.operands[0].memory == nil && to != nil && (in.mnemonic == "addq" || in.mnemonic == "subq") {
		return []Move{step(to, by), {To: []Register{x86Carry, x86Others}, From: to}}
	}
	return []Move{in.writing(in.operands, x86Carry, x86Others)}
}

func (in x86Instr) exchange() []Move {
	first, last := in.operands[0], in.last()
	if strings.HasPrefix(in.mnemonic, "xchg") && first.parts != nil && last.parts != nil {
		scratch := []Register{x86Scratch}
		return []Move{{To: scratch, From: first.parts, IsExact: true}, {To: first.parts, From: last.parts, IsExact: true}, {To: last.parts, From: scratch, IsExact: true}}
	}
	both := in.reading(in.operands, slices.Concat(first.parts, last.parts)...)
	both.Store = both.Load
	return []Move{both}
}

func (in x86Instr) move(form x86Form) Move {
	switch form {
	case x86Copy, x86Write:
		return in.copy()
	case x86Address:
		return in.address()
	case x86WriteFlags:
		return in.writing(in.sources(), x86Carry, x86Others)
	case x86Update:
		return in.writing(in.operands)
	case x86UpdateCarry:
		return in.writing(in.operands, x86Carry)
	case x86Count:
		return in.writing(in.operands, x86Others)
	case x86WithCarry:
		return withSources(in.writing(in.operands, x86Carry, x86Others), x86Carry)
	case x86Compare:
		return in.reading(in.operands, x86Carry, x86Others)
	case x86TestBit:
		return in.reading(in.operands, x86Carry)
	case x86Multiply, x86MultiplyTwo:
		return in.product(form)
	case x86SetIf:
		return withSources(in.writing(nil), x86Condition(in.mnemonic[len("set"):])...)
	case x86MoveIf:
		return withSources(in.writing(in.operands), in.conditionOfMove()...)
	case x86FloatingStack:
		return in.onFloatingStack()
	}
	return in.unknown()
}

func (in x86Instr) copy() Move {
	m := in.writing(in.sources())
	m.IsExact = in.mnemonic == "movq"
	m.KeepsLowByte = (m.IsExact || in.mnemonic == "movl") && len(m.From) != 1 && len(m.To) != 1
	if keepsUpperLanes := in.mnemonic == "movss" || in.mnemonic == "movsd"; keepsUpperLanes && m.Load == nil {
		return withSources(m, in.last().parts...)
	}
	return m
}

func (in x86Instr) address() Move {
	m := Move{To: in.last().parts}
	if from := in.operands[0].memory; from != nil {
		m.From, m.IsExact, m.Offset = from.Address, from.IsExact, from.Offset
	}
	return m
}

func (in x86Instr) product(form x86Form) Move {
	switch {
	case form == x86MultiplyTwo:
		high := in.operands[len(in.operands)/2]
		return withSources(in.writing(in.operands[:1], high.parts...), x86Named("rdx")...)
	case len(in.operands) > 2:
		return in.writing(in.sources(), x86Carry, x86Others)
	case len(in.operands) == 2:
		return in.writing(in.operands, x86Carry, x86Others)
	case strings.HasSuffix(in.mnemonic, "b"):
		return withSources(in.reading(in.operands, append(x86Named("ax"), x86Carry, x86Others)...), x86Named("al")...)
	}
	return withSources(in.reading(in.operands, append(x86Named("rax", "rdx"), x86Carry, x86Others)...), x86Named("rax")...)
}

// conditionOfMove reads cmovb and clang's cmovbl alike. Its cmovl is no cmov with a size.
func (in x86Instr) conditionOfMove() []Register {
	condition := in.mnemonic[len("cmov"):]
	if last := len(condition) - 1; last > 0 && condition != "nl" && strings.ContainsRune("wlq", rune(condition[last])) {
		condition = condition[:last]
	}
	return x86Condition(condition)
}

func (in x86Instr) onFloatingStack() Move {
	m := withSources(in.reading(in.operands, x87), x87)
	switch name := in.mnemonic; {
	case strings.Contains(name, "comi"):
		m.To = []Register{x86Carry, x86Others}
	case strings.HasPrefix(name, "fcmov"):
		m = withSources(m, x86Carry, x86Others)
	case strings.HasPrefix(name, "fst") || strings.HasPrefix(name, "fist"):
		m.Store, m.Load = m.Load, nil
	}
	return m
}

// unknown passes on the secrecy of all operands, and clears none. No instruction that writes a vector sets flags.
func (in x86Instr) unknown() Move {
	if slices.ContainsFunc(in.operands, func(o x86Operand) bool { return o.size > 8 }) {
		return in.writing(in.operands)
	}
	return withSources(in.writing(in.operands, x86Carry, x86Others), x86Carry, x86Others)
}
