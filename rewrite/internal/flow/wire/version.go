package wire

// This file gives an inferred local a new version for each write.

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/heap"
	"flowcc/rewrite/internal/flow/ssa"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/violation"
)

// variables is what is known of a frame's inferred locals.
type variables struct {
	// locals is indexed as the body's are. An entry is nil if the local is not followed.
	locals []*local
	form   *ssa.Form
	// heldWrites has, by instruction, the locals that it may write through a pointer in a register.
	heldWrites map[ir.Value][]*ir.Var
}

func (b *builder) define(x *local, n graph.Node) {
	if x.only == 0 {
		b.form.Define(b.block, x.of.Index, n)
	}
}

func (b *builder) lookUp(x *local) graph.Node {
	if x.only != 0 {
		return x.only
	}
	return b.form.Current(b.block, x.of.Index)
}

// version gives the address of a local, for the current Name.
func (b *builder) version(x *local) graph.Node {
	use, kept := b.effects.Uses[b.at], b.at >= x.keptFrom
	if x.only != 0 {
		return x.only
	} else if use&effect.Joins != 0 && x.current != 0 {
		return x.current
	}
	before := b.lookUp(x)
	if x.held && use&effect.Copied != 0 {
		b.edge(graph.Version, before, x.escaped)
		b.cells.Unify(before, x.escaped)
		x.current = x.escaped
		return x.escaped
	}
	x.current = before
	if before != 0 && (!kept || x.held) && use&effect.Writes == 0 && (x.static == 0 || use&effect.Returned == 0) {
		return before
	}
	traits, kind := graph.Owns, graph.Changed
	switch {
	case use&effect.Writes == 0:
		traits, kind = traits|graph.Join, graph.Version
	case use&effect.Replaces != 0:
		kind = graph.NewText
	case use&effect.Appends != 0:
		kind = graph.Version
	case use&effect.Refills != 0:
		kind = graph.Refilled
	}
	n := b.cells.NewNode(traits)
	if use&effect.Releases != 0 {
		b.add(graph.Edge{Kind: graph.Value, From: before, To: n, Filter: b.markFilter()})
	} else if use&effect.Overwrites == 0 {
		b.link(x, kind, before, n)
	}
	if kept {
		b.joinEscaped(x, n, use)
	}
	if x.static != 0 {
		b.edge(graph.WriteToRead, n, x.static)
	}
	b.define(x, n)
	x.current = n
	return n
}

// joinEscaped lets a version and the pointers that have been kept see each other's writes.
func (b *builder) joinEscaped(x *local, n graph.Node, use effect.Use) {
	switch {
	case x.held:
		b.edge(graph.Version, n, x.escaped)
	case use&(effect.Kept|effect.Copied|effect.Returned) != 0:
		b.edge(graph.Copy, x.escaped, n)
	default:
		b.edge(graph.WriteToRead, x.escaped, n)
		b.edge(graph.WriteToRead, n, x.escaped)
	}
	b.cells.Unify(x.escaped, n)
}

// writeHeld gives a local a version with what is written through the registers that point to it.
func (b *builder) writeHeld(x *local) {
	if x == nil {
		return
	}
	n := b.cells.NewNode(graph.Owns)
	b.link(x, graph.Changed, b.lookUp(x), n)
	b.edge(graph.WriteToRead, x.escaped, n)
	b.joinEscaped(x, n, 0)
	b.define(x, n)
}

// allocateBuffer is line = realloc(old, n), for a local that stands for its buffer.
func (b *builder) allocateBuffer(store *ir.Instr) operand {
	buffer, allocated := b.value(store.X), b.toInferred(b.applyRelease(b.value(store.Y)))
	b.add(graph.Edge{Kind: graph.Value, From: allocated.node, To: buffer.node, Step: b.stepAt(violation.StoreSite(b.body, b.at))})
	b.cells.Unify(allocated.node, buffer.node)
	return allocated
}

func (b *builder) link(x *local, kind graph.Kind, from, to graph.Node) {
	if from == 0 {
		return
	}
	b.edge(kind, from, to)
	if x.of.Type.Element().Kind == ir.Arithmetic || b.effects.Buffers[x.of.Index] {
		b.cells.Unify(from, to)
	} else {
		x.versions.Add(from, to)
	}
}

func (b *builder) finishVariables() {
	b.form.CompletePhis(func(index int32, operand, phi graph.Node, inLoop bool) {
		x := b.locals[index]
		if !x.register {
			b.link(x, graph.Version, operand, phi)
			return
		}
		if x.of.Type.PointerLike() || b.addresses[index] || x.of.Type.Kind == ir.Unknown {
			b.joinCell(phi, operand, x.of.Type, b.Whole && !inLoop)
		}
		b.edge(graph.Copy, operand, phi)
	})
	var structs []*heap.Versions
	for _, x := range b.locals {
		if x != nil {
			structs = append(structs, &x.versions)
		}
	}
	b.cells.LinkVersions(structs, !b.frame.Merged)
}
