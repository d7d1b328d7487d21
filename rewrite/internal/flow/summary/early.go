package summary

// This file keeps an Early label near to where it starts. A function that gets a line with a password in it may
// leak the line. But what it keeps or gives back may be any other word of it.

import (
	"flowcc/rewrite/internal/flow/graph"
)

// stopsEarly says whether such a label does not take an edge to a node. A length or a comparison is not the data,
// and nor is a member of a header that is laid over it. Of all that calls share, it enters only a logger's static buffer.
func (s *Solver) stopsEarly(e *graph.Edge, to graph.Node) bool {
	if s.staticBuffers == nil {
		s.staticBuffers = s.g.StaticBuffers()
	}
	isShared := s.g.Nodes[to]&graph.Global != 0 && !s.staticBuffers[to]
	return isShared || e.Kind == graph.Read || e.Kind == graph.ReadText || e.Kind == graph.Part
}

// endsWithCall says whether an Early label in a state stays in the call that is given it.
func (s *Solver) endsWithCall(caller State) bool {
	f := s.fact(caller)
	return s.contexts[f.context].entry == 0 && f.Mode&graph.Mixed == 0
}
