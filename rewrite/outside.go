package rewrite

// This file adds to a program's result what its outside objects can get at.

import (
	"flowcc/rewrite/internal/analysis"
	"flowcc/rewrite/internal/explain"
	"flowcc/rewrite/internal/flow/check"
)

func (p *Program) addExposures(result *analysis.Result, words *explain.Explainer) {
	for _, exposure := range check.Exposures(result.Plan, result.Graph, result.Summaries) {
		p.Findings = append(p.Findings, words.Exposure(exposure))
	}
}
