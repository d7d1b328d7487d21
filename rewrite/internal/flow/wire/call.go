package wire

// This file has calls, and follows them into the bodies that inference enters.

import (
	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/dispatch"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
)

func (b *builder) evaluateCall(in *ir.Instr) operand {
	fun := b.value(in.X)
	const usual = 8 // so many fit on the stack
	args := make([]operand, 0, usual)
	for _, at := range in.Extra.Args {
		args = append(args, b.withOrigin(b.value(at)))
	}
	chooser := b.derive(graph.Edge{Kind: graph.Address, From: fun.node})
	b.chosen = chooser
	defer func() { b.chosen = 0 }()
	var v operand
	switch callee := contractOf(fun, in); {
	case fun.function == nil && fun.declared == nil && fun.inferred:
		b.fresh = nil
		v = b.callPointer(fun, callee, args, in)
	default:
		call := b.newCall(callee, args)
		if callee.Func != nil {
			call.frames = fitting(b.frame.CalleesAt(b.at, callee.Func), len(args))
		}
		v = b.callDirectly(call, in)
	}
	if b.isIgnoredCall(fun, in) {
		v = b.passThroughOutside(b.newCall(contractOf(fun, in), args), v)
	}
	if chooser != 0 {
		v = b.alias(v, graph.Edge{})
		if v.node == 0 {
			v.node = b.newNode()
		}
		b.edge(graph.Control, chooser, v.node)
		v.inferred = v.inferred || fun.inferred
	}
	return v
}

func contractOf(fun operand, call *ir.Instr) *ir.Contract {
	switch {
	case fun.function != nil:
		return fun.function.Contract
	case fun.declared != nil && fun.declared.contract != nil:
		return fun.declared.contract
	}
	return call.Extra.Bare
}

func (b *builder) callDirectly(call *callSite, in *ir.Instr) operand {
	reuses := false
	for _, f := range call.frames {
		reuses = reuses || b.effectsOf(f) == nil || b.effectsOf(f).Reuses
	}
	if reuses {
		b.fresh = nil
	}
	b.readFormat(call, in)
	b.withText(call, in)
	for i := range call.args {
		arg := &call.args[i]
		arg.operand = b.freshest(arg.operand)
		if b.Whole {
			b.applySize(call, i)
		}
	}
	call.condition = b.condition(true)
	v := b.applyCall(call)
	if reuses && in.Type.PointerLike() && v.node != 0 && v.declared == nil {
		// It may point into a static buffer, whose text the next such call can change.
		stale := b.alias(v, graph.Edge{Kind: graph.Offset})
		b.fresh = map[graph.Node]graph.Node{stale.node: v.node}
		return stale
	}
	return v
}

// freshest is a pointer with its text, if nothing can have changed that since it was returned.
func (b *builder) freshest(v operand) operand {
	if fresh := b.fresh[v.node]; fresh != 0 {
		v.node = fresh
	}
	return v
}

// readFormat notes how much of each argument the function reads.
func (b *builder) readFormat(call *callSite, in *ir.Instr) {
	for i := range call.args {
		if call.args[i].slot.Text {
			call.args[i].reading = effect.OnlyText
		}
	}
	if call.callee.Func == nil || !call.callee.Type.Variadic && call.callee.Type.Prototype {
		return
	}
	format, first := effect.FormatOf(b.frame, call.callee.Func, b.effectsOf), len(call.callee.Params)
	if format < 0 || first > len(call.args) {
		return
	}
	for i, reading := range effect.Readings(b.body, in.Extra.Args[format]) {
		if first+i < len(call.args) && (reading != effect.OnlyAddress || b.Whole && call.args[first+i].typ.Address()) {
			call.args[first+i].reading = reading
		}
	}
}

// applyCall adds what a call does, by the function's contract and by its bodies.
func (b *builder) applyCall(call *callSite) operand {
	if v, done := b.deposit(call); done {
		return v
	}
	first, result := len(b.g.Edges), b.resultOf(call)
	for i := range call.args {
		if arg := &call.args[i]; !opens(call.frames, arg.slot) {
			b.pass(call, arg)
			b.noteHandedThrough(call, arg)
		}
	}
	for _, f := range call.frames {
		b.enter(f, call, result)
	}
	if call.frames == nil && call.blame == graph.TheSink && !b.Elsewhere(call.callee.Func) {
		b.underControl(call)
	}
	result = b.applyContract(call, result)
	if b.Untrusted {
		return b.inputCall(call, result, first)
	}
	return result
}

// crossing gives an edge into a frame, for one more call of it.
func (b *builder) crossing(f *plan.Frame, call *callSite) graph.Edge {
	e := graph.Edge{Filter: b.release()}
	b.g.Users[f.Number] = append(b.g.Users[f.Number], int32(b.frame.Number))
	if b.ports[f.Number].heap == nil && !f.Cut {
		return e // within a group, calls are not told apart
	}
	e.Crossing, e.Call = graph.Enters, int32(len(b.g.Calls))
	b.g.Calls = append(b.g.Calls, graph.Call{Callee: f, Indirect: call.blame != graph.TheSink})
	if !call.outside && (call.blame == graph.TheSink || !b.resolved[call.callee]) {
		b.calls[f.General().Number]++
	}
	return e
}

