package diag

// This file reads a source file and indexes its lines and tokens.

import (
	"io"
	"math"
	"os"
	"sort"
	"strings"
	"syscall"
)

// readSource gives the text of a regular file, or false. A FIFO or a device is
// left alone: reading it may block, or take data that is meant for another.
func readSource(path string) (string, bool) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return "", false
	}
	file, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return "", false
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() || info.Size() > largestSource {
		return "", false
	}
	// Some files of /proc are regular and never end. Their size is 0.
	var text strings.Builder
	text.Grow(int(info.Size()))
	_, err = io.CopyN(&text, file, info.Size())
	return text.String(), err == nil
}

// largestSource keeps offsets within a token's fields, and keeps a #line that
// names a disk image from filling the memory.
const largestSource = math.MaxInt32 / 8

// source is the text of one file, without a byte order mark.
type source struct {
	text string
	// lineStarts holds the offset of each line.
	lineStarts []int32
	// tokens are those outside directives.
	tokens     []token
	directives []directive
	rulers     map[int]*ruler
}

// directive is the extent of one preprocessing directive, in bytes.
type directive struct {
	// nameEnd is just past the directive's name.
	start, nameEnd, end int32
	name                string
}

func newSource(text string) *source {
	s := &source{text: strings.TrimPrefix(text, byteOrderMark), lineStarts: []int32{0}, rulers: map[int]*ruler{}}
	for at := 0; at < len(s.text); at++ {
		if isLineBreak(s.text[at]) {
			at += lineBreakSize(s.text[at:]) - 1
			s.lineStarts = append(s.lineStarts, int32(at+1))
		}
	}
	s.lex()
	s.pairParentheses()
	return s
}

const byteOrderMark = "\uFEFF"

func (s *source) lex() {
	inDirective := false
	l := newLexer(s.text)
	for t, ok := l.next(); ok; t, ok = l.next() {
		if t.opensLine {
			inDirective = wordOf(s.text, t) == "#"
			if inDirective {
				s.directives = append(s.directives, directive{start: t.start, nameEnd: t.end, end: t.end})
				continue
			}
		}
		if !inDirective {
			s.tokens = append(s.tokens, t)
			continue
		}
		d := &s.directives[len(s.directives)-1]
		d.end = t.end
		if d.name == "" {
			d.name, d.nameEnd = wordOf(s.text, t), t.end
		}
	}
}

func (s *source) pairParentheses() {
	var open []int32
	for i, t := range s.tokens {
		switch c := s.text[t.start]; {
		case c == '(':
			open = append(open, int32(i))
		case c == ')' && len(open) > 0:
			partner := open[len(open)-1]
			open = open[:len(open)-1]
			s.tokens[i].partner, s.tokens[partner].partner = partner, int32(i)
		}
	}
}

// word gives the canonical form of token i, or "" past either end.
func (s *source) word(i int) string {
	if i < 0 || i >= len(s.tokens) {
		return ""
	}
	return wordOf(s.text, s.tokens[i])
}

// afterArguments gives the token after the parentheses that open at token i,
// or i if none do.
func (s *source) afterArguments(i int) int {
	if i < len(s.tokens) && int(s.tokens[i].partner) > i {
		return int(s.tokens[i].partner) + 1
	}
	return i
}

func (s *source) hasLine(line int) bool { return 1 <= line && line <= len(s.lineStarts) }

// bounds gives the offsets of a line's start and of the next line's.
func (s *source) bounds(line int) (start, next int32) {
	if line == len(s.lineStarts) {
		return s.lineStarts[line-1], int32(len(s.text))
	}
	return s.lineStarts[line-1], s.lineStarts[line]
}

// tokensOn gives the range of the tokens that start on a line.
func (s *source) tokensOn(line int) (from, to int) {
	firstFrom := func(offset int32) int {
		return sort.Search(len(s.tokens), func(i int) bool { return s.tokens[i].start >= offset })
	}
	start, next := s.bounds(line)
	return firstFrom(start), firstFrom(next)
}

// callsInto lists the names that stand before a line and whose arguments end
// among the tokens from..to of that line, innermost first.
func (s *source) callsInto(from, to int) []int {
	var names []int
	for i := from; i < to; i++ {
		if name := int(s.tokens[i].partner) - 1; name < from && s.word(i) == ")" && isIdentifier(s.word(name)) {
			names = append(names, name)
		}
	}
	return names
}

// span is a range of bytes in a source.
type span struct{ start, end int32 }

// spanOf covers the tokens from first to last, leaving out those that start on
// a later line. Only clang puts them on one output line, and the result must
// not depend on the compiler.
func (s *source) spanOf(first, last int) span {
	_, to := s.tokensOn(s.lineOf(s.tokens[first].start))
	return span{s.tokens[first].start, s.tokens[min(last, to-1)].end}
}

func (s *source) lineOf(offset int32) int {
	return sort.Search(len(s.lineStarts), func(i int) bool { return s.lineStarts[i] > offset })
}

// mark sets place to the part of a span that is on the span's first line.
func (s *source) mark(place *Place, at span, tabStop int) {
	place.Line, place.Exact = s.lineOf(at.start), true
	lineStart, next := s.bounds(place.Line)
	line := strings.TrimRight(s.text[lineStart:next], "\r\n")
	if s.rulers[place.Line] == nil {
		s.rulers[place.Line] = newRuler(line, tabStop)
	}
	start, end := int(at.start-lineStart), min(int(at.end-lineStart), len(line))
	place.Start, place.End = s.rulers[place.Line].at(start), s.rulers[place.Line].at(end)
	place.Excerpt = excerptOf(line, start, end)
}
