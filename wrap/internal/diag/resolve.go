package diag

// This file finds the places of one translation unit.

import (
	"path/filepath"
	"slices"
	"strings"

	"flowcc/rewrite"
	"flowcc/wrap/internal/system/files"
)

// stdinName is what both compilers call standard input.
const stdinName = "<stdin>"

// Resolver finds places in the sources of one translation unit. It studies each
// file and each line once, and is for one goroutine.
type Resolver struct {
	unit    Unit
	headers *Headers
	layout  layout
	tabStop int

	files       map[string]file
	macros      *macros
	alignments  map[outputLine]alignment
	annotations map[outputLine][]span
}

// file is what stands behind a name in a line marker.
type file struct {
	path string
	// source is nil if the file cannot be read.
	source *source
}

// outputLine names a line of preprocessed text. A header that is included twice
// has two for one line, which tokens tells apart.
type outputLine struct {
	source *source
	line   int
	tokens *string
}

// NewResolver prepares to find places in unit. It reads nothing yet.
func NewResolver(unit Unit, headers *Headers) *Resolver {
	if dir, err := filepath.Abs(unit.Dir); err == nil {
		unit.Dir = dir
	}
	return &Resolver{
		unit:        unit,
		headers:     headers,
		layout:      layoutOf(unit.Text),
		tabStop:     tabStopOf(unit.Args),
		files:       map[string]file{},
		alignments:  map[outputLine]alignment{},
		annotations: map[outputLine][]span{},
	}
}

// Diagnostics places each finding and its notes.
func (r *Resolver) Diagnostics(findings []rewrite.Finding) []Diagnostic {
	return Placed(findings, nil, r.Place)
}

// Placed is Diagnostics for findings whose positions may lie in several units, and that may have causes.
func Placed(findings []rewrite.Finding, causes []rewrite.Cause, resolve func(rewrite.Pos) Place) []Diagnostic {
	placedCauses := make([]*Cause, 1, 1+len(causes)) // findings count them from 1
	for _, c := range causes {
		placedCauses = append(placedCauses, &Cause{placed(c.Finding, resolve), c.Findings, c.Fix})
	}
	diagnostics := make([]Diagnostic, 0, len(findings))
	for _, finding := range findings {
		d := placed(finding, resolve)
		d.Cause = placedCauses[finding.Cause]
		if n := len(diagnostics); n == 0 || !d.repeats(diagnostics[n-1]) {
			diagnostics = append(diagnostics, d)
		}
	}
	return diagnostics
}

func placed(finding rewrite.Finding, resolve func(rewrite.Pos) Place) Diagnostic {
	d := Diagnostic{
		Code: finding.Code, Place: resolve(finding.Pos), Message: finding.Message, Function: finding.Function,
		Labels: finding.Labels, Sink: finding.Sink, CWE: finding.CWE, Senders: finding.Senders, StandsOut: finding.StandsOut,
	}
	d.Notes = slices.Grow(d.Notes, len(finding.Notes))
	for _, note := range finding.Notes {
		place := d.Place
		if note.Pos.File != "" {
			place = resolve(note.Pos)
		}
		d.Notes = append(d.Notes, Note{note.Kind, place, note.Message, note.Detail, note.Label, placedOffer(note.Offer, resolve)})
	}
	d.Sinks = PlacedSinks(finding.Sinks, resolve)
	return d
}

func placedOffer(o *rewrite.Offer, resolve func(rewrite.Pos) Place) *Offer {
	switch {
	case o == nil:
		return nil
	case o.Before.File == "":
		return &Offer{Lines: o.Lines}
	}
	return &Offer{o.Lines, resolve(o.Before)}
}

// PlacedSinks places some final sinks.
func PlacedSinks(sinks []rewrite.Sink, resolve func(rewrite.Pos) Place) []Sink {
	all := slices.Grow([]Sink(nil), len(sinks))
	for _, sink := range sinks {
		all = append(all, Sink{resolve(sink.Pos), sink.Name, sink.In, sink.Labels, sink.OnlyLength})
	}
	return all
}

