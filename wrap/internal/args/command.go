// Package args reads a gcc or clang command line: what it does, which of its
// inputs are C, and which of its options flowcc's own passes need.
package args

// Source is an input that is C.
type Source struct {
	// Path is as the user wrote it; "-" is standard input.
	Path string
}

// Command is a classified command line.
type Command struct {
	// Sources are the C inputs that the command compiles or preprocesses.
	Sources []Source
	// Skip says why there are no Sources.
	Skip string
}

// Parse classifies the arguments that follow the compiler's name. Response
// files are read relative to dir, or to the working directory if dir is empty.
func Parse(argv []string, dir string) *Command { return &Command{} }
