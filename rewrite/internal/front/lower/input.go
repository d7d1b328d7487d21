package lower

// This file lowers what is said of untrusted input, and keeps the sizes and constants that the check of its numbers needs.

import (
	"slices"
	"strings"
	"unicode"

	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

func (l *lowerer) inputs(terms []sema.InputTerm) ir.Inputs {
	var list ir.Inputs
	for _, t := range terms {
		list = append(list, ir.Input{Kind: t.Kind, Slot: t.Slot, Members: t.At.Members, By: l.annotation(t.At)})
	}
	return list
}

// estimates says whether the unit may be part of a program that has untrusted input.
func (l *lowerer) estimates() bool { return l.Everywhere.Has(annot.Program) }

func (l *lowerer) layOut(r *ir.Record, from *sema.Record) {
	if !l.estimates() {
		return
	}
	r.Estimate = l.Extent(&sema.Type{Kind: sema.Composite, Record: from})
	for i, f := range from.Fields {
		r.Fields[i].Offset = l.Offset(f)
	}
}

func isAlphanumeric(text string) bool {
	isOther := func(c rune) bool {
		return c > unicode.MaxASCII || c != '_' && !unicode.IsLetter(c) && !unicode.IsDigit(c)
	}
	return !strings.ContainsFunc(text, isOther)
}

// notePresets keeps, with the Declare of a variable, the integers in its braced list: struct limits most = { 16, 512 };
func (f *builder) notePresets(declared ir.Value, init *syntax.Init) {
	if !f.estimates() {
		return
	}
	flags := ir.Preset
	if hasSkipped(init) {
		flags |= ir.Tabled
	}
	var presets []ir.Presetting
	for _, element := range f.unit.Elements[init] {
		n, known := f.Estimate(element.X)
		switch kind := element.Type.Kind; {
		case element.Unsure, kind == sema.Array:
			flags |= ir.Tabled
		case kind == sema.Arithmetic && known:
			presets = withPreset(presets, element.Path, n)
		}
	}
	if text, isLiteral := init.X.(*syntax.Literal); isLiteral {
		f.at(declared).Int = f.TextSize(text)
		if f.isAlphanumericLiteral(text) {
			flags |= ir.Alphanumeric
		}
	}
	f.at(declared).Flags |= flags
	if presets != nil {
		f.at(declared).Extra = &ir.Extra{Presets: presets}
	}
}

func (f *builder) isAlphanumericLiteral(e *syntax.Literal) bool {
	for i := e.First; i <= e.Last; i++ {
		if !isAlphanumeric(strings.Trim(string(f.File.Bytes(i)), `"`)) {
			return false
		}
	}
	return true
}

func hasSkipped(init *syntax.Init) bool {
	return init.Skipped || slices.ContainsFunc(init.List, hasSkipped)
}

func withPreset(presets []ir.Presetting, members []*sema.Field, n int64) []ir.Presetting {
	path := make([]int32, len(members))
	for i, member := range members {
		path[i] = int32(slices.Index(member.Owner.Fields, member))
	}
	for i := range presets {
		if known := &presets[i]; slices.Equal(known.Path, path) {
			known.Low, known.High = min(known.Low, n), max(known.High, n)
			return presets
		}
	}
	return append(presets, ir.Presetting{Path: path, Low: n, High: n})
}
