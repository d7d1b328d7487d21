package diag

// This file finds the places of one translation unit.

import (
	"path/filepath"
	"strings"

	"flowcc/rewrite"
)

// Resolver finds places in the sources of one translation unit. It reads each
// file at most once, and is for one goroutine.
type Resolver struct {
	unit Unit
}

// NewResolver prepares to find places in unit.
func NewResolver(unit Unit) *Resolver {
	if dir, err := filepath.Abs(unit.Dir); err == nil {
		unit.Dir = dir
	}
	return &Resolver{unit: unit}
}

// Diagnostics places each finding and its notes.
func (r *Resolver) Diagnostics(findings []rewrite.Finding) []Diagnostic {
	diagnostics := make([]Diagnostic, len(findings))
	for i, finding := range findings {
		d := Diagnostic{Code: finding.Code, Place: r.Place(finding.Pos), Message: finding.Message, Function: finding.Function}
		for _, note := range finding.Notes {
			place := d.Place
			if note.Pos.File != "" {
				place = r.Place(note.Pos)
			}
			d.Notes = append(d.Notes, Note{Kind: note.Kind, Place: place, Message: note.Message})
		}
		diagnostics[i] = d
	}
	return diagnostics
}

// Place finds one position.
func (r *Resolver) Place(pos rewrite.Pos) Place {
	if pos.Builtin {
		if strings.HasPrefix(pos.File, "<") {
			return Place{File: pos.File}
		}
		return Place{File: "<built-in " + pos.File + ">"}
	}
	place := Place{File: pos.File, Line: pos.Line, Start: firstColumn(), End: firstColumn()}
	if len(pos.Tokens) > 0 {
		place.Excerpt = excerptOfTokens(pos.Tokens, pos.First, pos.Last)
	}
	return place
}
