package wire

// This file has copies of data whose members are not known where it is copied,
// as in a helper that takes two void pointers. The target's cell notes the
// source's as its origin. Callers inherit that note with the cell, and wherever
// a member of the target is used, it gets what the origin has in that member.

import (
	"slices"

	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
)

// maxPulls is how often copies may add members to each other. After that both sides get the same ones.
const maxPulls = 4

// copies are the targets of such copies.
type copies struct {
	// current are those of the current frame, and lasting those that all calls share.
	current, lasting []graph.Node
	// pulled has the pairs of members that have their edge.
	pulled map[[2]graph.Node]bool
}

// copyUnknown copies data whose members cannot be listed.
func (b *builder) copyUnknown(to, from operand, step int32) {
	if from.declared != nil && to.typ.Kind > ir.Void && !to.typ.HoldsPointer() {
		b.add(graph.Edge{Kind: graph.Write, From: from.node, To: to.node, Step: step})
		return
	}
	if from = b.toInferred(from); from.node != 0 {
		b.add(graph.Edge{Kind: graph.CopyBytes, From: from.node, To: to.node, Step: step})
		b.noteOrigin(to.node, from.node)
	}
}

func (w *program) noteOrigin(target, source graph.Node) {
	w.cells.Unify(w.cells.Member(target, alias.CopySource), source)
	w.copies.current = append(w.copies.current, target)
}

// pull gives the targets of the current copies the members of their origins.
func (w *program) pull(round int) {
	c := &w.copies
	for i, target := range c.current {
		c.current[i] = w.cells.Cell(target)
	}
	slices.Sort(c.current)
	c.current = slices.Compact(c.current)
	for _, target := range slices.Clone(c.current) {
		source := w.cells.Member(target, alias.CopySource)
		if round >= maxPulls {
			w.cells.Unify(target, source)
		}
		if w.cells.Cell(source) == w.cells.Cell(target) {
			continue
		}
		for _, m := range slices.Clone(w.cells.Members(target)) {
			if m.Key != alias.CopySource {
				w.pullMember(w.cells.Member(source, m.Key), w.cells.Representative(m.Node), m.Key)
			}
		}
		w.punCopy(target, source)
	}
}

// punCopy sees to the members of the origin whose struct the target is not taken for.
func (w *program) punCopy(target, source graph.Node) {
	members := slices.Clone(w.cells.Members(target))
	records := w.owners(members)
	foreign := slices.DeleteFunc(slices.Clone(w.cells.Members(source)), func(m alias.Member) bool {
		f := w.cells.FieldOf(m.Key)
		return f == nil || slices.Contains(records, f.Owner)
	})
	w.punAll(foreign, members, records)
}

func (w *program) pullMember(from, to graph.Node, key alias.Key) {
	pair := [2]graph.Node{from, to}
	if from == to || w.copies.pulled[pair] {
		return
	}
	if w.copies.pulled[pair] = true; key < 0 {
		w.g.Edges = append(w.g.Edges, graph.Edge{From: from, To: to})
		w.cells.Unify(from, to)
		return
	}
	if w.g.Edges = append(w.g.Edges, graph.Edge{Kind: graph.Version, From: from, To: to}); !key.Inline() {
		w.noteOrigin(to, from)
	}
}

// settleCopies pulls until no member is added.
func (w *program) settleCopies() {
	for round, changes := 0, -1; changes != w.cells.Changes() && len(w.copies.current) > 0; round++ {
		changes = w.cells.Changes()
		w.pull(round)
	}
}

// keepSharedCopies sets aside the targets that later frames can still add members to.
func (w *program) keepSharedCopies() {
	c := &w.copies
	c.lasting = append(c.lasting, slices.DeleteFunc(c.current, func(n graph.Node) bool { return !w.cells.IsGlobal(n) })...)
	c.current = nil
}
