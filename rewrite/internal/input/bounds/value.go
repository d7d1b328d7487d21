package bounds

// This file gives each value of a function its form. A place has the form of its address.

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

// maxTerms bounds a form. A longer sum is a symbol of its own.
const maxTerms = 12

func (f *function) value(v ir.Value) form {
	if f.values[v] == nil {
		f.values[v] = &form{} // a jump into a statement expression can make a value depend on itself
		result := f.evaluate(v, f.body.At(v))
		if result.weight() > maxWeight && f.body.At(v).Type.Kind == ir.Arithmetic {
			s := f.unknown(opaque, v)
			s.span, result = result.span(), s.alone
		} else if len(result.terms) > maxTerms {
			result = f.compute(shape{kind: converted, span: spanOf(f.body.At(v).Type)}, result, form{})
		}
		f.values[v] = &result
	}
	return *f.values[v]
}

// unknown makes a symbol for the value of an instruction.
func (f *function) unknown(k kind, at ir.Value) *symbol {
	s := f.leaf(k, f.body.At(at).Type, at)
	s.taint, s.seen = f.labels.Number(f.body, at), true
	return s
}

func (f *function) evaluate(at ir.Value, in *ir.Instr) form {
	if at == 0 || f.blocks[f.body.BlockOf(at)].order == 0 {
		return form{}
	}
	switch in.Op {
	case ir.Const:
		return f.constant(at, in)
	case ir.Name:
		return f.addressOf(in.Var)
	case ir.Deref, ir.Ref:
		return f.value(in.X)
	case ir.Member:
		if in.Field != nil {
			return f.memberOf(f.value(in.X), in.Field)
		}
	case ir.Load:
		return f.load(at, in)
	case ir.Store:
		return f.storedBy(at, in)
	case ir.Offset:
		if in.Operator == ir.Subtract {
			return f.value(in.X).add(f.value(in.Y), -f.stride(f.body.At(in.X).Type))
		}
		return f.value(in.X).add(f.value(in.Y), f.stride(f.body.At(in.X).Type))
	case ir.Compute:
		return f.operator(at, in)
	case ir.Convert:
		return f.valueAs(in.X, in.Type)
	case ir.Select:
		return f.choice(f.unknown(chosen, at))
	case ir.Call:
		return f.result(at, in)
	}
	return f.unknown(opaque, at).alone
}

func (f *function) constant(at ir.Value, in *ir.Instr) form {
	switch {
	case in.Is(ir.Known):
		return number(in.Int)
	case in.Extra != nil && in.Extra.Sized != nil && f.sizeOf(in.Extra.Sized) > 0:
		return number(f.sizeOf(in.Extra.Sized))
	case in.Extra != nil && in.Extra.Sized == nil:
		return f.intern(shape{kind: literal, pointer: true, span: notNegative, n: in.Int}, form{}, form{})
	}
	return f.unknown(opaque, at).alone
}

func (f *function) load(at ir.Value, in *ir.Instr) form {
	place := f.body.At(in.X)
	if index := f.body.At(place.X); place.Op == ir.Deref && index.Op == ir.Offset {
		switch untrusted.TableOf(f.body, index.X) {
		case untrusted.Classes:
			return f.compute(shape{kind: classified, span: notNegative}, f.value(index.Y), form{})
		case untrusted.Cases:
			return f.compute(shape{kind: converted, span: interval{0, largestByte}, name: "case"}, f.value(index.Y), form{})
		case untrusted.NoTable, untrusted.Descriptors:
		}
	}
	if in.Type.Kind == ir.Composite {
		return f.unknown(opaque, at).alone
	}
	held, taint := f.contents(f.value(in.X), in.Type, at), f.labels.Number(f.body, at)
	s := held.only()
	switch {
	case s == nil || s.isComputed() || s.kind == parameter:
	case place.Field != nil && untrusted.IsKernelLength(place.Field.Name):
		s.taint, s.seen = nil, true
	case s.kind == unwritten && taint != nil && f.isUntouched(s, at):
		own := f.unknown(opaque, at)
		own.taint = nil // the input is only put there later, or in another member
		return own.alone
	case s.taint != nil && s.taint.Direct() && taint == nil && !f.isRegister(place.Var):
		return f.unknown(opaque, at).alone // it has been cleaned since it was last read
	case s.taint == nil && (!s.seen || s.isInMemory()):
		s.taint, s.seen = taint, true
	}
	if s != nil && s.isInMemory() && place.Field != nil && place.Field.Width > 0 {
		s.span = spanOfBits(place.Field.Width, in.Type.Number != ir.Signed)
	}
	return held
}

func (s *symbol) isInMemory() bool {
	return s.kind == initial || s.kind == filled || s.kind == unwritten
}

