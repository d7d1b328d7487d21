package wire

// This file has function pointers. The cell of one has a member for each
// parameter and for the result. A call through the pointer fills those, and
// taking a function's address calls the function with them. So no call graph is
// needed, and a function that is an argument is told apart by call.

import (
	"slices"

	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/dispatch"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
)

// pointerTo gives the address of a function a node.
func (b *builder) pointerTo(named operand) operand {
	v := operand{node: b.newNode(), typ: named.typ, at: named.at, inferred: true}
	b.addTarget(v, named.function.Contract)
	return v
}

// table is a copy of a table of functions, for the current Name alone.
func (b *builder) table(of *ir.Var) operand {
	whole := operand{node: b.newNode(), typ: of.Type, inferred: true}
	for _, entry := range b.frame.Table(of) {
		place := whole
		for _, f := range entry.Path {
			place = b.member(place, f)
		}
		place.typ = &ir.Type{Kind: ir.Pointer, Elem: entry.Func.Contract.Type}
		b.storeInferred(place, operand{function: entry.Func, typ: place.typ}, 0)
	}
	return whole
}

// addTarget makes the calls through a pointer go to a function with this contract.
func (b *builder) addTarget(pointer operand, callee *ir.Contract) {
	b.cells.Member(pointer.node, alias.HasTarget)
	args := make([]operand, len(callee.Params), len(callee.Params)+1)
	for i := range args {
		args[i] = b.portOf(pointer.node, alias.Param(i), callee.Params[i].Type)
	}
	if callee.Type.Variadic {
		args = append(args, b.portOf(pointer.node, alias.Rest, nil))
	}
	const unprototyped = 6 // arguments that a function without a prototype is taken to have
	for !callee.Type.Prototype && len(args) < unprototyped {
		args = append(args, b.portOf(pointer.node, alias.Param(len(args)), nil))
	}
	call := b.newCall(callee, args)
	call.blame = graph.TheArgument
	if call.frames == nil && callee.Func != nil && b.Enters(callee.Func) {
		call.frames = b.enteredFrames(callee.Func)
	}
	runs := call.frames
	if callee.HasLabels() { // the sources of its contract lie in this frame
		runs = append(slices.Clip(runs), b.frame)
	}
	b.pointers.AddTarget(pointer.node, callee, runs)
	if b.frame.Options.Has(annot.Implicit) {
		call.condition = b.cells.Member(pointer.node, alias.Condition)
		if call.frames == nil && !callee.TakesAny() && !b.Elsewhere(callee.Func) {
			b.addControlSink(call.condition, &declaredPlace{takes: callee.Mentions}, call.site(violation.Called, nil))
			b.g.Sinks[len(b.g.Sinks)-1].Blame = graph.TheArgument
		}
	}
	result := b.toInferred(b.convert(b.applyCall(call), nil))
	if result.node != 0 && callee.Result.Type.Kind != ir.Void {
		port := b.cells.Member(pointer.node, alias.Result)
		b.edge(graph.Copy, result.node, port)
		if result.hasCell() {
			b.cells.Unify(result.node, port)
		}
	}
}

// enteredFrames gives the frames of a function for a table, whose own initialiser has no inference.
func (b *builder) enteredFrames(f *ir.Function) []*plan.Frame {
	var frames []*plan.Frame
	for _, body := range f.Bodies {
		if frame := b.Entered(body); frame != nil && b.ports[frame.Number] != nil {
			frames = append(frames, frame)
		}
	}
	return frames
}

// portOf is a parameter or the result of the calls through a pointer, as a value of type t.
func (b *builder) portOf(pointer graph.Node, key alias.Key, t *ir.Type) operand {
	return b.typedPort(b.cells.Member(pointer, key), t)
}

func (b *builder) typedPort(port graph.Node, t *ir.Type) operand {
	v := operand{node: port, typ: ir.BytesType, inferred: true}
	if t == nil {
		return v
	} else if t.End().Record != nil {
		v = b.retype(v, nil, t.End().Record)
	}
	v.typ = t
	return v
}

// callThrough makes a call through an inferred pointer.
func (b *builder) callThrough(pointer operand, call *callSite) operand {
	if pointer.node == 0 {
		return operand{typ: call.callee.Result.Type} // a null pointer calls nothing
	}
	d := b.pointers.NewCall(pointer.node, b.frame)
	d.At = b.at
	for i := range call.args {
		arg, key := &call.args[i], alias.Param(i)
		if arg.slot.Number == annot.Rest && call.callee.Type.Variadic {
			key = alias.Rest
		}
		b.passThroughPointer(d, key, b.applyRelease(b.convert(arg.operand, nil)), call.site(violation.Passed, arg))
	}
	if condition := b.condition(true); condition != 0 {
		step := b.step(graph.Step{Site: call.site(violation.Called, nil), Hop: violation.Calls, Indirect: true, Control: true})
		b.pointers.ToPort(d, alias.Condition, graph.Edge{Kind: graph.Control, From: condition, Filter: b.release(), Step: step})
		b.add(graph.Edge{Kind: graph.IndirectArgument, From: condition, To: pointer.node, Filter: b.release(), Step: step})
	}
	if call.callee.Result.Type.Kind == ir.Void {
		return operand{typ: call.callee.Result.Type}
	}
	step := b.step(graph.Step{Site: call.site(violation.Returned, nil), Hop: violation.ResultOf})
	result := b.typedPort(b.pointers.FromResult(d, step), call.callee.Result.Type)
	b.edge(graph.Value, b.placeOf(&call.callee.Result.Decl).node, result.node)
	return result
}

// passThroughPointer makes v an argument of the calls through a pointer.
func (b *builder) passThroughPointer(d *dispatch.Call, key alias.Key, v operand, site violation.Site) {
	v = b.toInferred(v)
	if v.node == 0 {
		return
	}
	step := b.step(graph.Step{Site: site, Hop: violation.PassedTo, Indirect: true, Variadic: key == alias.Rest})
	port := b.pointers.ToPort(d, key, graph.Edge{From: v.node, Step: step})
	if !b.isTrustedArgument(site.Value) {
		b.add(graph.Edge{Kind: graph.IndirectArgument, From: v.node, To: d.Pointer, Step: step})
	}
	if v.hasCell() && key != alias.Rest {
		b.cells.Unify(v.node, port)
	}
}

// isTrustedArgument says whether outside code may get an argument of the current call through a pointer.
func (b *builder) isTrustedArgument(v ir.Value) bool {
	return b.instr().Is(ir.Allocates) || b.isOpaque(v)
}
