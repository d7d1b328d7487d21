// Package assembly reads the text that gcc and clang print under -S. It turns each instruction into moves
// of data between registers and memory, by one table for each architecture.
package assembly

// This file has the form that both architectures are read into.

// Register is a register, a part of one that can be written by itself, or a group of flags.
type Register uint8

// Registers is more than any architecture has.
const Registers = 96

// Memory is an operand in memory.
type Memory struct {
	// Address has all the registers that make the address, Base first. It is empty for a symbol alone.
	Address []Register
	// Offset is from the first of those, if the address IsExact.
	Offset  int64
	IsExact bool
	// Size is in bytes.
	Size int64
	// IsConstant says that it is one of the compiler's own constants, or an address that the linker fills in.
	IsConstant bool
}

// Move puts in some registers, or in memory, a value that is made from others.
type Move struct {
	To, From    []Register
	Load, Store *Memory
	// IsExact says that the value is that of its one source, plus Offset.
	IsExact bool
	Offset  int64
	// IsFolded says that its load is an operand of arithmetic, whose line it has.
	IsFolded bool
	// KeepsLowByte says that it copies a register of several parts, or to one, so that the first part goes its own way.
	KeepsLowByte bool
}

// Kind says how an instruction bears on control and on time.
type Kind uint8

// The kinds of instruction.
const (
	Plain  Kind = iota
	Divide      // its time depends on Tests
	Branch      // goes to Target or not, by Tests
	Jump        // goes to Target, or else to where Tests and its Moves' loads say
	Call        // likewise, and comes back
	Return      // leaves the function
	Trap        // goes nowhere
)

// Instr is one instruction.
type Instr struct {
	// Text is as it is printed, without a comment.
	Text string
	// Line is that of the source, or 0 if the compiler gives none.
	Line   int32
	Kind   Kind
	Moves  []Move
	Tests  []Register
	Target string
	// IsInline says that it comes from an asm statement, and IsSpill that the compiler says it saves or restores a register.
	IsInline, IsSpill bool
	// IsLast says that no code follows it.
	IsLast bool
}

// Function is a symbol of code.
type Function struct {
	Name string
	// Entry indexes the file's instructions, and Line is the first that the compiler names.
	Entry int
	Line  int32
	// IsExposed says that it may be called other than by name from this file, and so keeps to the calling convention.
	IsExposed bool
	// Cases are the instructions that its jump tables lead to.
	Cases []int
}

// File is the code of one translation unit.
type File struct {
	*Architecture
	Instrs    []Instr
	Functions []*Function
	// Labels has the instruction after each label, and Symbols each function by its name.
	Labels  map[string]int
	Symbols map[string]*Function
}

// Architecture is an instruction set and its calling convention.
type Architecture struct {
	// StackPointer and FramePointer have the parts of those registers.
	StackPointer, FramePointer []Register
	// Integers and Floats take the first arguments of their kinds, and Results all that is returned.
	Integers, Floats, Results [][]Register
	// FirstStackArgument is how far the rest lie from the stack pointer when a function starts.
	FirstStackArgument int64
	// ResultTakesArgument says that the address for a large result goes in the first of Integers.
	ResultTakesArgument bool

	comment string
	decode  func(mnemonic string, operands []string) Instr
}

// Named gives the architecture that a compiler's macro stands for, or nil.
func Named(macro string) *Architecture {
	switch macro {
	case "__x86_64__":
		return x86()
	case "__aarch64__":
		return arm64()
	}
	return nil
}
