package summary

// This file tells the data that is a secret, or is made from one, from all else that has its label. A password that
// is appended to a connection's buffer gives its label to every host name and header that comes out of there.

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
)

// Near follows the secrets of a solver once more, as labels of the kind graph.Near. They get to fewer places, so the work is less.
// It is false past the limit.
func (s *Solver) Near() (*Solver, bool) {
	var sources []graph.Source
	for _, source := range s.sources[1:] {
		if source.Kind == graph.Secret {
			source.Kind = graph.Near
			sources = append(sources, source)
		}
	}
	near := New(s.g)
	return near, near.Follow(sources)
}

// passNear gives the mode of such a label at the end of an arc, and says whether it gets there.
func (s *Solver) passNear(from Fact, arc int32, next Fact) (graph.Mode, bool) {
	const inMember = graph.Members | graph.WrittenInside
	if from.Channels&inMember != 0 && next.Channels&inMember == 0 {
		return next.Mode, false // a struct with a secret member is seen as bytes
	}
	mode := next.Mode
	switch s.g.Edge(arc).Kind {
	case graph.ReadText, graph.WriteControl, graph.Pun, graph.Scatter:
		return mode, false
	case graph.Part, graph.Held, graph.Element:
		if arc > 0 && mode&graph.Mixed != 0 {
			return mode, false // a member of a header that is laid over it
		}
	case graph.Offset, graph.End:
		if arc < 0 {
			mode |= graph.Mixed
		}
	default:
	}
	if from.Channels == graph.Bits {
		mode |= graph.Mixed
	}
	return mode, !s.isTable(next.Node) && (mode&graph.Mixed == 0 || !s.isContainer(next.Node))
}

// isTable says that a node is a member with many texts, such as "char **options", of which one at most is the secret.
func (s *Solver) isTable(n graph.Node) bool {
	member := s.g.Members[n]
	return member != nil && member.Type.Indirect() && member.Type.Pointee().Kind == ir.Pointer && member.Type.End().Record == nil
}

// isContainer says that a node may hold other data at other times: all calls share it, or it lies behind a member, as a buffer that grows does.
func (s *Solver) isContainer(n graph.Node) bool {
	member := s.g.Members[n]
	return s.g.Nodes[n]&graph.Global != 0 || member != nil && member.Type.Kind == ir.Pointer
}
