package diag

// This file keeps a finding in a header from being told for each unit that includes it.

import "flowcc/rewrite"

// Told says how often each finding has been told.
type Told map[finding]int

type finding struct {
	spot    Spot
	code    rewrite.Code
	message string
}

// Add gives those diagnostics of a unit that no earlier unit had. One unit may
// have the same finding twice, from two flows inside one macro.
func (t Told) Add(diagnostics []Diagnostic) []Diagnostic {
	var fresh []Diagnostic
	here := Told{}
	for _, d := range diagnostics {
		key := finding{d.Place.Spot(), d.Code, d.Message}
		here[key]++
		if here[key] > t[key] {
			t[key]++
			fresh = append(fresh, d)
		}
	}
	return fresh
}
