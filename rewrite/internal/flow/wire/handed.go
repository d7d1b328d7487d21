package wire

// This file has the memory that outside code hands to the program.

import (
	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// noteResult sees to the pointer that outside code returns. A secret that is stored in a shared mapping has left
// the program. One that is stored in other memory may have, and so is listed.
func (b *builder) noteResult(call *callSite, result operand) {
	switch {
	case !b.Whole || !result.typ.Aliases():
	case call.blame == graph.TheSink && effect.MapsShared(b.body, b.instr()):
		sink := b.storesIn(result.node, call)
		sink.Place = &ir.Decl{Name: call.callee.Name, System: true, SharedMapping: true}
		b.g.Sinks = append(b.g.Sinks, sink)
	case !call.callee.Builtin || call.callee.Func != nil && call.callee.Func.Pack != "":
		b.noteHanded(result.node, call)
	}
}

// noteHandedThrough sees to an argument through which outside code may hand over a pointer, as in reserve(queue, &room).
func (b *builder) noteHandedThrough(call *callSite, arg *argument) {
	isOutside := call.frames == nil && !call.callee.Builtin && !b.Elsewhere(call.callee.Func)
	if b.Whole && isOutside && arg.slot.Writable && arg.declared == nil && arg.node != 0 && arg.typ.Pointee().Aliases() {
		b.noteHanded(b.cells.Member(arg.node, alias.Pointee), call)
	}
}

func (b *builder) noteHanded(pointer graph.Node, call *callSite) {
	if !call.callee.Allocator {
		sink := b.storesIn(pointer, call)
		sink.Ignores |= graph.Aliased | graph.Carried
		sink.Takes = call.callee.Result.Policy.Secrecy
		b.g.Handed = append(b.g.Handed, sink)
	}
}

// storesIn is a sink for all that is written through a pointer that a call gives.
func (b *builder) storesIn(pointer graph.Node, call *callSite) graph.Sink {
	return graph.Sink{
		Site: call.site(violation.Stored, nil), Node: pointer, Reads: graph.Written | graph.WrittenInside,
		Ignores: graph.Harmless, Reason: policy.Leak, Blame: graph.TheStore,
	}
}
