package summary

// This file answers questions about what has been found.

import (
	"iter"
	"slices"

	"flowcc/rewrite/internal/flow/graph"
)

// At lists the states of a node that lie in some channels, and have none of the blind modes, nor Beyond or Disguised. The earliest comes first.
func (s *Solver) At(n graph.Node, channels graph.Channels, ignored graph.Mode) []State {
	var states []State
	for state := s.first[n]; state != 0; state = s.fact(state).sibling {
		if f := s.fact(state); f.Channels&channels != 0 && f.Mode&(ignored|graph.Beyond|graph.Disguised) == 0 {
			states = append(states, state)
		}
	}
	slices.Reverse(states)
	return states
}

// Reaches says whether any label is at a node.
func (s *Solver) Reaches(n graph.Node) bool { return s.first[n] != 0 }

// Fact says what a state is.
func (s *Solver) Fact(state State) Fact { return *s.fact(state) }

// Labels lists the labels that are in a state.
func (s *Solver) Labels(state State) []Label { return s.contexts[s.fact(state).context].labels }

// Has says whether a label is in a state.
func (s *Solver) Has(state State, l Label) bool {
	return s.holds(s.fact(state).context, l)
}

// Entry gives the state that a state's summary starts from. It is 0 if the label did not come in by a call.
func (s *Solver) Entry(state State) State { return s.contexts[s.fact(state).context].entry }

// EntryArc gives the edge by which that summary was first entered, or 0.
func (s *Solver) EntryArc(state State) int32 {
	if c := s.contexts[s.fact(state).context]; c.entry != 0 {
		return s.calls.At(c.calls[0]).Arc
	}
	return 0
}

// Callers lists the calls by which a label entered the summary or junction that a state lies in.
func (s *Solver) Callers(state State, l Label) iter.Seq[Caller] {
	return func(yield func(Caller) bool) {
		for _, number := range s.contexts[s.fact(state).context].calls {
			if call := s.calls.At(number); s.holds(call.context, l) && !yield(call.Caller) {
				return
			}
		}
	}
}

// Source gives the source of a provenance, or nil.
func (s *Solver) Source(p Provenance) *graph.Source {
	if p.Source == 0 {
		return nil
	}
	return &s.sources[p.Source]
}

// Sources lists all that have been followed.
func (s *Solver) Sources() []graph.Source { return s.sources[1:] }

// States yields every state, the earliest first.
func (s *Solver) States() iter.Seq[State] {
	return func(yield func(State) bool) {
		for state := State(1); int32(state) < s.facts.Len() && yield(state); {
			state++
		}
	}
}

// Calls yields each call that uses a summary, after the state that the summary starts from.
func (s *Solver) Calls() iter.Seq2[State, Caller] {
	return func(yield func(State, Caller) bool) {
		for _, c := range s.contexts {
			for _, number := range c.calls {
				if c.entry != 0 && !yield(c.entry, s.calls.At(number).Caller) {
					return
				}
			}
		}
	}
}
