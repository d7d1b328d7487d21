// Package projectfile finds the files that a project keeps for flowcc, which no
// option or variable has to name: its policy header and its baseline.
package projectfile

import (
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"slices"

	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/system/memoize"
)

// The names of the files.
const (
	Policy   = ".flowcc.h"
	Baseline = ".flowcc-baseline.json"
)

// Found is the result of a search.
type Found struct {
	// Path is absolute. It is empty if there is no such file.
	Path string
	// Foreign are nearer files that were passed over, since another user owns them.
	Foreign []string
}

// Find looks for name in each of dirs in turn, and in the directories above it.
// An empty one is the working directory. What it finds may be unreadable.
func Find(name string, dirs ...string) Found { return new(Finder).Find(name, dirs...) }

// PolicyOf finds the project file of a source whose compiler runs in dir, or else that of the working directory.
func PolicyOf(dir, source string) Found { return new(Finder).PolicyOf(dir, source) }

// Finder searches from each directory only once. It is for several goroutines, and its zero value is ready for use.
type Finder struct {
	searches memoize.Table[search, Found]
}

type search struct{ name, start string }

// Find is the function of that name.
func (f *Finder) Find(name string, dirs ...string) Found {
	var found Found
	for _, start := range dirs {
		above := f.searches.Get(search{name, start}, func() Found { return findAbove(name, start) })
		for _, path := range above.Foreign {
			if !slices.Contains(found.Foreign, path) {
				found.Foreign = append(found.Foreign, path)
			}
		}
		if above.Path != "" {
			found.Path = above.Path
			break
		}
	}
	return found
}

// PolicyOf is the function of that name.
func (f *Finder) PolicyOf(dir, source string) Found {
	return f.Find(Policy, append(placesOf(dir, source), "")...)
}

func findAbove(name, start string) Found {
	var found Found
	for dir := range upFrom(start) {
		path := filepath.Join(dir, name)
		if _, err := os.Lstat(path); err != nil {
			continue
		}
		if IsOwn(path) {
			found.Path = path
			break
		}
		found.Foreign = append(found.Foreign, path)
	}
	return found
}

// OwnPolicyOf is PolicyOf as the source's compile found it, wherever flowcc runs now.
func OwnPolicyOf(dir, source string) Found { return Find(Policy, placesOf(dir, source)...) }

// placesOf lists where a source's search starts. One that is a link belongs to the project of the link, or else of its target.
func placesOf(dir, source string) []string {
	if source == "-" {
		return []string{dir}
	}
	path := files.Absolute(dir, source)
	parent, _ := filepath.Split(path)
	return []string{parent, filepath.Dir(files.Real(path)), dir}
}

// upFrom gives the real path of start and of each directory above it, as far as
// the top of a repository that is no submodule.
func upFrom(start string) iter.Seq[string] {
	return func(yield func(string) bool) {
		dir := files.Real(files.Absolute("", start))
		for yield(dir) && (!isTop(dir) || isSubmodule(dir)) && dir != filepath.Dir(dir) {
			dir = filepath.Dir(dir)
		}
	}
}

// IsOwn says that no other user owns the file, or the link to it. Anyone can leave
// a file in a shared directory such as /tmp, and a policy can release every secret.
func IsOwn(path string) bool {
	return !slices.ContainsFunc(owners(path), func(owner int) bool { return !files.ActsFor(owner) })
}

// SameOwner says whether one user owns both files.
func SameOwner(a, b string) bool { return slices.Equal(owners(a), owners(b)) }

// owners gives the owner of a link and of its target, as far as they exist.
func owners(path string) []int {
	var ids []int
	for _, stat := range []func(string) (os.FileInfo, error){os.Lstat, os.Stat} {
		if info, err := stat(path); err == nil {
			ids = append(ids, files.Owner(info))
		}
	}
	return ids
}

// ForeignWarning tells of a file that was passed over.
func ForeignWarning(path string) string {
	if filepath.Base(path) == Baseline {
		return fmt.Sprintf("'%s' is not used, since another user owns it", path)
	}
	return fmt.Sprintf("'%s' is not used, since another user owns it; if you trust it, name it in FLOWCC_POLICY", path)
}
