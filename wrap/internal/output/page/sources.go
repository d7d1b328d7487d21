package page

// This file gathers the lines of source that the page shows, each once.

import (
	"strings"

	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/system/files"
)

const (
	// context is how many lines are shown on each side of a place.
	context = 2
	// longestLine is the most bytes that are shown of each.
	longestLine = 240
	largestFile = 256 << 20
)

type sources struct {
	Files  []*file `json:"files"`
	Places []place `json:"places"`

	fileNumbers  map[[2]string]int
	placeNumbers map[diag.Place]int
}

type file struct {
	Name string `json:"name"`
	// Lines are those near a place, by number.
	Lines map[int]string `json:"lines"`

	// all is nil until the file is read.
	all []string
}

type place struct {
	File int `json:"file"`
	// Line is 0 in a built-in policy. From and To bound the lines to show.
	Line int `json:"line"`
	From int `json:"from"`
	To   int `json:"to"`
	// Excerpt is the text before the mark, in it and after it.
	Excerpt [3]string `json:"excerpt"`
}

func newSources() sources {
	return sources{fileNumbers: map[[2]string]int{}, placeNumbers: map[diag.Place]int{}}
}

// place gives the index of p in Places.
func (s *sources) place(p diag.Place) int {
	if number, known := s.placeNumbers[p]; known {
		return number
	}
	added := place{
		File: s.file(p), Line: p.Line, From: p.Line, To: p.Line,
		Excerpt: [3]string{shown(p.Excerpt.Before), shown(p.Excerpt.Marked), shown(p.Excerpt.After)},
	}
	// A #line can name any file. Only one that holds the code is worth showing.
	if p.Exact {
		added.From, added.To = s.Files[added.File].keepAround(p)
	}
	s.placeNumbers[p], s.Places = len(s.Places), append(s.Places, added)
	return s.placeNumbers[p]
}

func (s *sources) file(p diag.Place) int {
	key := [2]string{p.File, p.Path}
	if _, known := s.fileNumbers[key]; !known {
		s.fileNumbers[key] = len(s.Files)
		s.Files = append(s.Files, &file{Name: diag.Escape(p.File), Lines: map[int]string{}})
	}
	return s.fileNumbers[key]
}

func (f *file) keepAround(p diag.Place) (from, to int) {
	if f.all == nil {
		// Without its neighbours, the place still has its own line.
		text, _, _ := files.ReadRegular(p.Path, largestFile)
		lines := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(string(text), "\ufeff"))
		f.all = strings.Split(strings.TrimSuffix(lines, "\n"), "\n")
	}
	if p.Line > len(f.all) {
		return p.Line, p.Line
	}
	from, to = max(p.Line-context, 1), min(p.Line+context, len(f.all))
	for number := from; number <= to; number++ {
		line := f.all[number-1]
		if len(line) > longestLine {
			line = strings.ToValidUTF8(line[:longestLine], "") + "..."
		}
		f.Lines[number] = shown(line)
	}
	return from, to
}

// shown spells out what could reorder or hide code, and keeps the tabs.
func shown(code string) string { return strings.Join(escapeAll(strings.Split(code, "\t")), "\t") }
