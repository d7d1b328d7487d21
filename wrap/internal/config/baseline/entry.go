// Package baseline keeps the findings that a project has accepted for now, so
// that only new ones fail its build.
package baseline

// This file says when a finding is the one that an entry was written for.

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
)

// entry stands for Count findings that look alike. It holds no line number, no
// absolute path and none of flowcc's wording, since those change while the fault stays.
type entry struct {
	// File is relative to the baseline's directory.
	File     string   `json:"file"`
	Function string   `json:"function,omitempty"`
	Code     string   `json:"code"`
	Labels   []string `json:"labels,omitempty"`
	// Value is the text that the error marks, Sink is what it goes to, and Line
	// is the code around it.
	Value string `json:"value"`
	Sink  string `json:"sink,omitempty"`
	Line  string `json:"line"`
	Count int    `json:"count"`
	// Sinks are the final sinks, and From the senders. An entry of version 1 has neither.
	Sinks []sink   `json:"sinks,omitempty"`
	From  []sender `json:"from,omitempty"`
}

// sender is a function that has a label of its own, and what it calls or stores to with that.
type sender struct {
	Function string `json:"function,omitempty"`
	Callee   string `json:"calls,omitempty"`
}

func compareSenders(a, b sender) int {
	return cmp.Or(cmp.Compare(a.Function, b.Function), cmp.Compare(a.Callee, b.Callee))
}

func (e *entry) isOfVersion1() bool { return len(e.Sinks) == 0 }

// site is what a finding must have in common with its entry, unless it has moved.
type site struct{ file, function, code, sink string }

func (e *entry) site() site { return site{e.File, e.Function, e.Code, e.Sink} }

func squeeze(text string) string { return strings.Join(strings.Fields(text), "") }

func compareEntries(a, b entry) int {
	return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Function, b.Function), cmp.Compare(a.Line, b.Line),
		cmp.Compare(a.Value, b.Value), cmp.Compare(a.Code, b.Code), cmp.Compare(a.Sink, b.Sink), slices.Compare(a.Labels, b.Labels),
		slices.CompareFunc(a.Sinks, b.Sinks, compareSinks), slices.CompareFunc(a.From, b.From, compareSenders))
}

// CanHold says whether a baseline may cover findings with this code. The two
// that it may not say that labelled data goes unchecked, and so stand for any
// number of leaks.
func CanHold(code rewrite.Code) bool {
	return code != rewrite.CodeUnchecked && code != rewrite.CodeAnnotation
}

func (f *file) entryOf(d diag.Diagnostic) *entry {
	var from []sender
	for _, s := range d.Senders {
		from = append(from, sender{diag.Escape(s.Function), diag.Escape(s.Callee)})
	}
	slices.SortFunc(from, compareSenders)
	excerpt := d.Place.Excerpt
	return &entry{
		File: f.nameOf(cmp.Or(d.Place.Path, d.Place.File)), Function: diag.Escape(d.Function), Code: d.Code.String(),
		Labels: slices.Sorted(slices.Values(d.Labels)), Value: codeIn(excerpt.Marked), Sink: diag.Escape(d.Sink),
		Line: codeIn(excerpt.Before + excerpt.Marked + excerpt.After), Count: 1, Sinks: sinksOf(d), From: from,
	}
}

// outside stands for the directory of a file that does not move with the checkout.
const outside = "<outside>/"

func (f *file) nameOf(path string) string {
	inCheckout, topErr := filepath.Rel(f.top, path)
	name, err := filepath.Rel(filepath.Dir(f.path), path)
	if topErr != nil || err != nil || !filepath.IsLocal(inCheckout) {
		name = outside + filepath.Base(path)
	}
	return diag.Escape(name)
}

// codeIn gives a line of C without its comments, and with single spaces.
func codeIn(line string) string {
	var code strings.Builder
	for line != "" && !strings.HasPrefix(line, "//") {
		if strings.HasPrefix(line, "/*") {
			_, line, _ = strings.Cut(line[2:], "*/")
			code.WriteByte(' ')
			continue
		}
		size := 1
		if line[0] == '"' || line[0] == '\'' {
			size = literalSize(line)
		}
		code.WriteString(line[:size])
		line = line[size:]
	}
	return diag.Escape(strings.Join(strings.Fields(code.String()), " "))
}

// literalSize measures the literal that text starts with. One that is not closed takes all of it.
func literalSize(text string) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case text[0]:
			return i + 1
		}
	}
	return len(text)
}
