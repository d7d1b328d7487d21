package rewrite

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/analysis"
	"flowcc/rewrite/internal/analysis/audit"
	"flowcc/rewrite/internal/explain"
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/link"
)

// This file analyses a linked program, and words what is found.

// Program is what the check of a whole program finds.
type Program struct {
	// Findings are sorted by file and place. Each position names its record.
	Findings []Finding
	// Facts has what only shows across files.
	Facts Facts
}

func judge(linked *link.Program) Program {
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
	p.Facts.Coverage = result.Coverage()
	p.addExposures(result, words)
	for _, v := range result.Violations() {
		p.Findings = append(p.Findings, words.Finding(v))
	}
	slices.SortStableFunc(p.Findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Pos.File, b.Pos.File), cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.First, b.Pos.First))
	})
	p.Findings = onePerStatement(p.Findings)
	return p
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
