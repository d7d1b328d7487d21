package bounds

// This file gives types their sizes, and objects their capacities.

import (
	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/ir"
)

const (
	intSize     = 4
	byteBits    = 8
	largestByte = 255
	// widestFinite is the most bits for which an integer has a range short of linear.Infinity.
	widestFinite = 59
)

func rangeOfBitField(width int64, unsigned bool) linear.Interval {
	if width > widestFinite {
		width = 0
	}
	return linear.Between(ir.RangeOfBits(width, unsigned))
}

// isUnsigned says whether arithmetic on the two types is unsigned.
func isUnsigned(a, b *ir.Type) bool {
	size := func(t *ir.Type) int64 {
		if t.Size == 0 && t.Number != ir.OtherNumber {
			return intSize + 1 // the target is not known
		}
		return t.Size
	}
	wins := func(t, other *ir.Type) bool {
		return t.Kind == ir.Arithmetic && t.Number == ir.Unsigned && size(t) >= max(intSize, size(other)) && other.Number != ir.Float
	}
	return wins(a, b) || wins(b, a)
}

// sizeOf guesses that a type is laid out by the usual ABI. It is 0 if the size is not known.
// A wrong guess hides or refuses a use under an option such as -fshort-enums.
func (p *Program) sizeOf(t *ir.Type) int64 { return max(t.Size, t.Extent()) }

// isVariableArray says whether a type is an array of no known length, whose elements have a known size.
func (p *Program) isVariableArray(t *ir.Type) bool {
	return t != nil && t.Kind == ir.Array && p.sizeOf(t) == 0 && p.sizeOf(t.Elem) > 0
}

// inBytes gives an address with each member in it replaced by its offset, as far as those are known.
func (p *Program) inBytes(address linear.Expr) linear.Expr {
	object := address.Object()
	if object == nil || object.Kind != linear.MemberAddress {
		return address
	}
	if object.Field.Owner.Estimate > 0 && object.Field.Width == 0 {
		return p.inBytes(address.Minus(object.Expr()).Plus(object.X).PlusConstant(object.Field.Offset))
	}
	return address
}

// stride is how far a pointer moves for each element.
func (p *Program) stride(pointer *ir.Type) int64 {
	if !pointer.Indirect() {
		return 1
	}
	return max(1, p.sizeOf(pointer.Elem))
}

// declaredCapacity gives the size of the object at an address, or 0. isArray says that it
// is an array whose size the compiler knows, even if flowcc does not.
func (p *Program) declaredCapacity(object *linear.Symbol) (size int64, isArray bool) {
	switch object.Kind {
	case linear.VarAddress:
		return p.sizeOf(object.Var.Type), object.Var.Type.Kind == ir.Array
	case linear.StringLiteral:
		return object.N, true
	case linear.MemberAddress:
		if f := object.Field; !p.isOpenEnded(f) {
			return p.sizeOf(f.Type), f.Type.Kind == ir.Array
		}
	}
	return 0, false
}

// isOpenEnded says whether a member may only mark where more data starts. One that is no array and no byte does not in a struct that the program has objects of.
func (p *Program) isOpenEnded(f *ir.Field) bool {
	last := guess.LastPart(f).Type
	return guess.IsOpenEnded(f) && (last.Kind == ir.Array || last.Size == 1 || !p.ownRecords()[f.Owner] || p.extendedRecords()[f.Owner])
}

// sizedObject gives the object that tells how large one is. For an open-ended member that is its struct.
func sizedObject(object *linear.Symbol) *linear.Symbol {
	for object != nil && object.Kind == linear.MemberAddress && guess.IsOpenEnded(object.Field) {
		object = object.X.Object()
	}
	return object
}

// holdsChars says whether an object is declared as plain chars.
func holdsChars(object *linear.Symbol) bool {
	t := object.Type
	if object.Var != nil {
		t = object.Var.Type
	} else if object.Field != nil {
		t = object.Field.Type
	}
	return t != nil && t.Pointee().Number == ir.Char
}

// isNull says whether an address is a constant, or that of a member behind one.
func isNull(address linear.Expr) bool {
	if member := address.AsSymbol(); member != nil && member.Kind == linear.MemberAddress {
		return isNull(member.X)
	}
	return address.IsConstant()
}

// isLocal says whether a symbol is the address of a variable that ends with its call.
func isLocal(s *linear.Symbol) bool { return s.Kind == linear.VarAddress && !s.Var.OutlivesCall() }

// isParameter says whether a symbol is the address of a parameter that only its own function sees.
func isParameter(s *linear.Symbol) bool {
	return s.Kind == linear.VarAddress && s.Var.Storage == ir.Param && !s.Var.Captured
}

// variableAround gives the variable that an address lies in, or nil.
func variableAround(address linear.Expr) *ir.Var {
	if root := address.Root(); root != nil {
		return root.Var
	}
	return nil
}
