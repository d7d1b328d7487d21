package pipeline

// This file describes a unit's preprocessing to package inputs.

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/wrap/internal/unit/inputs"
)

// filesRead lists what the preprocessor has read, and gives the digest of the code.
// The unit's text must be final.
func (u *unit) filesRead() ([]inputs.File, inputs.Digest) {
	if u.read == nil {
		u.read, u.code = u.readText()
	}
	return u.read, u.code
}

func (u *unit) readText() ([]inputs.File, inputs.Digest) {
	var read []inputs.File
	for _, header := range u.Policies.Headers {
		read = append(read, inputs.File{Path: header, Policy: true})
	}
	if u.sourceIsFile() {
		read = append(read, inputs.File{Path: u.Source.Path})
	}
	entered, code := inputs.ReadText(u.result.Text, u.isPolicy)
	return slices.DeleteFunc(append(read, entered...), func(f inputs.File) bool { return f.Path == os.DevNull }), code
}

// snapshot notes the state of the files that were read, and of the search for them.
func (u *unit) snapshot(read []inputs.File) inputs.Snapshot {
	search := u.Command.Search()
	run := inputs.Run{
		Dir: u.realDir(), Start: u.memo.start, Read: read,
		Directories: search.Directories, Headers: search.Headers, Macros: search.Macros, Memory: &u.Shared.memory,
	}
	if !u.sourceIsFile() {
		run.Macros = append(run.Macros, string(u.Stdin))
	}
	for _, variable := range []string{"CPATH", "C_INCLUDE_PATH"} {
		for _, dir := range filepath.SplitList(os.Getenv(variable)) {
			run.Directories = append(run.Directories, cmp.Or(dir, "."))
		}
	}
	system, known := u.systemDirectories(search.Moved)
	run.System = system
	snapshot := inputs.Take(run)
	switch {
	case !known:
		snapshot.Volatile = "the compiler does not tell its search path"
	case search.Hidden != "":
		snapshot.Volatile = "the option " + search.Hidden
	}
	return snapshot
}

// isPolicy says whether a path in a line marker is that of a policy header.
func (u *unit) isPolicy(path string) bool {
	return slices.ContainsFunc(u.Policies.Headers, func(header string) bool {
		return path == header || strings.TrimPrefix(path, "./") == withoutQuote(header, u.Dir)
	})
}

func (u *unit) systemDirectories(moved bool) ([]string, bool) {
	if dirs, known := u.Compiler.UsualDirectories(); known && !moved {
		return dirs, true
	}
	traits, err := u.ask()
	return traits.Directories, err == nil
}

// headersRead gives the contents of each file that the preprocessor has read, but for the source.
func (u *unit) headersRead() []*inputs.Contents {
	if u.headers != nil {
		return u.headers
	}
	read, _ := u.filesRead()
	seen := map[string]bool{u.Source.Path: true}
	for _, file := range read {
		if !seen[file.Path] {
			seen[file.Path] = true
			u.headers = append(u.headers, u.header(file.Path))
		}
	}
	return u.headers
}
