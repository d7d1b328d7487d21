package diag

// This file splits a source file into the tokens that its author wrote.

import "strings"

// token is a preprocessing token of a source file. Its fields are narrow
// because a generated file has millions.
type token struct {
	// start and end are byte offsets into the file.
	start, end int32
	// partner indexes the parenthesis that matches this one, or is -1.
	partner int32
	// opensLine says that no token precedes this one on its logical line.
	opensLine bool
	// spaced says that white space or a comment precedes it.
	spaced bool
}

// lexer reads tokens through line splices, which may fall anywhere.
type lexer struct {
	text string
	// at is the next byte, and is never the start of a splice.
	at int
	// end is just past the last byte taken.
	end int
}

func newLexer(text string) *lexer {
	return &lexer{text: text, at: skipSplices(text, 0)}
}

// skipSplices passes each backslash that ends a line. Both compilers allow
// blanks after it.
func skipSplices(text string, at int) int {
	for at < len(text) && text[at] == '\\' {
		rest := strings.TrimLeft(text[at+1:], " \t\f\v")
		size := lineBreakSize(rest)
		if size == 0 {
			break
		}
		at = len(text) - len(rest) + size
	}
	return at
}

// lineBreakSize is the length of the LF, CRLF or lone CR that starts text.
func lineBreakSize(text string) int {
	switch {
	case strings.HasPrefix(text, "\r\n"):
		return 2
	case text != "" && isLineBreak(text[0]):
		return 1
	}
	return 0
}

func isLineBreak(c byte) bool { return c == '\n' || c == '\r' }

func (l *lexer) done() bool { return l.at >= len(l.text) }

// peek gives the next byte. The end of the file looks like a line break.
func (l *lexer) peek() byte {
	if l.done() {
		return '\n'
	}
	return l.text[l.at]
}

func (l *lexer) take() {
	l.end = l.at + 1
	l.at = skipSplices(l.text, l.end)
}

// accept takes word if it comes next.
func (l *lexer) accept(word string) bool {
	ahead := *l
	for i := range len(word) {
		if ahead.peek() != word[i] {
			return false
		}
		ahead.take()
	}
	*l = ahead
	return true
}

// next gives the next token, or false at the end of the file.
func (l *lexer) next() (token, bool) {
	t := token{partner: -1, opensLine: l.end == 0}
	for ; !l.done(); t.spaced = true {
		switch c := l.peek(); {
		case isLineBreak(c):
			t.opensLine = true
			l.take()
		case c == ' ', c == '\t', c == '\f', c == '\v', c == 0:
			l.take()
		case c == '/' && l.comment():
		default:
			t.start = int32(l.at)
			l.token()
			t.end = int32(l.end)
			return t, true
		}
	}
	return t, false
}

func (l *lexer) comment() bool {
	switch {
	case l.accept("/*"):
		for !l.done() && !l.accept("*/") {
			l.take()
		}
	case l.accept("//"):
		for !isLineBreak(l.peek()) {
			l.take()
		}
	default:
		return false
	}
	return true
}

func (l *lexer) token() {
	switch c := l.peek(); {
	case isDigit(c), c == '.' && isDigit(l.second()):
		l.number()
	case isWordByte(c):
		l.word()
	case c == '"', c == '\'':
		l.quoted()
	default:
		l.punctuator()
	}
}

// second gives the byte after the next.
func (l *lexer) second() byte {
	ahead := *l
	ahead.take()
	return ahead.peek()
}

func (l *lexer) number() {
	for previous := byte(0); ; l.take() {
		c := l.peek()
		sign := (c == '+' || c == '-') && strings.IndexByte("eEpP", previous) >= 0
		separator := c == '\'' && isWordByte(l.second())
		if !isWordByte(c) && c != '.' && !sign && !separator {
			return
		}
		previous = c
	}
}

// word takes an identifier, or a literal with a prefix.
func (l *lexer) word() {
	start := l.at
	for isWordByte(l.peek()) {
		l.take()
	}
	if c := l.peek(); c != '"' && c != '\'' {
		return
	}
	switch l.text[start:l.end] {
	case "L", "u", "U", "u8":
		l.quoted()
	case "R", "LR", "uR", "UR", "u8R":
		l.rawString()
	}
}

// quoted takes a literal. One that is not closed, as in the prose of an
// "#if 0", ends with its line.
func (l *lexer) quoted() {
	quote := l.peek()
	l.take()
	for !isLineBreak(l.peek()) {
		c := l.peek()
		l.take()
		if c == quote {
			return
		}
		if c == '\\' && !isLineBreak(l.peek()) {
			l.take()
		}
	}
}

// rawString takes R"x(...)x", which gcc has in its GNU dialects of C.
func (l *lexer) rawString() {
	const longestOpening = len(`"(`) + 16
	opening := l.text[l.at:min(l.at+longestOpening, len(l.text))]
	delimiter, _, found := strings.Cut(opening[1:], "(")
	if opening[0] != '"' || !found || strings.ContainsAny(delimiter, "\" )\\\t\r\n") {
		return
	}
	_, rest, _ := strings.Cut(l.text[l.at:], ")"+delimiter+`"`)
	l.end = len(l.text) - len(rest)
	l.at = skipSplices(l.text, l.end)
}

func (l *lexer) punctuator() {
	if strings.IndexByte("%<>.?-+&|=!*/^#:", l.peek()) >= 0 {
		for _, word := range [...]string{
			"%:%:", "<<=", ">>=", "...", "??(", "??)", "??<", "??>", "??=", "??!", "??'", "??-",
			"->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "*=", "/=", "%=",
			"+=", "-=", "&=", "^=", "|=", "##", "<:", ":>", "<%", "%>", "%:",
		} {
			if word[0] == l.peek() && l.accept(word) {
				return
			}
		}
	}
	l.take()
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// isWordByte counts a backslash in, for universal character names.
func isWordByte(c byte) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || isDigit(c) || c == '_' || c == '$' || c == '\\' || c >= 0x80
}

func isIdentifier(word string) bool {
	return word != "" && isWordByte(word[0]) && !isDigit(word[0]) && isWordByte(word[len(word)-1])
}
