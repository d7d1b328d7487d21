package wire

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// This file has what the builder knows of a value.

// operand is a value, or the address of a place.
type operand struct {
	// node is 0 if no label can be in it.
	node graph.Node
	// addressCondition has the secrecy of a condition that chose the address.
	addressCondition graph.Node
	typ              *ir.Type
	// declared is set if the data lies in a place whose label is declared. Nothing
	// goes back through node then, and it has no cell.
	declared *declaredPlace
	// function is the function that it names, and register the variable.
	function *ir.Function
	register *ir.Var
	// elements is set instead of all else if it is one of several elements of an array, or is made from one.
	elements *elements
	// extent is, for a place that a pointer leads to, the bytes of its number.
	extent graph.Extent
	// at is the value that it is, or 0.
	at ir.Value
	// inferred says that it has come through an inferred place, so that package typing does not know all its secrecy.
	inferred bool
	// split marks the address of an array whose elements are told apart, on its way to a subscript.
	split bool
	// address marks an integer that was made from a pointer.
	address bool
}

// hasCell says whether the operand's node stands for memory.
func (v *operand) hasCell() bool {
	return v.typ.PointerLike() || v.typ.Kind == ir.Composite || v.address || v.typ.Kind == ir.Unknown
}

// declaredPlace is a place whose label is declared.
type declaredPlace struct {
	// has is its secrecy, and takes what may be stored in it.
	has, takes policy.Set
	// parts are the members that are labelled in this variable only.
	parts []ir.Part
	// contract is what a call through it keeps to.
	contract *ir.Contract
	decl     *ir.Decl
	trail    []violation.Hop
	// private says that no caller can see it.
	private bool
	// named says that it is a variable itself, and not what a pointer in one leads to.
	named bool
	// ofCaller marks what outside code passes to an entry. It gets a name that a callee asks for.
	ofCaller bool
	// fresh marks what a call has just returned, which may gain secrecy.
	fresh bool
}

func (f *declaredPlace) inside() policy.Set {
	var names policy.Set
	for _, part := range f.parts {
		names = names.Union(part.Policy.Secrecy)
	}
	return names
}

// elements is what a value is for each element that a subscript may pick.
type elements struct {
	array *ir.Decl
	// index is the local that picks one, or nil.
	index *ir.Var
	// parts are the numbers of the elements in the array's split, and each has a value for each of them.
	parts []int
	each  []operand
	// all is the value that may be any of them, once it has been needed.
	all *operand
}

// element is one part of the array that some elements are of.
type element struct {
	of   *elements
	part int
}
