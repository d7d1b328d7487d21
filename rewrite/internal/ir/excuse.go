package ir

// This file finds the lines that keep an error from being raised.

import (
	"slices"

	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/report"
)

// Excuses says whether the line is an ignore or a disable that covers errors of a code.
func (a *Annotation) Excuses(code report.Code) bool {
	return slices.Contains(a.Codes, code) || a.Kind == annot.Disable &&
		(code == report.Timing && a.Options.Has(annot.Timing) || code == report.Implicit && a.Options.Has(annot.Implicit))
}

// Excuse gives the narrowest line by which an error is not raised in the body, under
// a release that may be nil. It is nil if there is no such line.
func (b *Body) Excuse(r *Release, code report.Code) *Annotation {
	var own []*Annotation
	if r != nil {
		own = r.By
	}
	for _, lines := range [...][]*Annotation{own, b.Excuses, b.Unit.Excuses} {
		for _, line := range slices.Backward(lines) {
			if line.Excuses(code) {
				return line
			}
		}
	}
	return nil
}

// Disables gives the line that takes an option off the body, or nil.
func (b *Body) Disables(option annot.Options) *Annotation {
	for _, line := range b.Excuses {
		if line.Kind == annot.Disable && line.Options.Has(option) {
			return line
		}
	}
	return nil
}
