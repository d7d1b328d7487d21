package wire

// This file has calls, and follows them into the bodies that inference enters.

import (
	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
)

// call is one call of one function.
type call struct {
	body   *ir.Body
	at     ir.Value
	callee *ir.Contract
	args   []argument
	// frames are the bodies that it enters.
	frames []*plan.Frame
	// blame is TheArgument if the call stands for those through a pointer.
	blame graph.Blame
	// condition is what decides whether it is made.
	condition graph.Node
	// outside says that code which the program does not have makes it.
	outside bool
}

type argument struct {
	operand
	slot    *ir.Slot
	reading effect.Reading
}

// site is a use of an argument, or of the call itself if arg is nil.
func (made *call) site(use violation.Use, arg *argument) violation.Site {
	s := violation.Site{Body: made.body, Use: use, Instr: made.at, Callee: made.callee}
	if arg != nil {
		if s.Value, s.Slot = arg.at, arg.slot; use == violation.Written || use == violation.Filled {
			s.Target = arg.at
		}
	}
	return s
}

func (b *builder) newCall(callee *ir.Contract, args []operand) *call {
	made := &call{body: b.body, at: b.at, callee: callee, args: make([]argument, len(args))}
	for i, v := range args {
		made.args[i] = argument{operand: v, slot: callee.Param(i)}
	}
	if callee.Func != nil {
		made.frames = b.frame.Callees(callee.Func)
	}
	return made
}

func (b *builder) call(in *ir.Instr) operand {
	fun := b.value(in.X)
	args := make([]operand, len(in.Extra.Args))
	for i, at := range in.Extra.Args {
		args[i] = b.value(at)
	}
	chooser := b.through(graph.Edge{Kind: graph.Address, From: fun.node})
	b.chosen = chooser
	defer func() { b.chosen = 0 }()
	var v operand
	switch callee := contractOf(fun, in); {
	case fun.function == nil && fun.fixed == nil && fun.open:
		b.fresh = nil
		v = b.callPointer(fun, callee, args, in)
	default:
		v = b.callDirectly(b.newCall(callee, args), in)
	}
	if chooser != 0 {
		if v = b.alias(v, graph.Edge{}); v.node == 0 {
			v.node = b.newNode()
		}
		b.edge(graph.Control, chooser, v.node)
		v.open = v.open || fun.open
	}
	return v
}

func contractOf(fun operand, call *ir.Instr) *ir.Contract {
	switch {
	case fun.function != nil:
		return fun.function.Contract
	case fun.fixed != nil && fun.fixed.contract != nil:
		return fun.fixed.contract
	}
	return call.Extra.Bare
}

