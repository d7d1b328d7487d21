package wire

// This file has the functions of the C library that keep a pointer for the
// program, and give it back later without looking at what it leads to.

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/plan"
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
	b.noteNaming(store.node)
	if d.Pointer == annot.Result {
		return b.load(store), true
	}
	arg := &call.args[d.Pointer]
	v, step := b.applyRelease(b.convert(arg.operand, arg.slot.Type)), b.stepAt(call.site(violation.Passed, arg))
	store.typ = arg.slot.Type.Pointee()
	switch {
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

// resumeKept is for a function that keeps an argument and goes on with it when given
// a null pointer, as strtok does. That may be any that it was given before.
func (b *builder) resumeKept(arg *argument) {
	if b.kept[arg.slot] == 0 {
		b.kept[arg.slot] = b.newGlobalNode()
	}
	b.noteNaming(b.kept[arg.slot])
	if b.lastKept == nil {
		b.lastKept = map[*ir.Slot]graph.Node{}
	}
	own := b.lastKept[arg.slot]
	if arg.node != 0 || arg.declared != nil || b.body.Uncast(arg.at).Op != ir.Const {
		if own == 0 {
			own = b.newNode()
		}
		b.lastKept[arg.slot] = own
		b.edge(graph.Offset, b.toInferred(arg.operand).node, own)
		b.add(graph.Edge{Kind: graph.Offset, From: own, To: b.kept[arg.slot], Input: graph.Forwards})
		return
	}
	arg.node, arg.inferred = own, true
	if own == 0 || !b.callsKeeper() {
		arg.node = cmp.Or(own, b.kept[arg.slot])
		arg.operand = b.alias(arg.operand, graph.Edge{})
		return
	}
	// A callee may have started on another line. A secret is followed from any, but input only from the function's own.
	arg.node = b.kept[arg.slot]
	arg.operand = b.alias(arg.operand, graph.Edge{Input: graph.Stops})
	b.add(graph.Edge{Kind: graph.Copy, From: own, To: arg.node, Filter: b.onlyInput()})
}

// callsKeeper says whether a function that this frame calls may give such a function another argument.
func (b *builder) callsKeeper() bool {
	return slices.ContainsFunc(b.body.Instrs, func(in ir.Instr) bool {
		return in.Op == ir.Addr && slices.ContainsFunc(b.frame.Callees(in.Extra.Func), func(f *plan.Frame) bool {
			return b.effectsOf(f) == nil || b.effectsOf(f).Keeps
		})
	})
}
