package guess

// This file has the guesses about what a type or a name says of a number or a buffer.

import (
	"strings"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// TableLength guesses that an array whose length flowcc cannot work out has an element for each byte.
// A wrong guess hides table[byte] where the table is shorter.
const TableLength = 256

// RangeOf gives the values of a type. It guesses that plain char is signed, and that an enum is not negative.
// A wrong guess refuses table[c] on a target where char is unsigned, or hides a negative enum as an index.
func RangeOf(t *ir.Type) linear.Interval {
	switch {
	case t.Kind != ir.Arithmetic || t.Number == ir.OtherNumber:
		return linear.NotNegative
	case t.Number == ir.Float:
		return linear.AnyNumber
	case t.Number == ir.Char:
		return linear.Between(ir.RangeOfBits(8*t.Size, false))
	}
	return linear.Between(t.Range())
}

// TrustedRange keeps only the sign of a trusted number's type, so that the type does not pass for a test.
func TrustedRange(ofType linear.Interval) linear.Interval {
	if ofType.Low < 0 {
		return linear.AnyNumber
	}
	return linear.NotNegative
}

// IsOpenEnded guesses that a last member of at most one element, as char data[1], only marks where data of any length starts.
// A wrong guess hides an overflow of that member.
func IsOpenEnded(f *ir.Field) bool {
	return IsLast(f) && LastPart(f).Type.Length <= 1
}

// LastPart gives the member that a member ends with. That is the member itself, unless it is a struct within a struct.
func LastPart(f *ir.Field) *ir.Field {
	if r := f.Type.Record; f.Type.Kind == ir.Composite && !f.Owner.Union && !r.Union && len(r.Fields) > 0 {
		return LastPart(r.Fields[len(r.Fields)-1])
	}
	return f
}

// IsLast says whether nothing comes after a member.
func IsLast(f *ir.Field) bool { return f.Owner.Union || f == f.Owner.Fields[len(f.Owner.Fields)-1] }

// IsLastArray says whether an object is an array that is the last member of its struct.
func IsLastArray(object *linear.Symbol) bool {
	return object.Kind == linear.MemberAddress && object.Field.Type.Kind == ir.Array && IsLast(object.Field)
}

// IsStructHack guesses that char data[4], last in a struct that is cast from bytes, is a flexible array.
// A wrong guess hides an overflow of a real array of up to 32 bytes.
func IsStructHack(object *linear.Symbol, capacity int64) bool {
	const longest = 32
	if !IsLastArray(object) || capacity > longest {
		return false
	}
	switch root := object.Expr().Root(); {
	case root == nil:
		return false
	case root.Kind == linear.VarAddress:
		return root.Var.Type.Kind == ir.Array && root.Var.Type.Elem.Size == 1
	default:
		return root.Tainted || root.Type != nil && root.Type.Pointee().Size == 1
	}
}

// StartsRestOfStruct guesses that the address of a member that is no array, as in memcpy(&m->first, p, received), stands for the rest of its struct.
// A wrong guess hides a short packet that is copied over a single number and its neighbours.
func StartsRestOfStruct(object *linear.Symbol) bool {
	return object.Kind == linear.MemberAddress && object.Field.Type.Kind != ir.Array
}

// IsAllocator guesses that a function with "alloc" in its name wraps malloc, and makes the size from its numbers.
// A wrong guess hides an overflow of its result, or refuses a use that fits the real size.
func IsAllocator(name string) bool { return strings.Contains(name, "alloc") }

// Successes guesses how a function says that it has succeeded, and that its callers look. Any of the
// conditions may be the one; nil stands for each return.
// A wrong guess hides a member that is used although its test has failed.
func Successes(result *ir.Type) []*annot.Condition {
	switch {
	case result.Kind == ir.Pointer || result.Number == ir.Bool:
		return []*annot.Condition{{Relation: annot.NotEqual}}
	case result.Kind != ir.Arithmetic:
		return []*annot.Condition{nil}
	}
	return []*annot.Condition{{Relation: annot.GreaterEq}, {Relation: annot.Equal}, {Relation: annot.Greater}}
}
