package diag

// This file gathers the #define lines of the files that some translation units are made of.

import "strings"

// Headers has the macros of each file, which is read once for all units. It is for one goroutine.
type Headers struct {
	// definitions has all those of each name, header by header.
	definitions map[string][]definition
	byMarker    map[markedFile]header
	count       header
}

// header counts the files from 1.
type header int

// markedFile is a name as a line marker spells it, and the directory that it is relative to.
type markedFile struct{ dir, name string }

// NewHeaders has read nothing yet.
func NewHeaders() *Headers {
	return &Headers{definitions: map[string][]definition{}, byMarker: map[markedFile]header{}}
}

// ofMarker gives the header that a line marker names. One that cannot be read has no macros.
func (h *Headers) ofMarker(dir string, name []byte) header {
	if len(name) > 0 && name[0] == '/' {
		dir = ""
	}
	return remember(h.byMarker, markedFile{dir, string(name)}, func() header {
		text, ok := readSource(locate(dir, unescape(string(name))))
		if !ok {
			text = ""
		}
		return h.ofText(text)
	})
}

func (h *Headers) ofText(text string) header {
	h.count++
	h.addFile(text)
	return h.count
}

// addFile adds the #define lines of a file. It searches rather than lexes,
// since it runs over all the system's headers.
func (h *Headers) addFile(text string) {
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
			h.add(text[at:])
		}
	}
}

const blanks = " \t\f\v"

// add adds one definition, given from its name on, to the latest header.
func (h *Headers) add(text string) {
	l := newLexer(text)
	if t, ok := l.next(); ok {
		name := wordOf(text, t)
		h.definitions[name] = append(h.definitions[name], definition{in: h.count, takesArguments: l.peek() == '(', text: text[t.end:]})
	}
}

// ofOptions gives the header that the -D options of a command line make.
func (h *Headers) ofOptions(args []string) header {
	h.count++
	for i, arg := range args {
		text, isDefine := strings.CutPrefix(arg, "-D")
		if isDefine && text == "" && i+1 < len(args) {
			text = args[i+1]
		}
		if isDefine {
			h.add(strings.Replace(text, "=", " ", 1))
		}
	}
	return h.count
}
