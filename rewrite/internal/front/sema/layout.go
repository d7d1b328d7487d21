package sema

// This file lays types out as the usual ABIs do, for the check of untrusted numbers. The result is an
// estimate: it knows no option such as -fshort-enums, and takes a target that is not LP64 for ILP32.
// So nothing that decides where a secret goes may rest on it.

import (
	"slices"
	"strconv"
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/syntax"
)

const byteBits = 8

// layout is the size and the alignment of a type, in bytes. The size is 0 if it is not known.
type layout struct{ size, align int64 }

// Extent estimates the size of a type, or gives 0.
func (p *Program) Extent(t *Type) int64 { return p.layoutOf(t).size }

// Offset estimates where a member starts in its struct. It is 0 if the struct has no Extent.
func (p *Program) Offset(f *Field) int64 {
	p.layoutOfRecord(f.Owner)
	return f.offset
}

func (p *Program) layoutOf(t *Type) layout {
	word := int64(4)
	if p.LP64 {
		word = 8
	}
	size := int64(0)
	switch {
	case t.Kind == Array:
		element := p.layoutOf(t.Elem)
		length := max(0, t.count, p.evaluateAs(t.Size, estimates).n)
		if element.size > 0 && length > largestObject/element.size {
			length = 0
		}
		return layout{element.size * length, element.align}
	case t.Kind == Composite:
		return p.layoutOfRecord(t.Record)
	case t.Kind == Pointer:
		size = word
	case t.Kind == Arithmetic && t.enum:
		size = 4
	case t.Kind == Arithmetic && !t.VaList:
		size = [LongDouble + 1]int64{
			Bool: 1, Char: 1, SChar: 1, UChar: 1, Short: 2, UShort: 2, Int: 4, UInt: 4, Long: word, ULong: word,
			LongLong: 8, ULongLong: 8, Float: 4, Double: 8, LongDouble: 2 * word,
		}[t.Basic]
	}
	return layout{size, max(1, size)}
}

// largestObject keeps the sums of sizes far from overflow.
const largestObject = 1 << 40

func (p *Program) layoutOfRecord(r *Record) layout {
	if r.layout.align == 0 && r.defined {
		r.layout = layout{0, 1} // in invalid C, a member's length may ask for the size of its struct
		r.layout = p.layOut(r)
	}
	return layout{r.layout.size, max(1, r.layout.align)}
}

func (p *Program) layOut(r *Record) layout {
	var end, most int64 // in bits
	align, packing := int64(1), p.packingOf(r)
	for i, f := range r.Fields {
		own := p.layoutOf(f.Type)
		isFlexible := i == len(r.Fields)-1 && f.Type.Kind == Array
		if own.size == 0 && !isFlexible && !p.isEmptyArray(f.Type) || end > largestObject {
			return layout{0, 1}
		}
		if packing > 0 {
			own.align = min(own.align, packing)
		}
		align = max(align, own.align)
		if r.Union {
			end = 0
		}
		unit, bits := own.align*byteBits, own.size*byteBits
		if f.Width == 0 || packing == 0 && end%unit+f.Width > bits {
			end = roundedUp(end, unit)
		}
		if f.Width > 0 {
			bits = f.Width
		}
		f.offset = end / byteBits
		end += bits
		most = max(most, end)
	}
	return layout{roundedUp(most, align*byteBits) / byteBits, align}
}

func (p *Program) isEmptyArray(t *Type) bool {
	return t.Kind == Array && p.evaluate(t.Size) == known(0)
}

func roundedUp(n, step int64) int64 { return (n + step - 1) / step * step }

// packingOf gives the greatest alignment that the members of a struct may have, or 0 for no limit:
//
//	struct __attribute__((packed)) header { ... };
//	#pragma pack(push, 2)
func (p *Program) packingOf(r *Record) int64 {
	if r.body == 0 {
		return 0
	}
	head := lex.Span{First: r.keyword + 1, Last: r.body}
	tail := lex.At(p.File.Partner(r.body) + 1)
	isPacked := func(a lex.Attribute) bool { return a.Name == "packed" }
	if slices.ContainsFunc(slices.Concat(p.File.AttributesIn(head), p.File.AttributesIn(tail)), isPacked) {
		return 1
	}
	var packing int64
	var pushed []int64
	for _, pragma := range p.File.Pragmas {
		arguments, isPack := strings.CutPrefix(pragma.Text, "pack")
		if pragma.Before > r.body {
			break
		}
		if !isPack {
			continue
		}
		words := strings.FieldsFunc(arguments, func(c rune) bool { return strings.ContainsRune("(), \t", c) })
		switch {
		case len(words) == 0:
			packing = 0
		case words[0] == "push":
			pushed = append(pushed, packing)
		case words[0] == "pop" && len(pushed) > 0:
			packing, pushed = pushed[len(pushed)-1], pushed[:len(pushed)-1]
		}
		for _, word := range words {
			if n, err := strconv.ParseUint(word, 0, byteBits); err == nil {
				packing = int64(n)
			}
		}
	}
	return packing
}

// estimateQuery gives sizeof or offsetof by the layout. operand is the type that it asks about.
func (p *Program) estimateQuery(e *syntax.Query, operand *Type) constant {
	isSizeof := e.Op == lex.Sizeof && string(p.File.Bytes(e.First)) == "sizeof"
	switch literal, isLiteral := syntax.Unparen(e.X).(*syntax.Literal); {
	case isSizeof && p.Extent(operand) > 0:
		return known(p.Extent(operand))
	case isSizeof && isLiteral && p.TextSize(literal) > 0:
		return known(p.TextSize(literal))
	case e.Op != lex.Offsetof || p.Extent(operand) == 0:
		return constant{}
	case slices.ContainsFunc(e.Path, func(step syntax.Designator) bool { return step.Member == lex.None }):
		return constant{}
	}
	var offset int64
	for _, f := range p.meanings[e.ID].path {
		offset += p.Offset(f)
	}
	return known(offset)
}
