package wire

// This file has variables. An inferred local gets a new node for each write, so
// that what is overwritten is forgotten.

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/heap"
	"flowcc/rewrite/internal/flow/ssa"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// local is an inferred variable that is followed from write to write.
type local struct {
	of *ir.Var
	// register says that its nodes are values. Otherwise they are its address.
	register bool
	// only is its one node, if it is written once or if the order of writes is not followed.
	only graph.Node
	// escaped sees all that is written through a pointer that was kept, from the instruction keptFrom on.
	escaped  graph.Node
	keptFrom ir.Value
	// held says that such pointers are all in registers, so that writes through them have their place in the order.
	held bool
	// static is the node that has all that any call wrote to a static buffer.
	static graph.Node
	// current is the node of the last Name.
	current graph.Node
	// versions are those of a local that has members.
	versions heap.Versions
}

// traits are those of the local's nodes. The value of a register is no object's own address.
func (x *local) traits() graph.Traits {
	if x.register {
		return 0
	}
	return graph.Owns
}

func (b *builder) startVariables() {
	b.locals = make([]*local, len(b.body.Locals))
	b.form = ssa.New(b.paths, func() graph.Node { return b.cells.NewNode(graph.Join) })
	writes := make([]int, len(b.body.Locals))
	for i, v := range b.body.Locals {
		if b.frame.Infers(v) && (!v.OutlivesCall() || b.effects.FollowsText(v)) {
			b.locals[i] = &local{of: v, register: b.effects.Registers[i], keptFrom: ir.Value(len(b.body.Instrs))}
		}
	}
	earliest := earliestReachable(b.body)
	for i := range b.body.Instrs {
		in, use := &b.body.Instrs[i], b.effects.Uses[i]
		if x := b.localOf(in.Var); x != nil && in.Op == ir.Name {
			if use&effect.Writes != 0 {
				writes[in.Var.Index]++
			}
			if !x.register && in.Var.Storage != ir.StaticLocal && use&(effect.Kept|effect.Copied|effect.Returned) != 0 {
				x.keptFrom = min(x.keptFrom, ir.Value(i), earliest[b.body.BlockOf(ir.Value(i))])
			}
		}
	}
	var held []*ir.Var
	held, b.heldWrites = b.effects.Held()
	for _, v := range held {
		if x := b.localOf(v); x != nil {
			x.held = true
		}
	}
	b.findAddresses()
	b.own.addresses = b.addresses
	for i, x := range b.locals {
		if x != nil {
			b.startLocal(x, writes[i])
		}
	}
}

// earliestReachable gives, by block, the first instruction that control can get to once it leaves the block.
func earliestReachable(body *ir.Body) []ir.Value {
	earliest := make([]ir.Value, len(body.Blocks))
	for i := range earliest {
		earliest[i] = ir.Value(len(body.Instrs))
	}
	for changed := true; changed; {
		changed = false
		for i := len(earliest) - 1; i >= 0; i-- {
			for _, next := range body.Blocks[i].Succs {
				if first := min(body.Blocks[next].Start, earliest[next]); first < earliest[i] {
					earliest[i], changed = first, true
				}
			}
		}
	}
	return earliest
}

func (b *builder) localOf(v *ir.Var) *local {
	if v == nil || !effect.Owns(b.body, v) {
		return nil
	}
	return b.locals[v.Index]
}

func (b *builder) startLocal(x *local, writes int) {
	v := x.of
	isParam := b.frame.IsParam(v)
	if isParam || v.Type.Number == ir.VaList {
		writes++
	}
	if b.effects.Jumps || x.register && (writes <= 1 || v.Type.Number == ir.VaList) {
		x.only = b.cells.NewNode(x.traits())
	}
	if x.keptFrom < ir.Value(len(b.body.Instrs)) {
		x.escaped = b.newNode()
	}
	switch {
	case v.Storage == ir.StaticLocal:
		x.static = b.globalNode(v)
		b.noteNaming(x.static)
		b.define(x, b.derive(graph.Edge{Kind: graph.Changed, From: x.static}))
	case isParam && b.frame.Entered:
		b.initialise(x, operand{node: b.own.nodes[v.Index], typ: v.Type, inferred: true, address: b.addresses[v.Index]})
	case isParam:
		b.initialise(x, b.load(b.placeOf(&v.Decl)))
	}
}

