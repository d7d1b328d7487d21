package diag

// This file counts columns as gcc does.

import (
	"sort"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// cellsOf is glibc's wcwidth, which gcc copies, but for giving one cell to a
// character that cannot be printed.
func cellsOf(r rune) int {
	switch {
	case r < 0x300, unicode.Is(unicode.Prepended_Concatenation_Mark, r):
		return 1
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	case 0x1160 <= r && r <= 0x11FF, 0xD7B0 <= r && r <= 0xD7FB:
		return 0 // Hangul vowels and finals join the consonant before them.
	case 0x3248 <= r && r <= 0x324F, 0x4DC0 <= r && r <= 0x4DFF:
		return 2 // glibc departs from Unicode's table here.
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// markSpacing is the number of bytes between two marks of a ruler.
const markSpacing = 256

// ruler measures one line. It remembers marks along the way, so that many
// places on a very long line do not each count from its start.
type ruler struct {
	line    string
	tabStop int
	marks   []Column
}

func firstColumn() Column { return Column{Display: 1, Byte: 1, UTF16: 1} }

func newRuler(line string, tabStop int) *ruler {
	r := &ruler{line: line, tabStop: tabStop, marks: []Column{firstColumn()}}
	for offset := markSpacing; offset < len(line); offset += markSpacing {
		r.marks = append(r.marks, r.advance(r.marks[len(r.marks)-1], offset))
	}
	return r
}

// at gives the column of a byte offset into the line.
func (r *ruler) at(offset int) Column {
	next := sort.Search(len(r.marks), func(i int) bool { return r.marks[i].Byte-1 > offset })
	return r.advance(r.marks[next-1], offset)
}

func (r *ruler) advance(c Column, offset int) Column {
	for c.Byte-1 < offset {
		char, size := utf8.DecodeRuneInString(r.line[c.Byte-1:])
		if char == '\t' {
			c.Display += r.tabStop - (c.Display-1)%r.tabStop
		} else {
			c.Display += cellsOf(char)
		}
		c.Byte += size
		c.UTF16 += utf16.RuneLen(char)
	}
	return c
}
