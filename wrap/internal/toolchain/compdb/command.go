package compdb

// This file splits the "command" form of an entry into words. To the format only
// quotes and backslashes are special, so -DFLAGS=1|2 and -DF(x)=x may stand bare,
// which rules a shell's parser out. Tools do write "cd DIR &&" and redirections,
// though. Those are known by starting a word, which no option does.

import (
	"errors"
	"regexp"
	"strings"
	"sync"

	"flowcc/wrap/internal/system/files"
)

// word is one word of a command, as it is written and as it is meant.
type word struct{ written, text string }

var shellSyntax = sync.OnceValues(func() (assignment, redirection *regexp.Regexp) {
	return regexp.MustCompile(`^[A-Za-z_]\w*=`), regexp.MustCompile(`^(?:\d?[<>]|&>)[>&|]?`)
})

// splitCommand gives the words of a command line, and the directory that it runs
// in after each leading "cd DIR &&". It expands and runs nothing. Leading
// assignments, redirections, and all from a further command on are dropped.
func splitCommand(command, dir string) (argv []string, in string, err error) {
	assignment, redirection := shellSyntax()
	for {
		var w word
		// The directory of a cd is no option, so an operator may follow it directly.
		changesDir := len(argv) == 1 && argv[0] == "cd"
		w, command, err = cutWord(command, changesDir)
		if err != nil {
			return nil, dir, err
		}
		switch operator := redirection.FindString(w.written); {
		case changesDir && w.written != "":
			argv, dir, command = nil, files.Join(dir, w.text), strings.TrimLeft(command, " \t&;")
		case operator != "" && operator == w.written:
			_, command, _ = cutWord(command, false)
		case operator != "" || argv == nil && assignment.MatchString(w.written):
		case w.written != "" && !strings.ContainsAny(w.written[:1], "|&;"):
			argv = append(argv, w.text)
		case argv == nil:
			return nil, dir, errors.New(`"command" names no program`)
		default:
			return argv, dir, nil
		}
	}
}

// cutWord reads the first word of text, which is not written at all if there is none.
func cutWord(text string, endsAtOperator bool) (w word, rest string, err error) {
	const blanks = " \t\r\n"
	text = strings.TrimLeft(text, blanks)
	for strings.HasPrefix(text, "\\\n") {
		text = strings.TrimLeft(text[2:], blanks)
	}
	var meant strings.Builder
	var quote byte
	end := 0
	for ; end < len(text); end++ {
		switch c := text[end]; {
		case c == '\\' && quote != '\'':
			end++
			if end == len(text) {
				return w, "", errUnclosed
			}
			meant.WriteString(escaped(text[end:end+1], quote == '"'))
			// CMake doubles each $ for make or Ninja, and forgets to undo that here.
			if strings.HasPrefix(text[end:], "$$") {
				end++
			}
		case quote != 0 && c == quote:
			quote = 0
		case quote == 0 && (c == '"' || c == '\''):
			quote = c
		case quote == 0 && (strings.IndexByte(blanks, c) >= 0 || endsAtOperator && (c == ';' || strings.HasPrefix(text[end:], "&&"))):
			return word{text[:end], meant.String()}, text[end:], nil
		default:
			meant.WriteByte(c)
		}
	}
	if quote != 0 {
		return w, "", errUnclosed
	}
	return word{text, meant.String()}, "", nil
}

var errUnclosed = errors.New(`"command" has a quote that is not closed, or ends in a backslash`)

// escaped gives what a backslash and the byte after it stand for.
func escaped(next string, quoted bool) string {
	switch {
	case next == "\n":
		return ""
	case quoted && !strings.Contains("$`\"\\", next):
		return `\` + next
	}
	return next
}