// storedBy gives what a Store leaves in its place.
func (f *function) storedBy(at ir.Value, in *ir.Instr) form {
	place := f.body.At(in.X)
	v := f.valueAs(in.Y, place.Type)
	if f.body.Untrusts(place) == nil || place.Type.Kind != ir.Arithmetic || in.Is(ir.Updates) || v.isConstant() && !in.Is(ir.Initial) || f.isClamp(at, in) {
		return v
	}
	s := f.leaf(opaque, place.Type, at)
	s.taint, s.seen = f.labels.Data(f.body, in.X), true
	return s.alone
}

// isClamp says whether a Store is one arm of a test of what its place held, or a choice that such a test makes.
func (f *function) isClamp(at ir.Value, in *ir.Instr) bool {
	old, found := f.contents(f.value(in.X), f.body.At(in.X).Type, at).only(), false
	number := f.body.BlockOf(at)
	if f.body.Uncast(in.Y).Op == ir.Select && len(f.blocks[number].into) > 0 {
		number = f.blocks[number].into[0].From
	}
	for _, c := range f.entering(number) {
		c.x.minus(c.y).leaves(func(s *symbol) { found = found || s == old })
	}
	return found
}

// valueAs gives a value as one of another type. What goes from a signed type to
// a wide unsigned one keeps its form: the tests that follow exclude its negative values.
func (f *function) valueAs(v ir.Value, to *ir.Type) form {
	x, from := f.value(v), f.body.At(v).Type
	switch {
	case to == nil || to.Kind != ir.Arithmetic:
		return x
	case to.Number == ir.Bool && from.Number != ir.Bool:
		return f.compare(annot.NotEqual, x, form{}, false)
	case to.Number == ir.OtherNumber || from.Address() || from.Number != ir.OtherNumber && spanOf(from).within(spanOf(to)):
		return x
	case to.Number == ir.Unsigned && (to.Size == 0 || to.Size >= max(intSize, from.Size)):
		if s := x.only(); s != nil && f.body.At(v).Op == ir.Call && s.span.low < -1 { // no test can have been made of the signed value
			if s.isComputed() {
				return f.intern(shape{kind: s.kind, span: spanOf(to), name: s.name}, s.x, s.y)
			}
			s.span = spanOf(to)
		}
		return x
	}
	if taint := f.labels.Number(f.body, v); taint == nil || !taint.Direct() {
		return x
	}
	if added := x.without(func(t term) bool { return t.factor < 0 }); (form{max(0, added.constant), added.terms}).span().within(spanOf(to)) {
		return x // it fits, unless a subtraction takes it below zero
	}
	return f.compute(shape{kind: narrowed, span: spanOf(to), n: max(0, from.Size-to.Size)}, x, form{})
}

func (t table) compare(r annot.Relation, x, y form, unsigned bool) form {
	return t.compute(shape{kind: compared, span: interval{0, 1}, relation: r, unsigned: unsigned}, x, y)
}

func (f *function) operator(at ir.Value, in *ir.Instr) form {
	switch in.Operator {
	case ir.Same, ir.Given, ir.Was:
		return f.value(in.X)
	case ir.Both, ir.Either:
		s := f.unknown(chosen, at)
		s.span = interval{0, 1}
		return s.alone
	case ir.Hold, ir.Next:
		return f.unknown(opaque, at).alone
	}
	x, y, left, right := f.value(in.X), f.value(in.Y), f.body.At(in.X).Type, f.body.At(in.Y).Type
	if in.Operator == ir.Compare {
		return f.compare(in.Relation, x, y, isUnsigned(left, right))
	}
	of := shape{kind: converted, span: spanOf(in.Type), unsigned: isUnsigned(left, right)}
	if f.body.At(at).Is(ir.Detached) && left.Size < intSize && left.Kind == ir.Arithmetic {
		of.span = anyNumber // x op= y has the type of x, but is computed as an int
	}
	switch shifts := y.isConstant() && 0 <= y.constant && y.constant < 60; in.Operator {
	case ir.Add:
		return x.plus(y)
	case ir.Subtract:
		return x.minus(y)
	case ir.Negate:
		return x.times(-1)
	case ir.Invert:
		if x.isConstant() {
			return number(^x.constant)
		}
		of.inverts = true
	case ir.Not:
		return f.compare(annot.Equal, x, form{}, false)
	case ir.Distance:
		s := f.unknown(distance, at)
		s.x, s.n, s.span = x.minus(y), f.stride(left), anyNumber
		return s.alone
	case ir.Left:
		if shifts {
			return x.times(1 << y.constant)
		}
	case ir.Right:
		if of.kind, of.unsigned = divided, isUnsigned(left, ir.IntType); shifts {
			y = number(1 << y.constant)
		} else {
			y = f.unknown(opaque, in.Y).alone
		}
	case ir.Multiply:
		of.kind = multiplied
	case ir.Divide:
		of.kind = divided
	case ir.Modulo:
		of.kind = remainder
	case ir.And:
		of.kind = masked
	case ir.Or:
		of.kind = combined
	}
	if of.kind == converted && in.Is(ir.Fresh) && f.body.At(in.X).Op == ir.Const {
		x = form{} // the first operand of a builtin stands for the call
	}
	return f.compute(of, x, y)
}

