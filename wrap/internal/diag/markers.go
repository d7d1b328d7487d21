package diag

// This file reads the names of files from the line markers of preprocessed text.

import (
	"bytes"
	"iter"
	"strconv"
)

// firstMarkers gives the first line marker for each file, as whole lines.
func firstMarkers(text []byte) [][]byte {
	var markers [][]byte
	seen := map[string]bool{}
	for _, line := range Directives(text) {
		if name, _ := ReadMarker(line); name != nil && !seen[string(name)] {
			seen[string(name)] = true
			markers = append(markers, line)
		}
	}
	return markers
}

// Directives yields each line of preprocessed text that starts with '#', and its offset. That is several times quicker than to go by lines.
func Directives(text []byte) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		for at := 0; ; {
			next := bytes.IndexByte(text[at:], '#')
			if next < 0 {
				return
			}
			start := at + next
			at = len(text)
			if end := bytes.IndexByte(text[start:], '\n'); end >= 0 {
				at = start + end + 1
			}
			startsLine := start == 0 || text[start-1] == '\n'
			if startsLine && !yield(start, text[start:at]) {
				return
			}
		}
	}
}

// ReadMarker gives what is quoted in a line such as `# 12 "a.h" 1 3`, or nil, and
// the first flag after it. That is 0 if there is none.
func ReadMarker(line []byte) (name []byte, flag byte) {
	if len(line) < 3 || line[0] != '#' || line[1] != ' ' || !isDigit(line[2]) {
		return nil, 0
	}
	open, end := bytes.IndexByte(line, '"'), bytes.LastIndexByte(line, '"')
	if open == end {
		return nil, 0
	}
	if end+2 < len(line) {
		flag = line[end+2]
	}
	return line[open+1 : end], flag
}

// unescape undoes C's escapes. strconv.Unquote would spoil a name in Latin-1.
func unescape(text string) string {
	var out []byte
	for text != "" {
		if text[0] == '\\' {
			if value, _, rest, err := strconv.UnquoteChar(text, '"'); err == nil {
				out, text = append(out, byte(value)), rest
				continue
			}
		}
		out, text = append(out, text[0]), text[1:]
	}
	return string(out)
}
