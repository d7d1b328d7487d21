// Package sema gives names their declarations and expressions their C types,
// and attaches each annotation to what it speaks of.
package sema

import (
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/syntax"
)

// Kind is the outermost form of a type.
type Kind uint8

// The kinds of type. Unknown is for what only the compiler can tell, such as
// the result of a builtin.
const (
	Unknown Kind = iota
	Void
	Arithmetic
	Pointer
	Array
	Function
	Composite // a struct or union
)

// Basic tells arithmetic types apart, in order of rank.
type Basic uint8

// The arithmetic types. Other is an enum, a vector, an extended type, or a
// type that depends on the target.
const (
	Other Basic = iota
	Bool
	Char
	SChar
	UChar
	Short
	UShort
	Int
	UInt
	Long
	ULong
	LongLong
	ULongLong
	Float
	Double
	LongDouble
)

// Qualifiers is a set of const, volatile, restrict and _Atomic.
type Qualifiers uint8

const qualConst Qualifiers = 1

// Type is a C type. Types do not change once they are made.
type Type struct {
	Kind  Kind
	Basic Basic
	Quals Qualifiers
	// VaList marks the compiler's va_list.
	VaList bool
	// null marks nullptr_t, which is arithmetic: like 0, it converts to any pointer.
	null bool
	enum bool
	// Elem is what a pointer points to, an array holds or a function returns.
	Elem   *Type
	Record *Record
	Sig    *Signature
	// Size is an array's size as written, if it is.
	Size syntax.Expr
	// count is the length that an array with no Size has from its initialiser, or 0.
	count int64
	// via lists the typedefs and typeofs that named the type, since they may
	// carry annotations.
	via *naming
}

type naming struct {
	typedef *Object
	like    syntax.Expr
	next    *naming
}

// Record is a struct or union.
type Record struct {
	// Typedef is the first name that a typedef gives it where it is defined.
	Typedef string
	Name    string // "struct tag", or empty
	Union   bool
	Fields  []*Field
	Notes   Notes
	byName  map[lex.Sym][]*Field
	defined bool
	// keyword and body are the first token of its definition and the opening brace, or 0.
	keyword, body lex.Index
	// layout has the alignment 0 until it is asked for.
	layout layout
}

// Field is a member of a struct or union.
type Field struct {
	// ID orders all the fields of a translation unit.
	ID    int
	Name  string // empty for an anonymous member
	At    lex.Index
	Type  *Type
	Owner *Record
	// Width is that of a bit-field, or 0.
	Width int64
	Notes Notes
	// LeadsOut says that code gets from a pointer to it back to its Owner.
	LeadsOut bool
	offset   int64
}

// Signature is the parameters of a function type.
type Signature struct {
	Params    []*Object
	Variadic  bool
	Prototype bool
}

// Lookup finds a member, and gives the path to it through anonymous members.
func (r *Record) Lookup(name lex.Sym) []*Field { return r.byName[name] }

func arithmetic(b Basic) *Type { return &Type{Kind: Arithmetic, Basic: b} }

// PointerTo makes a pointer type.
func PointerTo(t *Type) *Type { return &Type{Kind: Pointer, Elem: t} }

// The next five have twins on ir.Type, which cannot serve here. They are asked while names
// are bound and annotations attached, before there is any IR. And they are asked of types
// that keep their typedefs, which carry annotations, where the IR makes equal types one.

// Indirect says whether the type is a pointer or an array.
func (t *Type) Indirect() bool { return t.Kind == Pointer || t.Kind == Array }

// isAddress says whether a value of the type is an address.
func (t *Type) isAddress() bool { return t.Indirect() || t.Kind == Function }

// End is the type at the end of all pointers and arrays.
func (t *Type) End() *Type {
	for t.Indirect() {
		t = t.Elem
	}
	return t
}

// Element is the type at the end of all arrays.
func (t *Type) Element() *Type {
	for t.Kind == Array {
		t = t.Elem
	}
	return t
}

// Writable says whether the type is a pointer through which something can be
// changed. A const char ** is: one can plant a pointer through it.
func (t *Type) Writable() bool {
	for t.Indirect() {
		t = t.Elem.Element()
		if t.Quals&qualConst == 0 && t.Kind != Function {
			return true
		}
	}
	return false
}

// Const says whether an object of the type cannot be assigned to.
func (t *Type) Const() bool { return t.Element().Quals&qualConst != 0 }

