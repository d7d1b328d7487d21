package sema

// This file binds what only some dialects have: gcc's vector tuples, C23's
// constexpr and nullptr_t, and the result of a block literal.

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/lang/annot"
)

// isVectorTuple says whether a type of the compiler's own is one like uint8x16x2_t.
func isVectorTuple(name string) bool {
	return strings.Count(name, "x") == 2 && strings.HasSuffix(name, "_t") && !strings.HasPrefix(name, "__")
}

// vectorTuple gives "struct { vector val[N]; }", which gcc declares by a pragma.
func (b *binder) vectorTuple(at lex.Index) *Type {
	name := b.File.Sym(at)
	if t := b.tuples[name]; t != nil {
		return t
	}
	b.fields++
	r := &Record{Name: "struct " + b.File.Name(name), defined: true}
	r.Fields = []*Field{{ID: b.fields, Name: "val", At: at, Type: &Type{Kind: Array, Elem: b.basics[Other]}, Owner: r}}
	r.byName = map[lex.Sym][]*Field{b.File.Lookup("val"): r.Fields}
	b.tuples[name] = &Type{Kind: Composite, Record: r}
	return b.tuples[name]
}

// noteConstexpr lets a constexpr number or null pointer stand for its value, as an
// enumerator does. One with a label, or one that is made from a variable and so may
// be inferred to have a label, stays a variable. refs are those of its initialiser.
func (b *binder) noteConstexpr(o *Object, init *syntax.Init, refs []Ref) {
	if o.Type.Kind != Arithmetic && o.Type.Kind != Pointer || b.NotesOf(o.Notes, o.Type).First() != nil ||
		!o.Local() && b.targets[annot.Target{Name: o.Name}] != nil ||
		slices.ContainsFunc(refs, func(r Ref) bool { return r.Evaluated }) {
		return
	}
	c := &Object{Class: Constant, At: o.At, Type: o.Type}
	if o.Type.Basic != Other && o.Type.Basic < Float {
		c.value = b.fold(init.X)
	}
	b.constexprs[o] = c
}

// constantFor gives what a name stands for where only its value is used.
func (b *binder) constantFor(o *Object, e *syntax.Ident) *Object {
	switch {
	case o == nil || e == b.addressed:
	case b.constexprs[o] != nil:
		return b.constexprs[o]
	case o.Class == Variable && o.Type.null && !b.NotesOf(b.OwnNotes(o), o.Type).Labels():
		return &Object{Class: Constant, At: o.At, Type: o.Type}
	}
	return o
}

// enterNested binds the body of a nested function. A block literal that names no
// type for its result has that of the first value that it returns.
func (b *binder) enterNested(o *Object, d *syntax.Decl) {
	outer := b.returned
	b.returned = nil
	b.enter(o.Def, d.Nested)
	if s := d.Specifiers; b.File.Sym(o.At) == lex.Caret && s.Last < s.First {
		o.Type.Elem = &Type{Kind: Void}
		if b.returned != nil {
			o.Type.Elem = b.returned.Decayed().unqualified().anonymous()
		}
	}
	b.returned = outer
}
