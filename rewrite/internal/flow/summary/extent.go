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
	whole := f
	whole.Extent = graph.Extent{}
	if s.find(whole) != 0 {
		return whole.Extent
	}
	return s.widened(f, &s.contexts[f.context].extents)
}

// widened adds the extent of a fact to those that a table has for it, and gives the one that stands for it.
func (s *Solver) widened(f Fact, numbers *table) graph.Extent {
	own := f.Extent
	f.Extent = graph.Extent{}
	k := s.variants.keyOf(&f)
	if numbers.find(k) == 0 {
		numbers.add(k, int32(len(s.extents)))
		s.extents = append(s.extents, extents{})
	}
	return s.extents[numbers.find(k)].add(own)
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
