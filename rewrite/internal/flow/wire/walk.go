package wire

import (
	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/plan"
)

// This file walks over the instructions of one frame, and hands each to the file that knows its kind.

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
		live[i] = b.paths.Live[i] || !b.Whole
		if live[i] {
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
	b.at = block.Start
	for ; b.at < block.End; b.at++ {
		in := b.body.At(b.at)
		first := len(b.g.Edges)
		v := b.evaluate(in)
		v.typ, v.at = in.Type, b.at
		if b.Untrusted {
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
