// Package listing lays out a translation unit so that the compiler's line table names tokens. Each token of a function
// gets a line of its own, which changes no code:
//
//	out[i] = key[i] & mask;     becomes     out ⏎ [ ⏎ i ⏎ ] ⏎ = ⏎ key ...
//
// So an instruction is traced to its expression, also inside a macro, and under any compiler.
package listing

import (
	"bytes"
	"slices"
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/ir"
)

// header takes the place of all line markers. In a system header, compilers make no errors of their warnings.
const header = "# 1 \"flowcc.i\" 3\n"

// Listing is such a text.
type Listing struct {
	Text []byte
	// lines has the lines that start with a token, in order, and tokens has those tokens.
	lines, tokens []int32
	// line is the one that is being written, and done counts the bytes of the unit that have been.
	line, done int32
}

// New lays out a unit, whose functions have these spans.
func New(file *lex.File, functions []ir.Span) *Listing {
	l := &Listing{Text: []byte(header), line: 1}
	isSpread := make([]bool, len(file.Tokens))
	for _, span := range functions {
		for i := span.First; i <= span.Last; i++ {
			isSpread[i] = true
		}
	}
	for i, token := range file.Tokens {
		followsSpread := i > 0 && isSpread[i-1]
		if (isSpread[i] || followsSpread) && token.Off >= l.done && token.Off < token.End {
			l.breakBefore(file.Text, token.Off)
		}
		if isSpread[i] {
			l.lines, l.tokens = append(l.lines, l.line), append(l.tokens, int32(i))
		}
	}
	l.breakBefore(file.Text, int32(len(file.Text)))
	return l
}

// breakBefore writes the text up to an offset, and ends the line.
func (l *Listing) breakBefore(text []byte, offset int32) {
	for line := range bytes.Lines(text[l.done:offset]) {
		if line = bytes.TrimSpace(line); len(line) > 0 && !isLeftOut(line) {
			l.Text = append(append(l.Text, line...), '\n')
			l.line++
		}
	}
	l.done = offset
}

// isLeftOut is true of a line marker, and of an annotation. So an edit of the policy leaves the listing as it is.
func isLeftOut(line []byte) bool {
	rest, isDirective := bytes.CutPrefix(line, []byte("#"))
	if !isDirective {
		return false
	}
	words := append(strings.Fields(string(rest)), "", "")
	isMarker := words[0] == "line" || words[0] != "" && '0' <= words[0][0] && words[0][0] <= '9'
	return isMarker || words[0] == "pragma" && words[1] == "flowcc"
}

// Token gives the token on a line. It is false if the line is in no function.
func (l *Listing) Token(line int32) (int32, bool) {
	at, isFound := slices.BinarySearch(l.lines, line)
	if !isFound {
		return 0, false
	}
	return l.tokens[at], true
}
