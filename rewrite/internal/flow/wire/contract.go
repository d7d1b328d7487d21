package wire

// This file carries out the contract of a function.

import (
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
	"flowcc/rewrite/internal/lang/policy"
)

// resultOf is the result of a call, before anything flows to it.
func (b *builder) resultOf(call *callSite) operand {
	slot := call.callee.Result
	v := b.placeOf(&slot.Decl)
	if _, noted := b.facts.Labels[call.at]; noted && call.blame == graph.TheSink {
		v.node = b.notedLabel(call.at, &slot.Decl)
	}
	switch inferred := call.frames != nil && plan.Open(slot) || b.Elsewhere(call.callee.Func); {
	case v.typ.Kind == ir.Void:
		return operand{typ: v.typ}
	case inferred || v.hasCell() && b.frame.Options.Has(annot.Infer) && !v.typ.IsCode() && len(slot.Parts) == 0:
		// What a call has just returned may gain secrecy.
		var traits graph.Traits
		if call.callee.Builtin {
			traits = graph.Owns
		}
		result := operand{node: b.cells.NewNode(traits), typ: v.typ, inferred: true}
		b.edge(graph.Value, v.node, result.node)
		if !inferred {
			b.noteResult(call, result)
		}
		if !inferred && !call.callee.Builtin {
			b.sinkOutsideCalls(result)
		}
		return result
	case !v.hasCell():
		v.declared = nil
	default:
		v.declared = new(*v.declared)
		v.declared.fresh = true
	}
	return v
}

// pass judges an argument by its parameter.
func (b *builder) pass(call *callSite, arg *argument) {
	slot, callee := arg.slot, call.callee
	if arg.node == 0 && arg.function == nil && arg.typ.End().Record == nil || b.Elsewhere(callee.Func) && plan.Open(slot) || b.frame.FollowsCallback(callee, slot) {
		return
	}
	v := b.applyRelease(b.convert(arg.operand, slot.Type))
	site, place := call.site(violation.Passed, arg), *b.placeOf(&slot.Decl).declared
	switch intake := slot.Intake(); {
	case intake == ir.AsSource, intake == ir.AsOutput, intake == ir.AsAccepted && slot.Accepted.Any:
		if !callee.Builtin {
			b.exposeToOutside(v, place.contract, 2)
		}
		return
	case intake == ir.AsAccepted:
		// If the parameter asks for a name, package typing has made a demand of that.
		place.takes, place.has = slot.Mentions, policy.Set{}
	}
	switch t := slot.Type; {
	case arg.reading == effect.OnlyAddress:
		b.addSink(v, graph.Bits, &place, site, call.blame)
	case arg.reading == effect.OnlyText:
		b.addSink(v, graph.AsText, &place, site, call.blame)
	case callee.Builtin && v.function == nil:
		b.addSink(v, graph.Whole, &place, site, call.blame)
	case t == nil || !slot.Writable && t.Kind == ir.Pointer:
		b.toDeclared(v, &place, ir.AnyType, site, call.blame)
	default:
		b.toDeclared(v, &place, t, site, call.blame)
	}
}

// applyContract adds the moves of data that a contract names, and gives the result.
func (b *builder) applyContract(call *callSite, result operand) operand {
	callee := call.callee
	if !callee.Annotated() && callee.Callbacks == nil {
		return result
	}
	for i := range call.args {
		arg := &call.args[i]
		if arg.slot.Keeps {
			b.resumeKept(arg)
		}
		if arg.slot.Varies && b.frame.Options.Has(annot.Timing|annot.Compare) {
			seen := b.convert(arg.operand, nil)
			b.varies(graph.Varying{Site: call.site(violation.Timed, arg), Node: seen.node, Reads: writingOf(arg.reading).Takes(false), Blame: call.blame}, delayOf(arg))
		}
	}
	b.pump(call)
	result = b.pointInto(call, result)
	for _, transfer := range callee.Transfers(len(call.args)) {
		if transfer.Target == ir.ToResult {
			result = b.flowToResult(call, transfer, result)
		} else {
			b.flowTo(call, transfer)
		}
	}
	for i := range call.args {
		b.afterCall(call, &call.args[i])
	}
	if b.frame.Options.Has(annot.Infer) {
		for _, callback := range callee.Callbacks {
			result = b.makeCallback(call, callback, result)
		}
	}
	if callee.Result.Tag != nil {
		b.tag(result, callee.Result, call)
	}
	return result
}

func (b *builder) afterCall(call *callSite, arg *argument) {
	if arg.slot.Fills && arg.typ.Indirect() && call.blame == graph.TheSink {
		place := b.dataOf(b.deref(arg.operand))
		b.checkWriteControl(place, call.site(violation.Filled, arg))
		if place.declared == nil && place.typ.HoldsPointer() {
			b.sinkOutsideCalls(place)
		}
	}
	if arg.slot.Classifies() {
		b.classify(call, arg)
	}
	if arg.slot.Tag != nil {
		b.tag(arg.operand, arg.slot, call)
	}
	if arg == &call.args[0] && call.blame == graph.TheSink && call.callee.Role == library.StartsList {
		if list := b.body.At(arg.at); list.Op == ir.Load && b.value(list.X).register == nil && b.value(list.X).declared == nil {
			b.storeInferred(b.value(list.X), b.rest(), 0)
		}
	}
}

