package sema

// This file builds types from specifiers and declarators.

import (
	"slices"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/lang/annot"
)

// specified gives the type that the specifiers name. alone says that no
// declarator follows, so that "struct s;" declares a new struct.
func (b *binder) specified(s *syntax.Specifiers, alone bool) *Type {
	for _, size := range s.Sizes {
		b.unevaluated(size)
	}
	var t *Type
	switch {
	case s.Typedef != lex.None:
		t = b.typedefType(s.Typedef)
	case s.Tag != nil:
		t = b.tagged(s.Tag, alone)
	case s.OfType != nil:
		t = b.typeName(s.OfType)
	case s.OfExpr != nil:
		t = b.unevaluated(s.OfExpr).anonymous().named(naming{like: s.OfExpr})
	case s.Has(lex.Void):
		t = &Type{Kind: Void}
	default:
		t = b.basics[basicOf(s)]
	}
	if s.Has(lex.TypeofUnqual) {
		t = t.unqualified()
	}
	if s.Has(lex.Constexpr) {
		t = t.qualified(qualConst)
	}
	return t.qualified(qualifiersOf(s.Words))
}

func (b *binder) typedefType(at lex.Index) *Type {
	name := b.File.Sym(at)
	if o := b.names[name]; o != nil && o.Class == Typedef {
		return o.Type.named(naming{typedef: o})
	}
	switch b.File.Name(name) {
	case "bool":
		return b.basics[Bool]
	case "__builtin_va_list", "__builtin_ms_va_list", "__builtin_sysv_va_list":
		return &Type{Kind: Arithmetic, VaList: true}
	}
	if isVectorTuple(b.File.Name(name)) {
		return b.vectorTuple(at)
	}
	return b.basics[Other]
}

func basicOf(s *syntax.Specifiers) Basic {
	longs := 0
	for _, word := range s.Words {
		switch word {
		case lex.Long:
			longs++
		case lex.Int64:
			longs = 2
		}
	}
	basic := Int + 2*Basic(min(longs, 2))
	switch {
	case s.Has(lex.OtherType) || s.Has(lex.BitInt) || s.Has(lex.Complex):
		return Other
	case s.Has(lex.Bool):
		return Bool
	case s.Has(lex.Float):
		return Float
	case s.Has(lex.Double):
		return Double + Basic(min(longs, 1))
	case s.Has(lex.CharType) && !s.Has(lex.Signed) && !s.Has(lex.Unsigned):
		return Char
	case s.Has(lex.CharType):
		basic = SChar
	case s.Has(lex.Short):
		basic = Short
	}
	if s.Has(lex.Unsigned) {
		basic++
	}
	return basic
}

func (b *binder) typeName(n *syntax.TypeName) *Type {
	return b.derived(b.specified(&n.Specifiers, false), n.Declarator)
}

// derived applies a declarator to the type of its specifiers.
func (b *binder) derived(t *Type, d *syntax.Declarator) *Type {
	for _, step := range d.Derived {
		switch step.Op {
		case lex.Star:
			t = &Type{Kind: Pointer, Elem: t, Quals: qualifiersOf(step.Qualifiers)}
		case lex.LBracket:
			t = &Type{Kind: Array, Elem: t, Size: step.Size}
			b.arraySize(step.Size)
		default:
			t = &Type{Kind: Function, Elem: t, Sig: b.signature(step)}
		}
	}
	return t
}

// arraySize binds a size. In a block it may vary, and is then evaluated.
func (b *binder) arraySize(size syntax.Expr) {
	switch _, literal := size.(*syntax.Literal); {
	case size == nil:
	case literal || b.nesting == 0 || b.inert:
		b.unevaluated(size)
	default:
		b.expr(size, stored)
		b.sizes = append(b.sizes, size)
	}
}

func (b *binder) signature(d syntax.Derivation) *Signature {
	defer b.closeScope(b.openScope())
	defer func(was bool) { b.inert = was }(b.inert)
	b.inert = true
	sig := &Signature{Variadic: d.Variadic, Prototype: d.Prototype}
	for _, name := range d.Names {
		sig.Params = append(sig.Params, b.parameter(name, b.basics[Int]))
	}
	for _, decl := range d.Params {
		dr := decl.Declarators[0]
		t := b.derived(b.specified(&decl.Specifiers, false), dr)
		if t.Kind == Void && len(d.Params) == 1 {
			break
		}
		param := b.parameter(dr.Name, t.Decayed())
		if dr.Name == lex.None {
			param.At = decl.First
		}
		b.annotateObject(param, b.take(decl.Span, false))
		sig.Params = append(sig.Params, param)
	}
	return sig
}

