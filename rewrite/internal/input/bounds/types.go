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

// layout is the size and the alignment of a type. The size is 0 if it is not known.
type layout struct{ size, align int64 }

// sizeOf guesses that a type is laid out as on a usual 64-bit target. That is too large for a packed
// struct, but it is the same in a test and in the use that the test is for.
// A wrong guess hides or refuses a use of a packed struct that is tested against a literal size.
func (p *Program) sizeOf(t *ir.Type) int64 { return p.layoutOf(t).size }

func (p *Program) layoutOf(t *ir.Type) layout {
	switch {
	case t.Kind == ir.Array:
		element := p.layoutOf(t.Elem)
		return layout{linear.Mul(element.size, t.Length), element.align}
	case t.Record != nil:
		return p.layoutOfRecord(t.Record)
	case t.Size > 0:
		return layout{t.Size, t.Size}
	case t.Kind == ir.Arithmetic && t.Number == ir.OtherNumber:
		return layout{intSize, intSize}
	}
	return layout{0, 1}
}

// layoutOfRecord also notes the offsets of the members.
func (p *Program) layoutOfRecord(r *ir.Record) layout {
	if _, known := p.layouts[r]; !known {
		p.layouts[r] = p.layOut(r)
	}
	return p.layouts[r]
}

func (p *Program) layOut(r *ir.Record) layout {
	var end, most int64 // in bits
	align := int64(1)
	for i, f := range r.Fields {
		own := p.layoutOf(f.Type)
		if flexible := i == len(r.Fields)-1 && f.Type.Kind == ir.Array; own.size == 0 && !flexible {
			return layout{0, 1}
		}
		align = max(align, own.align)
		if r.Union {
			end = 0
		}
		if f.Width > 0 {
			end += f.Width
		} else {
			end = roundedUp(end, own.align*byteBits)
			p.offsets[f] = end / byteBits
			end = linear.Add(end, linear.Mul(own.size, byteBits))
		}
		most = max(most, end)
	}
	return layout{roundedUp(most, align*byteBits) / byteBits, align}
}

func roundedUp(n, step int64) int64 { return (n + step - 1) / step * step }

// inBytes gives an address with each member in it replaced by its offset, as far as those are known.
func (p *Program) inBytes(address linear.Expr) linear.Expr {
	object := address.Object()
	if object == nil || object.Kind != linear.MemberAddress {
		return address
	}
	p.layoutOfRecord(object.Field.Owner)
	if offset, known := p.offsets[object.Field]; known {
		return p.inBytes(address.Minus(object.Expr()).Plus(object.X).PlusConstant(offset))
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
		if f := object.Field; !guess.IsOpenEnded(f) {
			return p.sizeOf(f.Type), f.Type.Kind == ir.Array
		}
	}
	return 0, false
}

// sizedObject gives the object that tells how large one is. For an open-ended member that is its struct.
func sizedObject(object *linear.Symbol) *linear.Symbol {
	for object != nil && object.Kind == linear.MemberAddress && guess.IsOpenEnded(object.Field) {
		object = object.X.Object()
	}
	return object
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
