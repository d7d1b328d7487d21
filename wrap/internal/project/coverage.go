package project

// This file says what a run has covered, and what it has not.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"flowcc/rewrite"
	"flowcc/wrap/internal/unit/pipeline"
)

// Coverage is what a check has been through. Its lists are sorted.
type Coverage struct {
	rewrite.Coverage
	// Files are the sources that were checked.
	Files   []string
	Outside []Outside
}

// Outside is a source whose object is taken as outside code.
type Outside struct {
	// Name is the source as the user would write it, and Path is its real path.
	Name, Path string
	Reason     Reason
}

// Reason says why a source is outside code.
type Reason uint8

// The reasons.
const (
	NotC Reason = iota
	// WithoutProgram is for C that lacks the option program, when other files have it.
	WithoutProgram
)

// String gives the name that the reason has in JSON.
func (r Reason) String() string {
	return [...]string{NotC: "not-c", WithoutProgram: "without-program"}[r]
}

// Words gives the reason as a clause.
func (r Reason) Words() string {
	return [...]string{NotC: "it is not C", WithoutProgram: "it lacks the option 'program'"}[r]
}

// coverage grows as units are checked.
type coverage struct {
	rewrite.Coverage
	files                []string
	notC, withoutProgram []Outside
	hasProgram           bool
}

func (c *coverage) add(report Report) {
	_, failed := report.problem()
	outside := Outside{Name: report.Unit.Name, Path: report.Unit.Path}
	switch {
	case failed:
		return
	case report.foreign:
		c.notC = append(c.notC, outside)
	case report.Record == nil:
		outside.Reason = WithoutProgram
		c.withoutProgram = append(c.withoutProgram, outside)
	default:
		c.hasProgram = true
	}
	if report.Outcome == pipeline.Checked {
		c.files = append(c.files, report.Unit.Name)
		c.Add(report.Facts.Coverage)
	}
}

// Coverage gives what has been covered so far.
func (r *Run) Coverage() Coverage {
	outside := slices.Clone(r.coverage.notC)
	if r.coverage.hasProgram {
		outside = append(outside, r.coverage.withoutProgram...)
	}
	slices.SortFunc(outside, func(a, b Outside) int { return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.Reason, b.Reason)) })
	return Coverage{r.coverage.Coverage, slices.Compact(slices.Sorted(slices.Values(r.coverage.files))), slices.Compact(outside)}
}

// String gives the end of the closing line.
func (c Coverage) String() string {
	parts := []string{Count(c.Functions, "function") + " checked"}
	if c.InputUses > 0 {
		parts = append(parts, fmt.Sprintf("%d of %s of untrusted numbers undecided", c.InputUndecided, Count(c.InputUses, "use")))
	}
	var outside []string
	for _, o := range c.Outside {
		outside = append(outside, o.Name)
	}
	if outside != nil {
		parts = append(parts, "outside code: "+FirstFew(outside))
	}
	if len(c.Limits) > 0 {
		parts = append(parts, "limits hit: "+FirstFew(LimitNames(c.Limits)))
	}
	return strings.Join(parts, "; ")
}

// LimitNames words each limit.
func LimitNames(limits []rewrite.Limit) []string {
	var names []string
	for _, limit := range limits {
		name := limit.Kind.String()
		if limit.Function != "" {
			name += " in '" + limit.Function + "'"
		}
		names = append(names, name)
	}
	return names
}

// FirstFew lists some names, and counts the rest.
func FirstFew(names []string) string {
	const most = 3
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
}

// HasGivenUp says whether the analysis of the program has run out of work.
func (r *Run) HasGivenUp() bool {
	return slices.ContainsFunc(r.coverage.Limits, func(l rewrite.Limit) bool { return l.Kind == rewrite.LimitOutOfWork })
}
