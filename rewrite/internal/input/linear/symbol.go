package linear

// This file has symbols: the values that are no sum of others.

import (
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// Kind says what a symbol stands for. X, Y and N are the symbol's fields.
type Kind uint8

// The kinds of leaf: a value that arises at an instruction or a block of one function.
const (
	Opaque      Kind = iota // a value that nothing more is known of
	Unwritten               // int x; what the address X holds before any write of input is seen
	Filled                  // recv(fd, X, n, 0): what a library function, or a store of unknown reach, has left at X
	Parameter               // parameter number N
	Initial                 // what the address X held when the function was entered, or when X was computed
	Phi                     // what the address X holds at the start of a block with several ways in
	Selected                // a ? b : c, a && b or a || b
	Counter                 // how often a loop has gone round or, if N is not 0, how far the Phi X has moved from Y
	Returned                // f(): the result of a call
	Modified                // f(X): what a function of the program has left at X
	Allocated               // malloc(X); N is 1 if the function tests X for a wrap, as calloc does
	Transferred             // read(fd, Y, X): the count of a read or a write
	Measure                 // strlen(p), strchr(p, c) - p: a length that is at most X and Y; N is 1 if it is one of them
	Distance                // p - q, for pointers that are X bytes apart and elements of N bytes
)

// The computed kinds, which are the same wherever their operands are.
const (
	VarAddress     Kind = iota + Distance + 1 // &Var
	StringLiteral                             // "text", of N bytes
	MemberAddress                             // &X->Field
	TextAddress                               // the text at X, as an address of its own
	BitAnd                                    // X & Y
	BitOr                                     // X | Y or X ^ Y
	Product                                   // X * Y
	Quotient                                  // X / Y or X >> log2(Y)
	Power                                     // 1 << X
	Remainder                                 // X % Y
	Narrowed                                  // (char)X: a type that may not hold X, and is N bytes shorter
	Uninterpreted                             // ntohs(X), ~X: any other function
	Comparison                                // X < Y, by Relation. N is the greatest value of the type of X
	TextComparison                            // strcmp(X, Y)
	CharClass                                 // isalpha(X), or the entry of X in the table of <ctype.h>
)

// IsComputed says whether the kind is no leaf.
func (k Kind) IsComputed() bool { return k >= VarAddress }

// IsInMemory says whether the kind is what memory holds, with no store or call that tells more.
func (k Kind) IsInMemory() bool { return k == Initial || k == Filled || k == Unwritten }

// IsChoice says whether the value depends on the way into its block.
func (k Kind) IsChoice() bool { return k == Phi || k == Selected }

// IsPart says whether the kind is an address within the object of X.
func (k Kind) IsPart() bool { return k == MemberAddress || k == TextAddress }

// IsOperator says whether the range of the result follows from those of X and Y.
func (k Kind) IsOperator() bool { return BitAnd <= k && k <= Remainder }

// IsArithmetic says whether the kind is a number that is made from X and Y, and is no answer to a test.
func (k Kind) IsArithmetic() bool { return k.IsOperator() || k == Narrowed || k == Uninterpreted }

// Commutes says whether X and Y can be swapped.
func (k Kind) Commutes() bool { return k == BitAnd || k == BitOr || k == Product }

// Shape is all that tells two computed symbols apart, but for their operands.
type Shape struct {
	Kind
	Relation annot.Relation
	// Unsigned says that C compares or computes X and Y as unsigned numbers.
	Unsigned bool
	Pointer  bool
	// Inverts says that it is ~X.
	Inverts bool
	// Range is what its type and its operator allow.
	Range Interval
	N     int64
	// Name is that of the library function that computes it.
	Name  string
	Var   *ir.Var
	Field *ir.Field
}

// Symbol is one value. It is made by a Table, and is equal only to itself.
//
// A function has symbols that hold for all its runs. Each case of a search
// copies them to a table of its own, where two runs of one function are apart.
type Symbol struct {
	Shape
	X, Y Expr

	// These are for a leaf of a function. At is an instruction of Block, or 0 for its start.
	Block int32
	At    ir.Value
	Type  *ir.Type
	// Taint is that of an instruction which gives just this symbol, and TaintKnown says that there is one.
	Taint      untrusted.Taint
	TaintKnown bool
	// FromCaller says that only the function's caller can tell more of it.
	FromCaller bool
	// ShortestStep is for a Counter. Its longest step is N, with the sign of its direction.
	ShortestStep int64

	// These are for a symbol of a case. Tainted says that it may be untrusted there.
	// Splittable says that the case can be split to learn more of it.
	Tainted, Splittable bool
	// Measured says that the sender has a say in it though it is not read from input, as in the count of a read.
	// Grows says that it is a position which is counted up.
	Measured, Grows bool

	id     int32
	self   [1]Term
	weight int64
	// leaves is kept for a heavy symbol.
	leaves []*Symbol
}

// Expr gives the expression of just this symbol.
func (s *Symbol) Expr() Expr { return Expr{Terms: s.self[:]} }

// HasVariableSteps says whether the symbol is a Counter whose steps are not constants, as in p += p[0].
func (s *Symbol) HasVariableSteps() bool { return s.Kind == Counter && Abs(s.N) == Infinity }

// lightWeight is the most for which EachLeaf goes through the operands each time.
// The weight of the rounds of a cipher doubles with each.
const lightWeight = 16

// EachLeaf visits the symbol if it is a leaf, or else those that it is computed from.
func (s *Symbol) EachLeaf(visit func(*Symbol)) {
	switch {
	case !s.IsComputed():
		visit(s)
	case s.weight <= lightWeight:
		s.X.EachLeaf(visit)
		s.Y.EachLeaf(visit)
	default:
		if s.leaves == nil {
			s.leaves = s.Y.AppendLeaves(s.X.AppendLeaves([]*Symbol{}))
		}
		for _, leaf := range s.leaves {
			visit(leaf)
		}
	}
}
