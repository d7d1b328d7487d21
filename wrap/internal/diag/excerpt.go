package diag

// This file cuts out the text that is shown for a place.

import (
	"strings"
	"unicode/utf8"
)

// excerptReach is the most bytes that each part of an excerpt holds.
const excerptReach = 200

const ellipsis = "..."

// excerptOf marks line[start:end]. It copies, so that a diagnostic does not
// keep its whole file in memory.
func excerptOf(line string, start, end int) Excerpt {
	excerpt := Excerpt{Before: tail(line[:start]), Marked: head(line[start:end])}
	if end-start <= excerptReach {
		excerpt.After = strings.TrimRight(head(line[end:]), " \t")
	}
	return excerpt
}

func head(text string) string {
	if len(text) <= excerptReach {
		return strings.Clone(text)
	}
	return text[:runeStart(text, excerptReach)] + ellipsis
}

func tail(text string) string {
	if len(text) <= excerptReach {
		return strings.Clone(text)
	}
	return ellipsis + text[runeStart(text, len(text)-excerptReach):]
}

// runeStart moves an offset back so that it does not split a character.
func runeStart(text string, offset int) int {
	for back := 1; back < utf8.UTFMax && offset > 0 && !utf8.RuneStart(text[offset]); back++ {
		offset--
	}
	return offset
}

// tokenReach is the most tokens that each part of an excerpt is made from.
const tokenReach = 40

// excerptOfTokens stands in for a source line that cannot be read.
func excerptOfTokens(tokens []string, first, last int) Excerpt {
	last = min(last, first+tokenReach)
	from, to := max(first-tokenReach, 0), min(last+tokenReach+1, len(tokens))
	var line strings.Builder
	var start, end int
	if from > 0 {
		line.WriteString(ellipsis)
	}
	for i := from; i < to; i++ {
		if i > 0 && spaced(tokens[i-1], tokens[i]) {
			line.WriteByte(' ')
		}
		if i == first {
			start = line.Len()
		}
		line.WriteString(head(tokens[i]))
		if i == last {
			end = line.Len()
		}
	}
	if to < len(tokens) {
		line.WriteString(" " + ellipsis)
	}
	return excerptOf(line.String(), start, end)
}

// spaced reports whether C is usually written with a space between two tokens.
func spaced(left, right string) bool {
	switch left {
	case "(", "[", ".", "->", "!", "~":
		return false
	}
	switch right {
	case ")", "]", "[", ",", ";", ".", "->":
		return false
	case "(":
		return !isIdentifier(left)
	}
	return true
}
