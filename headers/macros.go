package headers

// This file takes the macros out of what a compiler's -E -dD prints.

import (
	"bytes"
	"regexp"
)

// rawOpening matches the start of a raw string, which gcc's gnu dialects have.
var rawOpening = regexp.MustCompile(`\b(?:L|u8?|U)?R"([^\s()\\"]{0,16})\(`)

// CutMacros gives the text with its #define and #undef lines left blank, and those
// lines in order. It reuses the memory of text.
func CutMacros(text []byte) (code, macros []byte) {
	code = text[:0]
	// closing ends the raw string that is open, in which no line is a directive.
	var closing []byte
	// marker is the last line marker, while only macros have followed it, and start its place in code.
	var marker []byte
	start := 0
	for line := range bytes.Lines(text) {
		switch {
		case closing != nil || line[0] != '#':
			closing = openRawString(line, closing)
		case bytes.HasPrefix(line, []byte("#define ")) || bytes.HasPrefix(line, []byte("#undef ")):
			macros, code = append(macros, line...), append(code, '\n')
			continue
		case bytes.Equal(line, marker): // gcc repeats a marker before each predefined macro
			code = code[:start+len(marker)]
			continue
		}
		isMarker := closing == nil && bytes.HasPrefix(line, []byte("# 0 \"<"))
		if start, code, marker = len(code), append(code, line...), nil; isMarker {
			marker = code[start:]
		}
	}
	return code, macros
}

// openRawString gives what closes the raw string that is open after a line, or nil.
func openRawString(line, closing []byte) []byte {
	for {
		if closing != nil {
			var closed bool
			if _, line, closed = bytes.Cut(line, closing); !closed {
				return closing
			}
		}
		if !bytes.Contains(line, []byte(`R"`)) {
			return nil
		}
		at := rawOpening.FindSubmatchIndex(line)
		if at == nil {
			return nil
		}
		closing, line = []byte(")"+string(line[at[2]:at[3]])+`"`), line[at[1]:]
	}
}
