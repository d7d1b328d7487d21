package args

// This file reads and writes response files, by gcc's rules.

import (
	"bytes"
	"os"
	"slices"
	"strings"

	"flowcc/wrap/internal/system/files"
)

// maxResponseFiles is gcc's own bound on the files that one command may read.
const maxResponseFiles = 2000

// expander replaces each @file by the words in it.
type expander struct {
	dir   string
	words []string
	// open are the files being read, and count is all that have been.
	open  []string
	count int
}

// expand reads the response files among argv. One that cannot be read, or that
// names itself, stays as it is, and the compiler will complain of it.
func expand(argv []string, dir string) []string {
	e := expander{dir: dir, words: make([]string, 0, len(argv))}
	e.add(argv)
	return e.words
}

func (e *expander) add(words []string) {
	for _, word := range words {
		text, ok := e.read(word)
		if !ok {
			e.words = append(e.words, word)
			continue
		}
		e.open = append(e.open, word)
		e.add(SplitResponse(text))
		e.open = e.open[:len(e.open)-1]
	}
}

// read gives the text of the response file that word names. A nested one too
// is found from the working directory, not from the file that names it.
func (e *expander) read(word string) ([]byte, bool) {
	path, ok := strings.CutPrefix(word, "@")
	if !ok || slices.Contains(e.open, word) {
		return nil, false
	}
	path = files.Join(e.dir, path)
	// Reading a pipe would take its text from the compiler.
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil, false
	}
	e.count++
	if e.count > maxResponseFiles {
		return nil, false
	}
	text, err := os.ReadFile(path)
	// clang honours a byte order mark. gcc fails on such a file.
	return files.Narrow(text), err == nil
}

const responseSpace = " \t\n\v\f\r"

// SplitResponse parts text at white space. Both kinds of quote group, and
// unlike in a shell a backslash escapes inside either.
func SplitResponse(text []byte) []string {
	text, _, _ = bytes.Cut(text, []byte{0})
	var (
		words   []string
		word    []byte
		quote   byte
		started bool
	)
	for i := 0; i < len(text); i++ {
		switch b := text[i]; {
		case b == '\\':
			i++
			if i < len(text) {
				word = append(word, text[i])
			}
		case b == quote:
			quote = 0
		case quote == 0 && (b == '\'' || b == '"'):
			quote = b
		case quote == 0 && strings.IndexByte(responseSpace, b) >= 0:
			if started {
				words = append(words, string(word))
			}
			word, started = word[:0], false
			continue
		default:
			word = append(word, b)
		}
		started = true
	}
	if started {
		words = append(words, string(word))
	}
	return words
}

// ResponseFile spells words as the text of a response file.
func ResponseFile(words []string) []byte {
	var text []byte
	for _, word := range words {
		text = append(text, '"')
		for _, b := range []byte(word) {
			if b == '"' || b == '\\' {
				text = append(text, '\\')
			}
			text = append(text, b)
		}
		text = append(text, '"', '\n')
	}
	return text
}
