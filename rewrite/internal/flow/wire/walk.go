package wire

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/mark"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/steer"
)

// This file walks over the instructions of one frame, and hands each to the file that knows its kind.

func (w *program) newBuilder(f *plan.Frame) *builder {
	w.Budget.SpendOn(f.Body, plan.StepsPerInstr*len(f.Body.Instrs))
	b := w.outsideCaller(f)
	b.effects, b.paths, b.values = effect.Find(f, w.effectsOf), f.Choice.Paths(f.Body), w.emptyValues(len(f.Body.Instrs))
	b.facts = cmp.Or(w.typed.Frames[f.General().Number], b.facts)
	b.marked = mark.Find(f.Body, b.effects, b.paths)
	b.indexes = steer.NewIndexes(f.Body, f.Choice, b.paths)
	return b
}

// emptyValues serves one builder at a time.
func (w *program) emptyValues(count int) []operand {
	w.valueRoom = slices.Grow(w.valueRoom[:0], count)[:count]
	clear(w.valueRoom)
	return w.valueRoom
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
		live[i] = b.paths.Live[i] || !b.Whole
		if live[i] {
			b.enterBlock(int32(i))
		}
	}
	b.finishVariables()
	out := b.g.Frames[b.frame.Number]
	out.Nodes, out.Live = make([]graph.Node, len(b.values)), live
	for i := range b.values {
		out.Nodes[i] = b.nodeForAll(&b.values[i])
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
	b.at = block.Start
	for ; b.at < block.End; b.at++ {
		in := b.body.At(b.at)
		b.values[b.at] = b.evaluateEach(in)
		b.ageText(in)
		for _, written := range b.heldWrites[b.at] {
			b.writeHeld(b.localOf(written))
		}
	}
	b.endText()
}

// evaluateOnce gives the value of the current instruction, for one value of each operand.
func (b *builder) evaluateOnce(in *ir.Instr) operand {
	first := len(b.g.Edges)
	v := b.evaluate(in)
	if release, isMarked := b.marked[b.at]; isMarked {
		v = b.afterMark(v, release)
	}
	v.typ, v.at = in.Type, b.at
	if b.Untrusted && v.elements == nil {
		v = b.followInput(in, v, first)
		v.typ, v.at = in.Type, b.at
	}
	return v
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
		return b.derefAt(in)
	case ir.Ref:
		return b.addressOf(in.X)
	case ir.Member:
		return b.memberPlace(b.value(in.X), in.Field)
	case ir.Load:
		if b.effects.IsBuffer(in.X) {
			return b.value(in.X)
		}
		return b.load(b.value(in.X))
	case ir.Store:
		if b.effects.IsBuffer(in.X) {
			return b.allocateBuffer(in)
		}
		return b.assignment(in)
	case ir.Offset:
		return b.subscript(in)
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
