package summary

import (
	"slices"

	"flowcc/rewrite/internal/flow/graph"
)

// This file bounds the extents that are told apart at one node, so that the rounds of a cipher do not multiply the states.

// maxExtents is how many are followed as they are. Any further one is widened.
const maxExtents = 8

// extents are those that one fact has had.
type extents struct {
	exact []graph.Extent
	// widened covers all the later ones, once isWidened is set.
	widened   graph.Extent
	isWidened bool
}

// bounded gives the extent to follow for a fact, which covers its own.
func (s *Solver) bounded(f Fact) graph.Extent {
	own := f.Extent
	f.Extent = graph.Extent{}
	if s.find(f) != 0 {
		return graph.Extent{}
	}
	return s.extents.of(f).add(own)
}

// boundedEntry is bounded for the start of a summary, which has a class in place of a context.
func (s *Solver) boundedEntry(f Fact) graph.Extent {
	own := f.Extent
	f.Extent, f.context = graph.Extent{}, -1-f.context
	return s.extents.of(f).add(own)
}

// extentTable has the extents of each fact that has had any. It numbers the facts without them.
type extentTable struct {
	facts table
	all   []extents
}

func newExtentTable() extentTable { return extentTable{newTable(), make([]extents, 1)} }

func (t *extentTable) of(f Fact) *extents {
	number, isNew := t.facts.intern(f)
	if isNew {
		t.all = append(t.all, extents{})
	}
	return &t.all[number]
}

func (known *extents) add(e graph.Extent) graph.Extent {
	if i := slices.IndexFunc(known.exact, func(other graph.Extent) bool { return other.Covers(e) }); i >= 0 {
		return known.exact[i]
	}
	switch {
	case len(known.exact) < maxExtents:
		known.exact = append(known.exact, e)
		return e
	case !known.isWidened:
		known.widened, known.isWidened = known.exact[0], true
		for _, other := range known.exact {
			known.widened = known.widened.Hull(other, false)
		}
	}
	known.widened = known.widened.Hull(e, true)
	return known.widened
}
