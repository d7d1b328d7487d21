package headers

// This file looks through the text of one file for signs of an annotation.
//
// It does not lex: what is a comment or a string depends on the dialect and on
// #if, and a wrong guess could hide an annotation. It jumps between a few rare
// bytes instead, which is also several times as fast.

import (
	"bytes"
	"iter"
	"strings"
)

// Reach says whether a source can reach an annotation.
type Reach uint8

// The answers of a scan, in rising order.
const (
	// Unreachable is certain: no conditions and no macros can make an annotation.
	Unreachable Reach = iota
	// Doubtful means that only preprocessing can tell.
	Doubtful
	// Guarded means that some text is meant for flowcc alone, as flowcc.h's is.
	Guarded
	// Reachable means that an annotation is spelt out.
	Reachable
)

// evidence is what one text shows.
type evidence struct {
	reach    Reach
	reason   string
	includes []include
	// computed says that some #include takes its name from a macro.
	computed bool
}

// include is the operand of an #include.
type include struct {
	name   string
	quoted bool
}

func (e *evidence) note(reach Reach, reason string) {
	if reach > e.reach {
		e.reach, e.reason = reach, reason
	}
}

// examine reads text, and overwrites it as it joins continued lines.
func examine(text []byte) evidence {
	var e evidence
	text = joinLines(bytes.TrimPrefix(text, []byte("\xef\xbb\xbf")))
	for at := range occurrences(text, '#') {
		if startsLine(text[:at]) {
			e.directive(text[at+1:])
		}
	}
	for at := range occurrences(text, ':') {
		if namesKind(text[at+1:]) {
			e.note(Doubtful, "text that looks like a label")
		}
		if at > 0 && text[at-1] == '%' && startsLine(text[:at-1]) {
			e.directive(text[at+1:])
		}
	}
	for at := range occurrences(text, 'P') {
		e.pragmaOperator(text, at)
	}
	for at := range occurrences(text, '?') {
		if bytes.HasPrefix(text[at:], []byte("??=")) || bytes.HasPrefix(text[at:], []byte("??/")) {
			e.note(Doubtful, "a trigraph")
		}
	}
	return e
}

// directive reads what follows a '#' at the start of a line.
func (e *evidence) directive(text []byte) {
	name, rest := cutWord(skipBlanks(text))
	switch string(name) {
	case "include", "include_next", "import":
		e.include(skipBlanks(rest))
	case "pragma":
		e.pragma(skipBlanks(rest))
	case "if", "ifdef", "ifndef", "elif", "elifdef", "elifndef":
		if bytes.Contains(firstLine(rest), []byte("__FLOWCC__")) {
			e.note(Guarded, "a test of __FLOWCC__")
		}
	case "requires", "param", "return":
		e.note(Doubtful, "an annotation without the word pragma")
	}
}

func (e *evidence) include(operand []byte) {
	line := firstLine(operand)
	// No macro's name starts so. It is prose in a comment, as in glibc's limits.h.
	if len(line) == 0 || strings.IndexByte("'.,:;)", line[0]) >= 0 {
		return
	}
	closer := byte('>')
	if line[0] == '"' {
		closer = '"'
	}
	name, _, closed := bytes.Cut(line[1:], []byte{closer})
	// To clang, a backslash keeps a quote from ending the name.
	if !closed || line[0] != '"' && line[0] != '<' || bytes.HasSuffix(name, []byte(`\`)) {
		e.note(Doubtful, "a computed #include")
		e.computed = true
		return
	}
	e.includes = append(e.includes, include{name: string(name), quoted: closer == '"'})
}

func (e *evidence) pragma(body []byte) {
	line := firstLine(body)
	if isAnnotation(line) {
		e.note(Reachable, "an annotation")
	} else if bytes.Contains(line, []byte("include_alias")) {
		e.note(Doubtful, "a pragma that renames headers")
	}
}

// pragmaOperator looks at the word round the 'P' at text[at].
func (e *evidence) pragmaOperator(text []byte, at int) {
	start := at
	if start > 0 && text[start-1] == '_' {
		start--
	}
	if start > 0 && isWordByte(text[start-1]) {
		return
	}
	word, rest := cutWord(text[start:])
	switch {
	case len(word) == 1 || len(word) > len("_Pragma") || !strings.Contains("_Pragma", string(word)):
	case string(word) != "_Pragma":
		if !inProse(text[:start], rest) {
			e.note(Doubtful, "a word that could be pasted into _Pragma")
		}
	case bytes.HasSuffix(text[:start], []byte("__glibc_macro_warning1(message) ")):
		// Every glibc header reaches this macro, which makes only "GCC warning".
	default:
		e.pragmaOperand(rest)
	}
}

// inProse says whether the text round a word shows that it
// is neither a macro's argument nor an operand of ##.
func inProse(before, after []byte) bool {
	before, after = bytes.TrimRight(before, " \t"), skipBlanks(after)
	return len(after) > 0 && isWordByte(after[0]) && len(before) > 0 && !strings.Contains("#(,/", string(before[len(before)-1:]))
}

func (e *evidence) pragmaOperand(text []byte) {
	text, opened := bytes.CutPrefix(skipBlanks(text), []byte("("))
	literal, quoted := bytes.CutPrefix(skipBlanks(text), []byte(`"`))
	if !opened || !quoted {
		e.note(Doubtful, "a _Pragma that a macro fills in")
		return
	}
	e.pragma(skipBlanks(literal))
}

// isAnnotation says whether the words after "#pragma" are meant for flowcc.
func isAnnotation(line []byte) bool {
	switch word, _ := cutWord(line); string(word) {
	case "requires", "param", "return", "flowcc":
		return true
	}
	for at := range occurrences(line, ':') {
		if namesKind(line[at+1:]) {
			return true
		}
	}
	return false
}

// namesKind says whether the text after a colon makes it a label.
func namesKind(text []byte) bool {
	text = skipBlanks(text)
	for len(text) > 0 && text[0] == '(' {
		text = skipBlanks(text[1:])
	}
	return bytes.HasPrefix(text, []byte("secrecy")) || bytes.HasPrefix(text, []byte("integrity")) || bytes.HasPrefix(text, []byte("untrusted"))
}

// HasAnnotation says whether the output of a compiler's -E holds an annotation.
func HasAnnotation(text []byte) bool { return hasPragma(text, isAnnotation) }

// HasOddPragma says whether the output of a compiler's -E holds a pragma that
// is not flowcc's and that the compiler may not know.
func HasOddPragma(text []byte) bool {
	return hasPragma(text, func(line []byte) bool {
		word, _ := cutWord(line)
		return !isAnnotation(line) && string(word) != "GCC" && string(word) != "pack"
	})
}

func hasPragma(text []byte, wanted func(line []byte) bool) bool {
	for at := range occurrences(text, '#') {
		name, rest := cutWord(skipBlanks(text[at+1:]))
		if string(name) == "pragma" && startsLine(text[:at]) && wanted(firstLine(skipBlanks(rest))) {
			return true
		}
	}
	return false
}

// occurrences yields each index of b in text.
func occurrences(text []byte, b byte) iter.Seq[int] {
	return func(yield func(int) bool) {
		for at := 0; ; at++ {
			next := bytes.IndexByte(text[at:], b)
			at += next
			if next < 0 || !yield(at) {
				return
			}
		}
	}
}
