package lex

// This file maps tokens back to the user's files and lines.

import (
	"bytes"
	"slices"
	"sort"
	"strings"

	"flowcc/rewrite/internal/report"
)

// lineIndex is built when the first position is asked for: a unit without an
// error needs none.
type lineIndex struct {
	starts []int32
	cache  map[lineKey][]sourceLine
}

type lineKey struct {
	file string
	line int
}

// sourceLine is the tokens that come from one line of a user's file.
type sourceLine struct {
	Span
	tokens []Token // with those that were set aside
	text   []string
}

func (f *File) markOf(off int32) *mark {
	return &f.marks[sort.Search(len(f.marks), func(i int) bool { return f.marks[i].off > off })-1]
}

// Source gives the file that token i comes from, and whether that is a system header.
func (f *File) Source(i Index) (name string, system bool) {
	m := f.markOf(f.token(i).Off)
	return m.file, m.system
}

// Includes says whether the text has been through a file whose path ends so.
func (f *File) Includes(suffix string) bool {
	return slices.ContainsFunc(f.marks, func(m mark) bool { return strings.HasSuffix(m.file, suffix) })
}

// Inclusion gives the #include through which token i came.
func (f *File) Inclusion(i Index) *Inclusion { return f.markOf(f.token(i).Off).within }

func (f *File) indexLines() {
	off := int32(0)
	f.lines = lineIndex{starts: []int32{off}, cache: map[lineKey][]sourceLine{}}
	for line := range bytes.Lines(f.Text) {
		off += int32(len(line))
		if line[len(line)-1] == '\n' {
			f.lines.starts = append(f.lines.starts, off)
		}
	}
}

func (f *File) lineOf(i Index) lineKey {
	if f.lines.starts == nil {
		f.indexLines()
	}
	physical := func(off int32) int {
		n, _ := slices.BinarySearch(f.lines.starts, off+1)
		return n
	}
	off := f.token(i).Off
	m := f.markOf(off)
	return lineKey{m.file, m.line + physical(off) - physical(m.off)}
}

// Line gives the file and the line that token i comes from.
func (f *File) Line(i Index) (file string, line int) {
	key := f.lineOf(i)
	return key.file, key.line
}

// Pos gives the place of a span. A span over several lines ends with its first.
func (f *File) Pos(s Span) report.Pos {
	key := f.lineOf(s.First)
	line := f.sourceLine(key, s.First)
	return report.Pos{
		File: key.file, Line: key.line, Tokens: line.text,
		First: int(tokenAt(line.tokens, f.token(s.First).Off)),
		Last:  int(tokenAt(line.tokens, f.token(min(s.Last, line.Last)).Off)),
	}
}

// sourceLine gathers the line around token i. gcc splits a line wherever a
// system header's macro is expanded in it.
func (f *File) sourceLine(key lineKey, i Index) sourceLine {
	for _, line := range f.lines.cache[key] {
		if line.First <= i && i <= line.Last {
			return line
		}
	}
	line := sourceLine{Span: At(i)}
	for line.First > f.first && f.lineOf(line.First-1) == key {
		line.First--
	}
	for line.Last+1 < f.End() && f.lineOf(line.Last+1) == key {
		line.Last++
	}
	from, to := f.token(line.First).Off, f.token(line.Last).End
	for from > 0 && f.Text[from-1] != '\n' {
		from--
	}
	for int(to) < len(f.Text) && f.Text[to] != '\n' {
		to++
	}
	line.tokens = slices.Concat(f.Tokens[line.First-f.first:line.Last-f.first+1], f.aside[tokenAt(f.aside, from):tokenAt(f.aside, to)])
	slices.SortFunc(line.tokens, func(a, b Token) int { return int(a.Off - b.Off) })
	for _, t := range line.tokens {
		line.text = append(line.text, f.spelling(t))
	}
	f.lines.cache[key] = append(f.lines.cache[key], line)
	return line
}

func (f *File) spelling(t Token) string {
	if t.Sym.IsName() {
		return f.Name(t.Sym)
	}
	return string(f.Text[t.Off:t.End])
}

// Quote spells a span for a message, or fails if it is longer than limit bytes.
func (f *File) Quote(s Span, limit int) (string, bool) {
	var out strings.Builder
	for i := s.First; i <= s.Last && out.Len() <= limit; i++ {
		if i > s.First && f.token(i-1).End < f.token(i).Off {
			out.WriteByte(' ')
		}
		out.WriteString(f.spelling(*f.token(i)))
	}
	return out.String(), out.Len() <= limit
}
