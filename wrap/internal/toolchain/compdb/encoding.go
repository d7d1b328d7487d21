package compdb

// This file turns a database, however it was saved, into UTF-8.

import (
	"strings"
	"unicode/utf8"

	"flowcc/wrap/internal/system/files"
)

// rawBase starts the private-use characters that stand in for bytes which are
// not UTF-8. CMake writes a file's name as the bytes that it has, and the JSON
// decoder would replace them.
const rawBase = 0x10FE00

// decode gives data as UTF-8 without a byte order mark, and the function that
// gives a string from it its own bytes back.
func decode(data []byte) (text []byte, restore func(string) string) {
	text = files.Narrow(data)
	if utf8.Valid(text) {
		return text, func(s string) string { return s }
	}
	var hidden []byte
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		if r == utf8.RuneError && size == 1 {
			r = rawBase + rune(text[0])
		}
		hidden, text = utf8.AppendRune(hidden, r), text[size:]
	}
	return hidden, restoreBytes
}

func restoreBytes(text string) string {
	var out strings.Builder
	for _, r := range text {
		if rawBase <= r && r <= rawBase+0xFF {
			out.WriteByte(byte(r - rawBase))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}
