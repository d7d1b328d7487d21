// Package ir is the form in which flowcc keeps a translation unit once C's
// syntax has been read: declarations with their annotations, and functions as
// blocks of instructions. It is data only. It prints as text, checks its own
// invariants, and can be saved and loaded.
package ir

import "slices"

// This file has types, which keep only what decides where data can go.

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
	Code      // a function
	Composite // a struct or union
)

// Number tells arithmetic types apart.
type Number uint8

// The arithmetic types, as far as they matter here.
const (
	OtherNumber Number = iota // an enum, a vector, or what depends on the target
	Bool
	Signed
	Unsigned
	Char // plain char, whose sign depends on the target
	Float
	VaList
)

// Type is a C type. Equal types of one unit are the same pointer.
type Type struct {
	Kind   Kind
	Number Number
	Const  bool
	// Size is in bytes, and Length counts an array's elements. Either is 0 if it is not known.
	Size, Length int64
	// Estimate is the size that the usual ABI gives a type which is no struct or union, or 0. See Extent.
	Estimate int64
	// Elem is what a pointer points to, an array holds or a function returns.
	Elem   *Type
	Record *Record
	// Prototype and Variadic describe a function.
	Prototype, Variadic bool
}

// Types for values that the source gives none. They are never changed.
var (
	AnyType   = &Type{}
	IntType   = &Type{Kind: Arithmetic, Number: Signed}
	BytesType = &Type{Kind: Pointer, Elem: &Type{Kind: Void}}
)

// Record is a struct or union.
type Record struct {
	// Decl has the name "struct tag", if any, and the label of every instance.
	Decl
	// Typedef is the name that it gets where it is defined, if any.
	Typedef string
	Union   bool
	// File is the file that defines it, without its directory. It is empty for a system header.
	File string
	// Complete is false if the unit does not define it.
	Complete bool
	Fields   []*Field
	// Estimate is the size that the usual ABI gives it, or 0.
	Estimate int64
}

// Field is a member of a struct or union.
type Field struct {
	Decl
	Owner *Record
	// ID orders the fields of a program.
	ID int32
	// Width is that of a bit-field, or 0.
	Width int64
	// Offset is where it starts, if its Owner has an Estimate.
	Offset int64
	// LeadsOut says that some code gets from a pointer to it back to its Owner.
	LeadsOut bool
	// OffsetTaken says that some code names it in an offsetof.
	OffsetTaken bool
}

// Extent gives the estimate of the type's size, or 0. Only the option program has estimates, and only the check of untrusted numbers reads them.
func (t *Type) Extent() int64 {
	if t.Record != nil {
		return t.Record.Estimate
	}
	return t.Estimate
}

// Indirect says whether the type is a pointer or an array.
func (t *Type) Indirect() bool { return t.Kind == Pointer || t.Kind == Array }

// Address says whether a value of the type is an address.
func (t *Type) Address() bool { return t.Indirect() || t.Kind == Code }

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

// Pointee is the type that a pointer or array leads to, without arrays. For
// any other type it is AnyType.
func (t *Type) Pointee() *Type {
	if !t.Indirect() {
		return AnyType
	}
	return t.Elem.Element()
}

// Writable says whether the type is a pointer through which something can be
// changed. A const char ** is: one can plant a pointer through it.
func (t *Type) Writable() bool {
	for t.Indirect() {
		t = t.Elem.Element()
		if !t.Const && t.Kind != Code {
			return true
		}
	}
	return false
}

// Aliases says whether storing a value of the type makes a writable alias.
func (t *Type) Aliases() bool { return t.Kind == Pointer && t.Writable() }

// IsCode says whether the type is a function, or leads to one.
func (t *Type) IsCode() bool { return t.End().Kind == Code }

// HoldsPointer says whether a value of the type is a pointer, or has one in it.
func (t *Type) HoldsPointer() bool {
	element := t.Element()
	return element.Kind == Pointer || element.Record != nil && element.Record.HoldsPointer()
}

// HoldsPointer says whether a member of the record is a pointer, or has one in it.
func (r *Record) HoldsPointer() bool {
	var room [8]*Record
	// Each record is listed once, since one may hold another many times over.
	records := append(room[:0], r)
	for i := 0; i < len(records); i++ {
		for _, f := range records[i].Fields {
			switch inner := f.Type.Element(); {
			case inner.Kind == Pointer:
				return true
			case inner.Record != nil && !slices.Contains(records, inner.Record):
				records = append(records, inner.Record)
			}
		}
	}
	return false
}

// MayHoldPointer is HoldsPointer for a type that may not be known.
func (t *Type) MayHoldPointer() bool {
	return t.Kind <= Void || t.HoldsPointer() || t.Record != nil && !t.Record.Complete
}

// PointerLike says whether a value of the type is followed as a pointer is.
func (t *Type) PointerLike() bool { return t.Address() || t.Number == VaList }

// Data is the type of what a value leads to: its Pointee, or the type itself.
func (t *Type) Data() *Type {
	if t.Indirect() {
		return t.Pointee()
	}
	return t
}

// Same says whether two types, perhaps of different units, have one layout.
func (t *Type) Same(other *Type) bool {
	alike := t.Kind == other.Kind && t.Record == other.Record && t.Length == other.Length && t.Size == other.Size
	return t == other || alike && (t.Record != nil || t.Size != 0)
}

// StartsWith says whether inner is the record itself, its first member, or the
// first member of that, and so on.
func (r *Record) StartsWith(inner *Record) bool {
	for r != nil && r != inner && len(r.Fields) > 0 {
		r = r.Fields[0].Type.Element().Record
	}
	return r == inner
}

// MayStartWith says whether a pointer to t may be one to the record's first member. One to bytes is taken for a buffer.
func (r *Record) MayStartWith(t *Type) bool {
	if t.Record != nil {
		return r.StartsWith(t.Record)
	}
	return len(r.Fields) > 0 && t.Kind == Arithmetic && t.Size > 1 && r.Fields[0].Type.Element().Same(t)
}

// CommonStart counts the first members of two structs that lie in the same places, since they have the same types.
func (r *Record) CommonStart(other *Record) int {
	n := 0
	for !r.Union && !other.Union && n < min(len(r.Fields), len(other.Fields)) {
		x, y := r.Fields[n].Type, other.Fields[n].Type
		if !x.Same(y) && (x.Kind != Pointer || y.Kind != Pointer) {
			break
		}
		n++
	}
	return n
}

// ReachedFromMember says whether some code gets from a pointer to one of its members back to the record.
func (r *Record) ReachedFromMember() bool {
	return slices.ContainsFunc(r.Fields, func(f *Field) bool { return f.LeadsOut })
}

// HasMoreMembersThan counts the members at all depths.
func (r *Record) HasMoreMembersThan(limit int) bool { return r.membersLeft(limit) < 0 }

// membersLeft takes the record's members from left, and stops once that is negative.
func (r *Record) membersLeft(left int) int {
	for _, f := range r.Fields {
		left--
		if left < 0 {
			break
		}
		if inner := f.Type.Element().Record; inner != nil {
			left = inner.membersLeft(left)
		}
	}
	return left
}

// IsVoidPointer says whether the type is void *. A nil one is not.
func (t *Type) IsVoidPointer() bool { return t != nil && t.Kind == Pointer && t.Elem.Kind == Void }

// Inline says that a pointer to the member can be turned into one to the struct around it.
func (f *Field) Inline() bool {
	return f.Owner.Union || f.LeadsOut || f == f.Owner.Fields[0] && f.Type.Element().Kind != Pointer
}
