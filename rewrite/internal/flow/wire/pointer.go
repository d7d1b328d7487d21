package wire

// This file has function pointers. The cell of one has a member for each
// parameter and for the result. A call through the pointer fills those, and
// taking a function's address calls the function with them. So no call graph is
// needed, and a function that is an argument is told apart by call.

import (
	"flowcc/rewrite/internal/flow/alias"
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
	if call.blame = graph.TheArgument; call.frames == nil && callee.Func != nil && b.Enters(callee.Func) {
		call.frames = b.enteredFrames(callee.Func)
	}
	b.noteTargets(pointer.node, call)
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
		if b.edge(graph.Copy, result.node, port); result.hasCell() {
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
	d := b.newDispatch(pointer.node)
	d.at = b.at
	for i := range call.args {
		arg, key := &call.args[i], alias.Param(i)
		if arg.slot.Number == annot.Rest && call.callee.Type.Variadic {
			key = alias.Rest
		}
		b.passThroughPointer(d, key, b.applyRelease(b.convert(arg.operand, nil)), call.site(violation.Passed, arg))
	}
	if condition := b.condition(true); condition != 0 {
		step := b.step(graph.Step{Site: call.site(violation.Called, nil), Hop: violation.Calls, Indirect: true, Control: true})
		b.toPort(d, alias.Condition, graph.Edge{Kind: graph.Control, From: condition, Filter: b.release(), Step: step})
		b.add(graph.Edge{Kind: graph.IndirectArgument, From: condition, To: pointer.node, Filter: b.release(), Step: step})
	}
	if call.callee.Result.Type.Kind == ir.Void {
		return operand{typ: call.callee.Result.Type}
	}
	step := b.step(graph.Step{Site: call.site(violation.Returned, nil), Hop: violation.ResultOf})
	result := b.typedPort(b.fromResult(d, step), call.callee.Result.Type)
	b.edge(graph.Value, b.placeOf(&call.callee.Result.Decl).node, result.node)
	return result
}

// passThroughPointer makes v an argument of the calls through a pointer.
func (b *builder) passThroughPointer(d *dispatch, key alias.Key, v operand, site violation.Site) {
	if v = b.toInferred(v); v.node == 0 {
		return
	}
	step := b.step(graph.Step{Site: site, Hop: violation.PassedTo, Indirect: true, Variadic: key == alias.Rest})
	port := b.toPort(d, key, graph.Edge{From: v.node, Step: step})
	if b.add(graph.Edge{Kind: graph.IndirectArgument, From: v.node, To: d.pointer, Step: step}); v.hasCell() && key != alias.Rest {
		b.cells.Unify(v.node, port)
	}
}

// exposeToOutside lets outside code call the functions that v is or holds, to the given depth of structs.
func (b *builder) exposeToOutside(v operand, promised *ir.Contract, depth int) {
	if v.function != nil {
		if c := v.function.Contract; b.frame.Enters(v.function) {
			b.callAsDeclared(b.newCall(c, nil), promised)
		}
		return
	}
	if v.node == 0 || v.declared != nil || !b.MayHoldCode(v.typ) {
		return
	}
	if promised == nil && v.typ.IsCode() {
		if d := violation.DeclOf(b.body, v.at); d != nil {
			promised = d.Contract
		}
	}
	if r := v.typ.End().Record; r != nil && depth > 0 {
		for _, f := range r.Fields {
			if f.By == nil && b.MayHoldCode(f.Type) && (f.Type.IsCode() || depth > 1) {
				b.exposeToOutside(b.load(b.member(v, f)), f.Contract, depth-1)
			}
		}
	} else if promised != nil {
		b.callPointerAsDeclared(v, promised)
	}
}

// callFromOutside calls an entry as code would that knows only its declaration.
func (b *builder) callFromOutside() {
	b.at = ir.Value(len(b.body.Instrs) - 1)
	for b.at > 1 && (b.instr().Op != ir.Return || b.instr().Release != nil) {
		b.at--
	}
	call := b.newCall(b.frame.Contract(), nil)
	call.frames = []*plan.Frame{b.frame}
	first := len(b.g.Sinks)
	b.callAsDeclared(call, nil)
	for i := first; i < len(b.g.Sinks); i++ {
		b.g.Sinks[i].Entry = b.frame
	}
}

// callAsDeclared enters a function with arguments, and for a result, that have
// the labels of a contract. A nil one is the function's own.
func (b *builder) callAsDeclared(call *callSite, promised *ir.Contract) {
	if promised == nil || !promised.Annotated() {
		promised = call.callee
	}
	for i := range call.frames[0].Body.Params {
		param := call.frames[0].Body.Locals[i]
		call.args = append(call.args, argument{operand: b.outsideArgument(promised, promised.Param(i), &param.Decl), slot: call.callee.Param(i)})
	}
	call.blame, call.outside = graph.TheArgument, true
	result := operand{node: b.newNode(), typ: call.callee.Result.Type, inferred: true}
	for _, f := range call.frames {
		b.enter(f, call, result)
	}
	b.takeResult(result, promised, call)

}

func (b *builder) callPointerAsDeclared(pointer operand, promised *ir.Contract) {
	call, d := b.newCall(promised, nil), b.newDispatch(pointer.node)
	for i, slot := range promised.Params {
		if slot.Type != nil {
			if v := b.toInferred(b.outsideArgument(promised, slot, &slot.Decl)); v.node != 0 {
				b.cells.Unify(v.node, b.toPort(d, alias.Param(i), graph.Edge{From: v.node}))
			}
		}
	}
	b.takeResult(b.typedPort(b.fromResult(d, 0), promised.Result.Type), promised, call)
}

// outsideArgument is what outside code may give a parameter that is declared as d.
func (b *builder) outsideArgument(of *ir.Contract, slot *ir.Slot, d *ir.Decl) operand {
	v := b.placeOf(d)
	place := *v.declared
	if names := slot.Mentions.Intersect(b.Secrets).Union(of.StandIns(slot)); !names.Empty() {
		place.takes, place.trail = place.takes.Union(names), annotated(d.Name, slot.AcceptedBy)
		v.node = b.newNode()
		b.source(graph.Source{Node: v.node, Channels: graph.Data, Mode: graph.Deep, Names: names, Trail: place.trail, Decl: d})
	}
	v.declared = &place
	return v
}

// takeResult lets outside code have the result of a function.
func (b *builder) takeResult(result operand, promised *ir.Contract, call *callSite) {
	if t := promised.Result.Type; t.Kind != ir.Void && result.typ.Kind != ir.Void {
		place := *b.placeOf(&promised.Result.Decl).declared
		place.takes = place.takes.Union(promised.StandIns(promised.Result))
		b.addSink(result, graph.Whole, &place, call.site(violation.Returned, nil), graph.TheReturn)
		if b.depth++; b.depth < 3 {
			b.exposeToOutside(result, place.contract, 1)
		}
		b.depth--
	}
}
