package annot

// This file splits the text of a pragma into words.

import (
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// words is a cursor over the text of a pragma. After the first error it yields
// nothing more, so that callers need not check each step.
type words struct {
	rest string
	err  error
}

func isNameByte(c byte) bool {
	return c == '_' || c == '$' || c >= utf8.RuneSelf || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
}

func isName(word string) bool {
	return word != "" && isNameByte(word[0]) && (word[0] < '0' || word[0] > '9')
}

// peek gives the next word: a name or number, "->", "...", or one character.
func (w *words) peek() string {
	w.rest = strings.TrimLeft(w.rest, " \t\r\f\v")
	s := w.rest
	switch {
	case s == "" || w.err != nil:
		return ""
	case strings.HasPrefix(s, "->"):
		return s[:2]
	case strings.HasPrefix(s, "..."):
		return s[:3]
	case !isNameByte(s[0]):
		return s[:1]
	}
	n := 0
	for n < len(s) && (isNameByte(s[n]) || s[n] == '-' && !strings.HasPrefix(s[n:], "->")) {
		n++
	}
	return s[:n]
}

func (w *words) next() string {
	word := w.peek()
	w.rest = w.rest[len(word):]
	return word
}

func (w *words) take(word string) bool {
	if w.peek() != word {
		return false
	}
	w.next()
	return true
}

func (w *words) expect(word string) {
	if !w.take(word) {
		w.want("'" + word + "'")
	}
}

func (w *words) fail(message string) {
	if w.err == nil {
		w.err = errors.New(message)
	}
}

// want fails, saying what was expected and what stands there.
func (w *words) want(what string) {
	if found := w.peek(); found != "" {
		w.fail("expected " + what + ", but found '" + found + "'")
	}
	w.fail("expected " + what + " at the end of the annotation")
}

func (w *words) name(what string) string {
	if !isName(w.peek()) {
		w.want(what)
	}
	return w.next()
}

// oneOf takes one of the known words and gives its index.
func (w *words) oneOf(what string, known []string) int {
	word := w.peek()
	for i, k := range known {
		if k == word {
			w.next()
			return i
		}
	}
	if isName(word) {
		w.fail("unknown " + what + " '" + word + "'; did you mean '" + Nearest(word, known) +
			"'? Expected one of: " + strings.Join(known, ", "))
	}
	w.want("one of: " + strings.Join(known, ", "))
	return 0
}

// list reads "(item, item, ...)".
func (w *words) list(item func()) {
	w.expect("(")
	w.items(item)
	w.expect(")")
}

func (w *words) items(item func()) {
	item()
	for w.take(",") {
		item()
	}
}

// quoted reads the string literals that follow, if any, as one text.
func (w *words) quoted() string {
	var text strings.Builder
	for w.peek() == `"` {
		end := 1
		for ; end < len(w.rest) && w.rest[end] != '"'; end++ {
			if w.rest[end] == '\\' {
				end++
			}
		}
		if end >= len(w.rest) {
			w.fail(`expected a closing '"' after the reason`)
			break
		}
		text.WriteString(strings.NewReplacer(`\"`, `"`, `\\`, `\`).Replace(w.rest[1:end]))
		w.rest = w.rest[end+1:]
	}
	return text.String()
}

// Nearest picks the known word that is most like word.
func Nearest(word string, known []string) string {
	const longest = 64 // more of a word tells nothing, and costs quadratic time
	word = strings.ToLower(word[:min(len(word), longest)])
	best, least := "", 0
	for _, k := range known {
		distance := 2 * levenshtein.ComputeDistance(word, strings.ToLower(k))
		if len(word) == len(k) {
			distance-- // two letters swapped count as two edits
		}
		if len(word) > 2 && strings.HasSuffix(k, word) {
			distance = 0
		}
		if best == "" || distance < least {
			best, least = k, distance
		}
	}
	return best
}
