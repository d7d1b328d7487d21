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

// derivation says whether all the ways by which some names get into a value go through
// a length, as in strlen(key) + 1, or all through a test for equality, as in pin == guess.
func derivation(body *ir.Body, values *table, v ir.Value, names policy.Set) violation.Derivation {
	for _, by := range [...]violation.Derivation{violation.ByLength, violation.ByEquality} {
		r := reveal{body, values, names, by}
		if r.hasNames(v) && r.covers(v) {
			return by
		}
	}
	return violation.Directly
}

// reveal is a reveal_length or reveal_equality of some names, which is tried on the values of an expression.
type reveal struct {
	body   *ir.Body
	values *table
	names  policy.Set
	by     violation.Derivation
}

func (r *reveal) hasNames(v ir.Value) bool { return v != 0 && r.values.at(v).secrecy().Meets(r.names) }

// covers says whether the directive would leave the value without the names.
func (r *reveal) covers(v ir.Value) bool {
	if !r.hasNames(v) {
		return true
	}
	in := r.body.At(v)
	testsEquality := in.Operator == ir.Not || in.Operator == ir.Compare && in.Relation <= annot.NotEqual
	switch {
	case in.Op == ir.Call:
		return r.coversCall(in)
	case in.Op == ir.Compute && testsEquality:
		return r.coversTestOf(in.X) && r.coversTestOf(in.Y)
	case in.Op == ir.Select:
		return r.coversTestOf(in.Extra.Args[0]) && r.covers(in.X) && r.covers(in.Y)
	case in.Op == ir.Compute && in.Operator != ir.Next || in.Op == ir.Convert:
		return r.covers(in.X) && r.covers(in.Y)
	}
	return false
}

// coversCall is covers for snprintf(...), or for strnlen(text, n), whose n is no text.
func (r *reveal) coversCall(in *ir.Instr) bool {
	callee := r.body.Callee(in)
	if callee == nil || r.by != violation.ByLength {
		return false
	}
	if callee.Contract.Role == library.Measures {
		afterText := in.Extra.Args[min(1, len(in.Extra.Args)):]
		return !slices.ContainsFunc(afterText, func(v ir.Value) bool { return !r.covers(v) })
	}
	return callee.Contract.Role == library.Formats
}

// coversTestOf is covers for a test whether v equals something. (key & 1) == 0 stays secret.
func (r *reveal) coversTestOf(v ir.Value) bool {
	in := r.body.Uncast(v)
	isArithmetic := in.Op == ir.Compute && (in.Operator == ir.Mix || in.Operator > ir.Hold)
	return r.covers(v) || r.by == violation.ByEquality && !isArithmetic
}
