package diag

// This file holds what the tests need to take positions from real compilers.

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"flowcc/rewrite"
)

func compilers() []string { return []string{"gcc", "clang"} }

// sourceDir writes a.c into a new directory.
func sourceDir(t testing.TB, text string) string {
	t.Helper()
	dir := t.TempDir()
	writeFile(t, dir, "a.c", text)
	return dir
}

func writeFile(t testing.TB, dir, name, text string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func preprocess(t testing.TB, cc, dir string, args ...string) Unit {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.Command(cc, append(args, "-E", "a.c")...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	text, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cc, err, &stderr)
	}
	return Unit{Dir: dir, Args: args, Text: text}
}

// positions lists the place in a.c of each token that wanted accepts, and of
// each pragma. It joins the pieces into which markers cut a line.
func positions(unit Unit, wanted func(word string) bool) (tokens, pragmas []rewrite.Pos) {
	marker := regexp.MustCompile(`^# (\d+) "(.*)"`)
	var lines []rewrite.Pos
	var here rewrite.Pos
	for text := range strings.Lines(string(unit.Text)) {
		if m := marker.FindStringSubmatch(text); m != nil {
			here.Line, _ = strconv.Atoi(m[1])
			here.File = m[2]
			continue
		}
		switch words := split(text); {
		case here.File != "a.c" || len(words) == 0:
		case words[0] == "#":
			pragmas = append(pragmas, here)
		case len(lines) > 0 && lines[len(lines)-1].Line == here.Line:
			lines[len(lines)-1].Tokens = append(lines[len(lines)-1].Tokens, words...)
		default:
			lines = append(lines, rewrite.Pos{File: here.File, Line: here.Line, Tokens: words})
		}
		here.Line++
	}
	for _, line := range lines {
		for i, word := range line.Tokens {
			line.First, line.Last = i, i
			if wanted(word) {
				tokens = append(tokens, line)
			}
		}
	}
	return tokens, pragmas
}

func split(text string) []string {
	var words []string
	l := newLexer(text)
	for t, ok := l.next(); ok; t, ok = l.next() {
		words = append(words, text[t.start:t.end])
	}
	return words
}

func isKey(word string) bool { return word == "key" }
