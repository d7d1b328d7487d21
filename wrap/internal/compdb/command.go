package compdb

// This file splits the "command" form of an entry into words.

import (
	"errors"
	"strings"

	"flowcc/wrap/internal/files"

	"github.com/mattn/go-shellwords"
)

// splitCommand gives the words of a shell's command line, and the directory
// that it runs in after each leading "cd DIR &&". It expands and runs nothing.
// Leading assignments, and all from a redirection or a further command on, are dropped.
func splitCommand(command, dir string) (argv []string, in string, err error) {
	line := []rune(plainEscapes(command))
	for {
		parser := &shellwords.Parser{}
		// To the format only quotes and backslashes are special, so -DF(x)=x may stand bare.
		parser.SetExcludeSeparators('(', ')', '`')
		_, words, err := parser.ParseWithEnvs(string(line))
		switch {
		case err != nil:
			return nil, dir, errors.New(`"command" has a quote that is not closed, or ends in a backslash`)
		case len(words) == 0:
			return nil, dir, errors.New(`"command" names no program`)
		case len(words) != 2 || words[0] != "cd" || parser.Position < 0:
			return words, dir, nil
		}
		dir = files.Join(dir, words[1])
		line = []rune(strings.TrimLeft(string(line[parser.Position:]), "&;"))
	}
}

// plainEscapes rewrites the backslashes that go-shellwords reads otherwise than
// a shell: it takes \n and \t for control characters, and drops a backslash
// between double quotes whatever follows.
func plainEscapes(command string) string {
	var out strings.Builder
	var quote byte
	for i := 0; i < len(command); i++ {
		c := command[i]
		switch {
		case c == '\\' && quote != '\'' && i+1 < len(command):
			i++
			out.WriteString(escape(command[i:i+1], quote == '"'))
			// CMake doubles each $ for make or Ninja, and forgets to undo that here.
			if strings.HasPrefix(command[i:], "$$") {
				i++
			}
			continue
		case c == quote:
			quote = 0
		case quote == 0 && (c == '"' || c == '\''):
			quote = c
		}
		out.WriteByte(c)
	}
	return out.String()
}

// escape spells a backslash and the byte after it for go-shellwords.
func escape(next string, quoted bool) string {
	switch {
	case next == "\n":
		return ""
	case quoted && !strings.Contains("$`\"\\", next):
		return `\\` + next
	case next == "n" || next == "t":
		return next
	}
	return `\` + next
}