// initialise gives a local its first value, by no statement of the source.
func (b *builder) initialise(x *local, v operand) {
	n := x.only
	if n == 0 {
		n = b.cells.NewNode(x.traits() | graph.Join)
	}
	b.define(x, n)
	switch {
	case x.register || x.of.Type.Kind == ir.Composite && v.declared == nil: // the caller has made a copy of a struct
		v = b.toInferred(v)
		b.add(graph.Edge{From: v.node, To: n, Filter: b.releasing(x.of.Release)})
		if v.hasCell() {
			b.cells.Unify(v.node, n)
		}
	default:
		b.storeInferred(operand{node: n, typ: x.of.Type}, v, 0)
	}
}

func (b *builder) declare(in *ir.Instr) {
	x := b.localOf(in.Var)
	switch {
	case x == nil || in.Is(ir.Blank|ir.Once):
	case in.Var.Type.Number == ir.VaList:
		b.initialise(x, b.rest())
	case x.only == 0:
		b.define(x, 0)
	}
}

// rest is what the function's "..." holds.
func (b *builder) rest() operand {
	if n := b.own.rest(); n != 0 {
		return operand{node: n, typ: ir.BytesType, inferred: true}
	}
	slot := b.frame.Contract().Rest
	return operand{node: b.labelled(b.frame.Inside(slot).Policy, nil, annotated("...", b.frame.InsideBy(slot))), typ: ir.BytesType, declared: &declaredPlace{}}
}

func (b *builder) name(v *ir.Var) operand {
	place := operand{typ: v.Type, inferred: true}
	x := b.localOf(v)
	switch {
	case x != nil && x.register:
		place.register = v
		return place
	case x != nil:
		place.node = b.version(x)
	case b.frame.Table(v) != nil:
		return b.table(v)
	case b.frame.Infers(v) || b.frame.KnowsTargets(v):
		place.node = b.globalNode(v)
		b.noteNaming(place.node)
		if b.Partial && v.Global() && !v.Defined { // it may be outside code's, and stay plain
			place = b.alias(place, graph.Edge{Filter: b.filter(graph.Filter{Action: graph.DropIn, Mode: graph.Aliased, Any: true})})
		}
		if v.Captured && b.frame.IsParam(v) {
			b.storeInferred(place, b.capturedParameter(v), 0)
		}
	default:
		return b.declaredVariable(v)
	}
	if r := v.Type.Record; b.opaque[r] && b.Handles.OnlyVariable(v) {
		b.becomeHandle(place.node, r)
	}
	if own := b.ownLabel(v, b.at); own != 0 {
		place = b.alias(place, graph.Edge{})
		b.edge(graph.Value, own, place.node)
	}
	return b.released(place, v)
}

// released is a local, or what it points to, as for(function.local) declassify leaves it.
func (b *builder) released(place operand, v *ir.Var) operand {
	if filter := b.releasing(v.Release); filter != 0 && v.Type.End().Record != nil {
		place.node = b.derive(graph.Edge{Kind: graph.Reinterpret, From: place.node, Filter: filter})
	} else if filter != 0 {
		place = b.alias(place, graph.Edge{Filter: filter})
	}
	return place
}

// noteNaming notes that the frame names a variable that all calls share.
func (b *builder) noteNaming(global graph.Node) {
	if frames := b.g.Naming[global]; len(frames) == 0 || frames[len(frames)-1] != int32(b.frame.Number) {
		b.g.Naming[global] = append(frames, int32(b.frame.Number))
	}
}

func (b *builder) capturedParameter(v *ir.Var) operand {
	if b.frame.Entered {
		return operand{node: b.own.nodes[v.Index], typ: v.Type, inferred: true}
	}
	return b.load(b.placeOf(&v.Decl))
}

// ownLabel gives the secrecy that an inferred variable has by its type, or by its place in a sequence.
func (b *builder) ownLabel(v *ir.Var, name ir.Value) graph.Node {
	if _, found := b.facts.Labels[name]; found {
		return b.notedLabel(name, &v.Decl)
	} else if v.Policy.Secrecy.Empty() {
		return 0
	}
	return b.placeOf(&v.Decl).node
}

// notedLabel gives a node for the secrecy that package typing has found a value to have.
func (b *builder) notedLabel(at ir.Value, d *ir.Decl) graph.Node {
	label := b.facts.Labels[at]
	n := b.labelled(policy.Secret(label.Secrecy), d, label.Trail)
	if !label.Pending.Empty() {
		if n == 0 {
			n = b.newNode()
		}
		b.source(graph.Source{Node: n, Channels: graph.Data, Mode: graph.Pending, Names: label.Pending, Trail: label.Trail, Decl: d})
	}
	return n
}

