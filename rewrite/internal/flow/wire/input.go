package wire

// This file adds the sources of untrusted input, and marks the edges that it does not take.

import (
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

// inputAt adds a source. Its data is of type t.
func (b *builder) inputAt(n graph.Node, channels graph.Channels, t *ir.Type, by *ir.Annotation, name string, step int32) {
	s := graph.Source{Node: n, Channels: channels, Kind: graph.Untrusted, Names: by.Names, Trail: annotated(name, by), Step: step, Frame: int32(b.frame.Number)}
	if t.HoldsPointer() {
		s.Mode = graph.Deep
	}
	if n != 0 {
		b.g.Inputs = append(b.g.Inputs, s)
	}
}

func channelsOf(t *ir.Type) graph.Channels {
	if t.PointerLike() || t.Kind == ir.Composite {
		return graph.Data
	}
	return graph.Bits
}

// untrustedParameter gives the annotation that makes a variable an untrusted parameter, or nil.
func (b *builder) untrustedParameter(v *ir.Var) *ir.Annotation {
	if !b.frame.IsParam(v) {
		return nil
	}
	return b.body.Func.Input.Find(annot.Param, annot.Slot(v.Index))
}

// startInput makes sources of the untrusted parameters.
func (b *builder) startInput() {
	for i, v := range b.body.Locals[:b.body.Params] {
		if by := b.untrustedParameter(v); by != nil {
			b.inputAt(b.own.nodes[i], channelsOf(v.Type), v.Type.Data(), by, v.Name, 0)
		}
	}
	if b.body.Func != nil && b.body.Func.Input.Find(annot.Param, annot.Rest) != nil {
		b.inputAt(b.own.rest(), graph.Bits|graph.Data, ir.BytesType, b.body.Func.Input.Find(annot.Param, annot.Rest), "...", 0)
	}
}

// followInput sees to the current instruction, whose edges start at first, and gives its value.
func (b *builder) followInput(in *ir.Instr, v operand, first int) operand {
	switch in.Op {
	case ir.Name, ir.Member:
		return b.inputPlace(in, v)
	case ir.Load:
		if place := b.value(in.X); place.register != nil && place.node != 0 {
			kind := graph.Load
			v = b.withNode(v)
			if in.Type.PointerLike() {
				kind = graph.Value
			}
			b.edge(kind, place.node, v.node)
		}
		if index := untrusted.TranslatedBy(b.body, in); index != 0 && b.value(index).node != 0 {
			return b.translated(v, b.value(index))
		}
	case ir.Offset:
		if untrusted.TableOf(b.body, in.X) == untrusted.Cases {
			b.add(graph.Edge{Kind: graph.Write, From: b.value(in.Y).node, To: v.node, Filter: b.onlyInput()})
		}
		b.mark(first, graph.Moves, func(e *graph.Edge) bool { return e.Kind == graph.Read })
	case ir.Compute:
		if in.Operator.Tests() && in.Operator != ir.Distance {
			b.mark(first, graph.Stops, func(*graph.Edge) bool { return true })
		}
		if in.Operator == ir.Next && in.Type.Kind == ir.Arithmetic {
			// The arguments of a list are not told apart, and no test of one can be followed there.
			b.mark(first, graph.Stops, func(e *graph.Edge) bool { return e.Kind == graph.Read })
		}
		if in.Operator == ir.Compare && in.Relation != annot.Equal {
			b.limit(in.X, in.Y)
			b.limit(in.Y, in.X)
		}
	case ir.Call:
		if inputs := b.body.InputsOf(in); inputs != nil && b.body.Callee(in) == nil {
			args := make([]operand, len(in.Extra.Args))
			for i, at := range in.Extra.Args {
				args[i] = b.value(at)
			}
			return b.callSources(b.newCall(in.Extra.Bare, args), inputs, v, first)
		}
	}
	return v
}

// translated gives an entry of a table the input of its index, so that what is decoded stays untrusted.
func (b *builder) translated(entry, index operand) operand {
	v := entry
	v.node = 0
	v = b.withNode(v)
	if entry.node != 0 {
		b.edge(graph.Value, entry.node, v.node)
	}
	b.add(graph.Edge{Kind: graph.Value, From: index.node, To: v.node, Filter: b.onlyInput()})
	return v
}

// passageInto is what the edge from a struct to a member does.
func (b *builder) passageInto(r *ir.Record) graph.Passage {
	if !b.Untrusted || r.Union {
		return graph.Passes
	}
	passage, known := b.passages[r]
	if !known {
		if r.HoldsPointer() {
			passage = graph.Descends
		}
		if b.passages == nil {
			b.passages = map[*ir.Record]graph.Passage{}
		}
		b.passages[r] = passage
	}
	return passage
}

// passageTo is passageInto for one member. A packet may be read over the union that a struct starts with, whatever follows that:
//
//	struct message { union { struct header h; char bytes[1500]; }; struct message *next; };
func (b *builder) passageTo(f *ir.Field) graph.Passage {
	isFirstUnion := f == f.Owner.Fields[0] && f.Type.Kind == ir.Composite && f.Type.Record.Union
	if b.Untrusted && isFirstUnion && !f.Type.HoldsPointer() {
		return graph.Passes
	}
	return b.passageInto(f.Owner)
}

// onlyInput is the filter of an edge that no secret takes.
func (b *builder) onlyInput() int32 { return b.filter(graph.Filter{Action: graph.Drop, Any: true}) }

func (b *builder) mark(first int, passage graph.Passage, picks func(*graph.Edge) bool) {
	for i := first; i < len(b.g.Edges); i++ {
		if picks(&b.g.Edges[i]) {
			b.g.Edges[i].Input = passage
		}
	}
}

// inputPlace sees to a variable or member that is untrusted, or whose secrecy is declared.
func (b *builder) inputPlace(in *ir.Instr, v operand) operand {
	by, decl := b.body.Untrusts(in), b.body.DeclOf(b.at)
	if by == nil && in.Op == ir.Name && b.untrustedParameter(in.Var) != nil && b.own.nodes[in.Var.Index] == 0 {
		by = b.untrustedParameter(in.Var)
	}
	if by != nil {
		v = b.withNode(v)
		b.inputAt(v.node, graph.Data, in.Type, by, decl.Name, 0)
	}
	if v.declared != nil && v.declared.decl != nil && v.declared.decl.By != nil && !in.Type.IsCode() {
		v = b.withNode(v)
		b.add(graph.Edge{Kind: graph.Value, From: b.shadowOf(v.declared.decl), To: v.node, Filter: b.onlyInput()})
	}
	return v
}

// shadowOf gives the node that has the untrusted input of a place whose label is declared, and which so has no node to write to.
func (b *builder) shadowOf(d *ir.Decl) graph.Node {
	if b.shadows[d] == 0 {
		if b.shadows == nil {
			b.shadows = map[*ir.Decl]graph.Node{}
		}
		b.shadows[d] = b.newGlobalNode()
	}
	return b.shadows[d]
}

// shadow lets untrusted input into such a place, by an edge of some kind.
func (b *builder) shadow(kind graph.Kind, from graph.Node, place *ir.Decl, site violation.Site) {
	if b.Untrusted && place != nil && place.By != nil && from != 0 {
		e := graph.Edge{Kind: kind, From: from, To: b.shadowOf(place), Filter: b.onlyInput()}
		if site.Value != 0 {
			e.Step = b.stepAt(site)
		}
		b.add(e)
	}
}

// limit lets a counter know of the number that it is compared with.
func (b *builder) limit(counter, by ir.Value) {
	in := b.body.Uncast(counter)
	if in.Operator == ir.Was || in.Op == ir.Store && in.Is(ir.Updates) {
		in = b.body.At(in.X)
	}
	if in.Op == ir.Load {
		in = b.body.At(in.X)
	}
	if x := b.localOf(in.Var); x != nil && x.register && x.only == 0 && b.isCounter(in.Var) {
		b.add(graph.Edge{Kind: graph.Address, From: b.value(by).node, To: b.lookUp(x), Input: graph.Moves, Filter: b.onlyInput()})
	}
}

// isCounter says whether a constant is ever added to a local, or taken from it.
func (b *builder) isCounter(v *ir.Var) bool {
	if b.counters == nil {
		b.counters = make([]bool, len(b.body.Locals))
		for i := range b.body.Instrs {
			in := &b.body.Instrs[i]
			if x, step := b.localOf(b.body.At(in.X).Var), b.body.At(in.Y); in.Op == ir.Store && x != nil && (step.Op == ir.Compute || step.Op == ir.Offset) &&
				b.body.At(b.body.At(step.X).X).Var == x.of && b.body.At(step.Y).Op == ir.Const {
				b.counters[x.of.Index] = true
			}
		}
	}
	return b.counters[v.Index]
}

// inputCall sees to a call of a known function, whose edges start at first, and gives its result.
func (b *builder) inputCall(call *callSite, result operand, first int) operand {
	f := call.callee.Func
	if f == nil {
		return result
	}
	facts := f.Facts()
	counts := b.scannedCounts()
	takesData := slices.ContainsFunc(call.args, func(a argument) bool { return a.typ.Address() })
	b.mark(first, graph.Stops, func(e *graph.Edge) bool {
		step := &b.g.Steps[e.Step]
		i := slices.IndexFunc(call.args, func(a argument) bool {
			return step.Value != 0 && a.at == step.Value || step.Value == 0 && a.node == e.From
		})
		switch {
		case e.Step == 0 || step.Use == violation.Indexed:
			return false
		case i >= 0 && call.args[i].reading == effect.AsDigits, slices.Contains(counts, step.Target):
			return true
		case !call.callee.Builtin || step.Use != violation.Written && step.Use != violation.Returned:
			return false
		case facts.Is(library.WritesDigits):
			return true
		case step.Use == violation.Returned && !result.typ.Address():
			return takesData && !facts.Is(library.Parses)
		case i >= 0 && !call.args[i].typ.Address() && call.args[i].typ.Number != ir.VaList:
			return (i != 1 || !facts.Is(library.StoresByte)) && call.args[i].slot.Number != annot.Rest
		}
		return step.Use == violation.Returned && e.Kind != graph.Value && e.Kind != graph.Write && e.Kind != graph.WriteText // where a search ends
	})
	if in := b.body.At(b.at); in.Op == ir.Call && b.body.Callee(in) == f && b.findSockets().ReadsOtherFile(b.body, in) {
		b.mark(first, graph.Forwards, func(e *graph.Edge) bool { return e.Crossing == graph.Enters && e.Kind == graph.Copy })
	}
	result = b.relayInput(call, result, first)
	if f.LibraryName() == "" && f.Input != nil && f.Name != "main" {
		return b.callSources(call, slices.DeleteFunc(slices.Clone(f.Input), func(in ir.Input) bool { return in.By.Pos.Builtin }), result, first)
	}
	return b.callSources(call, f.Input, result, first)
}

// scannedCounts lists the arguments of the current call that get a count of characters, which is measured.
func (b *builder) scannedCounts() []ir.Value {
	if in := b.body.At(b.at); in.Op == ir.Call {
		return untrusted.ScannedCounts(b.body, in)
	}
	return nil
}

// callSources carries out what is said of a function as to untrusted input.
func (b *builder) callSources(call *callSite, inputs ir.Inputs, result operand, first int) operand {
	for _, in := range inputs {
		switch {
		case in.Kind == annot.Cleans && in.Slot == annot.Result:
			b.mark(first, graph.Stops, func(e *graph.Edge) bool { return e.Step != 0 && b.g.Steps[e.Step].Use == violation.Returned })
			result = b.alias(result, graph.Edge{Input: graph.Cleans})
		case in.Kind == annot.Return && call.callee.Result.Type.Kind != ir.Void && b.readsFromPeer(call, in.By):
			result = b.withNode(result)
			step := b.step(graph.Step{Site: call.site(violation.Returned, nil), Hop: violation.ResultOf})
			b.inputAt(result.node, channelsOf(call.callee.Result.Type), call.callee.Result.Type.Data(), in.By, call.callee.Name, step)
		case in.Kind == annot.Fills && b.readsFromPeer(call, in.By):
			counts := b.scannedCounts()
			for _, arg := range call.arguments(in.Slot) {
				if !slices.Contains(counts, arg.at) {
					b.fill(call, arg, in.By)
				}
			}
		}
	}
	return result
}

// readsFromPeer says whether a line holds for a call. Under network, read and fgets are only sources on a socket.
func (b *builder) readsFromPeer(call *callSite, by *ir.Annotation) bool {
	f := call.callee.Func
	switch in := b.body.At(b.at); {
	case !by.Pos.Builtin:
		return true
	case !f.Facts().Is(library.ReadsDescriptor) || !by.Names.Has(untrusted.Network):
		return !guess.AsksKernel(b.body, f)
	default:
		return in.Op == ir.Call && b.findSockets().Has(b.body, untrusted.DescriptorOf(b.body, in))
	}
}

func (b *builder) findSockets() *untrusted.Sockets {
	if b.sockets == nil {
		b.sockets = untrusted.FindSockets(b.Bodies)
	}
	return b.sockets
}

// fill makes a source of what a call writes through an argument.
func (b *builder) fill(call *callSite, arg *argument, by *ir.Annotation) {
	buffers := []operand{arg.operand}
	if arg.typ.Number == ir.VaList {
		buffers[0].typ = ir.BytesType
	} else if !arg.typ.Indirect() {
		return
	} else if call.callee.Func.Facts().Is(library.Scatters) {
		buffers = b.scattered(arg.operand)
	}
	for _, v := range buffers {
		if v.declared != nil && v.declared.decl != nil && v.declared.decl.By != nil {
			v.node = b.shadowOf(v.declared.decl)
		} else if v.declared != nil {
			continue
		}
		data := ir.AnyType
		if v.at != 0 {
			data = effect.PointeeOf(b.body, v.at)
		}
		b.inputAt(v.node, graph.Written, data, by, call.callee.Name, b.stepAt(call.site(violation.Filled, arg)))
	}
}

// scattered gives the buffers that a pointer to a struct iovec, msghdr or mmsghdr leads to.
func (b *builder) scattered(pointer operand) []operand {
	var buffers []operand
	r := pointer.typ.Pointee().Record
	for i := 0; r != nil && i < len(r.Fields) && pointer.node != 0; i++ {
		f := r.Fields[i]
		if !slices.Contains([]string{"iov_base", "msg_control", "msg_iov", "msg_hdr"}, f.Name) {
			continue
		}
		part := b.member(b.deref(pointer), f)
		part.typ, part.at = f.Type, 0
		if f.Type.Kind == ir.Pointer {
			part = b.load(part)
		} else {
			part.typ = &ir.Type{Kind: ir.Pointer, Elem: f.Type}
		}
		if part.typ.Pointee().Record != nil {
			buffers = append(buffers, b.scattered(part)...)
		} else {
			buffers = append(buffers, part)
		}
	}
	return buffers
}