func (b *builder) tag(v operand, slot *ir.Slot, call *callSite) {
	if b.Whole && b.frame.Options.Has(annot.Timing|annot.Compare) && v.declared == nil {
		trail := []violation.Hop{{Kind: violation.ResultOf, At: b.body.Pos(b.instr().At), Other: call.callee.Name}, {Kind: violation.Annotated, By: slot.Tag, Name: slot.Name}}
		source := graph.Source{Node: v.node, Channels: graph.Written, Kind: graph.Tag, Names: policy.SetOf("tag"), Trail: trail}
		if !b.frame.Options.Has(annot.Timing) {
			source.Mode = graph.Intact
		}
		b.source(source)
	}
}

// asUntyped is an argument as a function that takes any type sees it.
func (b *builder) asUntyped(arg *argument) operand {
	return b.applyRelease(b.convert(arg.operand, nil))
}

func (b *builder) flowTo(call *callSite, transfer ir.Transfer) {
	sources, target := ir.Pick(call.args, transfer.Sources), &call.args[transfer.Target]
	site := call.site(violation.Written, target)
	if target.typ.Number == ir.VaList && call.callee.Role == library.CopiesList {
		if list := b.body.At(target.at); list.Op == ir.Load && len(sources) == 1 {
			site.Target = list.X
			b.store(b.value(list.X), sources[0].operand, site)
		}
		return
	}
	place := b.deref(target.operand)
	if call.blame != graph.TheSink {
		place = b.toInferred(place)
	}
	b.checkWriteControl(b.dataOf(place), site)
	if transfer.Kind == annot.Derive && place.declared != nil && !place.declared.has.Empty() {
		return // a new secret, under the target's own name
	}
	for _, source := range sources {
		site.Value = source.at
		if !transfer.IsCopy() && writesThroughCursor(call.callee, transfer, target) {
			b.writeThroughCursor(place, source, site)
		}
		if transfer.IsCopy() {
			b.copyData(place, source, site)
		} else if t := b.dataOf(place).typ; place.declared == nil && (t.Record != nil || !call.callee.Builtin) && t.MayHoldPointer() {
			b.write(place, b.asUntyped(source), graph.WriteDeep, site)
		} else {
			b.write(place, b.asUntyped(source), writingOf(source.reading), site)
		}
	}
}

// writesThroughCursor says whether the target of a transfer is the address of a pointer into a buffer, as in
// iconv(converter, &from, &left, &to, &room). A parser such as strtol only sets its end pointer, and asprintf makes a new buffer.
func writesThroughCursor(callee *ir.Contract, transfer ir.Transfer, target *argument) bool {
	cursor, facts := target.typ.Pointee(), callee.Func.Facts()
	setsPointer := facts.Is(library.SetsPointer|library.Parses|library.Splits|library.Scans) || facts.Role == library.Formats
	return cursor.Aliases() && isBytes(cursor.Elem) && target.slot.Type != nil && target.slot.Type.Pointee().Kind == ir.Pointer &&
		transfer.Kind != annot.Wipe && !setsPointer
}

func (b *builder) writeThroughCursor(cursor operand, source *argument, site violation.Site) {
	if cursor.declared == nil {
		cursor.typ, cursor.at = cursor.typ.Pointee(), 0
		b.write(b.load(cursor), b.asUntyped(source), writingOf(source.reading), site)
	}
}

// dataOf gives the place behind an inferred argument the type of its data.
func (b *builder) dataOf(place operand) operand {
	if place.declared == nil && place.at != 0 {
		place.typ = effect.PointeeOf(b.body, place.at)
	} else if place.declared == nil {
		place.typ = ir.AnyType
	}
	return place
}

func writingOf(reading effect.Reading) graph.Kind {
	switch reading {
	case effect.OnlyText:
		return graph.WriteText
	case effect.OnlyAddress:
		return graph.WriteControl
	case effect.Everything, effect.AsDigits:
	}
	return graph.Write
}

