package projectfile

// This file finds the slips in a project file that no compiler would report,
// since none compiles it. A line that has lost its "#" would join the first
// declaration of the source, and so hide that from the lines that follow.

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"flowcc/wrap/internal/system/files"
)

// Proofread fails if the file at path has a pragma that nothing reads, or text
// that is neither a directive nor a whole declaration.
func Proofread(path string) error {
	const largest = 64 << 20
	text, _, err := files.ReadRegular(path, largest)
	if err == nil {
		err = proofread(string(files.Narrow(text)))
	}
	if err != nil {
		return fmt.Errorf("%s: %w", path, files.Cause(err))
	}
	return nil
}

func proofread(text string) error {
	var p proofreader
	for _, l := range codeLines(text) {
		if err := p.read(l); err != nil {
			return err
		}
	}
	return p.unfinished()
}

type proofreader struct {
	// open is the first line of a declaration that has not ended, or 0.
	open int
	// depth counts the brackets that are open.
	depth int
	// hasMacros says that some line so far may have defined a macro.
	hasMacros bool
}

func (p *proofreader) read(l codeLine) error {
	words := strings.FieldsFunc(l.code, func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	isDirective := strings.HasPrefix(l.code, "#")
	switch {
	case startsWithAny(l.code, "<<<<<<<", "=======", ">>>>>>>", "|||||||"):
		return fmt.Errorf("line %d is a conflict marker from a merge", l.number)
	case !isDirective && slices.Contains(words, "pragma"):
		return fmt.Errorf("line %d does not start with '#pragma', and so has no effect", l.number)
	case strings.HasPrefix(l.code, "FLOWCC_") && !p.hasMacros:
		return fmt.Errorf("line %d uses %s, but flowcc.h is not included before it", l.number, words[0])
	case !isDirective:
		p.readCode(l)
	case len(words) < 2 || words[0] != "pragma":
		p.hasMacros = p.hasMacros || len(words) > 0 && startsWithAny(words[0], "include", "define")
	case !startsWithAny(words[1], "flowcc", "requires", "param", "return", "once", "GCC", "clang", "STDC", "message", "push_macro", "pop_macro"):
		return fmt.Errorf("line %d has the unknown pragma '%s'; flowcc's directives start with '#pragma flowcc'", l.number, words[1])
	case p.depth == 0:
		return p.unfinished()
	}
	return nil
}

// readCode takes ")" for an end too, since the macros of flowcc.h have no ";".
func (p *proofreader) readCode(l codeLine) {
	if p.open == 0 {
		p.open = l.number
	}
	for _, r := range l.code {
		if strings.ContainsRune("([{", r) {
			p.depth++
		} else if strings.ContainsRune(")]}", r) {
			p.depth--
		}
	}
	if p.depth == 0 && strings.ContainsAny(l.code[len(l.code)-1:], ";})") {
		p.open = 0
	}
}

func (p *proofreader) unfinished() error {
	if p.open != 0 {
		return fmt.Errorf("line %d is neither a directive, a comment nor a whole declaration", p.open)
	}
	return nil
}

func startsWithAny(text string, starts ...string) bool {
	return slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(text, start) })
}

// codeLine is a line that is not blank, with the lines that continue it, without
// its comments, and with its literals emptied.
type codeLine struct {
	number int
	code   string
}

func codeLines(text string) []codeLine {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x00", " ").Replace(text) + "\n\n"
	var lines []codeLine
	var code strings.Builder
	for number, first := 1, 1; text != ""; {
		size, kept := nextPiece(text)
		code.WriteString(kept)
		number += strings.Count(text[:size], "\n")
		if text[0] == '\n' {
			if trimmed := strings.TrimSpace(code.String()); trimmed != "" {
				lines = append(lines, codeLine{first, trimmed})
			}
			code.Reset()
			first = number
		}
		text = text[size:]
	}
	return lines
}

// nextPiece measures the comment, literal, continuation or byte that text starts
// with, and gives what stands for it. text ends with a line break.
func nextPiece(text string) (size int, kept string) {
	switch {
	case strings.HasPrefix(text, "/*"):
		// The preprocessor reports a comment that is not closed.
		_, after, _ := strings.Cut(text[2:], "*/")
		return len(text) - len(after), " "
	case strings.HasPrefix(text, "//"):
		return 2 + sizeUpTo(text[2:], '\n'), " "
	case text[0] == '"' || text[0] == '\'':
		size = 1 + sizeUpTo(text[1:], text[0])
		if size < len(text) && text[size] == text[0] {
			size++
		}
		return size, `""`
	case text[0] == '\\':
		if after, joins := strings.CutPrefix(strings.TrimLeft(text[1:], " \t"), "\n"); joins {
			return len(text) - len(after), ""
		}
	}
	return 1, text[:1]
}

// sizeUpTo measures text up to the first end or line break that no backslash escapes.
func sizeUpTo(text string, end byte) int {
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case end, '\n':
			return i
		}
	}
	return len(text)
}
