package bounds

// This file gives each value of a function its expression. A place has that of its address.

import (
	"slices"

	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

// A value with more terms or more weight than this is a symbol of its own.
const maxTerms, maxWeight = 12, 256

var anyByte = linear.Interval{High: largestByte}

func (f *function) value(v ir.Value) linear.Expr {
	if f.values[v] == nil {
		f.values[v] = &linear.Expr{} // a jump into a statement expression can make a value depend on itself
		in := f.body.At(v)
		result := f.evaluate(v, in)
		if result.Weight() > maxWeight && in.Type.Kind == ir.Arithmetic {
			s := f.unknown(linear.Opaque, v)
			s.Range = result.Range()
			result = s.Expr()
		} else if len(result.Terms) > maxTerms {
			result = f.unary(linear.Shape{Kind: linear.Uninterpreted, Range: guess.RangeOf(in.Type)}, result)
		}
		f.values[v] = &result
	}
	return *f.values[v]
}

// unknown makes a symbol for the value of an instruction.
func (f *function) unknown(k linear.Kind, at ir.Value) *linear.Symbol {
	s := f.leaf(k, f.body.At(at).Type, at)
	setTaint(s, f.numberTaint(at))
	return s
}

func (f *function) opaque(at ir.Value) linear.Expr { return f.unknown(linear.Opaque, at).Expr() }

func (f *function) unary(shape linear.Shape, x linear.Expr) linear.Expr {
	return f.symbols.Compute(shape, x, linear.Expr{})
}

func (f *function) compareWithZero(r annot.Relation, x linear.Expr) linear.Expr {
	return f.symbols.Compare(r, x, linear.Expr{}, false)
}

func (f *function) evaluate(at ir.Value, in *ir.Instr) linear.Expr {
	if at == 0 || !f.runs(at) {
		return linear.Expr{}
	}
	switch in.Op {
	case ir.Const:
		return f.constant(at, in)
	case ir.Name:
		return f.addressOf(in.Var)
	case ir.Declare:
		return f.variableArray(at, in)
	case ir.Deref, ir.Ref:
		return f.value(in.X)
	case ir.Member:
		if in.Field != nil {
			return f.symbols.MemberOf(f.value(in.X), in.Field)
		}
	case ir.Load:
		return f.load(at, in)
	case ir.Store:
		return f.storedBy(at, in)
	case ir.Offset:
		stride := f.stride(f.body.At(in.X).Type)
		if in.Operator == ir.Subtract {
			stride = -stride
		}
		return f.value(in.X).PlusTimes(f.value(in.Y), stride)
	case ir.Compute:
		return f.operator(at, in)
	case ir.Convert:
		return f.valueAs(in.X, in.Type)
	case ir.Select:
		return f.choice(f.unknown(linear.Selected, at))
	case ir.Call:
		return f.result(at, in)
	}
	return f.opaque(at)
}

// addressOf takes an array of variable size for an allocation: char line[n];
func (f *function) addressOf(v *ir.Var) linear.Expr {
	if declared := f.variableArrays[v]; declared != 0 {
		return f.value(declared)
	}
	return f.symbols.AddressOf(v)
}

func (f *function) variableArray(at ir.Value, declare *ir.Instr) linear.Expr {
	s := f.leaf(linear.Allocated, declare.Var.Type, at)
	s.X = f.value(declare.Y).Times(f.stride(declare.Var.Type))
	setTaint(s, nil)
	return s.Expr()
}

func (f *function) constant(at ir.Value, in *ir.Instr) linear.Expr {
	switch {
	case in.Is(ir.Known | ir.Estimated):
		return linear.Constant(in.Int)
	case in.Extra == nil:
	case in.Extra.Sized == nil:
		return f.symbols.BufferOf(in.Int)
	case f.sizeOf(in.Extra.Sized) > 0:
		return linear.Constant(f.sizeOf(in.Extra.Sized))
	}
	return f.opaque(at)
}

func (f *function) load(at ir.Value, in *ir.Instr) linear.Expr {
	place := f.body.At(in.X)
	if index := f.body.At(place.X); place.Op == ir.Deref && index.Op == ir.Offset {
		switch untrusted.TableOf(f.body, index.X) {
		case untrusted.Classes:
			return f.unary(linear.Shape{Kind: linear.CharClass, Range: linear.NotNegative}, f.value(index.Y))
		case untrusted.Cases:
			return f.unary(linear.Shape{Kind: linear.Uninterpreted, Range: anyByte, Name: "case"}, f.value(index.Y))
		case untrusted.NoTable, untrusted.Descriptors:
		}
	}
	if in.Type.Kind == ir.Composite {
		return f.opaque(at)
	}
	if constant, isKnown := f.constantIn(place.Var); isKnown {
		return constant
	}
	held, taint := f.contents(f.value(in.X), in.Type, at), f.numberTaint(at)
	s := held.AsSymbol()
	if s == nil || s.IsComputed() || s.Kind == linear.Parameter || s.Type == lengthType {
		return held
	}
	switch {
	case place.Field != nil && guess.IsKernelNumber(place.Field.Name), isFromKernel(s), f.isTranslated(s):
		setTaint(s, nil)
	case s.Kind == linear.Unwritten && taint != nil && f.isUntouched(s, at):
		own := f.unknown(linear.Opaque, at)
		own.Taint = nil // the input is only put there later, or in another member
		return own.Expr()
	case isDirect(s.Taint) && taint == nil && !f.isRegister(place.Var):
		return f.opaque(at) // it has been cleaned since it was last read
	case s.Taint == nil && (!s.TaintKnown || s.IsInMemory()):
		setTaint(s, taint)
	}
	if s.IsInMemory() && place.Field != nil && place.Field.Width > 0 {
		s.Range = rangeOfBitField(place.Field.Width, in.Type.Number != ir.Signed)
	}
	return held
}

// isFromKernel says whether a symbol was read from a member that the kernel writes. It stays trusted in the variables that it is copied to.
func isFromKernel(s *linear.Symbol) bool {
	member := s.X.AsSymbol()
	return s.IsInMemory() && member != nil && member.Field != nil && guess.IsKernelNumber(member.Field.Name)
}

// isTranslated says whether a symbol is an entry of a table that has no input of its own. Only the bytes that are put together from such entries are a sender's.
func (f *function) isTranslated(s *linear.Symbol) bool {
	table := s.X.Object()
	if !s.IsInMemory() || table == nil || !untrusted.IsTranslation(table.Var) {
		return false
	}
	return !slices.ContainsFunc(f.direct[action{variable: table.Var}], func(named ir.Point) bool {
		return named.Body.At(named.Instr).Op == ir.Ref && isDirect(f.labels.Data(named.Body, named.Instr))
	})
}

func isDirect(taint untrusted.Taint) bool { return taint != nil && taint.Direct() }

// storedBy gives what a Store leaves in its place. A number that is declared untrusted
// is new input after each store, but for a constant, an update and a clamp.
func (f *function) storedBy(at ir.Value, in *ir.Instr) linear.Expr {
	place := f.body.At(in.X)
	v := f.valueAs(in.Y, place.Type)
	isSource := f.body.Untrusts(place) != nil && place.Type.Kind == ir.Arithmetic
	isReset := v.IsConstant() && !in.Is(ir.Initial)
	if !isSource || isReset || in.Is(ir.Updates) || f.isClamp(at, in) {
		return v
	}
	s := f.leaf(linear.Opaque, place.Type, at)
	setTaint(s, f.dataTaint(in.X))
	return s.Expr()
}

// isClamp says whether a Store is decided by a test of what its place held:
//
//	if (n > most) n = most;
//	n = n > most ? most : n;
func (f *function) isClamp(at ir.Value, in *ir.Instr) bool {
	old := f.contents(f.value(in.X), f.body.At(in.X).Type, at).AsSymbol()
	number := f.body.BlockOf(at)
	if arms := f.blocks[number].predecessors; f.body.Uncast(in.Y).Op == ir.Select && len(arms) > 0 {
		number = arms[0].From
	}
	return slices.ContainsFunc(f.conditionsOnEntry(number), func(c condition) bool {
		return c.x.Minus(c.y).HasLeaf(func(s *linear.Symbol) bool { return s == old })
	})
}

// valueAs gives a value as one of another type. What goes from a signed type to
// a wide unsigned one keeps its expression: the tests that follow exclude its negative values.
func (f *function) valueAs(v ir.Value, to *ir.Type) linear.Expr {
	x, from := f.value(v), f.body.At(v).Type
	if to == nil || to.Kind != ir.Arithmetic {
		return x
	}
	holds := guess.RangeOf(to)
	switch {
	case to.Number == ir.Bool && from.Number != ir.Bool:
		return f.compareWithZero(annot.NotEqual, x)
	case to.Number == ir.OtherNumber, from.Address(), from.Number != ir.OtherNumber && guess.RangeOf(from).Within(holds):
		return x
	case to.Number == ir.Unsigned && (to.Size == 0 || to.Size >= max(intSize, from.Size)):
		// In size_t n = atoi(p), no test can have been made of the signed value.
		if s := x.AsSymbol(); s != nil && f.body.At(v).Op == ir.Call && s.Range.Low < -1 {
			if s.IsComputed() {
				return f.symbols.Intern(linear.Shape{Kind: s.Kind, Range: holds, Name: s.Name}, s.X, s.Y)
			}
			s.Range = holds
		}
		return x
	case x.IsConstant() && to.Size > 0 && to.Size < intSize && to.Number != ir.Float:
		return linear.Constant((x.Constant-holds.Low)&(holds.High-holds.Low) + holds.Low)
	case f.survivesNarrowing(v, holds):
		return x
	}
	return f.unary(linear.Shape{Kind: linear.Narrowed, Range: holds, N: max(0, from.Size-to.Size)}, x)
}

// survivesNarrowing guesses that a trusted number fits the type that it is converted to, and that no subtraction falls below zero.
// A wrong guess hides unsigned char n = 4 - length, where length is 5 and the buffer has no known size.
func (f *function) survivesNarrowing(v ir.Value, holds linear.Interval) bool {
	if !isDirect(f.numberTaint(v)) {
		const mostOfShort = 1<<16 - 1
		isStep := f.value(v).Has(func(t linear.Term) bool { return t.Kind == linear.Phi })
		return holds.High > mostOfShort || isStep || f.value(v).IsConstant() // a measured number may not fit a byte
	}
	added := f.value(v).Without(linear.Term.IsSubtracted)
	added.Constant = max(0, added.Constant)
	return added.Range().Within(holds)
}

// operator gives the value of a Compute. It guesses that sums and differences do not wrap, but in a test for a buffer of known size.
// A wrong guess hides if (n + 4 > size) return; memcpy(p, q, n), where the unsigned n is UINT_MAX and p has no known size.
func (f *function) operator(at ir.Value, in *ir.Instr) linear.Expr {
	switch in.Operator {
	case ir.Same, ir.Given, ir.Was:
		return f.value(in.X)
	case ir.Both, ir.Either:
		s := f.unknown(linear.Selected, at)
		s.Range = linear.Boolean
		return s.Expr()
	case ir.Hold, ir.Next:
		return f.opaque(at)
	}
	x, y := f.value(in.X), f.value(in.Y)
	left, right := f.body.At(in.X).Type, f.body.At(in.Y).Type
	if query := f.body.At(in.X); in.Operator == ir.Mix && query.Op == ir.Const && query.Extra != nil && query.Extra.Sized != nil {
		return f.sizeOfArray(at, query.Extra.Sized, y)
	}
	shape := linear.Shape{Kind: linear.Uninterpreted, Range: guess.RangeOf(in.Type), Unsigned: isUnsigned(left, right)}
	if in.Is(ir.Detached) && left.Size < intSize && left.Kind == ir.Arithmetic {
		shape.Range = linear.AnyNumber // x op= y has the type of x, but is computed as an int
	}
	power := func() linear.Expr { return f.unary(linear.Shape{Kind: linear.Power, Range: linear.NotNegative}, y) }
	switch in.Operator {
	case ir.Compare:
		return f.compare(in, shape.Unsigned)
	case ir.Add:
		return f.noteSum(at, x.Plus(y))
	case ir.Subtract:
		return x.Minus(y)
	case ir.Negate:
		return x.Negated()
	case ir.Invert:
		if x.IsConstant() {
			return linear.Constant(^x.Constant)
		}
		shape.Inverts = true
	case ir.Not:
		return f.compareWithZero(annot.Equal, x)
	case ir.Distance:
		s := f.unknown(linear.Distance, at)
		s.X, s.N, s.Range = x.Minus(y), f.stride(left), linear.AnyNumber
		return s.Expr()
	case ir.Left:
		shape.Kind, y = linear.Product, power()
		if y.IsConstant() && isDirect(f.numberTaint(in.X)) && reachesSignBit(x.Times(y.Constant), shape.Range) {
			return f.unary(linear.Shape{Kind: linear.Narrowed, Range: shape.Range}, x.Times(y.Constant))
		}
	case ir.Right:
		shape.Kind, shape.Unsigned = linear.Quotient, isUnsigned(left, ir.IntType)
		shape.Range = shape.Range.Intersect(rangeAfterShift(left, y))
		y = power()
	case ir.Multiply:
		shape.Kind = linear.Product
	case ir.Divide:
		shape.Kind = linear.Quotient
	case ir.Modulo:
		shape.Kind = linear.Remainder
	case ir.And:
		shape.Kind = linear.BitAnd
	case ir.Or:
		shape.Kind = linear.BitOr
	}
	if shape.Kind == linear.Uninterpreted && in.Is(ir.Fresh) && f.body.At(in.X).Op == ir.Const {
		x = linear.Expr{} // the first operand of a builtin stands for the call
	}
	return f.noteSum(at, f.symbols.Compute(shape, x, y))
}

// sizeOfArray gives sizeof for an array whose length the front end has not worked out: char line[n]; char frame[sizeof(struct header) + 64];
func (f *function) sizeOfArray(at ir.Value, t *ir.Type, length linear.Expr) linear.Expr {
	switch {
	case f.sizeOf(t) > 0:
		return linear.Constant(f.sizeOf(t))
	case f.isVariableArray(t):
		return length.Times(f.stride(t))
	}
	return f.opaque(at)
}

// reachesSignBit says whether a shift may end in the top bit of an int, as p[0] << 24 does. The compilers make that negative.
func reachesSignBit(shifted linear.Expr, holds linear.Interval) bool {
	values := shifted.Range()
	return holds.Low < 0 && values.Low >= 0 && values.High > holds.High && values.High <= holds.High-holds.Low
}

// rangeAfterShift gives the values that the bits of a type have left after >>, as in (uint64_t)w >> 56.
func rangeAfterShift(t *ir.Type, by linear.Expr) linear.Interval {
	left := max(t.Size, intSize)*byteBits - by.Constant
	if !by.IsConstant() || t.Size == 0 || left <= 0 {
		return linear.AnyNumber
	}
	return rangeOfBitField(left, t.Number == ir.Unsigned)
}

func (f *function) result(at ir.Value, call *ir.Instr) linear.Expr {
	callee, args, inputs := f.body.Callee(call), call.Extra.Args, f.body.InputsOf(call)
	name, facts := callee.LibraryName(), callee.Facts()
	isCleanNumber := inputs.Find(annot.Cleans, annot.Result) != nil && !call.Type.Address()
	switch {
	case isCleanNumber || inputs.Has(annot.Return):
		s := f.unknown(linear.Opaque, at)
		if facts.Is(library.ReadsCharacter) {
			s.Range = linear.Interval{Low: -1, High: largestByte}
		}
		return s.Expr()
	case f.callee(f.body, call) != nil:
		if constant, isFixed := f.fixedResult(f.callee(f.body, call), maxDepth); isFixed {
			return linear.Constant(constant)
		}
	case len(args) == 0, facts.Is(library.Splits):
	case facts.Role == library.Measures && facts.Is(library.ReadsText):
		return f.lengthUpTo(at, args[0], args[1:])
	case facts.Is(library.Spans):
		return f.span(at, args, facts.Is(library.AcceptsSet))
	case facts.Is(library.Finds) && len(args) > 1 && f.dataTaint(args[0]) != nil:
		return f.found(at, args, facts)
	case facts.Is(library.PrintsText):
		if length, isKnown := f.lengthPrinted(at, call); isKnown && (f.measureOf(length) != nil || f.printsExactLength(call)) {
			return length
		}
	case facts.Is(library.Pure):
		return f.pureResult(at, call, name)
	case facts.Is(library.Equates) && len(args) == 2:
		shape := linear.Shape{Kind: linear.TextComparison, Range: linear.AnyNumber}
		return f.symbols.Compute(shape, f.textOf(args[0], at), f.textOf(args[1], at))
	case facts.Role == library.Compares && facts.Is(library.ReadsText) && len(args) == 3 && f.body.At(args[2]).Type.Kind == ir.Arithmetic:
		return f.prefixMatch(at, args)
	case facts.Is(library.Classifies) && callee.Contract.Builtin && len(args) == 1:
		return f.unary(linear.Shape{Kind: linear.CharClass, Range: linear.NotNegative, Name: name}, f.value(args[0]))
	case f.countsWholeDatagram(name, args):
		return f.transferred(at, linear.Constant(longestDatagram), linear.Expr{})
	case facts.Is(library.Counts) && int(facts.Size.Count) < len(args):
		return f.transferred(at, f.value(args[facts.Size.Count]), f.value(args[facts.Size.Buffers[0]]))
	case facts.Is(library.CountsMessage) && len(args) > 1:
		return f.transferredByMessage(at)
	case call.Type.Kind == ir.Pointer, facts.Is(library.OnStack): // __builtin_alloca has no declaration
		if size, allocates := f.allocatedSize(name, facts.Allocates, args); allocates {
			s := f.unknown(linear.Allocated, at)
			s.X, s.N, s.Pointer = size, int64(max(0, len(facts.Allocates)-1)), true
			return s.Expr()
		}
	}
	return f.unknown(linear.Returned, at).Expr()
}

// pureResult gives the result of ntohs, atoi or their kin.
func (f *function) pureResult(at ir.Value, call *ir.Instr, name string) linear.Expr {
	shape := linear.Shape{Kind: linear.Uninterpreted, Range: guess.RangeOf(call.Type), Name: name}
	switch facts := library.Lookup(name); {
	case facts.Is(library.Absolute):
		shape.Range.Low = 0
	case facts.Is(library.ChangesCase):
		shape.Range = anyByte
	}
	first := call.Extra.Args[0]
	switch {
	case !f.body.At(first).Type.Address():
		return f.unary(shape, f.value(first))
	case f.numberTaint(at) == nil:
		return f.opaque(at)
	}
	return f.unary(shape, f.textOf(first, at))
}

// allocatedSize gives the size of what a call returns, and says whether it allocates.
func (f *function) allocatedSize(name string, factors []annot.Slot, args []ir.Value) (linear.Expr, bool) {
	if factors == nil && guess.IsAllocator(name) {
		// Another library's wrapper: its size is not known, but is made from its numbers.
		more := f.unknown(linear.Opaque, args[0])
		more.Taint, more.Pointer = nil, false
		size := more.Expr()
		for _, arg := range args {
			if f.body.At(arg).Type.Kind == ir.Arithmetic {
				size = size.Plus(f.value(arg))
			}
		}
		return size, true
	}
	size := linear.Constant(1)
	for _, i := range factors {
		if int(i) >= len(args) {
			return linear.Expr{}, false
		}
		size = f.symbols.Compute(linear.Shape{Kind: linear.Product, Range: linear.NotNegative}, size, f.value(args[i]))
	}
	return size, factors != nil
}

// textType is the type of the symbols that stand for text. Text that is known to be trusted counts as bounded.
var textType = &ir.Type{Kind: ir.Arithmetic}

// textOf stands for the text that a pointer leads to before an instruction. It is 0 for trusted text.
func (f *function) textOf(pointer, at ir.Value) linear.Expr {
	taint := f.dataTaint(pointer)
	if taint == nil {
		return linear.Expr{}
	}
	return withTaint(f.contents(f.symbols.TextAt(f.value(pointer)), textType, at), taint)
}

// withTaint gives a taint to the symbol of some text, if that has none yet.
func withTaint(text linear.Expr, taint untrusted.Taint) linear.Expr {
	if s := text.AsSymbol(); s != nil && s.Taint == nil {
		setTaint(s, taint)
	}
	return text
}

// choice gives the value of a ?:, which is one of its arms if the condition is a constant, as in MAX(A, B).
func (f *function) choice(s *linear.Symbol) linear.Expr {
	arms := f.blocks[s.Block].predecessors
	possible := slices.DeleteFunc(slices.Clone(arms), func(e ir.Edge) bool {
		return slices.ContainsFunc(f.conditionsOnEntry(e.From), condition.isFalse)
	})
	if len(possible) == 1 && len(arms) <= 2 {
		return f.incoming(s, possible[0])
	}
	return s.Expr()
}

// incoming gives the value of a Phi or a Selected on one way into its block.
func (f *function) incoming(s *linear.Symbol, e ir.Edge) linear.Expr {
	if s.Kind == linear.Phi {
		return f.contentsAtEnd(s.X, s.Type, e.From)
	}
	in, isLastArm := f.body.At(s.At), e.From == s.Block-1
	switch {
	case in.Op == ir.Select && isLastArm:
		return f.valueAs(in.X, in.Type)
	case in.Op == ir.Select:
		return f.valueAs(in.Y, in.Type)
	case isLastArm:
		return f.compareWithZero(annot.NotEqual, f.value(in.Y))
	}
	return linear.Truth(in.Operator == ir.Either)
}