func (b *builder) declaredVariable(of *ir.Var) operand {
	v := b.placeOf(&of.Decl)
	label, noted := b.facts.Labels[b.at]
	isParam := b.frame.IsParam(of)
	if !b.Whole && !noted && !isParam && of.Release == nil && (b.runs == nil || of.OutlivesCall()) {
		return v
	}
	place := *v.declared
	place.named = true
	place.private = !of.OutlivesCall() && !of.Escapes
	if noted {
		place.has, place.trail = label.Secrecy.Union(label.Pending), label.Trail
		place.takes, v.node = place.takes.Union(place.has), b.withParts(b.notedLabel(b.at, &of.Decl), &place)
	}
	if isParam {
		slot := b.frame.Contract().Param(int(of.Index))
		inside := b.frame.Inside(slot)
		place.takes = place.takes.Union(inside.Loose).Union(inside.Secrecy)
		if !inside.Plain() {
			place.decl = new(of.Decl)
			place.decl.By = b.frame.InsideBy(slot)
		}
	}
	place.takes = place.takes.Union(of.Release.Takes(b.Secrets))
	v.declared = &place
	return v
}

func (b *builder) readRegister(place operand) operand {
	of := place.register
	v := operand{typ: of.Type, node: b.lookUp(b.locals[of.Index]), inferred: true, address: b.addresses[of.Index]}
	if own := b.ownLabel(of, place.at); own != 0 {
		v = b.alias(v, graph.Edge{})
		if v.node == 0 {
			v.node = b.newNode()
		}
		b.edge(graph.Value, own, v.node)
	}
	return b.released(v, of)
}

func (b *builder) writeRegister(of *ir.Var, v operand, site violation.Site) {
	x, condition := b.locals[of.Index], b.inferredCondition(false)
	v.address = v.address && b.addresses[of.Index]
	v = b.toInferred(v)
	n := x.only
	if n == 0 {
		n = b.newNode()
	}
	b.define(x, n)
	if b.addresses[of.Index] && !v.address {
		b.intoAddress(v, n)
	}
	if v.node != 0 {
		e := graph.Edge{Kind: graph.Value, From: v.node, To: n, Filter: b.releasing(of.Release), Step: b.stepAt(site)}
		if v.hasCell() {
			e.Kind = graph.Copy
			b.cells.Unify(v.node, n)
		}
		b.add(e)
		if fresh := b.fresh[v.node]; fresh != 0 && e.Filter == 0 && condition == 0 && (x.only == 0 || !b.frame.IsParam(of) && !b.effects.Jumps) {
			b.fresh[n] = fresh
		}
	}
	if condition != 0 {
		condition = b.derive(graph.Edge{From: condition, Filter: b.release()})
		b.add(graph.Edge{Kind: graph.Control, From: condition, To: n, Filter: b.releasing(of.Release), Step: b.step(graph.Step{Site: site.AtTarget(), Hop: violation.Steers, Control: true})})
	}
}

// findAddresses finds the integer registers that are given an address, or are cast to a pointer.
func (b *builder) findAddresses() {
	b.addresses = make([]bool, len(b.body.Locals))
	var mark func(v ir.Value)
	changed := false
	mark = func(v ir.Value) {
		switch in := b.body.At(v); {
		case in.Type.Kind != ir.Arithmetic || in.Type.Size != 0 && in.Type.Size < 4:
		case in.Op == ir.Load:
			if x := b.localOf(b.body.At(in.X).Var); x != nil && !b.addresses[x.of.Index] {
				b.addresses[x.of.Index], changed = true, true
			}
		case in.Op == ir.Convert || in.Op == ir.Compute && !in.Operator.Tests():
			mark(in.X)
		}
	}
	for first := true; first || changed; first = false {
		changed = false
		for i := range b.body.Instrs {
			in := &b.body.Instrs[i]
			if in.Op == ir.Convert && in.Type.Kind == ir.Pointer {
				mark(in.X)
			} else if x := b.localOf(b.body.At(in.X).Var); in.Op == ir.Store && x != nil && b.addresses[x.of.Index] {
				mark(in.Y)
			}
		}
	}
}
