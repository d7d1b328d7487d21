package lex

// This file turns bytes into tokens.

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

type scanner struct {
	*File
	off int
	// line is the number of the current line in the file of the latest mark.
	line      int
	lineStart bool
	// clang says that the line markers are clang's.
	clang bool
	// spanned counts the line ends inside the raw strings of the current line.
	spanned int
}

// Scan reads preprocessed text that comes from the file called name.
func Scan(name string, text []byte) *File { return scan(name, text, false) }

// scan is told if the markers are known to be clang's.
func scan(name string, text []byte, isClang bool) *File {
	// Headers have a token in every five bytes and a new name in every sixty.
	// Dense code has a token in every three.
	const mostNames = 1 << 15
	names := min(len(text)/60, mostNames)
	f := &File{Text: text, syms: keywords(names), names: make([]string, 0, names), Tokens: make([]Token, 0, len(text)/3+1)}
	f.marks = []mark{{line: 1, file: name}}
	s := scanner{File: f, line: 1, lineStart: true, clang: isClang}
	if bytes.HasPrefix(text, []byte("\xef\xbb\xbf")) {
		s.off = 3
	}
	for s.off < len(text) {
		s.step()
	}
	f.Tokens = append(f.Tokens, Token{Sym: EOF, Off: int32(len(text)), End: int32(len(text))})
	f.setAside()
	f.promoteKeywords()
	f.matchBrackets()
	for i := range f.Pragmas {
		f.Pragmas[i].Before = tokenAt(f.Tokens, f.Pragmas[i].off)
	}
	return f
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isNameByte(c byte) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' || isDigit(c) || c == '$' || c >= utf8.RuneSelf
}

func (s *scanner) at(off int) byte {
	if off >= len(s.Text) {
		return 0
	}
	return s.Text[off]
}

// step reads one token, or something that is none.
func (s *scanner) step() {
	switch c, next := s.Text[s.off], s.at(s.off+1); {
	case c == '\n':
		s.off++
		s.line++
		s.lineStart = true
		if s.spanned > 0 {
			s.discountRawLines()
		}
	case c <= ' ':
		s.off++
	case c == '#' && s.lineStart:
		s.directive()
	case isDigit(c) || c == '.' && isDigit(next):
		s.emit(Number, s.number())
	case isNameByte(c) || c == '\\' && next|0x20 == 'u':
		s.word()
	case c == '"' || c == '\'':
		s.quoted(s.off)
	case c == '/' && next == '*':
		s.skipTo(s.find(s.off+2, "*/"))
	case c == '/' && next == '/':
		s.off = s.lineEnd()
	default:
		sym, n := punctuator(s.Text[s.off:])
		s.emit(sym, s.off+n)
	}
}

func (s *scanner) emit(sym Sym, end int) {
	if len(s.Tokens) == cap(s.Tokens) {
		s.Tokens = slices.Grow(s.Tokens, (len(s.Text)-s.off)/2+1) // append would copy them many times over
	}
	s.Tokens = append(s.Tokens, Token{Sym: sym, Off: int32(s.off), End: int32(end)})
	s.off, s.lineStart = end, false
}

// find gives the offset just after the next occurrence of text, or the end.
func (s *scanner) find(from int, text string) int {
	if i := bytes.Index(s.Text[from:], []byte(text)); i >= 0 {
		return from + i + len(text)
	}
	return len(s.Text)
}

func (s *scanner) lineEnd() int {
	if i := bytes.IndexByte(s.Text[s.off:], '\n'); i >= 0 {
		return s.off + i
	}
	return len(s.Text)
}

// skipTo moves over text that may hold line ends.
func (s *scanner) skipTo(end int) {
	s.line += bytes.Count(s.Text[s.off:end], []byte{'\n'})
	s.off = end
}

func (s *scanner) number() int {
	for end := s.off + 1; ; end++ {
		c, before := s.at(end), s.Text[end-1]|0x20
		exponent := (c == '+' || c == '-') && (before == 'e' || before == 'p')
		separator := c == '\'' && isNameByte(s.at(end+1))
		if !isNameByte(c) && c != '.' && !exponent && !separator {
			return end
		}
	}
}

func nameEnd(text []byte, from int) int {
	for from < len(text) && isNameByte(text[from]) {
		from++
	}
	return from
}

// word reads an identifier, a keyword, or a literal with a prefix such as L.
func (s *scanner) word() {
	end, escaped := nameEnd(s.Text, s.off), false
	for s.at(end) == '\\' && s.at(end+1)|0x20 == 'u' {
		end, escaped = nameEnd(s.Text, end+1), true
	}
	word := s.Text[s.off:end]
	if quote := s.at(end); (quote == '"' || quote == '\'') && s.prefixed(string(word), end) {
		return
	}
	if escaped {
		word = []byte(decodeNames(string(word)))
	}
	sym, known := s.syms[string(word)]
	if !known {
		sym = Sym(s.Syms())
		s.names = append(s.names, string(word))
		s.syms[s.Name(sym)] = sym
	}
	s.emit(sym, end)
}

// prefixed reads a literal whose opening quote follows the word, if it is one.
func (s *scanner) prefixed(word string, quote int) bool {
	switch word {
	case "L", "u", "U", "u8":
		s.quoted(quote)
		return true
	case "R", "LR", "uR", "UR", "u8R": // gcc has raw strings in its gnu dialects
		const longestDelimiter = 16
		delimiter, _, ok := bytes.Cut(s.Text[quote+1:min(len(s.Text), quote+longestDelimiter+2)], []byte("("))
		if !ok || s.Text[quote] != '"' {
			return false
		}
		end := s.find(quote, ")"+string(delimiter)+`"`)
		lines := bytes.Count(s.Text[quote:end], []byte{'\n'})
		s.line, s.spanned = s.line+lines, s.spanned+lines
		s.emit(String, end)
		return true
	}
	return false
}

func (s *scanner) quoted(open int) {
	quote, end := s.Text[open], open+1
	for end < len(s.Text) && s.Text[end] != quote && s.Text[end] != '\n' {
		if s.Text[end] == '\\' && s.at(end+1) != '\n' {
			end++
		}
		end++
	}
	switch {
	case s.at(end) != quote:
		s.emit(Stray, min(end, len(s.Text)))
	case quote == '"':
		s.emit(String, end+1)
	default:
		s.emit(Char, end+1)
	}
}

// decodeNames turns universal character names into UTF-8. gcc writes every
// letter outside ASCII that way, whatever the source had.
func decodeNames(text string) string {
	var out strings.Builder
	for {
		before, after, found := strings.Cut(text, `\`)
		out.WriteString(before)
		if !found {
			return out.String()
		}
		text = after
		if r, _, tail, err := strconv.UnquoteChar(`\`+after[:min(len(after), 9)], 0); err == nil && after[0]|0x20 == 'u' {
			out.WriteRune(r)
			text = after[min(len(after), 9)-len(tail):]
		} else {
			out.WriteByte('\\')
		}
	}
}
