package lower

// This file lowers the declarations of variables, and initialisers.

import (
	"slices"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/ir"
)

func (f *builder) declaration(d *syntax.Decl) {
	for _, dr := range d.Declarators {
		switch o := f.unit.Variables[dr]; {
		case d.Nested != nil:
			f.newFunction(f.unit, o.Def, f).define()
		case o.Class == sema.Variable && (o.Local() || dr.Init != nil):
			f.declare(o, dr, d.Specifiers.Has(lex.Constexpr))
		}
	}
}

func (f *builder) declare(o *sema.Object, dr *syntax.Declarator, isConstant bool) {
	v, at := f.variableOf(o), lex.At(dr.Name)
	switch {
	case v.Storage >= ir.StaticLocal:
		// Such an initialiser does not run: it must stay a constant expression.
		defer f.with(ir.Once | ir.Detached)()
	case isConstant:
		defer f.with(ir.Detached)()
	}
	declared := f.initialise(v, dr.Init, at)
	if o.Type.Kind == sema.Array {
		f.at(declared).Y = f.sizes[o.Type.Size]
	}
	if o.Cleanup != nil && o.Cleanup.Class == sema.Func {
		f.cleanups = append(f.cleanups, &cleanup{of: o, declared: declared, release: f.release})
	}
}

// initialise starts the life of a variable, and gives the instruction that does.
func (f *builder) initialise(v *ir.Var, init *syntax.Init, at lex.Span) ir.Value {
	declared, start := f.emit(ir.Instr{Op: ir.Declare, Var: v}, at), len(f.instrs)
	switch {
	case init == nil:
	case init.X == nil || v.Type.Kind == ir.Array:
		for _, element := range f.unit.Elements[init] {
			f.element(v, element, at)
		}
		f.notePresets(declared, init)
	default:
		x := f.value(init.X)
		f.emit(ir.Instr{Op: ir.Store, Flags: ir.Initial, X: f.name(v, at), Y: x, Type: v.Type}, at)
	}
	if v.Type.Kind == ir.Composite && f.storesOnlyConstants(start) {
		f.emit(ir.Instr{Op: ir.Declare, Flags: ir.Blank, Var: v}, at)
	}
	return declared
}

func (f *builder) storesOnlyConstants(from int) bool {
	for _, in := range f.instrs[from:] {
		if in.Op == ir.Store && !f.isConstant(in.Y) {
			return false
		}
	}
	return true
}

func (f *builder) isConstant(v ir.Value) bool {
	switch in := f.at(v); in.Op {
	case ir.Convert, ir.Compute:
		return f.isConstant(in.X) && (in.Y == 0 || f.isConstant(in.Y))
	default:
		return in.Op == ir.Const || in.Op == ir.Addr
	}
}

// element stores one expression of a braced list.
func (f *builder) element(v *ir.Var, element sema.Element, at lex.Span) {
	start, blocks := len(f.instrs), len(f.blocks)
	x := f.value(element.X)
	command := f.afterOption
	f.afterOption = slices.ContainsFunc(f.instrs[start:], func(in ir.Instr) bool { return in.StartsCommand() })
	isSize := f.afterAddress && f.at(x).Type.Kind == ir.Arithmetic // as in an iovec
	f.afterAddress = f.at(x).Type.Kind == ir.Pointer && !f.isConstant(x)
	if len(f.blocks) == blocks && f.isConstant(x) && !command && !f.afterOption && !isSize && !slices.ContainsFunc(f.instrs[start:], namesSomething) {
		// A table may have thousands of numbers and strings, none of which can break a rule.
		f.instrs = f.instrs[:start]
		return
	}
	in := ir.Instr{Op: ir.Store, Flags: ir.Initial | ir.Element, X: f.name(v, at), Y: x}
	if element.Unsure {
		in.Flags |= ir.Unsure
		f.emit(in, at)
		return
	}
	for depth, step := range element.Path {
		in.X = f.members(f.initialElement(in.X, element, depth, at), []*sema.Field{step}, at)
	}
	in.X = f.initialElement(in.X, element, len(element.Path), at)
	in.Type = f.at(in.X).Type
	if element.Type.Kind == sema.Array {
		in.Y = f.emit(ir.Instr{Op: ir.Const, Type: in.Type}, element.X.Base().Span) // a string literal is copied
	}
	f.emit(in, at)
}

func namesSomething(in ir.Instr) bool { return in.Op == ir.Addr || in.Op == ir.Name }

// initialElement is someElement for the array that an element of a braced list lies in, after so many members.
func (f *builder) initialElement(place ir.Value, element sema.Element, depth int, at lex.Span) ir.Value {
	v := f.someElement(place, at)
	if i := slices.IndexFunc(element.Indexes, func(index sema.Index) bool { return index.Depth == depth }); i >= 0 && v != place {
		f.at(v).Flags, f.at(v).Int = f.at(v).Flags&^ir.Unsure, element.Indexes[i].Value
	}
	return v
}

// someElement gives some element of an array, or any other place as it is.
func (f *builder) someElement(place ir.Value, at lex.Span) ir.Value {
	if t := f.at(place).Type; t.Kind == ir.Array {
		address := f.emit(ir.Instr{Op: ir.Ref, X: place, Type: f.pointerTo(t.Element())}, at)
		return f.emit(ir.Instr{Op: ir.Deref, Flags: ir.Unsure, X: address, Type: t.Element()}, at)
	}
	return place
}

// compound is (type){...}: a variable with only the label of its type.
func (f *builder) compound(e *syntax.Compound) ir.Value {
	v := f.temporary(f.TypeOf(e))
	start := len(f.instrs)
	f.initialise(v, e.Init, e.Span)
	if !v.Type.Indirect() && v.Type.Kind != ir.Composite && f.storesOnlyConstants(start) {
		return f.constant(e)
	}
	return f.name(v, e.Span)
}
