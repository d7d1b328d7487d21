package diag

// This file gives tokens a form in which they can be compared before and after
// preprocessing.

import "strings"

// anyLiteral stands for every string and character literal: their text changes
// with trigraphs and -finput-charset, and may be megabytes long.
const anyLiteral = `"`

// wordOf gives the canonical form of a token of text.
func wordOf(text string, t token) string {
	raw := text[t.start:t.end]
	if isLiteral(raw) || strings.IndexByte(raw, '\\') < 0 {
		return canonical(raw)
	}
	var joined strings.Builder
	for l := newLexer(raw); !l.done(); l.take() {
		joined.WriteByte(l.peek())
	}
	return canonical(joined.String())
}

func isLiteral(word string) bool {
	return strings.HasSuffix(word, `"`) || strings.HasSuffix(word, "'") && word != "??'"
}

// canonical gives one form to the spellings that preprocessing may exchange.
func canonical(word string) string {
	switch word {
	case "<:", "??(":
		return "["
	case ":>", "??)":
		return "]"
	case "<%", "??<":
		return "{"
	case "%>", "??>":
		return "}"
	case "%:", "??=":
		return "#"
	case "??!":
		return "|"
	case "??'":
		return "^"
	case "??-":
		return "~"
	}
	if isLiteral(word) {
		return anyLiteral
	}
	// gcc writes letters outside ASCII as universal character names, and clang
	// does the reverse, so a name is compared only up to the first of them.
	for i := range len(word) {
		if word[i] >= 0x80 || word[i] == '\\' {
			return word[:i] + `\`
		}
	}
	return word
}
