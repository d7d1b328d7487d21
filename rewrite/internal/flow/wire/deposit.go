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
func (b *builder) deposit(call *callSite) (operand, bool) {
	d := effect.DepositOf(call.callee)
	if d == nil || !b.Whole || call.blame != graph.TheSink || int(d.Pointer) >= len(call.args) {
		return operand{}, false
	}
	if b.deposits[d.Store] == 0 {
		b.deposits[d.Store] = b.newGlobalNode()
	}
	store := operand{node: b.deposits[d.Store], typ: call.callee.Result.Type, inferred: true}
	if b.noteNaming(store.node); d.Pointer == annot.Result {
		return b.load(store), true
	}
	arg := &call.args[d.Pointer]
	v, step := b.applyRelease(b.convert(arg.operand, arg.slot.Type)), b.stepAt(call.site(violation.Passed, arg))
	switch store.typ = arg.slot.Type.Pointee(); {
	case store.typ.Record == nil:
		store.typ = arg.slot.Type
		b.storeInferred(store, v, step)
	case !d.Withdraws:
		b.storeInferred(store, b.deref(v), step)
	default:
		place := b.deref(v)
		place.typ = store.typ
		b.store(place, store, call.site(violation.Written, arg))
	}
	return operand{typ: call.callee.Result.Type}, true
}
