// Package projectfile finds the files that a project keeps for flowcc, which no
// option or variable has to name: its policy header and its baseline.
package projectfile

import (
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"flowcc/wrap/internal/system/files"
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
func Find(name string, dirs ...string) Found {
	var found Found
	seen := map[string]bool{}
	for _, start := range dirs {
		for dir := range upFrom(start) {
			if seen[dir] {
				break
			}
			seen[dir] = true
			path := filepath.Join(dir, name)
			if _, err := os.Lstat(path); err != nil {
				continue
			}
			if IsOwn(path) {
				found.Path = path
				return found
			}
			found.Foreign = append(found.Foreign, path)
		}
	}
	return found
}

// PolicyOf finds the project file of a source whose compiler runs in dir. A
// source that is a link belongs to the project of the link, or else of its target.
func PolicyOf(dir, source string) Found {
	if source == "-" {
		return Find(Policy, dir, "")
	}
	path := files.Absolute(dir, source)
	parent, _ := filepath.Split(path)
	return Find(Policy, parent, filepath.Dir(files.Real(path)), dir, "")
}

// Top is the top of the repository that dir is in, or else dir.
func Top(dir string) string {
	for above := range upFrom(dir) {
		if isTop(above) {
			return above
		}
	}
	return files.Real(files.Absolute("", dir))
}

// upFrom gives the real path of start and of each directory above it, as far as
// the top of a repository.
func upFrom(start string) iter.Seq[string] {
	return func(yield func(string) bool) {
		dir := files.Real(files.Absolute("", start))
		for yield(dir) && !isTop(dir) && dir != filepath.Dir(dir) {
			dir = filepath.Dir(dir)
		}
	}
}

// isTop takes a file too, which is what git leaves in a worktree or a submodule.
func isTop(dir string) bool {
	return slices.ContainsFunc([]string{".git", ".hg", ".svn", ".jj"}, func(name string) bool {
		_, err := os.Lstat(filepath.Join(dir, name))
		return err == nil
	})
}

// IsOwn says that no other user owns the file, or the link to it. Anyone can leave
// a file in a shared directory such as /tmp, and a policy can release every secret.
func IsOwn(path string) bool {
	return !slices.ContainsFunc(owners(path), func(owner int) bool { return !actsFor(owner) })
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

// actsFor counts the user behind sudo, so that "sudo make install" checks as "make" does.
func actsFor(owner int) bool {
	user := os.Geteuid()
	return owner == user || user == 0 && os.Getenv("SUDO_UID") == strconv.Itoa(owner)
}

// ForeignWarning tells of a file that was passed over.
func ForeignWarning(path string) string {
	if filepath.Base(path) == Baseline {
		return fmt.Sprintf("'%s' is not used, since another user owns it", path)
	}
	return fmt.Sprintf("'%s' is not used, since another user owns it; if you trust it, name it in FLOWCC_POLICY", path)
}