// copyData stores what the source points to in a place.
func (b *builder) copyData(place operand, source *argument, site violation.Site) {
	to, from := place.typ.Pointee(), source.typ.Pointee()
	if place.at != 0 && source.at != 0 {
		to, from = effect.PointeeOf(b.body, place.at), effect.PointeeOf(b.body, source.at)
	}
	data := b.deref(source.operand)
	switch {
	case to.Kind == ir.Pointer && from.Kind == ir.Pointer, to.Record != nil && to.Record == from.Record:
		data = b.convert(data, &ir.Type{Kind: ir.Pointer, Elem: from})
		place.typ, data.typ, place.at, data.at = to, from, 0, 0
		if v := b.applyRelease(b.load(data)); place.declared != nil {
			b.toDeclared(v, place.declared, to, site, graph.TheSink)
		} else if place.node != 0 {
			b.storeInferred(place, v, b.stepAt(site))
		}
	case effect.Untold(to, from) && place.declared == nil && place.node != 0:
		e := graph.Edge{Kind: graph.ToVoid, Filter: b.filter(graph.Filter{Action: graph.DropIn, Mode: graph.Carried, Names: b.MembersOf(to.Record).Secrecy})}
		place.typ = to
		b.copyUnknown(place, b.alias(b.asUntyped(source), e), b.stepAt(site))
	case b.keepsExtents(place, to, from, site):
		b.copyNumbers(place, b.asUntyped(source), site)
	default:
		b.write(place, b.asUntyped(source), graph.Write, site)
		if place.declared == nil && source.declared == nil && min(place.node, source.node) != 0 && effect.MovesPointers(to, from) {
			b.cells.NoteCopy(place.node, source.node)
		}
	}
}

// pointInto ties a result to the argument that it points into.
func (b *builder) pointInto(call *callSite, result operand) operand {
	for i := range call.args {
		arg := &call.args[i]
		if !arg.slot.Points || arg.node == 0 && arg.declared == nil || !result.typ.Indirect() {
			continue
		}
		into := arg.operand
		if into.typ.Pointee().Kind == ir.Pointer && result.typ.Pointee().Kind == ir.Arithmetic { // as in strsep
			into.typ, into.at = into.typ.Pointee(), 0
			into = b.load(into)
		}
		into = b.convert(into, result.typ)
		if into.declared != nil && into.declared.fresh {
			continue
		}
		kind := graph.Offset
		if arg.slot.Replaces {
			kind = graph.End
		}
		into = b.alias(into, graph.Edge{Kind: kind})
		if into.node == 0 {
			into.node = b.newNode()
		}
		b.edge(graph.Value, result.node, into.node)
		result = into
	}
	return result
}

func (b *builder) flowToResult(call *callSite, transfer ir.Transfer, result operand) operand {
	callee := call.callee
	searches := slices.ContainsFunc(call.args, func(a argument) bool {
		return a.slot.Points && a.slot.Varies && (!a.slot.Target || a.slot.Source && len(transfer.Sources) > 1)
	})
	var e graph.Edge
	if callee.Role == library.Measures || callee.Role == library.Formats {
		e.Filter = b.filter(graph.Filter{Action: graph.Reveal, Names: b.RevealLength})
	}
	for _, source := range ir.Pick(call.args, transfer.Sources) {
		v := b.convert(source.operand, nil)
		if v.node == 0 || source.slot.Points && !searches && result.typ.Indirect() && source.typ.Pointee().Kind != ir.Pointer && (v.declared == nil || !v.declared.fresh) {
			continue // pointInto has seen to it
		}
		if e.To == 0 {
			result = b.alias(result, graph.Edge{})
			if result.node == 0 {
				result.node = b.newNode()
			}
			e.To, e.Step = result.node, b.step(graph.Step{Site: call.site(violation.Returned, nil), Hop: resultHop(callee)})
		}
		e.From, result.inferred = v.node, result.inferred || v.inferred || searches && b.frame.Options.Has(annot.Implicit)
		if bound := e; callee.Role == library.Measures && !source.typ.Address() { // what strnlen is given is no length of text
			bound.Filter, bound.Step = 0, b.step(graph.Step{Site: call.site(violation.Returned, nil), Hop: violation.ResultOf})
			b.joinResult(bound, source, result, searches, call)
		} else {
			b.joinResult(e, source, result, searches, call)
		}
	}
	return result
}

func resultHop(callee *ir.Contract) violation.HopKind {
	if callee.Role == library.Measures || callee.Role == library.Formats {
		return violation.Measured
	}
	return violation.ResultOf
}

// joinResult adds the edge e from a source to the result of a call, with the kind that fits both.
func (b *builder) joinResult(e graph.Edge, source *argument, result operand, searches bool, call *callSite) {
	e.Kind = [...]graph.Kind{
		effect.Everything: graph.Read, effect.OnlyText: graph.ReadText, effect.OnlyAddress: graph.Address, effect.AsDigits: graph.Read,
	}[source.reading]
	switch {
	case !result.hasCell():
	case searches && (b.Whole || b.frame.Options.Has(annot.Implicit)):
		// Where a search ends shows in the address, and changes no data.
	case source.typ.Address() && result.typ.End().Kind == ir.Void && call.callee.Builtin && !searches:
		// realloc hands back what it was given, and its members stay apart.
		e.Kind = graph.Value
		switch {
		case source.declared != nil || result.declared != nil:
		case call.callee.Allocator: // the argument may as well be a pool, which all its objects are not one with
			b.cells.NoteCopy(e.To, e.From)
		default:
			b.cells.Unify(e.From, e.To)
		}
	default:
		written := b.newNode()
		b.edge(graph.WriteToRead, written, e.To)
		e.To, e.Kind = written, writingOf(source.reading)
	}
	b.add(e)
}
