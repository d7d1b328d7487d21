package rewrite

// This file sorts a program's violations into findings before it words them, which is all that the search for causes needs.

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/explain"
	"flowcc/rewrite/internal/ir/violation"
)

// draft is a finding that has enough to tell its statement.
type draft struct {
	Finding
	// violation is nil if the finding is worded already.
	violation *violation.Violation
}

func drafts(worded []Finding, violations []*violation.Violation, words *explain.Explainer) []draft {
	var all []draft
	for _, f := range worded {
		all = append(all, draft{Finding: f})
	}
	for _, v := range violations {
		all = append(all, draft{words.Draft(v), v})
	}
	return all
}

func (d *draft) worded(words *explain.Explainer) Finding {
	if d.violation == nil {
		return d.Finding
	}
	return words.Finding(d.violation)
}

// statement is the drafts that make one finding.
type statement []draft

// byStatement groups some drafts, in the order of their places.
func byStatement(drafts []draft) []statement {
	slices.SortStableFunc(drafts, func(a, b draft) int { return comparePlaces(a.Pos, b.Pos) })
	var statements []statement
	var firsts []Finding
	for _, d := range drafts {
		if twin := twinIn(firsts, &d.Finding); twin >= 0 {
			statements[twin] = append(statements[twin], d)
		} else {
			statements, firsts = append(statements, statement{d}), append(firsts, d.Finding)
		}
	}
	return statements
}

func violationsOf(statements []statement) [][]*violation.Violation {
	violations := make([][]*violation.Violation, len(statements))
	for i, s := range statements {
		for _, d := range s {
			violations[i] = append(violations[i], cmp.Or(d.violation, &violation.Violation{}))
		}
	}
	return violations
}

func (s statement) worded(words *explain.Explainer) Finding {
	f := s[0].worded(words)
	for _, d := range s[1:] {
		other := d.worded(words)
		merge(&f, &other)
	}
	return f
}
