package wire

// This file holds the state of one frame.

import (
	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/mark"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/steer"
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
	indexes *steer.Indexes
	// element is the one for which the current instruction is being evaluated, if any.
	element *element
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
	// castsAddresses says that the frame has cast a pointer to an integer so far.
	castsAddresses bool
	// marked has what marks leave of the values that they cover.
	marked map[ir.Value]mark.Release
	// counters says, by local, that a constant is added to it. It is nil until it is asked for.
	counters []bool
	// lastKept has what this frame gives to functions like strtok.
	lastKept map[*ir.Slot]graph.Node
	// exposed has the pointers that outside code has got by its current call through a pointer. It is nil if there is no such call.
	exposed map[*ir.Contract]graph.Node
}

func (b *builder) instr() *ir.Instr { return b.body.At(b.at) }

// value gives an operand of the current instruction. One that only dead code computes is plain.
func (b *builder) value(v ir.Value) operand {
	if b.values[v].typ == nil {
		return operand{typ: b.body.At(v).Type, at: v}
	}
	if b.values[v].elements != nil {
		return b.elementOrAll(&b.values[v])
	}
	return b.values[v]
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
