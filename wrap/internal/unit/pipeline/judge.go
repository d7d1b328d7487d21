package pipeline

// This file has the real compiler judge a translation.

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/headers"
	"flowcc/rewrite"
	"flowcc/wrap/internal/toolchain/compiler"
)

// planted is an error that is put last in the root. If the compiler does not
// report it, it has not read to the end, and its silence proves nothing. Both
// compilers quote the name.
const (
	plantedName = "__fln_end"
	planted     = "extern char " + plantedName + "[-1];\n"
)

func (u *unit) layOut(translation *rewrite.Translation) *headers.Tree {
	stem := u.Source.Stem()
	if u.Source.Path == "-" {
		stem = "stdin"
	}
	tree := headers.NewTree(stem)
	var path []headers.Inclusion
	for _, chunk := range translation.Chunks {
		path = path[:0]
		for _, inclusion := range chunk.Path {
			path = append(path, headers.Inclusion(inclusion))
		}
		tree.Add(path, chunk.Generated, chunk.Text)
	}
	return tree
}

// judge gives the compiler's errors in a tree.
func (u *unit) judge(tree *headers.Tree) ([]rewrite.CompilerError, error) {
	end := tree.Add(nil, nil, []byte(planted))
	dir, err := makeTempDir()
	if err != nil {
		return nil, err
	}
	if u.Keep {
		u.result.Kept = dir
	} else {
		defer u.remove(dir)
	}
	input, err := u.writeTree(tree, dir)
	if err != nil {
		return nil, tempError("write to", filepath.Dir(dir), err)
	}
	out, err := u.Compiler.Run(u.ctx, u.pass("judge the translation", u.judgeArgs(input, "-Werror")))
	if err == nil && stoppedAtOption(out) {
		out, err = u.Compiler.Run(u.ctx, u.pass("judge the translation, past a warning about an option", u.judgeArgs(input)))
		out.Stderr = asUnderWerror(out.Stderr)
	}
	if err != nil {
		return nil, err
	}
	errs := locateErrors(readErrors(string(out.Stderr), dir), tree)
	count := len(errs)
	errs = slices.DeleteFunc(errs, func(e rewrite.CompilerError) bool {
		return e.Chunk == end && strings.Contains(e.Message, plantedName)
	})
	reachedEnd := len(errs) < count
	for i := range errs {
		if errs[i].Chunk == end {
			errs[i].Chunk, errs[i].Line = -1, 0
		}
	}
	out.Stderr = []byte(withoutTreeLines(string(out.Stderr), dir))
	switch {
	case out.Crashed():
		return nil, fmt.Errorf("the compiler crashed while checking: %s", out.Complaint())
	case !reachedEnd:
		return errs, &complaint{"the compiler stopped before the end of the check: " + out.Complaint()}
	}
	return errs, nil
}

// writeTree writes the tree into dir, and gives the arguments that name it as the input.
func (u *unit) writeTree(tree *headers.Tree, dir string) ([]string, error) {
	root := dir + "/" + tree.Root()
	if err := tree.Write(dir); err != nil || !u.mayForceHeader() {
		return []string{"-x", "c", root}, err
	}
	// The compiler forces no header on an input that is already preprocessed.
	return []string{"-x", "cpp-output", root + ".i"}, os.WriteFile(root+".i", tree.Preprocessed(dir), 0o666)
}

// mayForceHeader says whether the compiler may have an -include that is not on the
// command line, from a script or from a config or specs file. What that header
// declares is in the translation already.
func (u *unit) mayForceHeader() bool {
	return u.Compiler.MayAddOptions(u.Command) && headers.HasForcedHeader(u.result.Text)
}

// stoppedAtOption says whether -Werror has made a warning about the command line
// fatal, as it does with clang's about -O4, so that no C was read.
func stoppedAtOption(out compiler.Output) bool {
	return out.Status == 1 && bytes.Contains(out.Stderr, []byte("-Werror")) && !bytes.Contains(out.Stderr, []byte(plantedName))
}

// asUnderWerror words warnings as the errors that -Werror would have made of them.
func asUnderWerror(diagnostics []byte) []byte {
	var out []byte
	for line := range bytes.Lines(diagnostics) {
		if place, message, ok := bytes.Cut(bytes.TrimRight(line, "\n"), []byte(": warning: ")); ok {
			if !isWarning(string(message)) {
				message = slices.Concat(message, []byte(" [-Werror]"))
			}
			line = slices.Concat(place, []byte(": error: "), message, []byte("\n"))
		}
		out = append(out, line...)
	}
	return out
}

func (u *unit) judgeArgs(input []string, extra ...string) []string {
	quiet := []string{"-fmax-errors=0", "-fno-diagnostics-show-caret", "-fdiagnostics-color=never"}
	if u.isClang() {
		quiet = []string{
			"-ferror-limit=0", "-fno-caret-diagnostics", "-fno-color-diagnostics", "-fno-spell-checking",
			"-Qunused-arguments", "-Wno-ignored-optimization-argument", "-fno-crash-diagnostics",
			// The translation nests deeper than the source, and clang's limit is 256.
			"-fbracket-depth=100000",
		}
	}
	return slices.Concat(u.Command.ToJudge(), quiet, []string{"-fmessage-length=0", "-fsyntax-only"}, extra, input)
}

// makeTempDir makes a directory that only the user can enter. Its path is
// absolute, since the compiler may run elsewhere.
func makeTempDir() (string, error) {
	parent, err := filepath.Abs(os.TempDir())
	if err != nil {
		return "", err
	}
	dir, err := os.MkdirTemp(parent, "flowcc-")
	if err != nil {
		return "", tempError("make a directory in", parent, err)
	}
	return dir, nil
}

func tempError(verb, parent string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot %s the temp dir '%s': %w; set TMPDIR to another", verb, parent, err)
}

func (u *unit) remove(dir string) {
	if err := os.RemoveAll(dir); err != nil {
		u.Log.Warn().Err(err).Msg("the temp dir is left")
	}
}