// Decayed is the type of the value of an expression of type t.
func (t *Type) Decayed() *Type {
	switch t.Kind {
	case Array:
		return &Type{Kind: Pointer, Elem: t.Elem, via: t.via}
	case Function:
		return PointerTo(t)
	}
	return t
}

// qualified adds qualifiers. Those of an array go to its elements.
func (t *Type) qualified(q Qualifiers) *Type {
	if q&^t.Quals == 0 {
		return t
	}
	copied := *t
	if t.Kind == Array {
		copied.Elem = t.Elem.qualified(q)
	} else {
		copied.Quals |= q
	}
	return &copied
}

func (t *Type) unqualified() *Type {
	if t.Quals == 0 {
		return t
	}
	copied := *t
	copied.Quals = 0
	return &copied
}

// named remembers that the type was named by a typedef or a typeof.
func (t *Type) named(by naming) *Type {
	copied := *t
	by.next = t.via
	copied.via = &by
	return &copied
}

// redeclaring gives t the names of the type of an earlier declaration, so that their annotations still hold:
//
//	extern secret_t key;
//	unsigned char key[32];
func (t *Type) redeclaring(earlier *Type) *Type {
	if t == earlier || t.Kind != earlier.Kind {
		return t
	}
	if t.Kind == Function && t.via == nil { // a typedef's parameters are not this declaration's own
		for i, param := range t.Sig.Params[:min(len(t.Sig.Params), len(earlier.Sig.Params))] {
			param.Type = param.Type.redeclaring(earlier.Sig.Params[i].Type)
		}
	}
	if t.Elem != nil && earlier.Elem != nil {
		if elem := t.Elem.redeclaring(earlier.Elem); elem != t.Elem {
			copied := *t
			copied.Elem = elem
			t = &copied
		}
	}
	for by := earlier.via; by != nil; by = by.next {
		if !t.isNamedBy(by) {
			t = t.named(*by)
		}
	}
	return t
}

func (t *Type) isNamedBy(name *naming) bool {
	for by := t.via; by != nil; by = by.next {
		if by.typedef == name.typedef && by.like == name.like {
			return true
		}
	}
	return false
}

// anonymous is the type without the annotations that its names carry.
func (t *Type) anonymous() *Type {
	copied := *t
	copied.via = nil
	if t.Indirect() {
		copied.Elem = t.Elem.anonymous()
	}
	return &copied
}

func qualifiersOf(words []lex.Sym) Qualifiers {
	var q Qualifiers
	for _, word := range words {
		if word.IsQualifier() {
			q |= 1 << (word - lex.Const)
		}
	}
	return q
}

// promoted is the type after the integer promotions.
func promoted(t *Type) Basic {
	if t.Basic != Other && t.Basic < Int {
		return Int
	}
	return t.Basic
}

// common is the type that the usual arithmetic conversions give.
func (p *Program) common(a, b *Type) Basic {
	switch low, high := min(promoted(a), promoted(b)), max(promoted(a), promoted(b)); {
	case low == Other:
		return Other
	case low == UInt && high == Long:
		return p.ifLP64(Long)
	case low == ULong && high == LongLong:
		return p.ifLP64(ULongLong)
	default:
		return high
	}
}

// ifLP64 gives a type that depends on the target, if the target is known.
func (p *Program) ifLP64(b Basic) Basic {
	if !p.LP64 {
		return Other
	}
	return b
}

// answer is yes, no, or that only the compiler can tell.
type answer uint8

const (
	no answer = iota
	maybe
	yes
)

func answerOf(b bool) answer {
	if b {
		return yes
	}
	return no
}

// compatible compares two types as _Generic does.
func (p *Program) compatible(a, b *Type) answer {
	switch {
	case a.Kind == Unknown || b.Kind == Unknown:
		return maybe
	case a.Kind != b.Kind || a.Quals != b.Quals:
		return no
	case a.Kind == Arithmetic && (a.Basic == Other || b.Basic == Other):
		return maybe
	case a.Kind == Pointer:
		return p.compatible(a.Elem, b.Elem)
	case a.Kind == Array && p.fold(a.Size).known && p.fold(b.Size).known:
		return min(answerOf(p.fold(a.Size) == p.fold(b.Size)), p.compatible(a.Elem, b.Elem))
	case a.Kind == Array || a.Kind == Function:
		return min(maybe, p.compatible(a.Elem, b.Elem))
	}
	return answerOf(a.Basic == b.Basic && a.Record == b.Record)
}
