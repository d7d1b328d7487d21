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

// request is what a program is analysed for, and with what.
type request struct {
	isAudit bool
	compile Compile
	// memory may be nil.
	memory Memory
}

func (r request) run(linked *link.Program) *analysis.Result {
	if r.isAudit {
		return analysis.Run(linked)
	}
	return analysis.Verdict(linked, r.memory)
}

func judge(linked *link.Program, asked request) Program {
	files := lexedFiles{}
	words := &explain.Explainer{Program: linked, File: files.of}
	var p Program
	for _, conflict := range linked.Conflicts {
		p.Findings = append(p.Findings, words.Conflict(conflict))
	}
	result := asked.run(linked)
	result.CheckMachineCode(check.Toolchain{File: files.whole, Compile: asked.compile})
	if asked.isAudit {
		audit.AddFlows(&p.Facts, result, words.Pos)
		audit.AddPremises(&p.Facts, result, words)
	}
	for _, u := range result.Numbers.Undecided {
		p.Facts.Undecided = append(p.Facts.Undecided, words.Undecided(u.Point, u.Value, u.Doubt))
	}
	p.addExposures(result, words)
	statements := byStatement(drafts(p.Findings, result.Violations(), words))
	causes := result.Causes(violationsOf(statements))
	p.Facts.Coverage = result.Coverage()
	// The wording needs the headers of many files. By now the analysis is garbage, and has made room for them.
	p.Findings = nil
	for i, s := range statements {
		p.Findings, statements[i] = append(p.Findings, s.worded(words)), nil
	}
	p.addCauses(causes, words)
	return p
}

// lexedFiles has the tokens of the sources that have been asked for.
type lexedFiles map[*ir.Source]*lex.File

// of leaves out the preamble until a place lies in it.
func (files lexedFiles) of(at ir.Pos) *lex.File {
	s := at.Source
	if known := files[s]; known != nil && known.Has(lex.Index(at.First)) {
		return known
	}
	skipped := s.Preamble
	if at.First < skipped.Tokens {
		skipped = ir.Preamble{}
	}
	text, _ := s.Text() // the record's checksum covers it
	files[s] = lex.ScanAfter(skipped, s.Name, text)
	return files[s]
}

// whole asks for the first token, and so for the preamble too.
func (files lexedFiles) whole(s *ir.Source) *lex.File { return files.of(ir.Pos{Source: s}) }

func comparePlaces(a, b Pos) int {
	return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.First, b.First))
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
