package diag

// This file makes one error of the many findings that have one cause.

import (
	"slices"

	"flowcc/rewrite"
)

const (
	// mostUnfolded is the most findings of a cause that are still told one by one.
	mostUnfolded = 5
	// examples is how many of its findings a cause names.
	examples = 3
)

// Cause is the statement by which a secret enters shared storage, worded as one error.
type Cause struct {
	Diagnostic
	// Findings counts those that go if the lines of Fix are added to the policy.
	Findings int
	Fix      []string
}

// Crowd is a cause that stands for some diagnostics.
type Crowd struct {
	*Cause
	// Error is the cause with its examples.
	Error Diagnostic
	// Members index the diagnostics.
	Members []int
	// Host indexes the diagnostic that stands alone at the cause's own statement, or is -1. Error is then that one, with the cause as its notes.
	Host int
}

// Crowds lists the causes that enough of some diagnostics have, in the order of their places.
func Crowds(diagnostics []Diagnostic) []Crowd {
	var crowds []Crowd
	index := map[*Cause]int{}
	for i, d := range diagnostics {
		if d.Cause == nil {
			continue
		}
		if _, known := index[d.Cause]; !known {
			index[d.Cause], crowds = len(crowds), append(crowds, Crowd{Cause: d.Cause})
		}
		crowd := &crowds[index[d.Cause]]
		crowd.Members = append(crowd.Members, i)
	}
	crowds = slices.DeleteFunc(crowds, func(c Crowd) bool { return len(c.Members) <= mostUnfolded })
	for i := range crowds {
		crowds[i].addExamples(diagnostics)
		crowds[i].joinHost(diagnostics)
	}
	slices.SortStableFunc(crowds, func(a, b Crowd) int { return ComparePlaces(a.Place, b.Place) })
	return crowds
}

// addExamples takes them from across the list, so that they lie in different files if the findings do.
func (c *Crowd) addExamples(diagnostics []Diagnostic) {
	var notes []Note
	for i := range examples {
		d := &diagnostics[c.Members[i*(len(c.Members)-1)/(examples-1)]]
		notes = append(notes, Note{Kind: rewrite.NoteExample, Place: d.Place, Message: "for example: " + d.Message})
	}
	advice := slices.IndexFunc(c.Notes, func(n Note) bool { return n.Kind == rewrite.NoteFix })
	if advice < 0 {
		advice = len(c.Notes)
	}
	c.Error = c.Diagnostic
	c.Error.Notes = slices.Concat(c.Notes[:advice], notes, c.Notes[advice:])
}

// joinHost makes one error of a statement that both leaks a secret and stores it.
func (c *Crowd) joinHost(diagnostics []Diagnostic) {
	c.Host = slices.IndexFunc(diagnostics, func(d Diagnostic) bool {
		return d.Cause == nil && d.Code == c.Code && d.Place.Spot() == c.Place.Spot()
	})
	if c.Host < 0 {
		return
	}
	besides := Note{Kind: rewrite.NoteOtherSink, Place: c.Place, Message: "besides, " + c.Message}
	ofCause := slices.DeleteFunc(c.Error.Notes, func(n Note) bool { return n.Kind == rewrite.NoteHop || n.Kind == rewrite.NoteOrigin })
	c.Error = diagnostics[c.Host]
	c.Error.Notes = slices.Concat(c.Error.Notes, []Note{besides}, ofCause)
}

// IsFoldedInto says whether one of some crowds is told in place of a diagnostic.
func (d Diagnostic) IsFoldedInto(crowds []Crowd) bool {
	return !d.StandsOut && slices.ContainsFunc(crowds, func(c Crowd) bool { return c.Cause == d.Cause })
}

// Fold gives the diagnostics that stand alone, and then one for each crowd.
func Fold(diagnostics []Diagnostic) []Diagnostic {
	crowds := Crowds(diagnostics)
	folded := slices.Clone(diagnostics)
	for _, crowd := range crowds {
		if crowd.Host >= 0 {
			folded[crowd.Host] = crowd.Error
		} else {
			folded = append(folded, crowd.Error)
		}
	}
	return slices.DeleteFunc(folded, func(d Diagnostic) bool { return d.IsFoldedInto(crowds) })
}