func (b *binder) parameter(name lex.Index, t *Type) *Object {
	o := &Object{Class: Variable, At: name, Type: t, Param: true}
	if name != lex.None {
		o.Name = b.File.Name(b.File.Sym(name))
		b.bindName(b.File.Sym(name), o)
		b.refer(Ref{At: name, Object: o})
	}
	return o
}

func (b *binder) tagged(spec *syntax.TagSpec, alone bool) *Type {
	if spec.Keyword == lex.Enum {
		b.enumerators(spec.Enumerators)
		return &Type{Kind: Arithmetic, Basic: Other, enum: true}
	}
	r := &Record{Union: spec.Keyword == lex.Union}
	if spec.Name != lex.None {
		tag := b.File.Sym(spec.Name)
		r.Name = "struct " + b.File.Name(tag)
		if r.Union {
			r.Name = "union " + b.File.Name(tag)
		}
		if known := b.tags[tag]; known != nil && (b.tagAt[known] == b.depth || !spec.Defined && !alone) {
			r = known
		} else {
			b.bindTag(tag, r)
		}
	}
	t := &Type{Kind: Composite, Record: r}
	if spec.Defined && !r.defined {
		r.keyword, r.body = spec.At, spec.Body
		b.members(r, spec.Members)
		if spec.Name != lex.None {
			b.applyRecordTargets(t, annot.Target{Tag: true, Name: b.File.Name(b.File.Sym(spec.Name))})
		}
	}
	return t
}

func (b *binder) enumerators(list []syntax.Enumerator) {
	next, evaluated, estimated := known(0), known(0), known(0)
	for _, e := range list {
		if e.Value != nil {
			b.unevaluated(e.Value)
			next, evaluated, estimated = b.fold(e.Value), b.evaluate(e.Value), b.evaluateAs(e.Value, estimates)
		}
		o := &Object{Class: Constant, At: e.Name, Type: b.basics[Int], value: next, evaluated: evaluated, estimated: estimated}
		b.bindName(b.File.Sym(e.Name), o)
		next.n++
		evaluated.n++
		estimated.n++
	}
}

func (b *binder) members(r *Record, decls []*syntax.Decl) {
	r.byName = map[lex.Sym][]*Field{}
	for _, decl := range decls {
		if decl.Assert != nil {
			b.unevaluated(decl.Assert)
			continue
		}
		lines := b.leadingLines(decl)
		base := b.specified(&decl.Specifiers, false)
		if len(decl.Declarators) == 0 && base.Kind == Composite && base.Record != r {
			b.annotateField(b.field(r, lex.None, base), lines)
		} else if len(decl.Declarators) == 0 {
			b.annotateRecord(base, lines)
		}
		for _, d := range decl.Declarators {
			b.unevaluated(d.Width)
			t := b.derived(base, d)
			if d.Name != lex.None {
				f := b.field(r, d.Name, t)
				f.Width = b.evaluate(d.Width).n
				b.annotateField(f, slices.Concat(lines, b.take(d.Span, false)))
			}
		}
	}
	r.defined = true
}

// field adds a member. The members of an anonymous one are found through it.
func (b *binder) field(r *Record, name lex.Index, t *Type) *Field {
	if inner := t.Element().Record; inner != nil && !inner.defined {
		t = &Type{} // invalid C, which must not make a struct hold itself
	}
	b.fields++
	f := &Field{ID: b.fields, At: name, Type: t, Owner: r}
	r.Fields = append(r.Fields, f)
	if name != lex.None {
		f.Name = b.File.Name(b.File.Sym(name))
		r.byName[b.File.Sym(name)] = []*Field{f}
		b.refer(Ref{At: name, Field: f})
	} else if t.Record != nil {
		for sym, path := range t.Record.byName {
			r.byName[sym] = append([]*Field{f}, path...)
		}
	}
	return f
}
