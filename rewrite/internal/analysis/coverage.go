package analysis

// This file says what an analysis has covered.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/report"
)

// Coverage counts the functions that were analysed, and lists the limits that were hit.
func (r *Result) Coverage() report.Coverage {
	var covered report.Coverage
	counted := map[*ir.Body]bool{}
	for _, f := range r.Plan.Frames() {
		if f.Body.Func != nil {
			counted[f.Body] = true
		}
	}
	covered.Functions = len(counted)
	covered.InputUses, covered.InputUndecided = r.Numbers.Uses, len(r.Numbers.Undecided)
	for _, body := range r.outcome.SpreadTooFar {
		covered.Hit(report.Limit{Kind: report.CallsNotToldApart, Function: body.Name()})
	}
	for body := range r.forgetful {
		covered.Hit(report.Limit{Kind: report.MembersNotFollowed, Function: body.Name()})
	}
	for _, body := range r.outcome.UnfollowedAnswers {
		covered.Hit(report.Limit{Kind: report.AnswerNotFollowed, Function: body.Name()})
	}
	for _, v := range r.Violations() {
		if v.Use == violation.TooLarge || v.Use == violation.TooManyStates {
			covered.Hit(report.Limit{Kind: report.OutOfWork, Function: v.Body.Name()})
		}
	}
	if budget := r.Plan.Budget; budget.Spent > budget.Limit {
		covered.Hit(report.Limit{Kind: report.OutOfWork, Function: budget.Body.Name()})
	}
	if r.unexplained {
		covered.Hit(report.Limit{Kind: report.NotExplained})
	}
	return covered
}
