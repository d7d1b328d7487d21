package heap

// This file has copies of data whose members are not known where it is copied,
// as in a helper that takes two void pointers. The target's cell notes the
// source's as its source. Callers inherit that note with the cell, and wherever
// a member of the target is used, it gets what the source has in that member.

import (
	"slices"

	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
)

// maxPulls is how often copies may add members to each other. After that both sides get the same ones.
const maxPulls = 4

// copies are the targets of such copies.
type copies struct {
	// current are those of the current frame, and global those that all calls share.
	current, global []graph.Node
	// pulled has the pairs of members that have their edge.
	pulled map[[2]graph.Node]bool
}

// NoteCopy notes that the data behind target is a copy of that behind source.
func (h *Heap) NoteCopy(target, source graph.Node) {
	h.Unify(h.Member(target, alias.CopySource), source)
	h.copies.current = append(h.copies.current, target)
}

// pull gives the targets of the current copies the members of their sources.
func (h *Heap) pull(round int) {
	h.pullViews(round)
	c := &h.copies
	for i, target := range c.current {
		c.current[i] = h.Cell(target)
	}
	slices.Sort(c.current)
	c.current = slices.Compact(c.current)
	for _, target := range slices.Clone(c.current) {
		source := h.Member(target, alias.CopySource)
		if round >= maxPulls {
			h.Unify(target, source)
		}
		if h.Cell(source) == h.Cell(target) {
			continue
		}
		for _, m := range slices.Clone(h.Members(target)) {
			if m.Key != alias.CopySource {
				h.pullMember(h.Member(source, m.Key), h.Representative(m.Node), m.Key)
			}
		}
		h.punCopy(target, source)
	}
}

// punCopy sees to the members of the source whose struct the target is not taken for.
func (h *Heap) punCopy(target, source graph.Node) {
	members := slices.Clone(h.Members(target))
	records := h.owners(members)
	foreign := slices.DeleteFunc(slices.Clone(h.Members(source)), func(m alias.Member) bool {
		f := h.FieldOf(m.Key)
		return f == nil || slices.Contains(records, f.Owner)
	})
	h.punAll(foreign, members, records)
}

func (h *Heap) pullMember(from, to graph.Node, key alias.Key) {
	pair := [2]graph.Node{from, to}
	if from == to || h.copies.pulled[pair] {
		return
	}
	h.copies.pulled[pair] = true
	if key < 0 {
		h.g.Edges = append(h.g.Edges, graph.Edge{From: from, To: to})
		h.Unify(from, to)
		return
	}
	h.g.Edges = append(h.g.Edges, graph.Edge{Kind: graph.Version, From: from, To: to})
	if !key.Inline() {
		h.NoteCopy(to, from)
	}
}

// SettleCopies pulls until no member is added.
func (h *Heap) SettleCopies() {
	for round, changes := 0, -1; changes != h.Changes() && len(h.copies.current)+len(h.views) > 0; round++ {
		changes = h.Changes()
		h.pull(round)
	}
}

// KeepGlobalCopies sets aside the targets that later frames can still add members to.
func (h *Heap) KeepGlobalCopies() {
	c := &h.copies
	c.global = append(c.global, slices.DeleteFunc(c.current, func(n graph.Node) bool { return !h.IsGlobal(n) })...)
	c.current = nil
}

// InheritCopy notes that a callee has made the data behind target a copy.
func (h *Heap) InheritCopy(target graph.Node) { h.copies.current = append(h.copies.current, target) }

// SettleGlobalCopies sees to the copies that were set aside, once all frames are built.
func (h *Heap) SettleGlobalCopies() {
	h.copies.current = h.copies.global
	h.SettleCopies()
}
