package wire

// This file finds the node that a local has at each statement. It builds static
// single assignment form on demand, after Braun and others.

import (
	"slices"

	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
)

const (
	// maxVersionedMembers bounds the members of one struct, times its writes, that are followed apart.
	maxVersionedMembers = 2048
	// maxVersionedInAll bounds those of all the structs within a local. If one pointer may be to
	// a struct or to its members, they would otherwise be unfolded into members of each other.
	maxVersionedInAll = 4 * maxVersionedMembers
)

// variables is what is known of a frame's inferred locals.
type variables struct {
	// locals is indexed as the body's are. An entry is nil if the local is not followed.
	locals []*local
	// ends has the last node that each block gives a local, and starts the one that it begins with.
	ends, starts map[blockLocal]graph.Node
	// phis are the nodes for the start of a block that do not have their edges yet.
	phis []blockLocal
	// heldWrites has, by instruction, the locals that it may write through a pointer in a register.
	heldWrites map[ir.Value][]*ir.Var
}

type blockLocal struct{ block, local int32 }

func (b *builder) define(x *local, n graph.Node) {
	if x.only == 0 {
		b.ends[blockLocal{b.block, x.of.Index}] = n
	}
}

func (b *builder) lookUp(x *local) graph.Node {
	if x.only != 0 {
		return x.only
	}
	return b.atEnd(x, b.block, b.block)
}

// atEnd gives the node of a local at the end of a block. The blocks up to done have been walked.
func (b *builder) atEnd(x *local, block, done int32) graph.Node {
	var passed []blockLocal
	var n graph.Node
	for {
		key := blockLocal{block, x.of.Index}
		var found bool
		if n, found = b.ends[key]; found {
			break
		} else if n, found = b.starts[key]; found || block == 0 {
			break
		}
		into := b.paths.Into[block]
		if passed = append(passed, key); len(into) > 1 || into[0].From >= block && into[0].From >= done {
			n, b.phis = b.cells.NewNode(graph.Join), append(b.phis, key)
			break
		}
		block = into[0].From
	}
	for _, key := range passed {
		b.starts[key] = n
	}
	return n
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
	if x.current = before; before != 0 && (!kept || x.held) && use&effect.Writes == 0 && (x.static == 0 || use&effect.Returned == 0) {
		return before
	}
	traits, kind := graph.Owns, graph.Changed
	switch {
	case use&effect.Writes == 0:
		traits, kind = traits|graph.Join, graph.Version
	case use&effect.Replaces != 0:
		kind = graph.NewText
	case use&effect.Refills != 0:
		kind = graph.Refilled
	}
	n := b.cells.NewNode(traits)
	if use&effect.Overwrites == 0 {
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

func (b *builder) link(x *local, kind graph.Kind, from, to graph.Node) {
	if from == 0 {
		return
	}
	if b.edge(kind, from, to); x.of.Type.Element().Kind == ir.Arithmetic {
		b.cells.Unify(from, to)
	} else {
		x.links = append(x.links, [2]graph.Node{from, to})
	}
}

func (b *builder) finishVariables() {
	for ; len(b.phis) > 0; b.phis = b.phis[1:] {
		key := b.phis[0]
		x, n := b.locals[key.local], b.starts[key]
		for _, edge := range b.paths.Into[key.block] {
			switch from := b.atEnd(x, edge.From, int32(len(b.body.Blocks))); {
			case from == n:
			case !x.register:
				b.link(x, graph.Version, from, n)
			case pointsAt(x.of.Type) || b.addresses[key.local] || x.of.Type.Kind == ir.Unknown:
				b.cells.Unify(from, n)
				fallthrough
			default:
				b.edge(graph.Copy, from, n)
			}
		}
	}
	// Linking one struct can add members to another, if a call has taken them for aliases.
	for round, made := 0, -1; made != b.cells.Changes(); round++ {
		budget := maxVersionedMembers
		if made = b.cells.Changes(); round > maxPulls || b.frame.Merged {
			budget = 0
		}
		for _, x := range b.locals {
			if x != nil && len(x.links) > 0 {
				b.linkMembers(x.links, budget, new(maxVersionedInAll), b.linked(x))
			}
		}
		b.pull(round)
	}
}

func (b *builder) linked(x *local) map[[2]graph.Node]bool {
	if x.linked == nil {
		x.linked = map[[2]graph.Node]bool{}
	}
	return x.linked
}

// linkMembers lets each member follow from one version of a struct to the next.
// If that would take more than budget edges, or the room for all levels is used up, all versions get the same members.
func (b *builder) linkMembers(links [][2]graph.Node, budget int, room *int, done map[[2]graph.Node]bool) {
	var keys []alias.Key
	shared := false
	for _, link := range links {
		for _, n := range link {
			if shared = shared || b.cells.IsGlobal(n); !shared {
				for _, m := range b.cells.Members(n) {
					keys = append(keys, m.Key)
				}
			}
		}
	}
	slices.Sort(keys)
	if keys = slices.Compact(keys); shared || len(keys)*len(links) >= budget || *room < 0 {
		for _, link := range links {
			b.cells.Unify(link[0], link[1])
		}
		return
	}
	*room -= len(keys) * len(links)
	for _, key := range keys {
		var inner [][2]graph.Node
		for _, link := range links {
			pair := [2]graph.Node{b.cells.Member(link[0], key), b.cells.Member(link[1], key)}
			if pair[0] == pair[1] {
				continue
			}
			if inner = append(inner, pair); done[pair] {
				continue
			}
			if done[pair] = true; key == alias.CopySource {
				b.noteOrigin(link[1], pair[0])
			} else if key < 0 {
				b.edge(graph.Copy, pair[0], pair[1])
				b.cells.Unify(pair[0], pair[1])
			} else {
				b.edge(graph.Version, pair[0], pair[1])
			}
		}
		if key > 0 && !key.Inline() && inner != nil {
			b.linkMembers(inner, budget/2, room, done)
		}
	}
}
