package lex

// This file reads the lines that start with #: line markers and pragmas.

import (
	"bytes"
	"strconv"
	"strings"

	"flowcc/rewrite/internal/report"
)

// Inclusion is one entry into a file by #include. The source itself is nil.
type Inclusion struct {
	ID     int
	File   string
	Parent *Inclusion
}

// mark says where the text from an offset onwards comes from.
type mark struct {
	off    int32
	line   int
	file   string
	system bool
	within *Inclusion
}

// clangsCommandLine is a file in the markers of clang alone.
const clangsCommandLine = "<command line>"

func (s *scanner) directive() {
	start, end := s.off, s.lineEnd()
	line := bytes.TrimSpace(s.Text[start+1 : end])
	s.off = end
	latest := s.marks[len(s.marks)-1]
	if text, ok := bytes.CutPrefix(line, []byte("pragma")); ok {
		pos := report.Pos{File: latest.file, Line: s.line}
		if n := len(s.Pragmas); n > 0 && s.Pragmas[n-1].Pos.Line == pos.Line && s.Pragmas[n-1].Pos.File == pos.File {
			pos.First = s.Pragmas[n-1].Pos.First + 1
		}
		s.Pragmas = append(s.Pragmas, Pragma{Text: decodeNames(string(bytes.TrimSpace(text))), Pos: pos, off: int32(start)})
		return
	}
	if m, ok := s.marker(bytes.TrimSpace(bytes.TrimPrefix(line, []byte("line"))), latest); ok {
		m.off = int32(min(end+1, len(s.Text)))
		s.marks = append(s.marks, m)
		s.clang = s.clang || m.file == clangsCommandLine
		s.line = m.line - 1 // the marker's own line end is still to come
	}
}

// discountRawLines follows a line that held raw strings. clang does not count the
// line ends inside those, and so prints each of them again after the line.
func (s *scanner) discountRawLines() {
	if s.clang && bytes.HasPrefix(s.Text[s.off:], bytes.Repeat([]byte{'\n'}, s.spanned)) {
		s.line -= s.spanned
		m := s.marks[len(s.marks)-1]
		m.off, m.line = int32(s.off), s.line
		s.marks = append(s.marks, m)
	}
	s.spanned = 0
}

// marker reads `12 "file" 1 3`, in which 1 enters a file, 2 returns to one, and
// 3 is for a system header.
func (s *scanner) marker(text []byte, m mark) (mark, bool) {
	number, rest, _ := bytes.Cut(text, []byte(" "))
	line, err := strconv.Atoi(string(number))
	if err != nil || line < 0 {
		return m, false
	}
	m.line = line
	open, closing := bytes.IndexByte(rest, '"'), bytes.LastIndexByte(rest, '"')
	if open == closing {
		return m, true
	}
	if name := rest[open+1 : closing]; string(name) != m.file || bytes.IndexByte(name, '\\') >= 0 {
		m.file = unescape(string(name))
	}
	flags := rest[closing+1:]
	m.system = bytes.IndexByte(flags, '3') >= 0
	switch {
	case bytes.IndexByte(flags, '1') >= 0:
		m.within = &Inclusion{ID: len(s.marks), File: m.file, Parent: m.within}
	case bytes.IndexByte(flags, '2') >= 0 && m.within != nil:
		m.within = m.within.Parent
	}
	return m, true
}

// unescape undoes the quoting of a file name. clang writes bytes outside ASCII
// in octal.
func unescape(name string) string {
	if !strings.Contains(name, `\`) {
		return name
	}
	var out []byte
	for name != "" {
		if name[0] == '\\' {
			if r, wide, tail, err := strconv.UnquoteChar(name, '"'); err == nil && !wide {
				out, name = append(out, byte(r)), tail
				continue
			}
		}
		out, name = append(out, name[0]), name[1:]
	}
	return string(out)
}