func (b *builder) callDirectly(made *call, in *ir.Instr) operand {
	reuses := false
	for _, f := range made.frames {
		reuses = reuses || b.effectsOf(f) == nil || b.effectsOf(f).Reuses
	}
	if reuses {
		b.fresh = nil
	}
	b.readFormat(made, in)
	b.withText(made, in)
	for i := range made.args {
		arg := &made.args[i]
		if arg.operand = b.freshest(arg.operand); b.Whole {
			b.applySize(made, i)
		}
	}
	made.condition = b.condition(true)
	v := b.perform(made)
	if reuses && pointsAt(in.Type) && v.node != 0 && v.fixed == nil {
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
func (b *builder) readFormat(made *call, in *ir.Instr) {
	for i := range made.args {
		if made.args[i].slot.Text {
			made.args[i].reading = effect.OnlyText
		}
	}
	if made.callee.Func == nil || !made.callee.Type.Variadic && made.callee.Type.Prototype {
		return
	}
	format, first := effect.FormatOf(b.frame, made.callee.Func, b.effectsOf), len(made.callee.Params)
	if format < 0 || first > len(made.args) {
		return
	}
	for i, reading := range effect.Readings(b.body, in.Extra.Args[format]) {
		if first+i < len(made.args) && (reading != effect.OnlyAddress || b.Whole && made.args[first+i].typ.Address()) {
			made.args[first+i].reading = reading
		}
	}
}

// perform adds what a call does, by the function's contract and by its bodies.
func (b *builder) perform(made *call) operand {
	if v, done := b.deposit(made); done {
		return v
	}
	first, result := len(b.g.Edges), b.resultOf(made)
	for i := range made.args {
		if arg := &made.args[i]; !opens(made.frames, arg.slot) {
			b.pass(made, arg)
		}
	}
	for _, f := range made.frames {
		b.enter(f, made, result)
	}
	if made.frames == nil && made.blame == graph.TheSink && !b.Elsewhere(made.callee.Func) {
		b.underControl(made)
	}
	if result = b.carryOut(made, result); b.Untrusted {
		return b.inputCall(made, result, first)
	}
	return result
}

// crossing gives an edge into a frame, for one more call of it.
func (b *builder) crossing(f *plan.Frame, made *call) graph.Edge {
	e := graph.Edge{Filter: b.release()}
	b.g.Users[f.Number] = append(b.g.Users[f.Number], int32(b.frame.Number))
	if b.ports[f.Number].outline == nil && !f.Cut {
		return e // within a group, calls are not told apart
	}
	e.Crossing, e.Call = graph.Enters, int32(len(b.g.Calls))
	b.g.Calls = append(b.g.Calls, graph.Call{Callee: f, Indirect: made.blame != graph.TheSink})
	if !made.outside && (made.blame == graph.TheSink || !b.resolved[made.callee]) {
		b.ports[f.Number].calls++
	}
	return e
}

// enter ties the arguments and the result of a call to the ports of a frame.
func (b *builder) enter(f *plan.Frame, made *call, result operand) {
	own, into := b.ports[f.Number], b.crossing(f, made)
	given, steps := make([]graph.Node, len(own.nodes)), make([]int32, len(own.nodes))
	rest, back := f.Body.Params, len(own.nodes)-2
	for i := range made.args {
		port := min(i, rest)
		if own.nodes[port] == 0 {
			continue
		}
		v, e := b.arriving(made, &made.args[i], f, port), into
		if v.node == 0 {
			continue
		}
		steps[port] = b.step(graph.Step{
			Site: made.site(violation.Passed, &made.args[i]), Hop: violation.PassedTo, Variadic: port == rest || v.typ.Number == ir.VaList,
		})
		e.From, e.To, e.Kind, e.Step = v.node, own.nodes[port], passingOf(made.args[i].reading), steps[port]
		if b.flattens(f, v.typ, port) && e.Kind == graph.Copy {
			e.Kind = graph.Flatten
		}
		if b.add(e); v.hasCell() && !b.flattens(f, v.typ, port) && (port < rest || own.outline == nil || !own.outline.Plain(rest)) {
			b.cells.Unify(given[port], v.node)
			given[port] = v.node
		}
	}
	if own.result() != 0 && result.fixed == nil {
		steps[back] = b.step(graph.Step{Site: made.site(violation.Returned, nil), Hop: violation.ResultOf})
		e := graph.Edge{From: own.result(), To: result.node, Call: into.Call, Crossing: into.Crossing * graph.Leaves, Step: steps[back]}
		if b.flattens(f, result.typ, back) {
			e.Kind = graph.Flatten
		} else if result.hasCell() {
			given[back] = result.node
		}
		b.add(e)
	}
	if made.condition != 0 {
		e := into
		e.From, e.To, e.Kind, e.Step = made.condition, own.condition(), graph.Control, b.stepAt(made.site(violation.Called, nil))
		b.add(e)
	}
	b.shareCells(own, given, steps, into)
}

// flattens says whether a pointer of a type goes to or from a frame that has not been built yet, as one to
// mere bytes. Else all its callers would share every struct that starts with a string.
func (b *builder) flattens(f *plan.Frame, t *ir.Type, port int) bool {
	return f.Cut && b.ports[f.Number].outline == nil && (t.Pointee().Kind == ir.Arithmetic || port == f.Body.Params && !b.takesPointers(f))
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

// arriving is an argument as it arrives at a port of a frame.
func (b *builder) arriving(made *call, arg *argument, f *plan.Frame, port int) operand {
	var t *ir.Type
	if port < f.Body.Params {
		t = f.Body.Locals[port].Type
	}
	v := b.convert(arg.operand, t)
	if arg.typ.Kind == ir.Composite && made.blame == graph.TheSink && (v.node != 0 || v.fixed != nil) && t != nil {
		copied := operand{node: b.cells.NewNode(graph.Owns), typ: arg.typ, open: true}
		b.copyStruct(copied, v, 0)
		return copied
	}
	return b.loosen(v)
}

// shareCells gives the caller's pointers the members that the function knows of.
func (b *builder) shareCells(own *ports, given []graph.Node, steps []int32, into graph.Edge) {
	if own.outline == nil {
		for i, n := range given {
			if b.cells.Unify(n, own.nodes[i]); n != 0 && into.Crossing == graph.Enters {
				b.cells.Share(n) // no call could be given a copy of them
			}
		}
		return
	}
	made := map[graph.Node]*dispatch{}
	b.cells.Apply(own.outline, given, func(p alias.Pair) {
		e := into
		if e.Kind, e.From, e.To, e.Step = graph.Same, p.Caller, p.Own, steps[p.Root]; p.Root == len(given)-2 {
			e.Filter = 0
		}
		switch {
		case p.Key.IsPort():
			b.relay(p, into, made)
		case p.Key == alias.Answered:
			b.answers = append(b.answers, answer{pointer: p.CallerWhole, like: p.OwnWhole})
		case p.Key == alias.Origin:
			b.copies.current = append(b.copies.current, p.CallerWhole)
		case p.Key > 0 && !b.guardsMembers:
			e.Kind = graph.Field
			b.add(e)
		case !p.Key.IsNote():
			b.add(e)
		}
	})
}