func (f *function) result(at ir.Value, call *ir.Instr) form {
	callee, args := f.body.Callee(call), call.Extra.Args
	name, known := callee.LibraryName(), callee.Facts()
	switch inputs := f.body.InputsOf(call); {
	case inputs.Find(annot.Cleans, annot.Result) != nil && !call.Type.Address() || inputs.Has(annot.Return):
		s := f.unknown(opaque, at)
		if known.Is(library.ReadsCharacter) {
			s.span = interval{-1, largestByte}
		}
		return s.alone
	case f.callee(f.body, call) != nil || len(args) == 0:
	case known.Is(library.Pure):
		return f.conversion(at, call, name)
	case known.Is(library.Equates) && len(args) == 2:
		return f.compute(shape{kind: equated, span: anyNumber}, f.textOf(args[0], at), f.textOf(args[1], at))
	case known.Is(library.Classifies) && callee.Contract.Builtin && len(args) == 1:
		return f.compute(shape{kind: classified, span: notNegative, name: name}, f.value(args[0]), form{})
	case known.Is(library.Counts) && int(known.Size.Count) < len(args):
		return f.count(at, f.value(args[known.Size.Count]), f.value(args[known.Size.Buffers[0]]))
	case known.Is(library.CountsMessage) && len(args) > 1:
		return f.countOfMessage(at, args[1])
	case call.Type.Kind == ir.Pointer:
		if size, allocates := f.allocation(name, args); allocates {
			s := f.unknown(allocated, at)
			s.x = size
			return s.alone
		}
	}
	return f.unknown(returned, at).alone
}

// conversion is a call of ntohs, atoi or their kin.
func (f *function) conversion(at ir.Value, call *ir.Instr, name string) form {
	of, first := shape{kind: converted, span: spanOf(call.Type), name: name}, call.Extra.Args[0]
	switch known := library.Lookup(name); {
	case known.Is(library.Absolute):
		of.span.low = 0
	case known.Is(library.ChangesCase):
		of.span = interval{0, largestByte}
	}
	if !f.body.At(first).Type.Address() {
		return f.compute(of, f.value(first), form{})
	} else if f.labels.Number(f.body, at) == nil {
		return f.unknown(opaque, at).alone
	}
	return f.compute(of, f.textOf(first, at), form{})
}

// allocation gives the size of what a call returns, and says whether it allocates.
func (f *function) allocation(name string, args []ir.Value) (form, bool) {
	factors := library.Lookup(name).Allocates
	if factors == nil && strings.Contains(name, "alloc") {
		// Another library's wrapper: its size is not known, but is made from its numbers.
		size := f.unknown(opaque, args[0])
		size.taint, size.pointer = nil, false
		sum := size.alone
		for _, arg := range args {
			if f.body.At(arg).Type.Kind == ir.Arithmetic {
				sum = sum.plus(f.value(arg))
			}
		}
		return sum, true
	}
	size := number(1)
	for _, i := range factors {
		if int(i) >= len(args) {
			return form{}, false
		}
		size = f.compute(shape{kind: multiplied, span: notNegative}, size, f.value(args[i]))
	}
	return size, factors != nil
}

// textType is the type of the symbols that stand for text. Text that is known to be trusted counts as bounded.
var textType = &ir.Type{Kind: ir.Arithmetic}

// textOf stands for the text that a pointer leads to before an instruction.
func (f *function) textOf(pointer, at ir.Value) form {
	taint := f.labels.Data(f.body, pointer)
	if taint == nil {
		return form{}
	}
	held := f.contents(f.textAt(f.value(pointer)), textType, at)
	if s := held.only(); s != nil && s.taint == nil {
		s.taint, s.seen = taint, true
	}
	return held
}

// choice gives the value of a ?:, which is one of its arms if the condition is a constant, as in MAX(A, B).
func (f *function) choice(s *symbol) form {
	ways := slices.DeleteFunc(slices.Clone(f.blocks[s.block].into), func(e ir.Edge) bool {
		return slices.ContainsFunc(f.entering(e.From), func(c condition) bool {
			return c.x.isConstant() && c.y.isConstant() && !annot.Condition{Relation: c.relation}.Holds(c.x.constant-c.y.constant)
		})
	})
	if len(ways) == 1 && len(f.blocks[s.block].into) <= 2 {
		return f.alternative(s, ways[0])
	}
	return s.alone
}

// alternative gives the value of a merged or chosen symbol on one way into its block.
func (f *function) alternative(s *symbol, e ir.Edge) form {
	if s.kind == merged {
		return f.contentsAtEnd(s.x, s.typ, e.From)
	}
	in, last := f.body.At(s.at), e.From == s.block-1
	switch {
	case in.Op == ir.Select && last:
		return f.valueAs(in.X, in.Type)
	case in.Op == ir.Select:
		return f.valueAs(in.Y, in.Type)
	case last:
		return f.compare(annot.NotEqual, f.value(in.Y), form{}, false)
	}
	return truth(in.Operator == ir.Either)
}
