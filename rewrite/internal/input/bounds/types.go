package bounds

// This file gives types their ranges and sizes.

import "flowcc/rewrite/internal/ir"

const (
	intSize     = 4
	pointerSize = 8
	byteBits    = 8
	largestByte = 255
)

// spanOf gives the values of a type. Plain char is taken to be signed, as it is on some targets.
func spanOf(t *ir.Type) interval {
	switch {
	case t.Kind != ir.Arithmetic || t.Number == ir.OtherNumber:
		return notNegative
	case t.Number == ir.Bool:
		return interval{0, 1}
	case t.Number == ir.Float:
		return anyNumber
	}
	return spanOfBits(t.Size*byteBits, t.Number == ir.Unsigned)
}

func spanOfBits(n int64, unsigned bool) interval {
	switch wide := n == 0 || n > 59; {
	case wide && unsigned:
		return notNegative
	case wide:
		return anyNumber
	case unsigned:
		return interval{0, 1<<n - 1}
	}
	return interval{-1 << (n - 1), 1<<(n-1) - 1}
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

// sizeOf gives the size that a type has on a usual 64-bit target. It is too large for a
// packed struct, but it is the same in a test and in the use that the test is for.
func (p *Program) sizeOf(t *ir.Type) int64 { return p.layoutOf(t).size }

func (p *Program) layoutOf(t *ir.Type) layout {
	switch {
	case t.Kind == ir.Array:
		element := p.layoutOf(t.Elem)
		return layout{product(element.size, t.Length), element.align}
	case t.Record != nil:
		if _, known := p.layouts[t.Record]; !known {
			p.layouts[t.Record] = p.layOut(t.Record)
		}
		return p.layouts[t.Record]
	case t.Size > 0:
		return layout{t.Size, t.Size}
	case t.Kind == ir.Arithmetic && t.Number == ir.OtherNumber:
		return layout{intSize, intSize}
	}
	return layout{0, 1}
}

// layOut also notes the offsets of the members.
func (p *Program) layOut(r *ir.Record) layout {
	var end, most int64 // in bits
	align := int64(1)
	for i, f := range r.Fields {
		own := p.layoutOf(f.Type)
		if flexible := i == len(r.Fields)-1 && f.Type.Kind == ir.Array; own.size == 0 && !flexible {
			return layout{0, 1}
		}
		if align = max(align, own.align); r.Union {
			end = 0
		}
		if f.Width > 0 {
			end += f.Width
		} else {
			end = roundedUp(end, own.align*byteBits)
			p.offsets[f], end = end/byteBits, sum(end, product(own.size, byteBits))
		}
		most = max(most, end)
	}
	return layout{roundedUp(most, align*byteBits) / byteBits, align}
}

// inBytes gives an address with each member in it replaced by its offset, as far as those are known.
func (p *Program) inBytes(address form) form {
	object := address.object()
	if object == nil || object.kind != member {
		return address
	}
	p.layoutOf(&ir.Type{Kind: ir.Composite, Record: object.field.Owner})
	if offset, known := p.offsets[object.field]; known {
		return p.inBytes(address.minus(object.alone).plus(object.x).shifted(offset))
	}
	return address
}

func roundedUp(n, step int64) int64 { return (n + step - 1) / step * step }

// stride is how far a pointer moves for each element.
func (p *Program) stride(pointer *ir.Type) int64 {
	if !pointer.Indirect() {
		return 1
	}
	return max(1, p.sizeOf(pointer.Elem))
}

// room gives the size of the object at an address, or 0. isArray says that it
// is an array whose size the compiler knows, even if flowcc does not.
func (p *Program) room(object *symbol) (size int64, isArray bool) {
	switch object.kind {
	case variable:
		return p.sizeOf(object.variable.Type), object.variable.Type.Kind == ir.Array
	case literal:
		return object.n, true
	case member:
		if f := object.field; !isOpenEnded(f) {
			return p.sizeOf(f.Type), f.Type.Kind == ir.Array
		}
	}
	return 0, false
}

// isOpenEnded says whether a member may only mark where data of any length starts.
func isOpenEnded(f *ir.Field) bool { return isLast(f) && f.Type.Length <= 1 }

func isLast(f *ir.Field) bool { return f.Owner.Union || f == f.Owner.Fields[len(f.Owner.Fields)-1] }
