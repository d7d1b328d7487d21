package heap

import (
	"slices"

	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
)

// This file keeps apart the objects whose pointers only meet:
//
//	drop(which ? hidden : shown);
//
// The merged pointer has a cell of its own, a view. Each member that is used of it gets what that member
// has in the sources, and what is written to it goes back. Only where a pointer is stored through the
// view, or where the view is kept beyond sight, do the sources become one.

// maxViewDepth is how many members deep a view stays apart from its sources.
const maxViewDepth = 6

type view struct {
	of, source graph.Node
	depth      int
}

// NoteView notes that a pointer may be a copy of source. Either may be 0.
func (h *Heap) NoteView(pointer, source graph.Node) {
	if pointer != 0 && source != 0 {
		h.views = append(h.views, view{of: pointer, source: source})
	}
}

// pullViews gives the members of the current views their edges.
func (h *Heap) pullViews(round int) {
	if len(h.views) == 0 {
		return
	}
	// A view that is met again further down is that of a list, which has no end.
	depths := map[graph.Node]int{}
	for i := 0; i < len(h.views); i++ {
		v := h.views[i]
		cell := h.Cell(v.of)
		if _, met := depths[cell]; !met {
			depths[cell] = v.depth
		}
		switch {
		case cell == h.Cell(v.source):
		case round > maxPulls || v.depth > min(maxViewDepth, depths[cell]) || !h.isOnlyRead(v.of):
			h.Unify(v.of, v.source)
		default:
			h.pullView(v)
		}
	}
	h.views = slices.DeleteFunc(h.views, func(v view) bool { return h.Cell(v.of) == h.Cell(v.source) })
}

func (h *Heap) isOnlyRead(n graph.Node) bool {
	return !h.IsGlobal(n) && !h.IsAssigned(n) && !slices.ContainsFunc(h.Members(n), func(m alias.Member) bool {
		return m.Key < alias.Pointee && m.Key != alias.Stepped && m.Key != alias.CastToPointers
	})
}

func (h *Heap) pullView(v view) {
	for _, m := range slices.Clone(h.Members(v.of)) {
		from, to := h.Member(v.source, m.Key), h.Representative(m.Node)
		if pair := [2]graph.Node{from, to}; from != to && !h.viewed[pair] {
			h.viewed[pair] = true
			h.g.AddEdge(graph.Copy, from, to)
			if !m.Key.Inline() {
				h.views = append(h.views, view{to, from, v.depth + 1})
			}
		}
	}
}

// SummariseViews hands to the summary of a frame those views that its callers can add members to. A view
// of what they cannot see becomes one with that. It says whether cells have changed, so that the summary is stale.
func (h *Heap) SummariseViews(summary *alias.HeapSummary) (changed bool) {
	copied := h.Copied([]*alias.HeapSummary{summary})
	for _, v := range h.views {
		inSight := copied[h.Cell(v.of)] || h.IsGlobal(v.of)
		if inSight && h.Cell(v.of) != h.Cell(v.source) && !h.AddView(summary, v.of, v.source) {
			h.Unify(v.of, v.source)
			changed = true
		}
	}
	return changed
}

// EndViews forgets the views of a finished group of frames.
func (h *Heap) EndViews() {
	h.views = h.views[:0]
	clear(h.viewed)
}

// HasViews says whether there are any to summarise.
func (h *Heap) HasViews() bool { return len(h.views) > 0 }
