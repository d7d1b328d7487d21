package pipeline

// This file reads the errors in a compiler's diagnostics.

import (
	"strconv"
	"strings"

	"flowcc/headers"
	"flowcc/rewrite"
)

// compilerError is one error line.
type compilerError struct {
	// file is a name in the temp dir, or empty for any other place.
	file    string
	line    int
	message string
}

// inTree stands for the temp dir's path, which may hold any character at all.
const inTree = "\x00"

// readErrors finds the errors in the diagnostics for a tree in dir. Those of
// the driver, which have no place, are left out.
func readErrors(diagnostics, dir string) []compilerError {
	var errs []compilerError
	for text := range strings.Lines(strings.ReplaceAll(diagnostics, dir+"/", inTree)) {
		text, ours := strings.CutPrefix(text, inTree)
		file, line, rest, ok := cutPlace(text)
		message, isError := strings.CutPrefix(strings.TrimPrefix(rest, "fatal "), "error: ")
		if !ok || !isError {
			continue
		}
		if !ours {
			file = ""
		}
		errs = append(errs, compilerError{file, line, strings.ReplaceAll(strings.TrimSpace(message), inTree, "")})
	}
	return errs
}

// cutPlace splits "file:line:column: rest". gcc leaves the column out on a very
// long line and late in a very large file.
func cutPlace(text string) (file string, line int, rest string, ok bool) {
	place, rest, ok := strings.Cut(text, ": ")
	if !ok {
		return "", 0, "", false
	}
	for range 2 {
		colon := strings.LastIndexByte(place, ':')
		number, err := strconv.Atoi(place[colon+1:])
		if colon < 0 || err != nil {
			break
		}
		place, line, file = place[:colon], number, place[:colon]
	}
	return file, line, rest, file != ""
}

func locateErrors(errs []compilerError, tree *headers.Tree) []rewrite.CompilerError {
	located := make([]rewrite.CompilerError, len(errs))
	for i, e := range errs {
		chunk, line := tree.Locate(e.file, e.line)
		located[i] = rewrite.CompilerError{Chunk: chunk, Line: line, Message: e.message, Warning: isWarning(e.message)}
	}
	return located
}

// isWarning says whether a message ends with the option that controls it.
func isWarning(message string) bool {
	at := strings.LastIndex(message, " [")
	if at < 0 || !strings.HasSuffix(message, "]") {
		return false
	}
	return strings.HasPrefix(message[at:], " [-W") || message[at:] == " [-fpermissive]"
}

// withoutTreeLines drops what would show the user a temp path or a generated
// name, but keeps the news of a crash.
func withoutTreeLines(diagnostics, dir string) string {
	var kept strings.Builder
	for text := range strings.Lines(strings.ReplaceAll(diagnostics, dir+"/", inTree)) {
		if at := strings.Index(text, "internal compiler error"); at >= 0 {
			kept.WriteString(text[at:])
		} else if !strings.Contains(text, inTree) && !strings.Contains(text, "__fln") {
			kept.WriteString(text)
		}
	}
	return kept.String()
}
