package wire

import (
	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/library"
)

// This file carries out the directive calls.

// makeCallback carries out a calls directive.
func (b *builder) makeCallback(call *callSite, callback ir.Callback, result operand) operand {
	named := call.arguments(callback.Function)
	if len(named) == 0 {
		return result
	}
	pointer := b.toInferred(named[0].operand)
	if pointer.node == 0 {
		return result
	}
	d := b.pointers.NewCall(pointer.node, b.frame)
	for i, slot := range callback.With {
		for _, arg := range call.arguments(slot) {
			b.passThroughPointer(d, alias.Param(i), b.calledWith(call, arg, i), call.site(violation.Passed, arg))
		}
	}
	verdict := operand{node: b.pointers.FromResult(d, 0), typ: ir.IntType, inferred: true}
	site := call.site(violation.Passed, named[0])
	switch role := call.callee.Role; {
	case role != library.Sorts && role != library.Searches:
		b.addSink(verdict, graph.Whole, &declaredPlace{}, site, graph.TheReturn)
		return result
	case role == library.Sorts:
		written := call.site(violation.Written, &call.args[0])
		written.Value = named[0].at
		b.write(b.deref(call.args[0].operand), verdict, graph.Write, written)
	default:
		result = b.searchResult(call, verdict, result)
	}
	b.varies(graph.Varying{Site: site, Node: verdict.node, Reads: graph.Whole}, ir.ByEarlyExit)
	return result
}

// calledWith is what argument number i of a callback gets from arg.
func (b *builder) calledWith(call *callSite, arg *argument, i int) operand {
	v := b.asUntyped(arg)
	if tree := &call.args[min(1, len(call.args)-1)]; call.callee.Role == library.Searches && tree.typ.Pointee().Kind == ir.Pointer && i == 1 {
		// tsearch keeps its key in the tree, and compares it with all that it has kept.
		root := b.toInferred(tree.operand)
		root.typ, root.at = ir.BytesType, 0
		if root.node != 0 {
			b.storeInferred(root, v, b.stepAt(call.site(violation.Written, tree)))
			return b.load(root)
		}
	}
	return v
}

// searchResult is the result of a search with a callback: an element of an array, or a node of a tree that holds a key.
func (b *builder) searchResult(call *callSite, verdict, result operand) operand {
	among := b.convert(call.args[1].operand, result.typ)
	result = b.alias(among, graph.Edge{Kind: graph.Offset})
	if result.node == 0 {
		result.node = b.newNode()
	}
	b.edge(graph.Read, verdict.node, result.node)
	result.inferred = true
	return result
}