// repeats says whether two diagnostics read the same, as when a macro uses its argument twice.
func (d Diagnostic) repeats(last Diagnostic) bool {
	return d.Message == last.Message && d.Place.Path == last.Place.Path && d.Place.Line == last.Place.Line &&
		d.Place.Start == last.Place.Start && d.Place.End != firstColumn()
}

// Place finds one position. For an annotation, pos.First counts the annotations
// before it on its line.
func (r *Resolver) Place(pos rewrite.Pos) Place {
	if pos.Builtin {
		return Place{File: "<built-in " + strings.Trim(strings.TrimPrefix(pos.File, "<built-in"), "<> ") + ">"}
	}
	if len(pos.Tokens) > 0 {
		pos.First = max(min(pos.First, len(pos.Tokens)-1), 0)
		pos.Last = max(min(pos.Last, len(pos.Tokens)-1), pos.First)
	}
	f := r.file(pos.File)
	place := Place{File: pos.File, Path: f.path, Line: pos.Line, Start: firstColumn(), End: firstColumn()}
	if at, found := r.find(f.source, pos); found {
		f.source.mark(&place, at, r.tabStop)
	} else if len(pos.Tokens) > 0 {
		place.Excerpt = excerptOfTokens(pos.Tokens, pos.First, pos.Last)
	}
	return place
}

func (r *Resolver) find(s *source, pos rewrite.Pos) (span, bool) {
	if s == nil || !s.hasLine(pos.Line) {
		return span{}, false
	}
	key := outputLine{source: s, line: pos.Line}
	if len(pos.Tokens) == 0 {
		spans := remember(r.annotations, key, func() []span { return annotationsOn(s, r.allMacros, pos.Line) })
		if spans == nil {
			return span{}, false
		}
		return spans[max(min(pos.First, len(spans)-1), 0)], true
	}
	key.tokens = &pos.Tokens[0]
	uses := remember(r.alignments, key, func() alignment { return align(s, r.allMacros(), r.layout, pos.Line, pos.Tokens) })
	if uses == nil {
		return span{}, false
	}
	return uses.span(s, pos.First, pos.Last), true
}

func remember[K comparable, V any](known map[K]V, key K, compute func() V) V {
	value, ok := known[key]
	if !ok {
		value = compute()
		known[key] = value
	}
	return value
}

func (r *Resolver) file(name string) file {
	return remember(r.files, name, func() file {
		var f file
		if path := locate(r.unit.Dir, name); path != "" {
			f.path = files.Real(path)
		}
		if text, ok := r.read(name); ok {
			f.source = newSource(text)
		}
		return f
	})
}

// locate gives the path of a name, or "" for the likes of "<command-line>".
func locate(dir, name string) string {
	if name == "" || strings.HasPrefix(name, "<") && strings.HasSuffix(name, ">") {
		return ""
	}
	return files.Join(dir, name)
}

func (r *Resolver) read(name string) (string, bool) {
	if name == stdinName {
		return string(r.unit.Stdin), r.unit.Stdin != nil
	}
	return readSource(locate(r.unit.Dir, name))
}

// allMacros finds the macros of the unit's files, when first asked.
func (r *Resolver) allMacros() *macros {
	if r.macros != nil {
		return r.macros
	}
	own := []header{r.headers.ofOptions(r.unit.Args)}
	for _, marker := range firstMarkers(r.unit.Text) {
		if name, _ := ReadMarker(marker); string(name) == stdinName {
			own = append(own, r.headers.ofText(string(r.unit.Stdin)))
		} else {
			own = append(own, r.headers.ofMarker(r.unit.Dir, name))
		}
	}
	r.macros = r.headers.macrosOf(own)
	return r.macros
}