// enter ties the arguments and the result of a call to the ports of a frame.
func (b *builder) enter(f *plan.Frame, call *callSite, result operand) {
	own, into := b.ports[f.Number], b.crossing(f, call)
	given, steps := make([]graph.Node, len(own.nodes)), make([]int32, len(own.nodes))
	rest, back := f.Body.Params, len(own.nodes)-2
	for i := range call.args {
		port := min(i, rest)
		if own.nodes[port] == 0 {
			continue
		}
		v, e := b.atParameter(call, &call.args[i], f, port), into
		if port < rest && own.addresses != nil && own.addresses[port] {
			v = b.asAddress(v)
		}
		if v.node == 0 {
			continue
		}
		steps[port] = b.step(graph.Step{
			Site: call.site(violation.Passed, &call.args[i]), Hop: violation.PassedTo, Variadic: port == rest || v.typ.Number == ir.VaList,
		})
		e.From, e.To, e.Kind, e.Step = v.node, own.nodes[port], passingOf(call.args[i].reading), steps[port]
		if b.flattens(f, v.typ, port) && e.Kind == graph.Copy {
			e.Kind = graph.Flatten
		}
		b.add(e)
		if v.hasCell() && !b.flattens(f, v.typ, port) && (port < rest || own.heap == nil || !own.heap.Plain(rest)) {
			b.cells.Unify(given[port], v.node)
			given[port] = v.node
		}
	}
	if own.result() != 0 && result.declared == nil {
		steps[back] = b.step(graph.Step{Site: call.site(violation.Returned, nil), Hop: violation.ResultOf})
		e := graph.Edge{From: own.result(), To: result.node, Call: into.Call, Crossing: into.Crossing * graph.Leaves, Step: steps[back]}
		if b.flattens(f, result.typ, back) {
			e.Kind = graph.Flatten
		} else if result.hasCell() {
			given[back] = result.node
		}
		b.add(e)
	}
	if call.condition != 0 {
		e := into
		e.From, e.To, e.Kind, e.Step = call.condition, own.condition(), graph.Control, b.stepAt(call.site(violation.Called, nil))
		b.add(e)
	}
	b.shareCells(own, given, steps, into)
}

// flattens says whether a pointer of a type goes to or from a frame that has not been built yet, as one to
// mere bytes. Else all its callers would share every struct that starts with a string.
func (b *builder) flattens(f *plan.Frame, t *ir.Type, port int) bool {
	return f.Cut && b.ports[f.Number].heap == nil && (t.Pointee().Kind == ir.Arithmetic || port == f.Body.Params && !b.takesPointers(f))
}

// takesPointers says whether a body may take more than text and numbers from its "...".
func (b *builder) takesPointers(f *plan.Frame) bool {
	e := b.effectsOf(f)
	return e == nil || e.Format < 0
}

func passingOf(reading effect.Reading) graph.Kind {
	switch reading {
	case effect.OnlyText:
		return graph.OnlyText
	case effect.OnlyAddress:
		return graph.Address
	case effect.Everything, effect.AsDigits:
	}
	return graph.Copy
}

// atParameter is an argument as it arrives at a port of a frame.
func (b *builder) atParameter(call *callSite, arg *argument, f *plan.Frame, port int) operand {
	var t *ir.Type
	if port < f.Body.Params {
		t = f.Body.Locals[port].Type
	}
	v := b.convert(arg.operand, t)
	if arg.typ.Kind == ir.Composite && call.blame == graph.TheSink && (v.node != 0 || v.declared != nil) && t != nil {
		copied := operand{node: b.cells.NewNode(graph.Owns), typ: arg.typ, inferred: true}
		b.copyStruct(copied, v, 0)
		return copied
	}
	return b.toInferred(v)
}

// shareCells gives the caller's pointers the members that the function knows of.
func (b *builder) shareCells(own *ports, given []graph.Node, steps []int32, into graph.Edge) {
	if own.heap == nil {
		for i, n := range given {
			b.cells.Unify(n, own.nodes[i])
			if n != 0 && into.Crossing == graph.Enters {
				b.cells.MarkGlobal(n) // no call could be given a copy of them
			}
		}
		return
	}
	relayed := map[graph.Node]*dispatch.Call{}
	b.cells.Apply(own.heap, given, func(p alias.Pair) {
		e := into
		e.Kind, e.From, e.To, e.Step = graph.Same, p.Caller, p.Callee, steps[p.Root]
		if p.Root == len(given)-2 {
			e.Filter = 0
		}
		switch {
		case p.Key.IsPort():
			b.pointers.Relay(p, into, b.frame, relayed)
		case p.Key == alias.HasTarget:
			b.pointers.InheritTargets(p.CallerWhole, p.CalleeWhole)
		case p.Key == alias.CopySource:
			b.cells.InheritCopy(p.CallerWhole)
		case p.Key > 0 && !b.guardsMembers:
			e.Kind = graph.Field
			b.add(e)
		case !p.Key.IsMarker():
			b.add(e)
		}
	}, b.cells.NoteView)
}
