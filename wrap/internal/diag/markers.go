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
		if name := markedName(line); name != nil && !seen[string(name)] {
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

// markedName gives what is quoted in a line such as `# 12 "a.h" 1`, or nil.
func markedName(line []byte) []byte {
	if len(line) < 3 || line[0] != '#' || line[1] != ' ' || !isDigit(line[2]) {
		return nil
	}
	if open, end := bytes.IndexByte(line, '"'), bytes.LastIndexByte(line, '"'); open < end {
		return line[open+1 : end]
	}
	return nil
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
