package wire

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/handle"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// This file has the program's own structs, where an entry takes or returns them. All entries get the same
// object of each, so that what one stores in a member is there for the others.

// findOpaque lists the structs that some entry has as its own.
func (w *program) findOpaque() {
	if !w.Whole {
		return
	}
	w.opaque = map[*ir.Record]bool{}
	for _, f := range w.Frames() {
		if !f.Entry {
			continue
		}
		w.opaque[w.Handles.BehindResult(f.Body)] = true
		for _, param := range f.Body.Locals[:f.Body.Params] {
			w.opaque[w.Handles.BehindParameter(f.Body, param)] = true
		}
	}
	delete(w.opaque, nil)
}

// takeHandles is takeResult for a pointer to an own struct, or for a list of them. It is false for any other result.
// The caller cannot look into those structs, but it does see the address, and the bytes of the list.
func (b *builder) takeHandles(result operand, promised *ir.Contract, call *callSite) bool {
	if !b.Whole {
		return false
	}
	entry := call.frames[0].Body
	r, pointer, list := b.Handles.BehindResult(entry), result, b.Handles.BehindList(entry)
	if r == nil && list == nil {
		return false
	}
	place, site := b.resultPlace(promised), call.site(violation.Returned, nil)
	if r == nil {
		b.addSink(result, graph.Bits|graph.Bytes, place, site, graph.TheReturn)
		r, pointer = list, operand{node: b.cells.Member(result.node, alias.Pointee), typ: result.typ.Elem, inferred: true}
		site = atReturn(entry, site) // an element gets here by no return that could be blamed
	}
	b.addSink(pointer, graph.Bits, place, site, graph.TheReturn)
	if b.isCommon(r, entry) {
		b.becomeHandle(pointer.node, r)
	}
	return true
}

// atReturn moves a site to a return of more than a constant. It prefers one that no release covers.
func atReturn(body *ir.Body, site violation.Site) violation.Site {
	for i := range body.Instrs {
		if in := &body.Instrs[i]; in.Op == ir.Return && in.X != 0 && body.Uncast(in.X).Op != ir.Const {
			site.Body, site.Instr, site.Value = body, ir.Value(i), in.X
			if in.Release == nil {
				break
			}
		}
	}
	return site
}

// isOpaque says whether a value is the address of such a struct. A callback may be given that, as an entry's caller is.
func (b *builder) isOpaque(v ir.Value) bool {
	return v != 0 && b.opaque[b.body.Uncast(v).Type.Pointee().Record] && b.body.Uncast(v).Type.Kind == ir.Pointer
}

// handleNode gives the one object of an own struct or a context.
func (b *builder) handleNode(r *ir.Record) graph.Node {
	if b.handles[r] == 0 {
		b.handles[r] = b.newGlobalNode()
	}
	b.noteNaming(b.handles[r])
	return b.handles[r]
}

// handleOf gives its address, for an entry.
func (b *builder) handleOf(r *ir.Record, t *ir.Type) operand {
	e := graph.Edge{}
	if b.Contexts[r] {
		e.Kind = graph.Context
	}
	return b.alias(operand{node: b.handleNode(r), typ: t, inferred: true}, e)
}

// isCommon says whether an entry that outside code is calling has the object of an own struct that all have.
func (b *builder) isCommon(r *ir.Record, entry *ir.Body) bool {
	return b.Handles.IsCommon(r, entry, entry == b.body && b.frame.Entry && b.frame.Named == 0)
}

// becomeHandle makes the struct behind a pointer the one that entries get.
func (b *builder) becomeHandle(pointer graph.Node, r *ir.Record) {
	b.cells.Unify(pointer, b.handleNode(r))
	// What a parameter that takes any secrecy may be given holds for that call alone, and not for the struct in all other functions.
	withoutStandIns := b.filter(graph.Filter{Action: graph.Drop, Names: b.allStandIns()})
	b.add(graph.Edge{Kind: graph.Value, From: pointer, To: b.handleNode(r), Filter: withoutStandIns})
}

func (w *program) allStandIns() policy.Set {
	if w.standIns == nil {
		w.standIns = &policy.Set{}
		for _, f := range w.Frames() {
			for i := 0; f.Contract() != nil && i < f.Body.Params; i++ {
				*w.standIns = w.standIns.Union(f.Contract().Param(i).StandIn())
			}
		}
	}
	return *w.standIns
}

