package rewrite

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/analysis"
	"flowcc/rewrite/internal/analysis/audit"
	"flowcc/rewrite/internal/explain"
	"flowcc/rewrite/internal/flow/check"
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/link"
	"flowcc/rewrite/internal/ir/violation"
)

// This file analyses a linked program, and words what is found.

// Program is what the check of a whole program finds.
type Program struct {
	// Findings are sorted by file and place. Each position names its record.
	Findings []Finding
	// Causes are what carries many of the findings, in the order of their places.
	Causes []Cause
	// Facts has what only shows across files.
	Facts Facts
}

// purpose is what a program is analysed for.
type purpose uint8

const (
	forCheck purpose = iota
	forAudit
)

func judge(linked *link.Program, compile Compile, purpose purpose) Program {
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
	result.CheckMachineCode(check.Toolchain{File: words.File, Compile: compile})
	if purpose == forAudit {
		audit.AddFlows(&p.Facts, result, words.Pos)
		audit.AddPremises(&p.Facts, result, words)
	}
	for _, u := range result.Numbers.Undecided {
		p.Facts.Undecided = append(p.Facts.Undecided, words.Undecided(u.Point, u.Value, u.Doubt))
	}
	p.addExposures(result, words)
	var violations [][]*violation.Violation
	for range p.Findings {
		violations = append(violations, []*violation.Violation{{}})
	}
	for _, v := range result.Violations() {
		p.Findings, violations = append(p.Findings, words.Finding(v)), append(violations, []*violation.Violation{v})
	}
	p.Findings, violations = sortAndMerge(p.Findings, violations)
	p.addCauses(result.Causes(violations), words)
	p.Facts.Coverage = result.Coverage()
	return p
}

func comparePlaces(a, b Pos) int {
	return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.First, b.First))
}

// sortAndMerge leaves one finding for each statement, in order, and beside each the violations that it stands for.
func sortAndMerge(findings []Finding, violations [][]*violation.Violation) (kept []Finding, ofKept [][]*violation.Violation) {
	order := make([]int, len(findings))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return comparePlaces(findings[a].Pos, findings[b].Pos) })
	for _, i := range order {
		if twin := twinIn(kept, &findings[i]); twin >= 0 {
			merge(&kept[twin], &findings[i])
			ofKept[twin] = append(ofKept[twin], violations[i]...)
		} else {
			kept, ofKept = append(kept, findings[i]), append(ofKept, violations[i])
		}
	}
	return kept, ofKept
}

func (p *Program) addCauses(causes []violation.Cause, words *explain.Explainer) {
	place := func(c violation.Cause) Pos { return words.Pos(c.Entries[0].Body.Pos(c.Entries[0].At())) }
	slices.SortStableFunc(causes, func(a, b violation.Cause) int { return comparePlaces(place(a), place(b)) })
	for _, c := range causes {
		code := p.Findings[c.Findings[0]].Code
		for _, i := range c.Findings {
			p.Findings[i].Cause, code = len(p.Causes)+1, min(code, p.Findings[i].Code)
		}
		p.foldFloodedComparisons(c.Findings)
		p.Causes = append(p.Causes, words.Cause(c, code))
	}
	for i := range p.Findings {
		explain.PutCausesFirst(&p.Findings[i], p.Causes)
	}
}

// foldFloodedComparisons lets only a few of a cause's findings stand out. Many tell of the flood, and not of faults of their own.
func (p *Program) foldFloodedComparisons(findings []int) {
	const most = 5
	standingOut := slices.DeleteFunc(slices.Clone(findings), func(i int) bool { return !p.Findings[i].StandsOut })
	for _, i := range standingOut {
		p.Findings[i].StandsOut = len(standingOut) <= most
	}
}
