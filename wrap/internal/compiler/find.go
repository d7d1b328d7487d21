// Package compiler finds the real compiler and runs it.
package compiler

import (
	"errors"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sys/unix"

	"flowcc/wrap/internal/args"
	"flowcc/wrap/internal/process"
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
	direct, launched process.Program
	// real is Path with its links followed.
	real string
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
	if len(cc) == 0 {
		cc = []string{f.defaultName()}
	}
	direct, ok := f.find(cc, true)
	if !ok {
		return nil, f.missing(cc[0])
	}
	// A link such as /usr/lib/ccache/gcc serves the compile, but not flowcc's passes.
	launched, ok := f.find(slices.Concat(launchers, cc), false)
	if !ok {
		return nil, fmt.Errorf("cannot find the launcher '%s'", launchers[0])
	}
	c := &Compiler{Path: direct.Path, Options: options, direct: direct, launched: launched, real: resolve(direct.Path)}
	c.direct.Env, c.launched.Env = f.extendChain(direct.Path), f.extendChain(launched.Path)
	return c, nil
}

// Command is the user's compile, launchers included.
func (c *Compiler) Command(argv []string) process.Program {
	program := c.launched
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

func (f finder) defaultName() string {
	for _, name := range []string{"gcc", "cc"} {
		if _, ok := f.find([]string{name}, true); ok {
			return name
		}
	}
	return "gcc"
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
func (f finder) find(words []string, direct bool) (process.Program, bool) {
	var found process.Program
	name := words[0]
	for path := range candidates(words[0], f.dir) {
		visited := slices.Contains(f.chain, path)
		if real := resolve(path); f.isSelf(real) || direct && isLauncher(real) {
			name = ""
			continue
		}
		if found.Path == "" || !visited {
			// gcc looks its own name up on PATH to find cc1, and to call itself for
			// -flto. Past another program of that name, it needs its full path.
			if name == "" {
				name = path
			}
			found = process.Program{Path: path, Argv: slices.Concat([]string{name}, words[1:])}
		}
		if !visited {
			break
		}
		name = ""
	}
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

func (f finder) extendChain(next string) []string {
	chain := append(slices.Clone(f.chain), selfMark+f.self)
	// A real compiler may well be reached twice, as when gcc links with -flto.
	if !isDriverBinary(resolve(next)) {
		chain = append(chain, next)
	}
	return []string{chainVariable + "=" + strings.Join(chain, string(os.PathListSeparator))}
}

// candidates yields the programs that a name may mean, best first. A path is
// followed by its base name on PATH, in case it is a link to a wrapper.
func candidates(name, dir string) iter.Seq[string] {
	return func(yield func(string) bool) {
		if strings.Contains(name, "/") {
			if path := absolute(name, dir); !isExecutable(path) || !yield(path) {
				return
			}
		}
		searchPath, set := os.LookupEnv("PATH")
		if !set {
			searchPath = "/usr/bin:/bin"
		}
		for entry := range strings.SplitSeq(searchPath, string(os.PathListSeparator)) {
			path := absolute(filepath.Join(entry, filepath.Base(name)), dir)
			if isExecutable(path) && !yield(path) {
				return
			}
		}
	}
}

// absolute does not clean the path, since "link/.." need not be ".".
func absolute(path, dir string) string {
	if filepath.IsAbs(path) {
		return path
	}
	if base, err := filepath.Abs(dir); err == nil {
		dir = base
	}
	return dir + "/" + strings.TrimPrefix(path, "./")
}

func isExecutable(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular() && unix.Access(path, unix.X_OK) == nil
}

func resolve(path string) string {
	if real, err := filepath.EvalSymlinks(path); err == nil {
		return real
	}
	return path
}

// isDriverBinary says whether a file is gcc or clang itself, and no script.
func isDriverBinary(real string) bool {
	if name := driverName(real); name != "gcc" && name != "clang" {
		return false
	}
	file, err := os.Open(real)
	if err != nil {
		return false
	}
	defer file.Close()
	var magic [4]byte
	_, err = file.ReadAt(magic[:], 0)
	return err == nil && string(magic[:]) == "\x7fELF"
}
