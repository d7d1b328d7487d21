package results

// This file finds the causes that stand for the new findings of a check.

import (
	"slices"

	"flowcc/wrap/internal/diag"
)

// Crowds lists the causes that are told in place of their findings. A known finding belongs to none.
func Crowds(findings []Finding) []diag.Crowd {
	diagnostics := make([]diag.Diagnostic, len(findings))
	for i, f := range findings {
		if f.IsNew() {
			diagnostics[i] = f.Diagnostic
		}
	}
	return diag.Crowds(diagnostics)
}

// causesOf lists all the causes that some new finding has, in the order of their places.
func causesOf(findings []Finding) []*diag.Cause {
	var causes []*diag.Cause
	for _, f := range findings {
		if f.Cause != nil && f.IsNew() && !slices.Contains(causes, f.Cause) {
			causes = append(causes, f.Cause)
		}
	}
	slices.SortStableFunc(causes, func(a, b *diag.Cause) int { return diag.ComparePlaces(a.Place, b.Place) })
	return causes
}

// fingerprintsOf keeps the fingerprint of a cause apart from that of a finding at its statement.
func fingerprintsOf(causes []*diag.Cause) map[*diag.Cause]string {
	prints, all := fingerprints{}, map[*diag.Cause]string{}
	for _, c := range causes {
		all[c] = prints.next("cause", c.Function, c.Place)
	}
	return all
}
