package wire

import (
	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
)

// This file has the calls that outside code makes: of an entry, and of a function whose address it is given.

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
		if d := b.body.DeclOf(v.at); d != nil {
			promised = d.Contract
		}
	}
	if r := v.typ.End().Record; r != nil && depth > 0 {
		for _, f := range r.Fields {
			if f.By == nil && b.MayHoldCode(f.Type) && b.MaySet(f) && (f.Type.IsCode() || depth > 1) {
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
	entry := call.frames[0].Body
	for i, param := range entry.Locals[:entry.Params] {
		v := b.outsideArgument(promised, promised.Param(i), &param.Decl)
		if own, isOwn := b.ownArgument(entry, param, v); isOwn {
			v = own
		}
		v = b.withEarlierEntries(v, entry, param)
		call.args = append(call.args, argument{operand: v, slot: call.callee.Param(i)})
	}
	if b.Whole && call.callee.Type.Variadic && plan.Open(call.callee.Rest) {
		rest := operand{typ: ir.BytesType, declared: &declaredPlace{}}
		call.args = append(call.args, argument{operand: rest, slot: call.callee.Rest})
	}
	call.blame, call.outside = graph.TheArgument, true
	result := operand{node: b.newNode(), typ: call.callee.Result.Type, inferred: true}
	for _, f := range call.frames {
		b.enter(f, call, result)
	}
	if !b.takeHandles(result, promised, call) {
		b.takeResult(result, promised, call)
	}
}

// callPointerAsDeclared lets outside code call through a pointer. That may hand it more pointers, with no end:
//
//	struct widget { void (*subscribe)(void (*listener)(struct widget *)); };
//
// So those that it gets by such a call are one pointer for each contract.
func (b *builder) callPointerAsDeclared(pointer operand, promised *ir.Contract) {
	switch known := b.exposed[promised]; {
	case known != 0:
		b.cells.Unify(known, pointer.node)
		return
	case b.exposed != nil:
		b.exposed[promised] = pointer.node
	default:
		b.exposed = map[*ir.Contract]graph.Node{}
		defer func() { b.exposed = nil }()
	}
	call, d := b.newCall(promised, nil), b.pointers.NewCall(pointer.node, b.frame)
	for i, slot := range promised.Params {
		if slot.Type == nil {
			continue
		}
		v := b.outsideArgument(promised, slot, &slot.Decl)
		if r := slot.Type.Pointee().Record; b.opaque[r] && v.node == 0 {
			v = b.handleOf(r, slot.Type)
		}
		v = b.toInferred(v)
		if v.node != 0 {
			b.cells.Unify(v.node, b.pointers.ToPort(d, alias.Param(i), graph.Edge{From: v.node}))
		}
	}
	b.takeResult(b.typedPort(b.pointers.FromResult(d, 0), promised.Result.Type), promised, call)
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
	place.ofCaller = true
	v.declared = &place
	return v
}

// takeResult lets outside code have the result of a function.
func (b *builder) takeResult(result operand, promised *ir.Contract, call *callSite) {
	if t := promised.Result.Type; t.Kind != ir.Void && result.typ.Kind != ir.Void {
		place := b.resultPlace(promised)
		b.addSink(result, graph.Whole, place, call.site(violation.Returned, nil), graph.TheReturn)
		b.exposeToOutside(result, place.contract, 1)
	}
}

// resultPlace is where outside code puts the result of a function.
func (b *builder) resultPlace(promised *ir.Contract) *declaredPlace {
	place := *b.placeOf(&promised.Result.Decl).declared
	place.takes = place.takes.Union(promised.StandIns(promised.Result))
	return &place
}
