package bounds

// This file has symbols: the values that are no sum of others.

import (
	"math/bits"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// kind says what a symbol stands for.
type kind uint8

// The kinds that an instruction or a block of one function gives rise to.
const (
	opaque    kind = iota // a value that nothing more is known of
	unwritten             // what a variable holds before any write that is seen
	filled                // what a library function or a store of unknown reach has left at an address
	parameter
	initial     // what the address x held when the function was entered, or when x was computed
	merged      // what the address x holds at the start of a block with several ways in
	chosen      // the value of ?:, && or ||
	counted     // how often a loop has gone round, or how far the counter x has moved in it
	returned    // the result of a call
	left        // what a function of the program has left at the address x
	allocated   // a buffer of x bytes
	transferred // the count of a read or a write that was asked for x
	distance    // the difference x of two pointers, in bytes
)

// The kinds that are the same wherever their operands are.
const (
	variable kind = iota + distance + 1 // the address of a variable
	literal                             // a string literal of n bytes
	member                              // the address of a member of x
	text                                // the text at x, as an address of its own
	masked                              // x & y
	combined                            // x | y or x ^ y
	multiplied
	divided
	remainder
	narrowed  // x as a type that may not hold it
	converted // any other function of x and y
	compared
	equated    // the result of strcmp on the texts x and y
	classified // the class of the character x, as <ctype.h> has it
)

// shape is all that tells apart two symbols of the second sort, but for their operands.
type shape struct {
	kind     kind
	relation annot.Relation
	unsigned bool
	pointer  bool
	// inverts says that it is ~x.
	inverts bool
	// span is what its type and its operator allow.
	span     interval
	n        int64
	name     string
	variable *ir.Var
	field    *ir.Field
}

type symbol struct {
	shape
	id   int32
	x, y form
	// weight counts the operators that it is computed by, and parts remembers the leaves of a heavy one.
	weight int64
	parts  []*symbol
	// The rest is for symbols of the first sort. at is an instruction of block, or 0 for its start.
	block int32
	at    ir.Value
	typ   *ir.Type
	// taint is that of an instruction which gives just this symbol, and seen says that there is one.
	taint Taint
	seen  bool
	// input says that only the function's caller can tell more of it.
	input bool
	// shortest is the least step of a counter. Its longest is n, with the sign of its direction, and y is its first value.
	shortest int64
	// alone is the form of just this symbol.
	alone form
	// copied is set for a symbol as one case of a search sees it.
	copied *copied
}

// An operand may be used twice, so that the weight of the rounds of a cipher doubles with each.
const (
	// lightWeight is the most for which leaves goes through the operands each time.
	lightWeight = 16
	// maxWeight is the most for a value of a function. A heavier one is a symbol of its own.
	maxWeight = 256
)

func (s *symbol) isComputed() bool { return s.kind >= variable }

func (s *symbol) leaves(visit func(*symbol)) {
	if !s.isComputed() {
		visit(s)
		return
	} else if s.weight <= lightWeight {
		s.x.leaves(visit)
		s.y.leaves(visit)
		return
	}
	if s.parts == nil {
		s.parts = addLeaves(addLeaves([]*symbol{}, s.x), s.y)
	}
	for _, part := range s.parts {
		visit(part)
	}
}

// table makes symbols, and gives the same one for the same computation.
type table struct {
	last     *int32
	computed map[computation][]*symbol
	// arena is set in the table of a view.
	arena *arena
}

type computation struct {
	shape
	x, y uint64
}

func newTable(last *int32) table { return table{last: last, computed: map[computation][]*symbol{}} }

func (t table) newSymbol(s symbol) *symbol {
	*t.last++
	if s.id = *t.last; t.arena != nil {
		return t.arena.newSymbol(s)
	}
	made := new(s)
	made.alone = form{terms: []term{{made, 1}}}
	return made
}

func (t table) intern(of shape, x, y form) form {
	key := computation{of, x.hash(), y.hash()}
	for _, s := range t.computed[key] {
		if s.x.equal(x) && s.y.equal(y) {
			return s.alone
		}
	}
	s := t.newSymbol(symbol{shape: of, x: x, y: y, weight: sum(1, sum(x.weight(), y.weight()))})
	t.computed[key] = append(t.computed[key], s)
	return s.alone
}

func (t table) addressOf(v *ir.Var) form {
	return t.intern(shape{kind: variable, pointer: true, span: notNegative, variable: v}, form{}, form{})
}

func (t table) memberOf(whole form, f *ir.Field) form {
	return t.intern(shape{kind: member, pointer: true, span: notNegative, field: f}, whole, form{})
}

func (t table) textAt(pointer form) form {
	return t.intern(shape{kind: text, pointer: true, span: notNegative}, pointer, form{})
}

// compute applies an operator, and works it out where the result is a linear form.
func (t table) compute(of shape, x, y form) form {
	if x.isConstant() && (of.kind == masked || of.kind == multiplied || of.kind == combined) {
		x, y = y, x
	}
	switch a, b := x.constant, y.constant; {
	case of.kind == narrowed && x.span().within(of.span):
		return x
	case of.kind == multiplied && y.isConstant():
		return x.times(b)
	case of.kind == compared && x.minus(y).isConstant() && (!of.unsigned || a >= 0 && b >= 0):
		return truth(annot.Condition{Relation: of.relation}.Holds(a - b))
	case of.kind == combined && y.isConstant() && b == 0, of.kind == divided && y.isConstant() && b == 1:
		return x
	case !x.isConstant() || !y.isConstant():
	case of.kind == masked:
		return number(a & b)
	case of.kind == combined && a&b == 0:
		return number(a | b)
	case of.kind == divided && a >= 0 && b > 0:
		return number(a / b)
	case of.kind == remainder && a >= 0 && b > 0:
		return number(a % b)
	}
	of.span = of.span.meet(of.apply(x.span(), y.span()))
	return t.intern(of, x, y)
}

func truth(holds bool) form {
	if holds {
		return number(1)
	}
	return number(0)
}

// apply gives the values that an operator has for operands in these intervals.
func (of *shape) apply(x, y interval) interval {
	if of.unsigned && x.low < 0 {
		x = notNegative
	}
	switch of.kind {
	case masked:
		all := anyNumber
		for _, side := range [...]interval{x, y} {
			if side.low >= 0 {
				all = all.meet(interval{0, side.high})
			}
		}
		return all
	case combined:
		if x.low < 0 || y.low < 0 {
			return interval{-endless, sum(max(0, x.high), max(0, y.high))}
		}
		return interval{0, min(sum(x.high, y.high), clip(1<<bits.Len64(uint64(x.high|y.high))-1))}
	case multiplied:
		return x.times(y.low).hull(x.times(y.high))
	case divided:
		if y.low < 0 {
			return interval{min(0, x.low), max(0, x.high)} // a divisor is taken to be positive
		}
		return interval{min(0, quotient(x.low, max(1, y.low))), max(0, quotient(x.high, max(1, y.low)))}
	case remainder:
		most := sum(max(y.high, 1), -1)
		return interval{max(-most, min(0, x.low)), min(most, max(0, x.high))}
	}
	return anyNumber
}
