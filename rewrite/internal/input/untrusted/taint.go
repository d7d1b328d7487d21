package untrusted

// This file has what the flow graph tells the check of numbers.

import "flowcc/rewrite/internal/ir"

// Labels is what the flow graph knows. A nil Taint stands for a trusted value.
type Labels interface {
	// Number is about a value itself, and Data about what it points to.
	Number(b *ir.Body, v ir.Value) Taint
	Data(b *ir.Body, v ir.Value) Taint
	Param(b *ir.Body, i int) Taint
	// ReadBy is about the input that a call writes through its arguments.
	ReadBy(b *ir.Body, call ir.Value) Taint
	// IsFilled says whether a source writes input through an argument.
	IsFilled(b *ir.Body, arg ir.Value) bool
	// Fills says whether input is written, as bytes, through a parameter.
	Fills(b *ir.Body, i int) bool
	// Follows says whether labels are followed into a function's body.
	Follows(f *ir.Function) bool
}

// Taint is the ways in which untrusted input reaches a value.
type Taint interface {
	// Direct is false for a pointer that an untrusted number has only moved, and a counter that it only limits.
	Direct() bool
	// Given says whether all of it came into a function by the calls of that.
	Given(callee *ir.Body) bool
	// From gives what is left of it in one call of a function, or nil.
	From(callee *ir.Body, call ir.Point) Taint
	// Origins lists the stores, library calls and returns that last had it in hand. It is false if there are others.
	Origins() ([]Origin, bool)
}

// Origin is a Store, a Return, or a Call that fills the buffer Target.
type Origin struct {
	ir.Point
	Target ir.Value
}
