package inputs

// This file finds in a file's text the headers that it may look for. It takes
// comments and skipped lines for code, which can only cost a miss.

import (
	"bytes"
	"iter"
)

// evidence is what one text shows.
type evidence struct {
	headers []header
	// computed says that a macro names a header.
	computed bool
	// volatile names something whose value no file decides.
	volatile string
	// tellsPasses says that it names PassMacro.
	tellsPasses bool
}

// PassMacro is defined in flowcc's pass, and not in the real compile.
const PassMacro = "__FLOWCC__"

type header struct {
	name   string
	quoted bool
}

func examine(text []byte) evidence {
	var e evidence
	for _, start := range []string{"#", "%:"} {
		for _, after := range occurrences(text, start) {
			if word, rest := cutDirective(skipSpace(after)); word != "" {
				e.operand(word, false, skipSpace(rest))
			}
		}
	}
	for before, after := range occurrences(text, "has_") {
		word, rest := cutDirective(after)
		before, isTest := bytes.CutSuffix(before, []byte("__"))
		rest, isCalled := bytes.CutPrefix(skipSpace(rest), []byte("("))
		isDefined := bytes.HasSuffix(bytes.TrimRight(before, " \t\\\r\n"), []byte("define"))
		if word != "" && isTest && isCalled && !isDefined {
			e.operand(word, true, skipSpace(rest))
		}
	}
	// A search is quick if it starts with a rare letter.
	for _, macro := range []string{"__TIME__", "__DATE__", "__TIMESTAMP__"} {
		if bytes.Contains(text, []byte(macro[2:])) && bytes.Contains(text, []byte(macro)) {
			e.volatile = macro
		}
	}
	e.tellsPasses = bytes.Contains(text, []byte("WCC__")) && bytes.Contains(text, []byte(PassMacro))
	return e
}

// occurrences yields the text before and after each place where it has a word.
func occurrences(text []byte, word string) iter.Seq2[[]byte, []byte] {
	return func(yield func(before, after []byte) bool) {
		for at := 0; ; {
			next := bytes.Index(text[at:], []byte(word))
			start := at + next
			at = start + len(word)
			if next < 0 || !yield(text[:start], text[at:]) {
				return
			}
		}
	}
}

// cutDirective reads a word that takes the name of a file, or gives none.
func cutDirective(text []byte) (word string, rest []byte) {
	for _, word := range []string{"include", "import", "embed"} {
		if rest, found := bytes.CutPrefix(text, []byte(word)); found {
			return word, bytes.TrimPrefix(rest, []byte("_next"))
		}
	}
	return "", text
}

// operand reads what follows a word such as "include", in a directive or in a test such as __has_include.
func (e *evidence) operand(word string, isTest bool, after []byte) {
	name, ok := cutName(after)
	switch {
	case word == "embed" && (ok || isTest || startsWord(after)):
		e.volatile = "#embed"
	case ok:
		e.headers = append(e.headers, header{name, after[0] == '"'})
	case isTest:
		e.volatile = "a __has_include of a macro"
	case startsWord(after):
		e.computed = true
	}
}

func startsWord(text []byte) bool {
	return len(text) > 0 && (text[0] == '_' || text[0]|0x20 >= 'a' && text[0]|0x20 <= 'z')
}

// skipSpace drops blanks, comments and the joints of continued lines.
func skipSpace(text []byte) []byte {
	for {
		text = bytes.TrimLeft(text, " \t")
		switch {
		case bytes.HasPrefix(text, []byte(`\`)):
			text = bytes.TrimLeft(text[1:], " \t\r\n")
		case bytes.HasPrefix(text, []byte("/*")):
			_, text, _ = bytes.Cut(text[2:], []byte("*/"))
		default:
			return text
		}
	}
}

// cutName reads "name" or <name>.
func cutName(text []byte) (string, bool) {
	if len(text) == 0 || text[0] != '"' && text[0] != '<' {
		return "", false
	}
	closer := byte('"')
	if text[0] == '<' {
		closer = '>'
	}
	line, _, _ := bytes.Cut(text[1:], []byte("\n"))
	name, _, closed := bytes.Cut(line, []byte{closer})
	return string(name), closed && len(name) > 0 && bytes.IndexByte(name, 0) < 0
}
