package headers

// This file holds the little of C's lexical rules that the scan needs.

import "bytes"

// joinLines removes, in place, each backslash that ends a line. gcc and clang
// allow blanks between the two.
func joinLines(text []byte) []byte {
	kept, from := 0, 0
	for at := range occurrences(text, '\\') {
		end := at + 1
		for end < len(text) && isBlank(text[end]) {
			end++
		}
		if end == len(text) || !isLineEnd(text[end]) {
			continue
		}
		if end+1 < len(text) && text[end] == '\r' && text[end+1] == '\n' {
			end++
		}
		kept += copy(text[kept:], text[from:at])
		from = end + 1
	}
	if from == 0 {
		return text
	}
	return text[:kept+copy(text[kept:], text[from:])]
}

// startsLine says whether only blanks, or what may be a comment, stand between
// the start of a line and the end of before.
func startsLine(before []byte) bool {
	end := len(before)
	for end > 0 && isBlank(before[end-1]) {
		end--
	}
	return end == 0 || isLineEnd(before[end-1]) || bytes.HasSuffix(before[:end], []byte("*/"))
}

// skipBlanks drops blanks and block comments from the start of text.
func skipBlanks(text []byte) []byte {
	for len(text) > 0 {
		if isBlank(text[0]) {
			text = text[1:]
			continue
		}
		if len(text) < 2 || text[0] != '/' || text[1] != '*' {
			break
		}
		_, after, closed := bytes.Cut(text[2:], []byte("*/"))
		if !closed {
			return nil
		}
		text = after
	}
	return text
}

// cutWord splits text after the identifier that it starts with.
func cutWord(text []byte) (word, rest []byte) {
	end := 0
	for end < len(text) && isWordByte(text[end]) {
		end++
	}
	return text[:end], text[end:]
}

func firstLine(text []byte) []byte {
	for end, b := range text {
		if isLineEnd(b) {
			return text[:end]
		}
	}
	return text
}

// isBlank counts a null byte, which the compilers skip with a warning.
func isBlank(b byte) bool { return b == ' ' || b == '\t' || b == '\f' || b == '\v' || b == 0 }

func isLineEnd(b byte) bool { return b == '\n' || b == '\r' }

func isWordByte(b byte) bool {
	return b == '_' || b|0x20 >= 'a' && b|0x20 <= 'z' || b >= '0' && b <= '9'
}
