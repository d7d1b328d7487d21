package diag

// This file makes users' text safe to print on a terminal.

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Escape spells out whatever could command a terminal or reorder a line, in
// gcc's notation: <U+001B> for a control character, and <e9> for a byte that
// is not UTF-8. Line breaks and tabs are escaped too.
func Escape(text string) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, IsControl) {
		return text
	}
	var out strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&out, "<%02x>", text[0])
		case IsControl(r):
			fmt.Fprintf(&out, "<U+%04X>", r)
		default:
			out.WriteString(text[:size])
		}
		text = text[size:]
	}
	return out.String()
}

// IsControl reports whether r is a C0 or C1 control, a bidirectional control,
// or a line or paragraph separator.
func IsControl(r rune) bool {
	if r <= unicode.MaxLatin1 {
		return unicode.IsControl(r)
	}
	return r == '\u2028' || r == '\u2029' || unicode.Is(unicode.Bidi_Control, r)
}
