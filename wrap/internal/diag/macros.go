package diag

// This file gathers the macros that a translation unit may have. It ignores
// #if and #undef, so it tells what is likely, and alignment decides.

import (
	"slices"
	"strings"
)

// macros holds every definition that was seen of each name.
type macros map[string][]definition

type definition struct {
	takesArguments bool
	// text starts just after the macro's name, and runs on to the end of its file.
	text string
}

// addFile adds the #define lines of a file. It searches rather than lexes,
// since it runs over all the system's headers.
func (m macros) addFile(text string) {
	text = strings.TrimPrefix(text, byteOrderMark)
	for at := 0; ; {
		found := strings.Index(text[at:], "define")
		if found < 0 {
			return
		}
		before, isDirective := strings.CutSuffix(strings.TrimRight(text[:at+found], blanks), "#")
		at += found + len("define")
		before = strings.TrimRight(before, blanks)
		if isDirective && (before == "" || isLineBreak(before[len(before)-1])) {
			m.add(text[at:])
		}
	}
}

const blanks = " \t\f\v"

// add adds one definition, given from its name on.
func (m macros) add(text string) {
	l := newLexer(text)
	if t, ok := l.next(); ok {
		name := wordOf(text, t)
		m[name] = append(m[name], definition{takesArguments: l.peek() == '(', text: text[t.end:]})
	}
}

// addOptions adds the -D options of a command line.
func (m macros) addOptions(args []string) {
	for i, arg := range args {
		text, isDefine := strings.CutPrefix(arg, "-D")
		if isDefine && text == "" && i+1 < len(args) {
			text = args[i+1]
		}
		if isDefine {
			m.add(strings.Replace(text, "=", " ", 1))
		}
	}
}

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
func (m macros) shapes(name string) (with, without bool) {
	const longestAliasChain = 8
	names := []string{name}
	for i := 0; i < len(names); i++ {
		for _, d := range m.likeliest(names[i]) {
			if d.takesArguments {
				with = true
				continue
			}
			words := d.words()
			if n := len(words); n > 0 && words[n-1] != names[i] && m[words[n-1]] != nil && len(names) < longestAliasChain {
				names = append(names, words[n-1])
			} else {
				without = true
			}
		}
	}
	return with, without
}

// wraps reports whether name is defined to take arguments and to begin with itself.
func (m macros) wraps(name string) bool {
	return slices.ContainsFunc(m.likeliest(name), func(d definition) bool {
		_, body := d.split()
		return d.takesArguments && len(body) > 0 && body[0] == name
	})
}

// likeliest gives the last few definitions of name. Tables that are built by
// redefining one macro give it thousands.
func (m macros) likeliest(name string) []definition {
	const few = 8
	return m[name][max(len(m[name])-few, 0):]
}

// looksLikeMacro reports whether a name is in capitals, or reserved as the
// compiler's predefined macros are.
func looksLikeMacro(name string) bool {
	return isIdentifier(name) && (strings.HasPrefix(name, "__") || name == "_Pragma" || name == strings.ToUpper(name))
}
