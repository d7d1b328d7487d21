package wire

// This file has the functions of the C library that keep a pointer for the
// program, and give it back later without looking at what it leads to.

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
)

// deposit carries out a call of such a function. It is false for any other.
func (b *builder) deposit(made *call) (operand, bool) {
	d := effect.DepositOf(made.callee)
	if d == nil || !b.Whole || made.blame != graph.TheSink || int(d.Pointer) >= len(made.args) {
		return operand{}, false
	}
	if b.deposits[d.Store] == 0 {
		b.deposits[d.Store] = b.sharedNode()
	}
	store := operand{node: b.deposits[d.Store], typ: made.callee.Result.Type, open: true}
	if b.uses(store.node); d.Pointer == annot.Result {
		return b.load(store), true
	}
	arg := &made.args[d.Pointer]
	v, step := b.given(b.convert(arg.operand, arg.slot.Type)), b.stepAt(made.site(violation.Passed, arg))
	switch store.typ = arg.slot.Type.Pointee(); {
	case store.typ.Record == nil:
		store.typ = arg.slot.Type
		b.put(store, v, step)
	case !d.Withdraws:
		b.put(store, b.deref(v), step)
	default:
		place := b.deref(v)
		place.typ = store.typ
		b.store(place, store, made.site(violation.Written, arg))
	}
	return operand{typ: made.callee.Result.Type}, true
}