// ownArgument gives what outside code passes to a parameter that leads to an own struct. It is false for any other.
func (b *builder) ownArgument(entry *ir.Body, param *ir.Var, plain operand) (operand, bool) {
	if !b.Whole || plain.node != 0 || param.Type.Kind != ir.Pointer {
		return operand{}, false
	}
	if r := b.Handles.BehindParameter(entry, param); r != nil {
		if !b.isCommon(r, entry) {
			return operand{node: b.newNode(), typ: param.Type, inferred: true}, true
		}
		return b.handleOf(r, param.Type), true
	}
	ownBehind := func(t *ir.Type) bool { return t.Kind == ir.Pointer && b.Handles.IsOwn(t.Elem.Record, entry) }
	held := param.Type.Elem
	if held.IsVoidPointer() {
		held = cmp.Or(handle.ElementType(entry, param), held)
	}
	if !ownBehind(held) && (held.Record == nil || !slices.ContainsFunc(held.Record.Fields, func(f *ir.Field) bool { return ownBehind(f.Type) })) {
		return operand{}, false
	}
	// The caller's own place holds a pointer to one, as in open(struct link **out) or stream->state.
	v := operand{node: b.newNode(), typ: param.Type, inferred: true}
	b.guardOnly(graph.Written, v.node, plain.declared)
	b.sinkOutsideCalls(v)
	if ownBehind(held) {
		b.holdHandle(v.node, held, entry)
		return v, true
	}
	b.guardsMembers = true
	for _, f := range held.Record.Fields {
		switch {
		case f.By != nil:
		case ownBehind(f.Type):
			b.holdHandle(b.cells.Field(v.node, f), f.Type, entry)
		default:
			b.guard(b.cells.Field(v.node, f), plain.declared, f.Type)
		}
	}
	return v, true
}

// holdHandle makes a place hold the pointer to an own struct.
func (b *builder) holdHandle(place graph.Node, pointer *ir.Type, entry *ir.Body) {
	if !b.isCommon(pointer.Elem.Record, entry) {
		return
	}
	held := b.cells.Member(place, alias.Pointee)
	b.becomeHandle(held, pointer.Elem.Record)
	b.edge(graph.Copy, b.handleOf(pointer.Elem.Record, pointer).node, held)
}

// guardOnly is guard for some of the channels.
func (b *builder) guardOnly(reads graph.Channels, n graph.Node, place *declaredPlace) {
	first := len(b.g.Sinks)
	b.guard(n, place, ir.AnyType)
	b.g.Sinks[first].Reads &= reads | graph.Demanded
}

// memberOfContext is the address of a member of a context. What is written there goes to the
// one object of its struct, and not back along every pointer to it.
func (b *builder) memberOfContext(whole operand, f *ir.Field) operand {
	object := b.handleNode(f.Owner)
	b.cells.Unify(whole.node, object)
	if b.contextMembers[f] == 0 {
		b.contextMembers[f] = b.alias(operand{node: b.cells.Field(object, f)}, graph.Edge{}).node
		b.add(graph.Edge{Kind: graph.Part, From: object, To: b.contextMembers[f], Input: graph.Descends})
		b.g.Nodes[b.contextMembers[f]] |= graph.Global
	}
	part := b.alias(operand{node: b.contextMembers[f], typ: f.Type, inferred: true}, graph.Edge{})
	b.add(graph.Edge{Kind: graph.Inherit, From: whole.node, To: part.node, Input: b.passageInto(f.Owner)})
	return part
}

// wholeContext gives a pointer to a context the labels of its members, for code that may read it as bytes.
func (b *builder) wholeContext(v operand) operand {
	r := cmp.Or(v.typ, ir.AnyType).Data().Record
	if !b.Contexts[r] || v.declared != nil || v.node == 0 {
		return v
	}
	v = b.alias(v, graph.Edge{})
	b.cells.Unify(v.node, b.handleNode(r))
	b.edge(graph.Copy, b.handleNode(r), v.node)
	return v
}

// asContext sees to a pointer of another type that becomes one to a context. Its members are known by their struct from here on.
func (b *builder) asContext(v operand, from *ir.Type, r *ir.Record) operand {
	if !b.Contexts[r] || v.declared != nil || v.node == 0 {
		return v
	}
	b.becomeHandle(v.node, r)
	if from.Pointee().Kind > ir.Void { // a buffer that the struct is laid over. A void * has been a pointer to it before
		b.edge(graph.Copy, v.node, b.handleNode(r))
	}
	return b.alias(v, graph.Edge{Kind: graph.Context})
}
