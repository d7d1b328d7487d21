package ir

// This file has bodies: blocks of instructions.

import (
	"flowcc/rewrite/internal/lang/annot"
)

// Body is a function's definition, or the initialisers of one declaration at file scope.
type Body struct {
	// Func is nil for initialisers.
	Func *Function
	// DefinedAs is the name in the definition, if Func goes by another name of the symbol.
	DefinedAs string
	Unit      *Unit
	// Span is the whole top-level declaration.
	Span Span
	// Touched says that it mentions something that has an annotation.
	Touched bool
	// Options are the stronger checks that are switched on for it.
	Options annot.Options
	// Excuses are its ignore and disable lines. They hold whatever a caller switches on.
	Excuses []*Annotation
	// Visible names the user's headers that the header which declares the function includes, and that header,
	// without their directories. It is nil unless a header declares it and all of these are known.
	Visible []string
	// Locals start with the parameters.
	Locals []*Var
	Params int
	// Instrs are in the order of the blocks. The first is never used, so that no Value is 0.
	Instrs []Instr
	// Blocks are in the order of the source. The first is the entry.
	Blocks []Block
}

// Value is the index of the instruction that computes it. 0 stands for none.
type Value int32

// Op is a kind of instruction. Some give a place, which is the IR's lvalue.
type Op uint8

// The instructions.
const (
	Const   Op = iota // a constant: Int if Known, or the Text or Sized of Extra; Int is the size of a Text
	Addr              // the function Extra.Func
	Name              // the place that is Var
	Deref             // the place that X points to; in a braced list, Int elements further on
	Member            // the member Field of the place X; a nil Field is some part of it
	Ref               // the address of the place X
	Load              // what the place X holds
	Store             // writes Y to the place X, and gives what was written
	Declare           // starts the life of Var; Int is the size of a literal that fills it, and Y the length of an array of variable size
	Offset            // the pointer X moved by Y
	Compute           // Operator applied to X and, if it has one, Y
	Convert           // X as a value of Type
	Select            // Y if the condition Extra.Args[0] held, else X; it stands where both paths have met
	Call              // calls X with Extra.Args
	Observe           // X shows in the running time, in the way that Delay says
	Opaque            // code that could not be read, and which names Extra.Args
	Branch            // ends a block, and picks its successor by X
	Return            // ends a block, and leaves the function with X, if any
)

// Operator is what a Compute does.
type Operator uint8

// The operators.
const (
	Mix      Operator = iota // any arithmetic that is not listed; the data behind a pointer counts
	Same                     // X itself, as the value of a comma
	Given                    // X as the releases in force leave it
	Was                      // X, which is what the place of the Store Y held before
	Hold                     // the address of X, which is no lvalue
	Add                      // +
	Subtract                 // -
	Multiply                 // *
	Divide                   // /
	Modulo                   // %
	And                      // &
	Or                       // | and ^
	Left                     // <<
	Right                    // >>
	Negate                   // unary -
	Invert                   // ~
	Compare                  // the comparison Relation; of a pointer only the address counts
	Distance                 // a difference of two pointers
	Not                      // !
	Both                     // &&, once both sides have been evaluated
	Either                   // ||, likewise
	Next                     // the next argument of the list X, with the label Var of its type
)

// Tests says whether the operator looks only at the address of a pointer, and
// takes a value whose step is due.
func (o Operator) Tests() bool { return Compare <= o && o <= Either }

// Delay is a way in which the time that code takes can depend on a value.
type Delay uint8

// The delays.
const (
	ByBranch Delay = iota
	ByIndex
	ByDivision
	BySize
	ByLength    // a size given to a function
	ByValue     // a number whose digits or table entry a function looks at
	ByEarlyExit // data given to a function that stops at the first difference
	ByOwnLoop   // data that a loop of the program's compares, and leaves at the first difference
)

// Flags are the properties of an instruction.
type Flags uint32

// The flags.
const (
	// Known says that the value of a Const is Int.
	Known Flags = 1 << iota
	// Estimated says that it is Int by the estimates of sizes.
	Estimated
	// Alphanumeric marks a string literal of letters, digits and underscores, and the Declare of an array that holds one.
	Alphanumeric
	// Preset marks a Declare with a braced list, and Tabled one where that has constants besides Extra.Presets.
	Preset
	Tabled
	// Detached says that the translation must put no check around the expression.
	Detached
	// Once marks the initialiser of something static, which does not run.
	Once
	// Initial marks a Store that initialises, and Element one from a braced list.
	Initial
	Element
	// Updates marks the Store of x += y or x++.
	Updates
	// Discarded marks a Call whose result is not used.
	Discarded
	// Blank marks a second Declare, after the initialiser of a struct that is all constants.
	Blank
	// FlagTest marks a Branch on a variable, which may tell which path was taken before.
	FlagTest
	// Fresh marks the result of an intrinsic, which is like that of a call.
	Fresh
	// Unsure marks a Store to some unknown part of its place, and a Deref of some unknown element.
	Unsure
	// Annotates marks an Opaque with an annotation inside it.
	Annotates
	// Ranges marks the Const of a case that takes lower numbers too, as in case 1 ... 5.
	Ranges
	// Allocates marks a Call of an allocator. Through a pointer, it takes any secret even if outside code has set that.
	Allocates
	// Barrier marks what the compiler does not see through: the Const that starts an asm which clobbers memory,
	// and an Addr that stands for a pointer to the function.
	Barrier
)

