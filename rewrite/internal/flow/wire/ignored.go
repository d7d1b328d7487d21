package wire

// This file lets a label go on where it leaves the program by an error that is ignored.

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/handle"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/library"
)

// isIgnoredCall says whether the current call may hand outside code a secret, with no error.
func (b *builder) isIgnoredCall(fun operand, call *ir.Instr) bool {
	if f := fun.function; !b.Whole || f != nil && (b.frame.Enters(f) || b.Elsewhere(f) || f.Facts().Is(library.Sends)) {
		return false
	}
	return b.Ignored.Calls[ir.Point{Body: b.body, Instr: b.at}] || plan.IgnoresNamedCall(b.body, call)
}

// passThroughOutside gives all that such a call writes or returns the secrecy that it should not have been given.
func (b *builder) passThroughOutside(call *callSite, result operand) operand {
	given := operand{node: b.newNode(), typ: ir.IntType, inferred: true}
	for i := range call.args {
		b.addRefused(&call.args[i], given.node)
	}
	for i := range call.args {
		arg := &call.args[i]
		if arg.declared == nil && arg.typ.Indirect() && effect.ChangesData(call.callee, arg.slot) && !isStream(arg.typ) {
			b.writeFromOutside(b.dataOf(b.deref(arg.operand)), given, call.site(violation.Written, arg))
		}
	}
	result.typ = b.instr().Type
	if result.typ.Kind == ir.Void {
		return result
	}
	result = b.withNode(result)
	result.inferred = true
	e := graph.Edge{From: given.node, To: result.node, Step: b.step(graph.Step{Site: call.site(violation.Returned, nil), Hop: violation.ResultOf})}
	b.joinResult(e, &argument{operand: given}, result, false, call)
	return result
}

// addRefused gives a node the secrecy of an argument that its parameter does not take.
func (b *builder) addRefused(arg *argument, to graph.Node) {
	intake := arg.slot.Intake()
	if intake == ir.AsSource || intake == ir.AsOutput || arg.slot.TakesAny() {
		return
	}
	taken := graph.Filter{Action: graph.Drop, Names: arg.slot.Mentions.Union(arg.slot.Policy.Secrecy)}
	b.add(graph.Edge{Kind: graph.Mix, From: b.wholeContext(b.asUntyped(arg)).node, To: to, Filter: b.filter(taken), Input: graph.Stops})
}

func (b *builder) writeFromOutside(place, given operand, site violation.Site) {
	kind := graph.Write
	if place.typ.MayHoldPointer() {
		kind = graph.WriteDeep
	}
	b.write(place, given, kind, site)
}

// isStream is true of a FILE *. What is printed there is not read back through it.
func isStream(t *ir.Type) bool {
	r := t.Pointee().Record
	return r != nil && r.Name == "struct _IO_FILE"
}

// withEarlierEntries gives an entry's argument what any entry has stored in its caller's struct of that type.
func (b *builder) withEarlierEntries(v operand, entry *ir.Body, param *ir.Var) operand {
	if len(b.Ignored.Structs) == 0 || v.declared == nil || param.Type.Kind != ir.Pointer {
		return v
	}
	r := handle.StructBehind(entry, param)
	if !b.Ignored.Structs[r] {
		return v
	}
	both := b.handleOf(r, param.Type)
	b.edge(graph.Copy, b.toInferred(v).node, both.node)
	return both
}
