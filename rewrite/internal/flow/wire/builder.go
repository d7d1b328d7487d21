package wire

// This file walks over the instructions of one frame, and adds nodes and edges.

import (
	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
)

// builder is the state of one frame.
type builder struct {
	*program
	frame   *plan.Frame
	body    *ir.Body
	own     *ports
	facts   *typing.Facts
	effects *effect.Body
	paths   ir.Paths
	values  []operand
	// at is the current instruction, and block holds it.
	at    ir.Value
	block int32

	variables
	control
	texts
	// sources has the node of each declared label, so that it is a source only once.
	sources map[*ir.Decl]operand
	// fresh has, for a pointer into a static buffer, the node that it has while no
	// call can have changed that buffer's text. It is emptied at each such call.
	fresh map[graph.Node]graph.Node
	// addresses says, by local, that an integer may hold an address.
	addresses []bool
	// counters says, by local, that a constant is added to it. It is nil until it is asked for.
	counters []bool
	// lastKept has what this frame gives to functions like strtok.
	lastKept map[*ir.Slot]graph.Node
	// depth counts the results that outside code has got from one another.
	depth int
}

// operand is a value, or the address of a place.
type operand struct {
	// node is 0 if no label can be in it.
	node graph.Node
	// addressCondition has the secrecy of a condition that chose the address.
	addressCondition graph.Node
	typ              *ir.Type
	// declared is set if the data lies in a place whose label is declared. Nothing
	// goes back through node then, and it has no cell.
	declared *declaredPlace
	// function is the function that it names, and register the variable.
	function *ir.Function
	register *ir.Var
	// at is the value that it is, or 0.
	at ir.Value
	// inferred says that it has come through an inferred place, so that package typing does not know all its secrecy.
	inferred bool
	// address marks an integer that was made from a pointer.
	address bool
}

func (w *program) newBuilder(f *plan.Frame) *builder {
	b := w.outsideCaller(f)
	b.effects, b.paths, b.values = effect.Find(f, w.effectsOf), f.Body.Paths(), make([]operand, len(f.Body.Instrs))
	if w.typed.Frames[f.Number] != nil {
		b.facts = w.typed.Frames[f.Number]
	}
	return b
}

// outsideCaller is a builder for code that is not in the frame, but calls it.
func (w *program) outsideCaller(f *plan.Frame) *builder {
	return &builder{program: w, frame: f, body: f.Body, own: w.ports[f.Number], facts: &typing.Facts{}}
}

func (b *builder) build() {
	b.startVariables()
	b.startControl()
	b.startInput()
	live := make([]bool, len(b.body.Blocks))
	for i := range b.body.Blocks {
		if live[i] = b.paths.Live[i] || !b.Whole; live[i] {
			b.enterBlock(int32(i))
		}
	}
	b.finishVariables()
	out := b.g.Frames[b.frame.Number]
	out.Nodes, out.Live = make([]graph.Node, len(b.values)), live
	for i := range b.values {
		out.Nodes[i] = b.values[i].node
	}
}

func (b *builder) enterBlock(number int32) {
	b.block = number
	for _, edge := range b.paths.Into[number] {
		if edge.From >= number {
			b.fresh = nil
		}
	}
	block := &b.body.Blocks[number]
	b.startText()
	for b.at = block.Start; b.at < block.End; b.at++ {
		in := b.body.At(b.at)
		first := len(b.g.Edges)
		v := b.evaluate(in)
		if v.typ, v.at = in.Type, b.at; b.Untrusted {
			v = b.followInput(in, v, first)
			v.typ, v.at = in.Type, b.at
		}
		b.values[b.at] = v
		b.ageText(in)
		for _, written := range b.heldWrites[b.at] {
			b.writeHeld(b.localOf(written))
		}
	}
	b.endText()
}

func (b *builder) instr() *ir.Instr { return b.body.At(b.at) }

// value gives an operand of the current instruction. One that only dead code computes is plain.
func (b *builder) value(v ir.Value) operand {
	if b.values[v].typ == nil {
		return operand{typ: b.body.At(v).Type, at: v}
	}
	return b.values[v]
}

