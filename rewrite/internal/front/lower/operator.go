package lower

// This file lowers operators, assignments among them.

import (
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

func (f *builder) unary(e *syntax.Unary) ir.Value {
	t := f.typeOf(e)
	switch e.Op {
	case lex.Star, lex.Amp:
		return f.indirection(e, t)
	case lex.Part:
		return f.emit(ir.Instr{Op: ir.Member, X: f.place(e.X), Type: t}, e.Span)
	case lex.Not:
		return f.emit(ir.Instr{Op: ir.Compute, Operator: ir.Not, X: f.value(e.X), Type: t}, e.Span)
	}
	x := f.value(e.X)
	if in := f.at(x); e.Op == lex.Minus && in.Op == ir.Const && in.Is(ir.Known) {
		return f.emit(ir.Instr{Op: ir.Const, Flags: ir.Known, Int: -in.Int, Type: t}, e.Span)
	}
	in := ir.Instr{Op: ir.Compute, X: x, Type: t}
	switch e.Op {
	case lex.Minus:
		in.Operator = ir.Negate
	case lex.Tilde:
		in.Operator = ir.Invert
	}
	return f.emit(in, e.Span)
}

// indirection is *x or &x. Neither changes a function.
func (f *builder) indirection(e *syntax.Unary, t *ir.Type) ir.Value {
	switch {
	case f.TypeOf(e.X).Kind == sema.Function || t.Kind == ir.Code:
		v := f.value(e.X)
		f.at(v).Outer = span(e.Span)
		return v
	case e.Op == lex.Star:
		return f.deref(f.value(e.X), t, e.Span)
	}
	return f.ref(f.place(e.X), e.Span)
}

func (f *builder) binary(e *syntax.Binary) ir.Value {
	if _, known := f.Number(e); known {
		// Its operands are names of constants at most, which the translation leaves alone.
		return f.constant(e)
	}
	switch e.Op {
	case lex.Comma:
		f.discard(e.X)
		return f.emit(ir.Instr{Op: ir.Compute, Operator: ir.Same, X: f.value(e.Y), Type: f.typeOf(e)}, e.Span)
	case lex.AndAnd, lex.OrOr:
		return f.logicalValue(e)
	}
	x := f.value(e.X)
	return f.apply(string(f.File.Bytes(e.X.Base().Last+1)), x, f.value(e.Y), f.typeOf(e), e.Span)
}

// apply is a binary operator, alone or in a compound assignment.
func (f *builder) apply(op string, x, y ir.Value, t *ir.Type, at lex.Span) ir.Value {
	in := ir.Instr{Op: ir.Compute, Operator: operatorOf(op), X: x, Y: y, Type: t}
	left, right := f.at(x).Type.Address(), f.at(y).Type.Address()
	for r := annot.Equal; r <= annot.Less; r++ {
		if op == r.String() {
			in.Operator, in.Relation = ir.Compare, r
			return f.emit(in, at)
		}
	}
	switch {
	case left && right:
		in.Operator = ir.Distance
	case left:
		in.Op = ir.Offset
	case right:
		in.Op, in.X, in.Y = ir.Offset, y, x
	}
	return f.emit(in, at)
}

func operatorOf(op string) ir.Operator {
	switch op {
	case "+":
		return ir.Add
	case "-":
		return ir.Subtract
	case "*":
		return ir.Multiply
	case "/":
		return ir.Divide
	case "%":
		return ir.Modulo
	case "&":
		return ir.And
	case "|", "^":
		return ir.Or
	case "<<":
		return ir.Left
	case ">>":
		return ir.Right
	}
	return ir.Mix
}

func (f *builder) assignment(e *syntax.Assign) ir.Value {
	v := f.value(e.Y)
	place := f.place(e.X)
	if e.Op == lex.Assign {
		return f.emit(ir.Instr{Op: ir.Store, X: place, Y: v, Type: f.typeOf(e)}, e.Span)
	}
	op := strings.TrimSuffix(string(f.File.Bytes(e.X.Base().Last+1)), "=")
	stored, _ := f.update(op, place, v, e.Y.Base().Span, e.Span)
	return stored
}

// step is x++, x--, ++x or --x.
func (f *builder) step(e *syntax.IncDec) ir.Value {
	place, operator := f.place(e.X), e.Last
	if e.First < e.X.Base().First {
		operator = e.First
	}
	one := f.emit(ir.Instr{Op: ir.Const, Flags: ir.Known, Int: 1, Type: ir.IntType}, e.Span)
	stored, before := f.update(string(f.File.Bytes(operator)[:1]), place, one, e.Span, e.Span)
	if operator == e.First {
		return stored
	}
	return f.emit(ir.Instr{Op: ir.Compute, Operator: ir.Was, X: before, Y: stored, Type: f.at(before).Type}, e.Span)
}

// update stores "place op by" in the place. It also gives what the place held before.
func (f *builder) update(op string, place, by ir.Value, blame, whole lex.Span) (stored, before ir.Value) {
	t := f.at(place).Type
	before = f.read(place)
	// The left side must stay an lvalue in the translation.
	restore := f.with(ir.Detached)
	v := f.apply(op, before, by, t, blame)
	restore()
	return f.emit(ir.Instr{Op: ir.Store, Flags: ir.Updates, X: place, Y: v, Type: t}, whole), before
}
