package diag

// This file tells the macros that a translation unit may have. It ignores
// #if and #undef, so it tells what is likely, and alignment decides.

import (
	"slices"
	"strings"
)

// macros is those of one unit.
type macros struct {
	headers *Headers
	// rank counts the unit's headers from 1.
	rank map[header]int
	// known remembers what likeliest has found.
	known map[string][]definition
}

type definition struct {
	in             header
	takesArguments bool
	// text starts just after the macro's name, and runs on to the end of its file.
	text string
}

// macrosOf gives the macros of a unit that has some headers, in their order.
func (h *Headers) macrosOf(own []header) *macros {
	m := &macros{headers: h, rank: map[header]int{}, known: map[string][]definition{}}
	for i, header := range own {
		m.rank[header] = i + 1
	}
	return m
}

func (m *macros) has(name string) bool { return m.likeliest(name) != nil }

// mostWords bounds the work spent on one macro or one use of it.
const mostWords = 512

// words gives the tokens of a definition's parameters and body.
func (d definition) words() []string {
	var words []string
	l := newLexer(d.text)
	l.end = -1 // The macro's name has opened the line.
	for t, ok := l.next(); ok && !t.opensLine && len(words) < mostWords; t, ok = l.next() {
		words = append(words, wordOf(d.text, t))
	}
	return words
}

// split parts a definition's tokens into its list of parameters and its body.
func (d definition) split() (parameters, body []string) {
	words, end := d.words(), 0
	if d.takesArguments {
		end = slices.Index(words, ")") + 1
	}
	return words[:end], words[end:]
}

// shapes says whether name is defined to be used with arguments, and without.
// After "#define LOG TRACE", LOG has the shapes of TRACE.
func (m *macros) shapes(name string) (with, without bool) {
	const longestAliasChain = 8
	names := []string{name}
	for i := 0; i < len(names); i++ {
		for _, d := range m.likeliest(names[i]) {
			if d.takesArguments {
				with = true
				continue
			}
			words := d.words()
			if n := len(words); n > 0 && words[n-1] != names[i] && m.has(words[n-1]) && len(names) < longestAliasChain {
				names = append(names, words[n-1])
			} else {
				without = true
			}
		}
	}
	return with, without
}

// wraps reports whether name is defined to take arguments and to begin with itself.
func (m *macros) wraps(name string) bool {
	return slices.ContainsFunc(m.likeliest(name), func(d definition) bool {
		_, body := d.split()
		return d.takesArguments && len(body) > 0 && body[0] == name
	})
}

// likeliest gives the last few definitions of name. Tables that are built by
// redefining one macro give it thousands.
func (m *macros) likeliest(name string) []definition {
	const few = 8
	if m.headers.definitions[name] == nil {
		return nil
	}
	return remember(m.known, name, func() (own []definition) {
		for _, d := range m.headers.definitions[name] {
			if m.rank[d.in] > 0 {
				own = append(own, d)
			}
		}
		slices.SortStableFunc(own, func(a, b definition) int { return m.rank[a.in] - m.rank[b.in] })
		return own[max(len(own)-few, 0):]
	})
}

// looksLikeMacro reports whether a name is in capitals, or reserved as the
// compiler's predefined macros are.
func looksLikeMacro(name string) bool {
	return isIdentifier(name) && (strings.HasPrefix(name, "__") || name == "_Pragma" || name == strings.ToUpper(name))
}
