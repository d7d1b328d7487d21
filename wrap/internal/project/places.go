package project

// This file resolves a unit's positions to places with the project's names.

import (
	"path/filepath"
	"strings"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
)

// Places holds what it takes to resolve the positions of one unit.
type Places struct {
	unit  diag.Unit
	names Names
}

// Places gives the places of a unit these names.
func (n Names) Places(unit diag.Unit) Places { return Places{unit: unit, names: n} }

// Resolver gives a function that resolves positions. That keeps the sources
// which it has read, so it should not live long.
func (p Places) Resolver() func(rewrite.Pos) diag.Place { return p.ResolverWith(diag.NewHeaders()) }

// ResolverWith is Resolver for one of several units, which read each of their headers once.
func (p Places) ResolverWith(headers *diag.Headers) func(rewrite.Pos) diag.Place {
	resolver := diag.NewResolver(p.unit, headers)
	return func(pos rewrite.Pos) diag.Place { return p.rename(resolver.Place(pos)) }
}

// Diagnostics resolves findings.
func (p Places) Diagnostics(findings []rewrite.Finding) []diag.Diagnostic {
	diagnostics := diag.Resolve(findings, p.unit)
	for i := range diagnostics {
		d := &diagnostics[i]
		d.Place = p.rename(d.Place)
		for j := range d.Notes {
			d.Notes[j].Place = p.rename(d.Notes[j].Place)
			if offer := d.Notes[j].Offer; offer != nil {
				offer.Before = p.rename(offer.Before)
			}
		}
	}
	return diagnostics
}

// rename keeps a name that is already relative to the working directory, but
// for the "./" that clang puts before a header's.
func (p Places) rename(place diag.Place) diag.Place {
	if place.Path != "" && (p.unit.Dir != "" || filepath.IsAbs(place.File)) {
		place.File = p.names.Short(place.Path)
	}
	place.File = strings.TrimPrefix(place.File, "./")
	return place
}
