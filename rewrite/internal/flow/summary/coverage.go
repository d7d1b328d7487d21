package summary

// This file tells which labels have hit a limit.

import "flowcc/rewrite/internal/flow/graph"

// SpreadTooFar gives the first source of each label for which calls have ceased to be told apart.
func (s *Solver) SpreadTooFar() []graph.Source {
	var first []graph.Source
	seen := map[Label]bool{}
	for _, source := range s.Sources() {
		for name := range source.Names.All() {
			l := s.labelOf(source.Kind, name)
			if !seen[l] && s.ContextInsensitive(l) {
				first = append(first, source)
			}
			seen[l] = true
		}
	}
	return first
}
