package lower

// This file lowers expressions to places and values.

import (
	"hash/crc32"
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

func (f *builder) typeOf(e syntax.Expr) *ir.Type { return f.typ(f.TypeOf(e)) }

// value lowers an expression whose value is used. An array gives its address.
func (f *builder) value(e syntax.Expr) ir.Value { return f.releaseRead(f.read(f.expr(e))) }

// releaseRead carries out for(function reads name[index]), if a value is a number that is read through a pointer.
func (f *builder) releaseRead(v ir.Value) ir.Value {
	load := f.at(v)
	if !f.ReleasesReads || f.def == nil || load.Op != ir.Load || load.Type.Kind != ir.Arithmetic || f.at(load.X).Op != ir.Deref {
		return v
	}
	body := &ir.Body{Instrs: f.instrs}
	array := body.DeclOf(load.X)
	if array == nil {
		return v
	}
	var subscript string
	if moved := f.at(f.at(load.X).X); moved.Op == ir.Offset && moved.Operator != ir.Subtract && f.at(moved.X).Op != ir.Offset && body.Uncast(moved.Y).Is(ir.Known) {
		subscript = annot.Subscript(body.Uncast(moved.Y).Int)
	}
	escape := f.ReadEscape(f.def.Object.Name, array.Name, subscript)
	if escape == nil {
		return v
	}
	return f.emit(ir.Instr{Op: ir.Compute, Operator: ir.Given, X: v, Type: load.Type, Release: f.released(f.release, escape.Lines)}, f.spanOf(v))
}

// read gives what a place holds. Any other value stays as it is.
func (f *builder) read(v ir.Value) ir.Value {
	place := *f.at(v)
	if !place.GivesPlace() {
		return v
	}
	in := ir.Instr{Op: ir.Load, X: v, Type: place.Type}
	switch place.Type.Kind {
	case ir.Array:
		in.Op, in.Type = ir.Ref, f.pointerTo(place.Type.Elem)
	case ir.Code:
		in.Op, in.Type = ir.Ref, f.pointerTo(place.Type)
	}
	read := f.emit(in, lex.Span{})
	f.at(read).At, f.at(read).Outer = place.At, place.Outer
	return read
}

// place lowers an expression that is assigned to, or whose address or member is
// taken. One that is no lvalue, such as the result of a call, is put in a temporary.
func (f *builder) place(e syntax.Expr) ir.Value {
	v := f.expr(e)
	if f.at(v).GivesPlace() {
		return v
	}
	t := f.at(v).Type
	address := f.emit(ir.Instr{Op: ir.Compute, Operator: ir.Hold, X: v, Type: f.pointerTo(t)}, e.Base().Span)
	return f.emit(ir.Instr{Op: ir.Deref, X: address, Type: t}, e.Base().Span)
}

// expr gives a place for an lvalue, and a value for anything else.
func (f *builder) expr(e syntax.Expr) ir.Value {
	switch e := e.(type) {
	case *syntax.Ident:
		return f.ident(e)
	case *syntax.Literal:
		return f.literal(e)
	case *syntax.Paren:
		v := f.expr(e.X)
		f.at(v).Outer = span(e.Span)
		return v
	case *syntax.Unary:
		f.noteOffset(e)
		return f.unary(e)
	case *syntax.Binary:
		return f.binary(e)
	case *syntax.Index:
		return f.index(e)
	case *syntax.Member:
		return f.member(e)
	case *syntax.Call:
		return f.call(e, 0)
	case *syntax.Assign:
		return f.assignment(e)
	default:
		return f.rare(e)
	}
}

func (f *builder) rare(e syntax.Expr) ir.Value {
	switch e := e.(type) {
	case *syntax.IncDec:
		return f.step(e)
	case *syntax.Cond:
		return f.conditional(e, false)
	case *syntax.Cast:
		return f.cast(e)
	case *syntax.VaArg:
		next := ir.Instr{Op: ir.Compute, Operator: ir.Next, X: f.value(e.X), Var: f.temporary(f.TypeOf(e)), Type: f.typeOf(e)}
		return f.emit(next, e.Span)
	case *syntax.Compound:
		return f.compound(e)
	case *syntax.StmtExpr:
		return f.statementValue(e, sema.ValueOf(e))
	case *syntax.Query:
		f.noteOffset(e)
		return f.query(e)
	case *syntax.Select:
		return f.selection(e)
	}
	panic("lower: unknown kind of expression")
}

// discard lowers an expression whose value is not used.
func (f *builder) discard(e syntax.Expr) {
	switch x := syntax.Unparen(e).(type) {
	case *syntax.Call:
		f.call(x, ir.Discarded)
	case *syntax.Binary:
		if x.Op != lex.Comma {
			f.expr(x)
			return
		}
		f.discard(x.X)
		f.discard(x.Y)
	case *syntax.Cond:
		f.conditional(x, true)
	case *syntax.StmtExpr:
		f.statementValue(x, nil)
	case nil:
	default:
		f.expr(x)
	}
}

// constant is an expression that is known to hold no label.
func (f *builder) constant(e syntax.Expr) ir.Value {
	in := ir.Instr{Op: ir.Const, Type: f.typ(f.TypeOf(e).Decayed())}
	if n, known := f.Number(e); known {
		in.Int, in.Flags = n, ir.Known
	} else if n, known := f.Value(e); known {
		in.Int, in.Flags = n, ir.Known
	} else if n, known := f.Estimate(e); known {
		in.Int, in.Flags = n, ir.Estimated
	}
	return f.emit(in, e.Base().Span)
}

func (f *builder) literal(e *syntax.Literal) ir.Value {
	v := f.constant(e)
	if f.File.Sym(e.First) != lex.String {
		return v
	}
	var text strings.Builder
	for i := e.First; i <= e.Last; i++ {
		piece := f.File.Bytes(i)
		if len(piece) < 2 || piece[0] != '"' {
			return v // a wide or raw string is not read
		}
		text.Write(piece[1 : len(piece)-1])
	}
	f.at(v).Int = f.TextSize(e)
	if isAlphanumeric(text.String()) {
		f.at(v).Flags |= ir.Alphanumeric
	}
	f.at(v).Extra = &ir.Extra{Digest: crc32.ChecksumIEEE([]byte(strings.ToLower(text.String()))) | 1}
	const longestKept = 2
	isOption := text.Len() <= ir.LongestOption && strings.HasPrefix(text.String(), "-")
	if text.Len() <= longestKept || isOption || strings.ContainsAny(text.String(), "%\\") {
		f.at(v).Extra.Text = text.String()
	}
	return v
}

func (f *builder) ident(e *syntax.Ident) ir.Value {
	o := f.ObjectOf(e)
	f.Visited[e.First] = true
	if o.Class == sema.Variable && !o.Local() {
		if target := f.libraryFunctionIn(o); target != nil {
			v := f.object(target, e)
			f.at(v).Flags |= ir.Barrier
			f.at(v).Extra = &ir.Extra{Func: f.at(v).Extra.Func, Text: o.Name}
			return v
		}
	}
	return f.object(o, e)
}

func (f *builder) object(o *sema.Object, e *syntax.Ident) ir.Value {
	switch {
	case o.Class == sema.Func:
		return f.functionAddress(o, e.Span)
	case o.Class != sema.Variable || o.Param && !o.Local():
		return f.constant(e)
	}
	return f.name(f.variableOf(o), e.Span)
}

func (f *builder) variableOf(o *sema.Object) *ir.Var {
	if o.Local() {
		return f.local(o)
	}
	return f.global(o)
}

func (f *builder) name(v *ir.Var, at lex.Span) ir.Value {
	return f.emit(ir.Instr{Op: ir.Name, Var: v, Type: v.Type}, at)
}

func (f *builder) functionAddress(o *sema.Object, at lex.Span) ir.Value {
	t, function := f.typ(o.Type), f.reached(o)
	if f.addresses[function] == nil {
		f.addresses[function] = &ir.Extra{Func: function}
	}
	return f.emit(ir.Instr{Op: ir.Addr, Type: t, Extra: f.addresses[function]}, at)
}

func (f *builder) ref(place ir.Value, at lex.Span) ir.Value {
	return f.emit(ir.Instr{Op: ir.Ref, X: place, Type: f.pointerTo(f.at(place).Type)}, at)
}

func (f *builder) deref(pointer ir.Value, t *ir.Type, at lex.Span) ir.Value {
	return f.emit(ir.Instr{Op: ir.Deref, X: pointer, Type: t}, at)
}

func (f *builder) index(e *syntax.Index) ir.Value {
	var base, by ir.Value
	switch x, y := f.TypeOf(e.X), f.TypeOf(e.Y); {
	case y.Indirect():
		by, base = f.value(e.X), f.value(e.Y)
	case x.Indirect() || x.Kind == sema.Unknown:
		base, by = f.value(e.X), f.value(e.Y)
	default: // a vector: the element lies in the value itself
		base, by = f.ref(f.place(e.X), e.X.Base().Span), f.value(e.Y)
	}
	return f.deref(f.emit(ir.Instr{Op: ir.Offset, X: base, Y: by, Type: f.at(base).Type}, e.Span), f.typeOf(e), e.Span)
}

func (f *builder) member(e *syntax.Member) ir.Value {
	var v ir.Value
	if t := f.TypeOf(e.X); t.Indirect() {
		v = f.deref(f.value(e.X), f.typ(t.Elem), e.X.Base().Span)
	} else {
		v = f.place(e.X)
	}
	path := f.PathOf(e)
	if path == nil {
		// The struct's type is not known. If the member is a labelled one, it has
		// another name in the translation, and the compiler will not find it.
		return f.emit(ir.Instr{Op: ir.Member, X: v, Type: f.typeOf(e)}, e.Span)
	}
	f.Visited[e.Last] = true
	v = f.members(v, path, e.Span)
	f.at(v).Type = f.typeOf(e)
	return v
}

func (f *builder) members(place ir.Value, path []*sema.Field, at lex.Span) ir.Value {
	for _, step := range path {
		field := f.field(step)
		place = f.emit(ir.Instr{Op: ir.Member, X: place, Field: field, Type: field.Type}, at)
	}
	return place
}

func (f *builder) cast(e *syntax.Cast) ir.Value {
	t := f.typeOf(e)
	if t.Kind == ir.Void {
		f.discard(e.X)
		return f.emit(ir.Instr{Op: ir.Const, Type: t}, e.Span)
	}
	return f.emit(ir.Instr{Op: ir.Convert, X: f.value(e.X), Type: t}, e.Span)
}

func (f *builder) noteOffset(e syntax.Expr) {
	for _, step := range f.OffsetOf(e) {
		f.field(step).OffsetTaken = true
	}
}

// query is sizeof and its kin: a constant, but for an array of variable size.
func (f *builder) query(e *syntax.Query) ir.Value {
	v := f.constant(e)
	if e.Op == lex.Sizeof && string(f.File.Bytes(e.First)) == "sizeof" {
		f.at(v).Extra = &ir.Extra{Sized: f.typ(f.unit.Operands[e])}
	}
	with := func(x ir.Value) { v = f.emit(ir.Instr{Op: ir.Compute, X: v, Y: x, Type: f.typeOf(e)}, e.Span) }
	for _, step := range e.Path {
		if step.Index != nil {
			with(f.value(step.Index))
		}
	}
	for t := f.unit.Operands[e]; e.Op == lex.Sizeof && t.Kind == sema.Array; t = t.Elem {
		if size, varies := f.sizes[t.Size]; varies {
			with(size)
		}
	}
	return v
}

// selection lowers the cases that a _Generic may take, as the arms of a branch on nothing.
func (f *builder) selection(e *syntax.Select) ir.Value {
	chosen := f.unit.Chosen[e]
	if len(chosen) == 1 {
		v := f.expr(chosen[0])
		f.at(v).Outer = span(e.Span)
		return v
	}
	v, fork, end := f.constant(e), f.current(), &block{}
	values := make([]ir.Value, len(chosen))
	for i, x := range chosen {
		f.start(&block{})
		fork.next = append(fork.next, f.current())
		values[i] = f.value(x)
		f.edge(end)
	}
	if len(chosen) == 0 {
		return v
	}
	f.start(end)
	for test, i := v, 0; i < len(values); i++ {
		if i == 0 {
			v = values[0]
			continue
		}
		v = f.emit(ir.Instr{Op: ir.Select, X: values[i], Y: v, Extra: &ir.Extra{Args: []ir.Value{test}}, Type: f.at(test).Type}, e.Span)
	}
	return v
}

// yield receives the value of a statement expression.
type yield struct {
	of    syntax.Expr
	value ir.Value
}

// statementValue is ({ ... }). last is the expression that gives its value, or
// nil if that is not used.
func (f *builder) statementValue(e *syntax.StmtExpr, last syntax.Expr) ir.Value {
	if request, operands := f.ClientRequest(e); request != nil {
		return f.clientRequest(e, request, operands)
	}
	outer, own := f.yield, &yield{of: last}
	f.yield = own
	f.stmt(e.Body)
	f.yield = outer
	if own.value == 0 {
		return f.emit(ir.Instr{Op: ir.Const, Type: f.typeOf(e)}, e.Span)
	}
	return f.emit(ir.Instr{Op: ir.Convert, X: own.value, Type: f.typeOf(e)}, e.Span)
}
