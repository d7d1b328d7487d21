package sema

// This file binds declarations and function definitions.

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/outline"
	"flowcc/rewrite/internal/front/syntax"
)

// shortUnit is the most tokens in the declaration of one function pointer.
const shortUnit = 48

// unit binds a top-level declaration, without a function's body. Initialisers
// that no label touches are needed only to find where function pointers lead.
func (b *binder) unit(u *outline.Unit, touched, infers bool) *Unit {
	b.current = &Unit{Unit: u, Touched: touched, Stmt: b.parser.Unit(u, touched || infers || u.Last-u.First < shortUnit)}
	b.grow()
	b.stmt(b.current.Stmt)
	return b.current
}

// leadingLines takes the annotations of a whole declaration: those before it,
// and those that a macro has put among its specifiers.
func (b *binder) leadingLines(d *syntax.Decl) []*Line {
	lines := b.take(lex.At(d.First), false)
	for i := d.First; i <= d.Specifiers.Last; i = b.File.Skip(i) {
		lines = append(lines, b.take(lex.At(b.File.Skip(i)), false)...)
	}
	return lines
}

// declaration binds d, with more annotations if given. It gives the variables
// and functions that are declared.
func (b *binder) declaration(d *syntax.Decl, lines []*Line) []*Object {
	if d.Assert != nil {
		b.unevaluated(d.Assert)
		return nil
	}
	lines = append(lines, b.leadingLines(d)...)
	base := b.specified(&d.Specifiers, len(d.Declarators) == 0)
	if len(d.Declarators) == 0 {
		b.annotateRecord(base, lines)
	}
	var objects []*Object
	for _, dr := range d.Declarators {
		o := b.declarator(d, dr, base, lines)
		if o.Class != Typedef {
			objects = append(objects, o)
		}
	}
	return objects
}

// settle ends the declaration of the objects.
func (b *binder) settle(objects []*Object, after lex.Index) {
	for _, o := range objects {
		o.open--
		if !b.overloaded[o] {
			b.current.Declared = append(b.current.Declared, Declared{o, after})
		}
	}
}

func (b *binder) declarator(d *syntax.Decl, dr *syntax.Declarator, base *Type, lines []*Line) *Object {
	t := b.derived(base, dr)
	if b.resized(d, dr) && t.Kind == Arithmetic {
		t = b.basics[Other]
	}
	auto, refs := b.deduces(d, dr), len(b.current.Refs)
	if auto {
		t = b.deduced(dr)
	}
	o := b.declare(d, dr, t)
	o.Auto = auto
	if d.Body != lex.None {
		b.define(o, d, t.Sig)
	}
	lines = slices.Concat(lines, b.take(dr.Span, false))
	if o.Class == Typedef && d.Specifiers.Tag != nil && d.Specifiers.Tag.Defined && t.Kind == Composite {
		b.annotateDefiningTypedef(o, lines)
	} else {
		b.annotateDeclaration(o, t, lines)
	}
	if o.Local() {
		b.applyLocalTargets(o)
	}
	if dr.Init != nil {
		b.initialiser(dr.Init, t, auto)
		if o.Class == Variable {
			o.Type = b.counted(o.Type, dr)
		}
		if d.Specifiers.Has(lex.Constexpr) {
			b.noteConstexpr(o, dr.Init, b.current.Refs[refs:])
		}
		if !o.Local() || o.Static {
			o.Init = b.current.Elements[dr.Init]
		}
	}
	if d.Nested != nil {
		b.enterNested(o, d)
	}
	return o
}

// attributes gives those that apply to a declarator.
func (b *binder) attributes(d *syntax.Decl, dr *syntax.Declarator) []lex.Attribute {
	if len(b.File.Attributes) == 0 {
		return nil
	}
	after := dr.Last + 1
	if b.File.Sym(after) == lex.Asm {
		after = b.File.Skip(after + 1)
	}
	return slices.Concat(
		b.File.AttributesIn(lex.Span{First: d.First, Last: d.Declarators[0].First}),
		b.File.AttributesIn(lex.Span{First: dr.First, Last: dr.Name + 1}),
		b.File.AttributesIn(lex.Span{First: dr.Last + 1, Last: after}))
}

// resized says whether an attribute makes the type other than it is spelt.
func (b *binder) resized(d *syntax.Decl, dr *syntax.Declarator) bool {
	return slices.ContainsFunc(b.attributes(d, dr), func(a lex.Attribute) bool {
		return a.Name == "vector_size" || a.Name == "ext_vector_type" || a.Name == "mode"
	})
}

// deduces says whether the type comes from the initialiser: __auto_type, or
// C23's auto.
func (b *binder) deduces(d *syntax.Decl, dr *syntax.Declarator) bool {
	s := &d.Specifiers
	if dr.Init == nil || dr.Init.X == nil {
		return false
	}
	return s.Has(lex.AutoType) || (s.Has(lex.Auto) || s.Has(lex.Constexpr)) &&
		s.Typedef == lex.None && s.OfType == nil && !slices.ContainsFunc(s.Words, lex.Sym.IsType)
}

func (b *binder) deduced(dr *syntax.Declarator) *Type {
	x := dr.Init.X
	t := b.expr(x, stored).Decayed().unqualified().anonymous()
	if b.released {
		return t // it takes what the directive leaves of the value
	}
	return t.named(naming{like: x})
}

