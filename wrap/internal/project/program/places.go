package program

// This file resolves positions that may lie in any unit of a program.

import (
	"slices"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
)

// Resolver gives a function that resolves the positions of any unit.
func (r Result) Resolver() func(rewrite.Pos) diag.Place {
	// Each unit's resolver holds the tokens of its sources, so only a few are kept.
	const kept = 16
	resolvers := map[int]func(rewrite.Pos) diag.Place{}
	headers := diag.NewHeaders()
	return func(pos rewrite.Pos) diag.Place {
		if resolvers[pos.Unit] == nil {
			if len(resolvers) == kept {
				clear(resolvers)
			}
			resolvers[pos.Unit] = r.units[pos.Unit].Resolver(headers)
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

func positionOf(pos *rewrite.Pos) position {
	p := position{file: pos.File, unit: pos.Unit, line: pos.Line, first: pos.First, last: pos.Last}
	if len(pos.Tokens) > 0 {
		p.tokens = &pos.Tokens[0]
	}
	return p
}

// placesOfFindings resolves the positions of the findings and their notes, each once and unit by unit. In the
// order of the notes, a long path would have the source of each unit read again for each finding.
func (r Result) placesOfFindings() func(rewrite.Pos) diag.Place {
	numbers, byUnit := map[position]int{}, make([][]*rewrite.Pos, len(r.units))
	note := func(pos *rewrite.Pos) {
		key := positionOf(pos)
		if _, known := numbers[key]; !known {
			numbers[key], byUnit[pos.Unit] = len(numbers), append(byUnit[pos.Unit], pos)
		}
	}
	for i := range r.Findings {
		eachPosition(&r.Findings[i], note)
	}
	for i := range r.Causes {
		eachPosition(&r.Causes[i].Finding, note)
	}
	places, resolve := make([]diag.Place, len(numbers)), r.Resolver()
	for _, pos := range slices.Concat(byUnit...) {
		places[numbers[positionOf(pos)]] = resolve(*pos)
	}
	return func(pos rewrite.Pos) diag.Place { return places[numbers[positionOf(&pos)]] }
}

func eachPosition(f *rewrite.Finding, visit func(*rewrite.Pos)) {
	visit(&f.Pos)
	for i := range f.Notes {
		if f.Notes[i].Pos.File != "" {
			visit(&f.Notes[i].Pos)
		}
		if offer := f.Notes[i].Offer; offer != nil && offer.Before.File != "" {
			visit(&offer.Before)
		}
	}
	for i := range f.Sinks {
		visit(&f.Sinks[i].Pos)
	}
}
