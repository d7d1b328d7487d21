// Package compiler finds the real compiler and runs it.
package compiler

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/wrap/internal/system/process"
	"flowcc/wrap/internal/toolchain/args"
)

// chainVariable lists the copies of flowcc, and the programs that may be shims,
// that a call has already gone through. Two shims named cc would otherwise find
// each other on PATH for ever.
const chainVariable = "FLOWCC_CHAIN"

// maxChain is far more entries than any sound stack of wrappers makes.
const maxChain = 32

// Compiler is a real compiler, and the launchers that stand before it.
type Compiler struct {
	// Path is the compiler's executable.
	Path string
	// Options are those that came with the compiler's name, as in "gcc -m32".
	Options []string

	// direct starts the compiler itself, and launched starts it as the user said.
	direct, launched executable
}

// executable is a program that has been found.
type executable struct {
	process.Program
	// real is the path with its links followed.
	real string
	// driver says that it is gcc or clang itself, and no script.
	driver bool
	// shadowed says that a wrapper of the same name was passed over.
	shadowed bool
}

// Find resolves words such as those of FLOWCC_CC, or of Split, passing over
// links to flowcc itself. No words mean the default compiler. A relative path
// is taken from dir, or from the working directory if dir is empty.
func Find(words []string, dir string) (*Compiler, error) {
	f := newFinder(dir)
	if len(f.chain) > maxChain {
		return nil, errors.New("the compiler calls flowcc again without end; set FLOWCC_CC to the real compiler's path")
	}
	launchers, cc, options := split(words)
	launchers = slices.DeleteFunc(slices.Clone(launchers), isFlowcc)
	named := len(cc) > 0
	if !named {
		cc = []string{"gcc"}
	}
	direct, ok := f.find(cc, true)
	if !ok && !named {
		direct, ok = f.find([]string{"cc"}, true)
		if ok {
			cc = []string{"cc"}
		}
	}
	if !ok {
		return nil, f.missing(cc[0])
	}
	// A link such as /usr/lib/ccache/gcc serves the compile, but not flowcc's passes.
	launched := direct
	if len(launchers) > 0 || direct.shadowed {
		launched, ok = f.find(slices.Concat(launchers, cc), false)
		if !ok {
			return nil, fmt.Errorf("cannot find the launcher '%s'", launchers[0])
		}
	}
	return &Compiler{Path: direct.Path, Options: options, direct: direct, launched: launched}, nil
}

// Command is the user's compile, launchers included.
func (c *Compiler) Command(argv []string) process.Program {
	program := c.launched.Program
	program.Argv = slices.Concat(program.Argv, argv)
	return program
}

// TakesForC says whether the driver compiles source as C. g++ takes a .c file for C++.
func (c *Compiler) TakesForC(source args.Source) bool {
	return source.Declared || !strings.HasSuffix(driverName(c.direct.Argv[len(c.direct.Argv)-1]), "++")
}

// finder looks for programs other than flowcc.
type finder struct {
	dir   string
	self  string
	chain []string
}

func newFinder(dir string) finder {
	// Without its own path, flowcc still knows its links by their target's name.
	self, _ := os.Executable()
	return finder{dir: dir, self: self, chain: filepath.SplitList(os.Getenv(chainVariable))}
}

func (f finder) missing(name string) error {
	why := "it is not on PATH"
	if strings.Contains(name, "/") {
		why = "there is no such program"
	}
	for path := range candidates(name, f.dir) {
		why = fmt.Sprintf("'%s' is only a wrapper", path)
	}
	return fmt.Errorf("cannot find the compiler '%s': %s; install it, or name another in FLOWCC_CC", name, why)
}

// find resolves the first of words. It prefers a program that this call has not
// been through, and passes over links to launchers if direct is set.
func (f finder) find(words []string, direct bool) (executable, bool) {
	var found executable
	shadowed := false
	for path := range candidates(words[0], f.dir) {
		real := resolve(path)
		wrapper, visited := f.isSelf(real) || direct && isLauncher(real), slices.Contains(f.chain, path)
		if !wrapper && (!visited || found.Path == "") {
			found.Path, found.real, found.shadowed = path, real, shadowed
		}
		if !wrapper && !visited {
			break
		}
		shadowed = true
	}
	found.Argv = slices.Clone(words)
	// gcc looks its own name up on PATH to find cc1, and to call itself for
	// -flto. Past another program of that name, it needs its full path.
	if found.shadowed {
		found.Argv[0] = found.Path
	}
	found.driver = isDriverBinary(found.real)
	found.Env = []string{f.chainThrough(found)}
	return found, found.Path != ""
}

func (f finder) isSelf(real string) bool {
	if isFlowcc(real) || slices.Contains(f.chain, selfMark+real) {
		return true
	}
	self, selfErr := os.Stat(f.self)
	other, otherErr := os.Stat(real)
	return selfErr == nil && otherErr == nil && os.SameFile(self, other)
}

// selfMark sets flowcc's own entries in the chain apart.
const selfMark = "="

func (f finder) chainThrough(next executable) string {
	chain := append(slices.Clone(f.chain), selfMark+f.self)
	// A real compiler may well be reached twice, as when gcc links with -flto.
	if !next.driver {
		chain = append(chain, next.Path)
	}
	return chainVariable + "=" + strings.Join(chain, string(os.PathListSeparator))
}
