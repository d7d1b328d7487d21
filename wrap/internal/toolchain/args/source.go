package args

// This file tells the C inputs from the others.

import (
	"path/filepath"
	"strings"
)

// Language is a kind of C input, by its name for -x.
type Language string

// The kinds of C input.
const (
	C            Language = "c"
	Header       Language = "c-header"
	Preprocessed Language = "cpp-output"
)

// Source is an input that is C.
type Source struct {
	// Path is as the user wrote it; "-" is standard input.
	Path     string
	Language Language
	// Declared says that -x gave the language, so that it holds for g++ too.
	Declared bool
	// index is the input's place among the command's words.
	index int
}

// languageOf gives the language of an input under the last -x, if it is C.
func languageOf(path, declared string) (Language, bool) {
	switch language := Language(declared); language {
	case C, Header, Preprocessed:
		return language, true
	case "":
	default:
		return "", false
	}
	switch filepath.Ext(path) {
	case ".c":
		return C, true
	case ".h":
		return Header, true
	case ".i":
		return Preprocessed, true
	}
	// Without -x, standard input is C under -E, and an error otherwise.
	return C, path == "-"
}

// Stem is the source's file name without directory and suffix.
func (s Source) Stem() string {
	base := filepath.Base(s.Path)
	return strings.TrimSuffix(base, filepath.Ext(base))
}

// operand spells the path so that it cannot be read as an option or as a
// response file; after clang's "--" a file may have such a name.
func (s Source) operand() string {
	if s.Path != "-" && (strings.HasPrefix(s.Path, "-") || strings.HasPrefix(s.Path, "@")) {
		return "./" + s.Path
	}
	return s.Path
}

// IsSourceName says whether a file is named like C that people write.
func IsSourceName(path string) bool {
	language, ok := languageOf(path, "")
	return ok && language != Preprocessed
}