func (b *builder) evaluate(in *ir.Instr) operand {
	switch in.Op {
	case ir.Addr:
		return operand{function: in.Extra.Func}
	case ir.Name:
		if b.frame.Table(in.Var) != nil && plan.Initialises(b.body, b.at) {
			break
		}
		return b.name(in.Var)
	case ir.Deref:
		if whole, first := b.firstMemberAt(in); first != nil {
			return b.member(b.deref(whole), first)
		}
		return b.deref(b.value(in.X))
	case ir.Ref:
		return b.addressOf(in.X)
	case ir.Member:
		return b.member(b.value(in.X), in.Field)
	case ir.Load:
		return b.load(b.value(in.X))
	case ir.Store:
		return b.assignment(in)
	case ir.Offset:
		return b.offset(b.value(in.X), b.value(in.Y))
	case ir.Compute:
		return b.compute(in)
	case ir.Convert:
		return b.cast(in)
	case ir.Select:
		return b.selection(in)
	case ir.Call:
		return b.evaluateCall(in)
	case ir.Declare:
		b.declare(in)
	case ir.Branch:
		b.evaluateBranch(b.value(in.X))
	case ir.Return:
		b.evaluateReturn(in)
	case ir.Opaque:
		b.unparsed(in)
	case ir.Const, ir.Observe:
	}
	return operand{}
}

func (b *builder) newNode() graph.Node { return b.cells.NewNode(0) }

// add adds an edge, unless one of its ends is no node.
func (b *builder) add(e graph.Edge) {
	if e.From != 0 && e.To != 0 {
		b.g.Edges = append(b.g.Edges, e)
	}
}

func (b *builder) edge(kind graph.Kind, from, to graph.Node) {
	b.add(graph.Edge{Kind: kind, From: from, To: to})
}

// derive gives a new node at the end of an edge, or 0 if the edge would start at none.
func (b *builder) derive(e graph.Edge) graph.Node {
	if e.From == 0 {
		return 0
	}
	e.To = b.newNode()
	b.add(e)
	return e.To
}

// alias gives a new pointer at the end of an edge from v, which has the same cell.
func (b *builder) alias(v operand, e graph.Edge) operand {
	e.From = v.node
	if v.node = b.derive(e); v.declared == nil {
		b.cells.Unify(e.From, v.node)
	}
	return v
}

// merge gives a node that has the labels of both numbers.
func (b *builder) merge(x, y graph.Node) graph.Node {
	if x == 0 || y == 0 || x == y {
		return max(x, y)
	}
	n := b.newNode()
	b.edge(graph.Value, x, n)
	b.edge(graph.Value, y, n)
	return n
}

func (b *builder) step(s graph.Step) int32 {
	b.g.Steps = append(b.g.Steps, s)
	return int32(len(b.g.Steps) - 1)
}

// stepAt is the step of an allowed use.
func (b *builder) stepAt(site violation.Site) int32 {
	return b.step(graph.Step{Site: site, Hop: violation.HopKindOf(site.Use)})
}

// site is a use of a value by the current instruction.
func (b *builder) site(use violation.Use, v ir.Value) violation.Site {
	return violation.Site{Body: b.body, Use: use, Instr: b.at, Value: v}
}

// release is the filter of the directives that cover the current instruction.
func (b *builder) release() int32 { return b.releasing(b.instr().Release) }

// applyRelease is a value as those directives leave it.
func (b *builder) applyRelease(v operand) operand {
	if filter := b.release(); filter != 0 {
		v.addressCondition = b.derive(graph.Edge{From: v.addressCondition, Filter: filter})
		return b.alias(v, graph.Edge{Filter: filter})
	}
	return v
}

// pointsAt says whether a value of the type is followed as a pointer is.
func pointsAt(t *ir.Type) bool {
	return t.Address() || t.Number == ir.VaList
}

// hasCell says whether the operand's node stands for memory.
func (v *operand) hasCell() bool {
	return pointsAt(v.typ) || v.typ.Kind == ir.Composite || v.address || v.typ.Kind == ir.Unknown
}
