// Package compiler finds the real compiler and runs it.
package compiler

// Compiler is a real compiler, and the launchers that stand before it.
type Compiler struct {
	// Path is the compiler's executable.
	Path string
}

// Split parts a whole command line, as a compilation database has it, into the
// words that name the compiler and the compiler's arguments. Launchers (ccache,
// distcc, flowcc, ...) are left out. cc is empty if only launchers are named,
// as in "flowcc -c a.c".
func Split(argv []string) (cc, rest []string) { return argv[:1], argv[1:] }

// Find resolves words such as those of FLOWCC_CC, or of Split, passing over
// links to flowcc itself. No words mean the default compiler. A relative path
// is taken from dir, or from the working directory if dir is empty.
func Find(words []string, dir string) (*Compiler, error) { return &Compiler{}, nil }
