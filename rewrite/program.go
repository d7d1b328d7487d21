package rewrite

// This file checks a whole program, from the records of its translation units.

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"flowcc/rewrite/internal/analysis"
	"flowcc/rewrite/internal/analysis/audit"
	"flowcc/rewrite/internal/explain"
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/link"
)

// Program is what the check of a whole program finds.
type Program struct {
	// Findings are sorted by file and place. Each position names its record.
	Findings []Finding
	// Facts has what only shows across files.
	Facts Facts
}

// CheckProgram checks the program that some records make up. The result does not depend on their order.
func CheckProgram(records [][]byte) (Program, error) {
	units, err := openAll(records)
	if err != nil || len(units) == 0 {
		return Program{}, err
	}
	linked := link.Units(units)
	files := map[*ir.Source]*lex.File{}
	words := &explain.Explainer{Program: linked, File: func(s *ir.Source) *lex.File {
		if files[s] == nil {
			text, _ := s.Text() // the record's checksum covers it
			files[s] = lex.Scan(s.Name, text)
		}
		return files[s]
	}}
	var p Program
	for _, conflict := range linked.Conflicts {
		p.Findings = append(p.Findings, words.Conflict(conflict))
	}
	result := analysis.Run(linked)
	audit.AddFlows(&p.Facts, result, words.Pos)
	for _, v := range result.Violations() {
		p.Findings = append(p.Findings, words.Finding(v))
	}
	slices.SortStableFunc(p.Findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Pos.File, b.Pos.File), cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.First, b.Pos.First))
	})
	p.Findings = onePerStatement(p.Findings)
	return p, nil
}

// openAll reads the records, and puts them in an order of their own. Equal ones count once.
func openAll(records [][]byte) ([]*ir.Unit, error) {
	units := make([]*ir.Unit, len(records))
	for i, record := range records {
		u, err := ir.Open(record)
		if err != nil {
			return nil, fmt.Errorf("record %d: %w", i, err)
		}
		units[i], u.Source.Number = u, i
	}
	order := func(a, b *ir.Unit) int {
		return cmp.Or(cmp.Compare(a.Source.Name, b.Source.Name), bytes.Compare(records[a.Source.Number], records[b.Source.Number]))
	}
	slices.SortStableFunc(units, order)
	return slices.CompactFunc(units, func(a, b *ir.Unit) bool { return order(a, b) == 0 }), nil
}

// onePerStatement keeps the first of the sorted findings that have one code and stand in one statement.
// So a header's function that is in many units is reported once.
func onePerStatement(findings []Finding) []Finding {
	var kept []Finding
	for _, f := range findings {
		repeated := false
		for i := len(kept) - 1; i >= 0 && !repeated && inOneStatement(kept[i].Pos, f.Pos); i-- {
			repeated = kept[i].Code == f.Code && kept[i].Function == f.Function && (f.Code != CodeAnnotation || kept[i].Message == f.Message)
		}
		if !repeated {
			kept = append(kept, f)
		}
	}
	return kept
}

func inOneStatement(a, b Pos) bool {
	if a.File != b.File || a.Line != b.Line || !slices.Equal(a.Tokens, b.Tokens) {
		return false
	}
	return a.Tokens == nil || !slices.Contains(a.Tokens[min(a.First, b.First):max(a.First, b.First)], ";")
}
