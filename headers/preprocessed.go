package headers

// This file looks through the output of a compiler's -E.

import (
	"bytes"
	"iter"
	"strings"
)

// origin is the file that a line of preprocessed text comes from.
type origin struct {
	name   string
	system bool
}

// directives yields what follows each '#' that starts a line, with the files that
// are open there, the innermost last. For a line marker that is after its effect.
func directives(text []byte) iter.Seq2[[]byte, []origin] {
	return func(yield func([]byte, []origin) bool) {
		open := []origin{{}}
		for at := range occurrences(text, '#') {
			if !startsLine(text[:at]) {
				continue
			}
			line := firstLine(skipBlanks(text[at+1:]))
			first, last := bytes.IndexByte(line, '"'), bytes.LastIndexByte(line, '"')
			if first < last && line[0] >= '0' && line[0] <= '9' {
				name, flags := string(line[first+1:last]), line[last+1:]
				switch {
				case bytes.HasPrefix(flags, []byte(" 1")):
					open = append(open, origin{name, bytes.IndexByte(flags, '3') >= 0})
				case bytes.HasPrefix(flags, []byte(" 2")) && len(open) > 1:
					open = open[:len(open)-1]
				}
				open[len(open)-1].name = name
			}
			if !yield(line, open) {
				return
			}
		}
	}
}

// HasForcedHeader says whether a header comes before the source, as by -include.
func HasForcedHeader(text []byte) bool {
	for _, open := range directives(text) {
		if n := len(open); n > 1 && isCommandLine(open[n-2].name) && !strings.HasPrefix(open[n-1].name, "<") && !isPrelude(open[n-1].name) {
			return true
		}
	}
	return false
}

// HasOwnAnnotation says whether an annotation stands outside the system headers,
// in which a compiler does not warn of it.
func HasOwnAnnotation(text []byte) bool {
	for line, open := range directives(text) {
		if name, rest := cutWord(line); string(name) == "pragma" && !open[len(open)-1].system && isAnnotation(skipBlanks(rest)) {
			return true
		}
	}
	return false
}

// AnnotatedOnlyIn says whether each annotation stands in a header that comes before
// the source, as by -include, and that isPolicy accepts.
func AnnotatedOnlyIn(text []byte, isPolicy func(path string) bool) bool {
	for line, open := range directives(text) {
		if name, rest := cutWord(line); string(name) != "pragma" || !isAnnotation(skipBlanks(rest)) {
			continue
		}
		if n := len(open); n < 2 || !isCommandLine(open[n-2].name) || !isPolicy(open[n-1].name) {
			return false
		}
	}
	return true
}

// isCommandLine says whether a line marker names the place of a compiler's forced headers.
func isCommandLine(name string) bool { return strings.HasPrefix(name, "<") && name != "<stdin>" }

// RaisesWarning says whether a pragma switches a warning on.
func RaisesWarning(text []byte) bool {
	return hasPragma(text, func(line []byte) bool {
		words := strings.Fields(string(line))
		return len(words) > 2 && words[1] == "diagnostic" && (words[2] == "warning" || words[2] == "error")
	})
}

// SetsOptions says whether a pragma changes the target or the optimiser. gcc then defines macros such as __AVX2__, but not under -E.
func SetsOptions(text []byte) bool {
	return hasPragma(text, func(line []byte) bool {
		space, rest := cutWord(skipBlanks(line))
		name, _ := cutWord(skipBlanks(rest))
		return string(space) == "GCC" && (string(name) == "target" || string(name) == "optimize")
	})
}
