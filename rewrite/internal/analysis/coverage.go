package analysis

// This file says what an analysis has covered.

import (
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/report"
)

// Coverage counts the functions that were analysed, and lists the limits that were hit.
func (r *Result) Coverage() report.Coverage {
	var covered report.Coverage
	frames := r.Plan.Frames()
	counted := map[*ir.Body]bool{}
	for _, f := range frames {
		if f.Body.Func != nil {
			counted[f.Body] = true
		}
	}
	covered.Functions = len(counted)
	for _, solver := range []*summary.Solver{r.Summaries, r.Input} {
		if solver == nil {
			continue
		}
		for _, source := range solver.SpreadTooFar() {
			covered.Hit(report.Limit{Kind: report.CallsNotToldApart, Function: frames[source.Frame].Body.Name()})
		}
	}
	return covered
}
