package diag

// This file tells what the expansion of a macro should look like, without
// expanding it.

import (
	"slices"
	"strings"
)

// expectation describes the expansion of one use of a macro.
type expectation struct {
	words map[string]bool
	// first and last list the tokens that it can begin and end with, where ""
	// stands for an empty expansion. They are nil if that is not known.
	first, last []string
}

func fits(edge []string, word string) bool { return edge == nil || slices.Contains(edge, word) }

// expect describes the use of a macro from token name up to token next.
func (m *macros) expect(s *source, name, next int) *expectation {
	e := &expectation{words: m.vocabulary(s, name, next)}
	firstKnown, lastKnown := true, true
	for _, d := range m.likeliest(s.word(name)) {
		parameters, body := d.split()
		first, known := m.edge(parameters, body)
		e.first, firstKnown = append(e.first, first), firstKnown && known
		slices.Reverse(body)
		last, known := m.edge(parameters, body)
		// Arguments that the definition does not take go to a macro at its end.
		whole := len(parameters)+len(body) < mostWords && d.takesArguments == (next > name+1)
		e.last, lastKnown = append(e.last, last), lastKnown && known && whole
	}
	if !firstKnown {
		e.first = nil
	}
	if !lastKnown {
		e.last = nil
	}
	return e
}

// edge gives the first token of a body, and whether expansion leaves it as it is.
func (m *macros) edge(parameters, body []string) (word string, known bool) {
	if len(body) == 0 {
		return "", true
	}
	// A ")" may close the arguments of another macro, and "_Pragma" and
	// "__VA_ARGS__" start as the predefined macros do.
	word = body[0]
	changes := word == ")" || word == "#" || m.has(word) || strings.HasPrefix(word, "_") ||
		isIdentifier(word) && slices.Contains(parameters, word) || len(body) > 1 && body[1] == "##"
	return word, !changes
}

// vocabulary gives the tokens that the use of a macro, from token name up to
// token next, can be expected to expand to.
func (m *macros) vocabulary(s *source, name, next int) map[string]bool {
	known := map[string]bool{}
	var pending []string
	for i := name; i < min(next, name+mostWords); i++ {
		pending = append(pending, s.word(i))
	}
	for i := 0; i < len(pending); i++ {
		if word := pending[i]; !known[word] {
			known[word] = true
			for _, d := range m.likeliest(word) {
				if len(pending) < 2*mostWords {
					pending = append(pending, d.words()...)
				}
			}
		}
	}
	return known
}
