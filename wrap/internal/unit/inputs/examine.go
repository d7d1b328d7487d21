package inputs

// This file finds in a file's text the headers that it may look for. It takes
// comments and skipped lines for code, which can only cost a miss.

import "bytes"

// evidence is what one text shows.
type evidence struct {
	headers []header
	// computed says that a macro names a header.
	computed bool
	// volatile names something whose value no file decides.
	volatile string
	// tellsPasses says that it names PassMacro.
	tellsPasses bool
}

// PassMacro is defined in flowcc's pass, and not in the real compile.
const PassMacro = "__FLOWCC__"

type header struct {
	name   string
	quoted bool
}

func examine(text []byte) evidence {
	var e evidence
	for _, word := range []string{"include", "import", "embed"} {
		for at := 0; ; {
			next := bytes.Index(text[at:], []byte(word))
			if next < 0 {
				break
			}
			before := text[:at+next]
			at += next + len(word)
			e.operand(word, before, bytes.TrimPrefix(text[at:], []byte("_next")))
		}
	}
	// Of these macros' letters, the capitals are the rare ones in a header.
	for _, macro := range []string{"__TIME__", "__DATE__", "__TIMESTAMP__"} {
		if bytes.Contains(text, []byte(macro[2:])) && bytes.Contains(text, []byte(macro)) {
			e.volatile = macro
		}
	}
	e.tellsPasses = bytes.Contains(text, []byte(PassMacro[2:]))
	return e
}

// operand reads what follows a word such as "include".
func (e *evidence) operand(word string, before, after []byte) {
	before, isTest := bytes.CutSuffix(before, []byte("__has_"))
	before, after = bytes.TrimRight(before, " \t\\\r\n"), skipSpace(after)
	if isTest {
		rest, called := bytes.CutPrefix(after, []byte("("))
		if !called || bytes.HasSuffix(before, []byte("define")) {
			return
		}
		after = skipSpace(rest)
	} else if !bytes.HasSuffix(before, []byte("#")) && !bytes.HasSuffix(before, []byte("%:")) && !bytes.HasSuffix(before, []byte("*/")) {
		return
	}
	name, ok := cutName(after)
	switch {
	case word == "embed" && (ok || isTest || startsWord(after)):
		e.volatile = "#embed"
	case ok:
		e.headers = append(e.headers, header{name, after[0] == '"'})
	case isTest:
		e.volatile = "a __has_include of a macro"
	case startsWord(after):
		e.computed = true
	}
}

func startsWord(text []byte) bool {
	return len(text) > 0 && (text[0] == '_' || text[0]|0x20 >= 'a' && text[0]|0x20 <= 'z')
}

// skipSpace drops blanks, comments and the joints of continued lines.
func skipSpace(text []byte) []byte {
	for {
		text = bytes.TrimLeft(text, " \t")
		switch {
		case bytes.HasPrefix(text, []byte(`\`)):
			text = bytes.TrimLeft(text[1:], " \t\r\n")
		case bytes.HasPrefix(text, []byte("/*")):
			_, text, _ = bytes.Cut(text[2:], []byte("*/"))
		default:
			return text
		}
	}
}

// cutName reads "name" or <name>.
func cutName(text []byte) (string, bool) {
	if len(text) == 0 || text[0] != '"' && text[0] != '<' {
		return "", false
	}
	closer := byte('"')
	if text[0] == '<' {
		closer = '>'
	}
	line, _, _ := bytes.Cut(text[1:], []byte("\n"))
	name, _, closed := bytes.Cut(line, []byte{closer})
	return string(name), closed && len(name) > 0 && bytes.IndexByte(name, 0) < 0
}
