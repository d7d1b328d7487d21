package flow

// This file refuses secrets where they would show in the time that code takes.

import (
	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
	"flowcc/rewrite/internal/syntax"
)

// delay is a way in which the time that code takes can depend on a value.
type delay uint8

const (
	byBranch delay = iota
	byIndex
	byDivision
	bySize
	byLength    // a size given to a function
	byValue     // a number whose digits or table entry a function looks at
	byEarlyExit // data given to a function that stops at the first difference
)

// timed refuses a secret in a place that affects time, if the option timing is
// on. It tells whether it did.
func (c *checker) timed(e syntax.Expr, v value, how delay) bool {
	to := sinkAt(asTimed, e)
	// The operand of a compound assignment must stay an lvalue.
	to.delay, to.detached = how, how == byDivision
	return c.timedAt(v, to)
}

func (c *checker) timedAt(v value, to sink) bool {
	if !c.inst.options.Has(annot.Timing) {
		return false
	}
	v = c.given(v)
	secrecy := v.secrecy().Minus(c.frame.counts)
	v.origins = concat(v.origins, v.parts.origins())
	from := policy.Value{Policy: policy.Secret(secrecy), Released: v.Released}
	return c.site(policy.Within(policy.Time, secrecy, policy.Set{}), from, policy.Policy{}, &v, to)
}

// delayOf is how a function's time depends on an argument that it varies with.
func delayOf(slot *sema.Slot, arg *argument) delay {
	switch t := slot.Type; {
	case arg.typ.Address():
		return byEarlyExit
	case slot.Number == annot.Rest || t != nil && (t.Basic == sema.Int || t.Basic >= sema.Float):
		return byValue
	}
	return byLength
}
