package summary

// This file lets the many labels that meet in one number go on together:
//
//	sum += secret1; sum += secret2; ... sum += secret2000;
//
// Outside the summaries each label has a context of its own, so that would take two million states. A junction
// is a context that all labels of a class share from some arithmetic on. Like a label's own, it is in no call.

import (
	"math"
	"slices"

	"flowcc/rewrite/internal/flow/graph"
)

// junctionRule says where labels join.
type junctionRule struct {
	// One node in oneIn may start junctions. It does once mostAlone labels have come there, for a class that has more than that.
	mostAlone int
	oneIn     uint32
}

// With few junctions each label goes far alone, and with many each has to list all the labels.
var usualJunctions = junctionRule{mostAlone: 64, oneIn: 16}

var noJunctions = junctionRule{mostAlone: math.MaxInt, oneIn: 1}

// SolveApart is Solve with no junction, so that each label finds its states in the order of its own distance.
// It is false if a label spreads too far that way.
func SolveApart(g *graph.Graph, lists ...[]graph.Source) (*Solver, bool) {
	s := New(g)
	s.junctionRule = noJunctions
	isWhole := s.try(lists)
	return s, isWhole && s.SpreadTooFar() == nil
}

// MayJoin says whether so many labels could go on together. Where they do depends on the numbers of the nodes.
func MayJoin(labels int) bool { return labels > usualJunctions.mostAlone }

// HasJunctions says whether any labels have gone on together.
func (s *Solver) HasJunctions() bool {
	return slices.ContainsFunc(s.contexts, func(c *context) bool { return c.junction != nil })
}

// junction is what such a context has besides.
type junction struct {
	// cameFrom has, for each of its labels, the context from which that first came.
	cameFrom []int32
}

// leadsToJunction says whether the labels of a context go on in a junction after an arc. No statement stands for such an arc, so none can be blamed there.
func (s *Solver) leadsToJunction(here *context, arc int32) bool {
	class := &s.classes[here.class]
	if class.labels <= s.junctionRule.mostAlone || here.entry != 0 || class.kind == graph.Untrusted {
		return false
	}
	e := s.g.Edge(arc)
	isChosen := uint32(uint64(e.To)*mixer>>32)%s.junctionRule.oneIn == 0
	if !isChosen || !e.Kind.Computes() || e.Step != 0 || e.Crossing != graph.Within {
		return false
	}
	s.comers[e.To]++
	return s.comers[e.To] > s.junctionRule.mostAlone
}

// junctionOf gives the junction that starts with a fact, for labels of a class. It makes one if there is none.
func (s *Solver) junctionOf(f Fact, class int32) int32 {
	junctions, k := &s.classes[class].junctions, s.variants.keyOf(&f)
	f.context = junctions.find(k)
	if f.context == 0 {
		f.context = int32(len(s.contexts))
		junctions.add(k, f.context)
		s.contexts = append(s.contexts, &context{class: class, junction: &junction{}})
		s.add(f, way{})
	}
	return f.context
}

// InJunction says whether a state lies in one. A way back from there ends at its start, right after some arithmetic.
func (s *Solver) InJunction(state State) bool {
	return s.contexts[s.fact(state).context].junction != nil
}

// Joiner gives the state from which a label first came to the junction that a state lies in, and the arc.
func (s *Solver) Joiner(state State, l Label) Caller {
	number := s.fact(state).context
	here := s.contexts[number]
	from := here.junction.cameFrom[s.placeOf(l, number)]
	for _, number := range here.calls {
		if call := s.calls.At(number); call.context == from {
			return call.Caller
		}
	}
	return Caller{}
}
