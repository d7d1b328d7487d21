package heap

import (
	"slices"

	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
)

// This file lets each member of a local struct follow from one version of the struct to the next.

const (
	// maxVersionedMembers bounds the members of one struct, times its writes, that are followed apart.
	maxVersionedMembers = 2048
	// maxVersionedInAll bounds those of all the structs within a local. If one pointer may be to
	// a struct or to its members, they would otherwise be unfolded into members of each other.
	maxVersionedInAll = 4 * maxVersionedMembers
)

// Versions are the pairs of nodes that follow each other for one local. Its zero value has none.
type Versions struct {
	links [][2]graph.Node
	// linked has the pairs of members that have their edge.
	linked map[[2]graph.Node]bool
}

// Add notes that to is the next version after from.
func (v *Versions) Add(from, to graph.Node) {
	if v.linked == nil {
		v.linked = map[[2]graph.Node]bool{}
	}
	v.links = append(v.links, [2]graph.Node{from, to})
}

// LinkVersions adds the edges between the members of the locals of one frame. Unless apart is set,
// all versions of a local get the same members.
func (h *Heap) LinkVersions(locals []*Versions, apart bool) {
	// Linking one struct can add members to another, if a call has taken them for aliases.
	for round, changes := 0, -1; changes != h.Changes(); round++ {
		changes = h.Changes()
		budget := maxVersionedMembers
		if round > maxPulls || !apart {
			budget = 0
		}
		for _, local := range locals {
			if len(local.links) > 0 {
				h.linkMembers(local.links, budget, new(maxVersionedInAll), local.linked)
			}
		}
		h.pull(round)
	}
}

// linkMembers lets each member follow from one version of a struct to the next.
// If that would take more than budget edges, or the room for all levels is used up, all versions get the same members.
func (h *Heap) linkMembers(links [][2]graph.Node, budget int, room *int, done map[[2]graph.Node]bool) {
	var keys []alias.Key
	shared := false
	for _, link := range links {
		for _, n := range link {
			shared = shared || h.IsGlobal(n)
			if !shared {
				for _, m := range h.Members(n) {
					keys = append(keys, m.Key)
				}
			}
		}
	}
	slices.Sort(keys)
	keys = slices.Compact(keys)
	if shared || len(keys)*len(links) >= budget || *room < 0 {
		for _, link := range links {
			h.Unify(link[0], link[1])
		}
		return
	}
	*room -= len(keys) * len(links)
	for _, key := range keys {
		var inner [][2]graph.Node
		for _, link := range links {
			pair := [2]graph.Node{h.Member(link[0], key), h.Member(link[1], key)}
			if pair[0] == pair[1] {
				continue
			}
			inner = append(inner, pair)
			if done[pair] {
				continue
			}
			done[pair] = true
			if key == alias.CopySource {
				h.NoteCopy(link[1], pair[0])
			} else if key < 0 {
				h.g.AddEdge(graph.Copy, pair[0], pair[1])
				h.Unify(pair[0], pair[1])
			} else {
				h.g.AddEdge(graph.Version, pair[0], pair[1])
			}
		}
		if key > 0 && !key.Inline() && inner != nil {
			h.linkMembers(inner, budget/2, room, done)
		}
	}
}
