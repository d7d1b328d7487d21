// Package macro finds the names that object-like macros stand for. Preprocessed
// text no longer has them, so it works from the #define and #undef lines that
// the preprocessor met.
package macro

// This file follows the definitions in order.

import (
	"bytes"
	"slices"
)

// definitions holds the text that follows the name of each macro that is defined.
type definitions map[string][]byte

// Names gives, for each wanted macro, the other names that it expands to. One that
// is defined anew may have several. One that expands to more than a name is left out.
func Names(lines []byte, wanted func(name string) bool) map[string][]string {
	if !definesAny(lines, wanted) {
		return nil
	}
	found, defined := map[string][]string{}, definitions{}
	// due are the wanted macros whose expansion may have changed since it was last worked out.
	due, readers := map[string]bool{}, map[string][]string{}
	settle := func() {
		for name := range due {
			e := expansion{defined: defined, read: map[string]bool{}}
			if other := e.nameOf(name); other != "" && other != name && !slices.Contains(found[name], other) {
				found[name] = append(found[name], other)
			}
			for used := range e.read {
				readers[used] = append(readers[used], name)
			}
		}
		clear(due)
	}
	for line := range bytes.Lines(lines) {
		word, rest, defines := split(line)
		name := string(word)
		if defined[name] != nil {
			settle() // a definition ends here
		}
		delete(defined, name)
		if defines {
			defined[name] = rest
		}
		if defines && wanted(name) {
			due[name] = true
		}
		for _, reader := range readers[name] {
			due[reader] = true
		}
		delete(readers, name)
	}
	settle()
	return found
}

// definesAny spares the usual unit, in which nothing that is wanted is a macro.
func definesAny(lines []byte, wanted func(string) bool) bool {
	for line := range bytes.Lines(lines) {
		if name, _, defines := split(line); defines && wanted(string(name)) {
			return true
		}
	}
	return false
}

// split reads "#define NAME..." or "#undef NAME".
func split(line []byte) (name, rest []byte, defines bool) {
	directive, line, _ := bytes.Cut(line, []byte(" "))
	end := nameEnd(line)
	return line[:end], line[end:], string(directive) == "#define"
}

func nameEnd(text []byte) int {
	for i, c := range text {
		if c != '_' && c != '$' && c < 0x80 && (c < '0' || c > '9') && (c|0x20 < 'a' || c|0x20 > 'z') {
			return i
		}
	}
	return len(text)
}
