package compdb

// This file turns a database, however it was saved, into UTF-8.

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// rawBase starts the private-use characters that stand in for bytes which are
// not UTF-8. CMake writes a file's name as the bytes that it has, and the JSON
// decoder would replace them.
const rawBase = 0x10FE00

// decode gives data as UTF-8 without a byte order mark, and the function that
// gives a string from it its own bytes back.
func decode(data []byte) (text []byte, restore func(string) string) {
	text = bytes.TrimPrefix(fromWide(data), []byte("\uFEFF"))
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

// fromWide converts UTF-16, which it knows by the byte order mark or by the
// null half of the first character. Other text is left as it is.
func fromWide(data []byte) []byte {
	var order binary.ByteOrder
	switch {
	case len(data) < 2:
		return data
	case data[0] == 0xFF && data[1] == 0xFE, data[0] != 0 && data[1] == 0:
		order = binary.LittleEndian
	case data[0] == 0xFE && data[1] == 0xFF, data[0] == 0 && data[1] != 0:
		order = binary.BigEndian
	default:
		return data
	}
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	return []byte(string(utf16.Decode(units)))
}
