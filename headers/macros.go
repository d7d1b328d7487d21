package headers

// This file tells whether a policy may name a target by a macro, and takes the
// macros from what a compiler's -E -dD prints.

import "bytes"

// Words is a set of identifiers.
type Words map[string]bool

// TargetWords gives the words in the targets of the for(...) lines of preprocessed text.
func TargetWords(text []byte) Words {
	words := Words{}
	hasPragma(text, func(line []byte) bool {
		first, rest := cutWord(line)
		second, rest := cutWord(skipBlanks(rest))
		if string(first) == "flowcc" && string(second) == "for" {
			target, _, _ := bytes.Cut(rest, []byte(")"))
			for word := range bytes.FieldsFuncSeq(target, func(r rune) bool { return r >= 0x80 || !isWordByte(byte(r)) }) {
				words[string(word)] = true
			}
		}
		return false
	})
	return words
}

// DefinedIn says whether a source or a header may define one of the words as an object-like macro. It changes text.
func (w Words) DefinedIn(text []byte) bool {
	text = joinLines(text)
	for at := range occurrences(text, '#') {
		if directive, rest := cutWord(skipBlanks(text[at+1:])); string(directive) == "define" && w.StartsDefinition(skipBlanks(rest)) {
			return true
		}
	}
	return false
}

// StartsDefinition says whether what follows #define or -D is one of the words, with no parameters.
func (w Words) StartsDefinition(text []byte) bool {
	name, rest := cutWord(text)
	return w[string(name)] && !bytes.HasPrefix(rest, []byte("("))
}

// MacroLines gives the #define and #undef lines of what -dD prints, in order.
func MacroLines(text []byte) []byte {
	var macros []byte
	for line := range bytes.Lines(text) {
		if bytes.HasPrefix(line, []byte("#define ")) || bytes.HasPrefix(line, []byte("#undef ")) {
			macros = append(macros, line...)
		}
	}
	return macros
}
