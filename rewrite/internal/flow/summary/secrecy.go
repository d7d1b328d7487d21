package summary

// This file sums the secrecy of a node over all calls.

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/lang/policy"
)

// Secrecy gives the names that are in some channels of a node, and have none of the blind modes.
func (s *Solver) Secrecy(n graph.Node, channels graph.Channels, ignored graph.Mode) policy.Set {
	var names []string
	for _, state := range s.At(n, channels, ignored) {
		for _, l := range s.Labels(state) {
			if s.Kind(l) == graph.Secret {
				names = append(names, s.Name(l))
			}
		}
	}
	return policy.SetOf(names...)
}
