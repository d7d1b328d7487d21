package typing

// This file tells whether a refused value shows no more of a secret than a reveal directive would release.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
	"flowcc/rewrite/internal/lang/policy"
)

// derivation says whether all the ways by which some names get into a value go through a length, or all through a test for equality.
func (c *checker) derivation(v ir.Value, names policy.Set) violation.Derivation {
	for _, d := range [...]violation.Derivation{violation.ByLength, violation.ByEquality} {
		if v != 0 && c.values.at(v).secrecy().Meets(names) && c.passes(d, v, names) {
			return d
		}
	}
	return violation.Directly
}

func (c *checker) passes(d violation.Derivation, v ir.Value, names policy.Set) bool {
	in := c.body.At(v)
	all := func(values ...ir.Value) bool {
		return !slices.ContainsFunc(values, func(v ir.Value) bool { return !c.passes(d, v, names) })
	}
	// equal says whether reveal_equality would release a test of an operand.
	equal := func(v ir.Value) bool {
		operand := c.body.Uncast(v)
		return all(v) || d == violation.ByEquality && (operand.Op != ir.Compute || operand.Operator <= ir.Hold && operand.Operator != ir.Mix)
	}
	switch {
	case v == 0 || !c.values.at(v).secrecy().Meets(names):
		return true
	case in.Op == ir.Call && c.body.Callee(in) != nil:
		role := c.body.Callee(in).Contract.Role
		return d == violation.ByLength && (role == library.Formats || role == library.Measures && all(in.Extra.Args[min(1, len(in.Extra.Args)):]...))
	case in.Op == ir.Compute && (in.Operator == ir.Not || in.Operator == ir.Compare && in.Relation <= annot.NotEqual):
		return equal(in.X) && equal(in.Y)
	case in.Op == ir.Select:
		return equal(in.Extra.Args[0]) && all(in.X, in.Y)
	case in.Op == ir.Compute && in.Operator != ir.Next || in.Op == ir.Convert:
		return all(in.X, in.Y)
	}
	return false
}