// declare finds or makes the object of a declarator, and brings it into scope.
func (b *binder) declare(d *syntax.Decl, dr *syntax.Declarator, t *Type) *Object {
	s, sym := &d.Specifiers, b.File.Sym(dr.Name)
	class := Variable
	if s.Has(lex.Typedef) {
		class = Typedef
	} else if t.Kind == Function {
		class = Func
	}
	var o *Object
	if b.depth == 0 || s.Has(lex.Extern) || class == Func && d.Nested == nil && !s.Has(lex.Auto) {
		o = b.global(sym, class)
		if class == Func && o.Class == Func {
			o = b.overload(o, d, dr, t)
		}
		if o.Class != class || o.Class == Func && t.Kind != Function { // invalid C
			o = &Object{Name: o.Name, At: lex.None}
		}
		if b.nesting > 0 {
			b.current.Def.shares = true
		}
	} else {
		o = &Object{Name: b.File.Name(sym), At: lex.None, Temporary: b.inValue}
		// Such a name is the C library's, and comes from a macro like FD_ZERO.
		o.Temporary = o.Temporary || strings.HasPrefix(o.Name, "__")
		if b.current.Def != nil {
			b.local(o)
		}
	}
	if o.At == lex.None {
		o.Class, o.At, o.Type = class, dr.Name, t
	} else if says(t) && class != Typedef {
		o.Type = t.redeclaring(o.Type)
	}
	_, system := b.File.Source(dr.Name)
	o.Static, o.System, o.NoReturn = o.Static || s.Has(lex.Static), o.System || system, o.NoReturn || s.Has(lex.Noreturn)
	b.applyAttributes(o, b.attributes(d, dr))
	b.bindName(sym, o)
	set(&b.current.Variables, dr, o)
	if class != Typedef {
		o.open++
		b.refer(Ref{At: dr.Name, Object: o})
	}
	return o
}

// says tells whether a redeclaration's type is worth more than an earlier one:
// "int f();" forgets the parameters.
func says(t *Type) bool { return t.Kind != Function || t.Sig.Prototype || len(t.Sig.Params) > 0 }

func (b *binder) applyAttributes(o *Object, list []lex.Attribute) {
	for _, a := range list {
		switch {
		case a.Name == "noreturn":
			o.NoReturn = true
		case a.Name == "cleanup" && len(a.Tokens) >= 4:
			o.Cleanup = b.names[a.Tokens[len(a.Tokens)-2].Sym]
		case a.Name == "format":
			o.Format = b.formatParameter(a)
		}
	}
}

// formatParameter reads the 2 of format(printf, 2, 3). It is 0 for a format of dates or of money, which takes no arguments.
func (b *binder) formatParameter(a lex.Attribute) int {
	var words []string
	for _, token := range a.Tokens[1:] {
		if token.Sym.IsName() || token.Sym == lex.Number {
			words = append(words, string(b.File.Text[token.Off:token.End]))
		}
	}
	if len(words) < 2 || strings.Contains(words[0], "strf") {
		return 0
	}
	number, _ := b.number(words[1])
	return int(number.n)
}

// define notes a function's definition, and gives K&R parameters their types.
func (b *binder) define(o *Object, d *syntax.Decl, sig *Signature) {
	o.Redefined = o.Redefined || o.Def != nil
	o.Def = &Definition{Object: o, Decl: d, Unit: b.current, Params: sig.Params}
	if d.Nested == nil {
		b.current.Def = o.Def
	}
	defer b.closeScope(b.openScope())
	defer func(was bool) { b.inert = was }(b.inert)
	b.inert = true
	b.bindParams(sig.Params)
	for _, old := range d.OldParams {
		lines := b.leadingLines(old)
		base := b.specified(&old.Specifiers, false)
		for _, dr := range old.Declarators {
			t := b.derived(base, dr)
			if param := b.names[b.File.Sym(dr.Name)]; slices.Contains(sig.Params, param) {
				param.Type = t.Decayed()
				b.refer(Ref{At: dr.Name, Object: param})
				b.annotateObject(param, slices.Concat(lines, b.take(dr.Span, false)))
			}
		}
	}
}

func (b *binder) bindParams(params []*Object) {
	for _, param := range params {
		if param.Name != "" {
			b.bindName(b.File.Sym(param.At), param)
		}
	}
}

// body parses and binds the body of a function at file scope.
func (b *binder) body(def *Definition) {
	b.current = def.Unit
	first := b.parser.Exprs()
	block := b.parser.Body(def.Decl)
	def.exprs = [2]int{first, b.parser.Exprs()}
	b.grow()
	def.Object.open++
	b.enter(def, block)
	def.Object.open--
}

func (b *binder) enter(def *Definition, block *syntax.Block) {
	defer b.closeScope(b.openScope())
	defer func(inValue bool) { b.nesting, b.inValue = b.nesting-1, inValue }(b.inValue)
	b.nesting, b.inValue = b.nesting+1, false
	def.Body = block
	b.bindParams(def.Params)
	for _, param := range def.Params {
		b.local(param)
		param.open++
		b.applyReleases(def.Object, param)
	}
	// __label__ must come first in its block.
	if b.File.Sym(block.First+1) != lex.LocalLabel {
		b.settle(def.Params, block.First)
	}
	b.stmt(block)
}