// Instr is one instruction.
type Instr struct {
	Op       Op
	Operator Operator
	Relation annot.Relation
	Delay    Delay
	Flags    Flags
	X, Y     Value
	// At is the expression, and Outer is that with the parentheses around it.
	At, Outer Span
	Int       int64
	Type      *Type
	Var       *Var
	Field     *Field
	// Release covers the instruction, if it is not nil.
	Release *Release
	Extra   *Extra
}

// Is says whether the instruction has any of the flags.
func (in *Instr) Is(flags Flags) bool { return in.Flags&flags != 0 }

// NamesLocal says whether it is the place of a variable that ends with its call.
func (in *Instr) NamesLocal() bool { return in.Op == Name && !in.Var.OutlivesCall() }

// Extra holds the operands that few instructions have. The Addrs of one function in a unit may share one.
type Extra struct {
	Args []Value
	// Func is the function of an Addr, or the intrinsic that makes a Store.
	Func *Function
	// Text is a string literal as it is written, if it is very short or may hold a conversion.
	// Any other plain string literal has an empty Extra. For an Addr that stands for a function pointer, it is the pointer's name.
	Text string
	// Digest tells plain string literals apart, but for their letter case. It is not 0 for one.
	Digest uint32
	// Sized is the type whose size a Const is.
	Sized *Type
	// Blame is where an error about a Store points, if not at its value, and
	// Target names the place, if not X.
	Blame, Target Span
	// Scope is, for the Call of a cleanup function, the Declare of its variable.
	Scope Value
	// Bare is the contract of a Call whose pointer is not known to have another.
	Bare *Contract
	// Cases are the constants that lead to each successor of a switch, or 0 for default.
	Cases []Value
	// Presets are the integers in the braced list of a Declare. No Store has them.
	Presets []Presetting
}

// Exit says which successors of a block control can reach.
type Exit uint8

// The exits.
const (
	ToAny    Exit = iota
	ToFirst       // the condition is always true
	ToSecond      // it is always false
	ToNone        // the block calls a function that does not come back
)

// Block is the instructions from Start up to End. If it ends in a Branch on a
// condition, the first successor is for true.
type Block struct {
	Start, End Value
	Succs      []int32
	Exit       Exit
}

// Takes says whether control can go on to successor i.
func (b *Block) Takes(i int) bool {
	return b.Exit == ToAny || b.Exit == ToFirst && i == 0 || b.Exit == ToSecond && i == 1
}

// At gives the instruction of a value.
func (b *Body) At(v Value) *Instr { return &b.Instrs[v] }

// Pos gives a span of the body its source.
func (b *Body) Pos(s Span) Pos { return Pos{b.Unit.Source, s} }

// Name is the function's name, or empty at file scope.
func (b *Body) Name() string {
	if b.Func == nil || b.DefinedAs != "" {
		return b.DefinedAs
	}
	return b.Func.Name
}

// Callee gives the function that a Call names, or nil if it goes through a pointer.
func (b *Body) Callee(call *Instr) *Function {
	if fun := b.At(call.X); fun.Op == Addr {
		return fun.Extra.Func
	}
	return nil
}

// ContractOf gives the contract of the function that a call names, or else that of the pointer's type.
func (b *Body) ContractOf(call *Instr) *Contract {
	if callee := b.Callee(call); callee != nil {
		return callee.Contract
	}
	return call.Extra.Bare
}

// Uncast looks through the conversions that lead to a value.
func (b *Body) Uncast(v Value) *Instr {
	in := b.At(v)
	for in.Op == Convert || in.Op == Compute && in.Operator == Same {
		in = b.At(in.X)
	}
	return in
}

// Holder gives the variable or member that a place is, or is an element of. It is nil for what a pointer leads to.
func (b *Body) Holder(place Value) *Decl {
	for in := b.At(place); ; in = b.At(in.X) {
		switch {
		case in.Op == Name:
			return &in.Var.Decl
		case in.Op == Member && in.Field != nil:
			return &in.Field.Decl
		case in.Op != Deref && in.Op != Offset && (in.Op != Ref || b.At(in.X).Type.Kind != Array):
			return nil
		}
	}
}

// Users gives, by value, the instructions that have it as an operand.
func (b *Body) Users() [][]Value {
	users := make([][]Value, len(b.Instrs))
	var operands []Value
	for at := range b.Instrs {
		operands = b.Instrs[at].AppendOperands(operands[:0])
		for _, operand := range operands {
			users[operand] = append(users[operand], Value(at))
		}
	}
	return users
}

// Pointees lists the functions that the body uses other than by calling them.
func (b *Body) Pointees() []*Function {
	var pointees []*Function
	var operands []Value
	for i := range b.Instrs {
		operands = b.Instrs[i].AppendOperands(operands[:0])
		for j, operand := range operands {
			isCalled := b.Instrs[i].Op == Call && j == 0
			if in := b.At(operand); in.Op == Addr && !isCalled {
				pointees = append(pointees, in.Extra.Func)
			}
		}
	}
	return pointees
}

// DeclOf gives the variable or member that a place lies in, or that a value was read from, or nil.
func (b *Body) DeclOf(v Value) *Decl {
	for v != 0 {
		switch in := b.At(v); {
		case in.Op == Name:
			return &in.Var.Decl
		case in.Op == Member && in.Field != nil && in.Field.Name != "":
			return &in.Field.Decl
		case in.Op == Call || in.Op == Compute && in.Operator > Hold:
			return nil
		default:
			v = in.X
		}
	}
	return nil
}
