package program

// This file resolves positions that may lie in any unit of a program.

import (
	"cmp"
	"slices"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
)

// Resolver gives a function that resolves the positions of any unit.
func (r Result) Resolver() func(rewrite.Pos) diag.Place {
	// Each unit's resolver holds the macros of all its headers, so only a few are kept.
	const kept = 16
	resolvers := map[int]func(rewrite.Pos) diag.Place{}
	return func(pos rewrite.Pos) diag.Place {
		if resolvers[pos.Unit] == nil {
			if len(resolvers) == kept {
				clear(resolvers)
			}
			resolvers[pos.Unit] = r.units[pos.Unit].Resolver()
		}
		return resolvers[pos.Unit](pos)
	}
}

// position is a rewrite.Pos that can be compared.
type position struct {
	file                    string
	tokens                  *string
	unit, line, first, last int
}

func positionOf(pos rewrite.Pos) position {
	p := position{file: pos.File, unit: pos.Unit, line: pos.Line, first: pos.First, last: pos.Last}
	if len(pos.Tokens) > 0 {
		p.tokens = &pos.Tokens[0]
	}
	return p
}

// placesOfFindings resolves the positions of the findings and their notes, unit by unit. In the order
// of the notes, a long path would have the headers of each unit read again for each finding.
func (r Result) placesOfFindings() func(rewrite.Pos) diag.Place {
	var all []*rewrite.Pos
	for i := range r.Findings {
		all = appendPositions(all, &r.Findings[i])
	}
	for i := range r.Causes {
		all = appendPositions(all, &r.Causes[i].Finding)
	}
	slices.SortStableFunc(all, func(a, b *rewrite.Pos) int { return cmp.Compare(a.Unit, b.Unit) })
	places, resolve := map[position]diag.Place{}, r.Resolver()
	for _, pos := range all {
		key := positionOf(*pos)
		if _, known := places[key]; !known {
			places[key] = resolve(*pos)
		}
	}
	return func(pos rewrite.Pos) diag.Place { return places[positionOf(pos)] }
}

func appendPositions(all []*rewrite.Pos, f *rewrite.Finding) []*rewrite.Pos {
	all = append(all, &f.Pos)
	for i := range f.Notes {
		if f.Notes[i].Pos.File != "" {
			all = append(all, &f.Notes[i].Pos)
		}
		if offer := f.Notes[i].Offer; offer != nil && offer.Before.File != "" {
			all = append(all, &offer.Before)
		}
	}
	for i := range f.Sinks {
		all = append(all, &f.Sinks[i].Pos)
	}
	return all
}
