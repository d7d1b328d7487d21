package projectfile

// This file tells which repository a directory belongs to.

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/wrap/internal/system/files"
)

// largestGitFile bounds what is read of a .git or a .gitmodules.
const largestGitFile = 1 << 20

// Top is the top of the nearest repository or submodule that dir is in, or else dir.
func Top(dir string) string {
	for above := range upFrom(dir) {
		if isTop(above) {
			return above
		}
	}
	return files.Real(files.Absolute("", dir))
}

// MayServe says whether a project file may hold for a source that has none. It does not if the
// source has a repository of its own elsewhere, as a project has that only uses this one.
func MayServe(policy, source string) bool {
	project, top := filepath.Dir(policy), ""
	for dir := range upFrom(filepath.Dir(source)) {
		top = dir
	}
	return !isTop(top) || files.IsWithin(project, top) || files.IsWithin(top, project)
}

// isTop takes a file too, which is what git leaves in a worktree or a submodule.
func isTop(dir string) bool {
	return slices.ContainsFunc([]string{".git", ".hg", ".svn", ".jj"}, func(name string) bool {
		_, err := os.Lstat(filepath.Join(dir, name))
		return err == nil
	})
}

// isSubmodule is for the top of a repository. A submodule's .git leads to .git/modules/NAME of the
// repository around it, or else that has it in .gitmodules. A worktree's leads to .git/worktrees/NAME.
func isSubmodule(top string) bool {
	link, _, _ := files.ReadRegular(filepath.Join(top, ".git"), largestGitFile)
	if target, isLink := strings.CutPrefix(strings.TrimSpace(string(link)), "gitdir: "); isLink && strings.Contains(target, "/modules/") {
		return filepath.Base(filepath.Dir(target)) != "worktrees"
	}
	for dir := top; dir != filepath.Dir(dir); {
		dir = filepath.Dir(dir)
		if isTop(dir) {
			return slices.Contains(submodulesOf(dir), top)
		}
	}
	return false
}

func submodulesOf(top string) []string {
	text, _, _ := files.ReadRegular(filepath.Join(top, ".gitmodules"), largestGitFile)
	var paths []string
	for line := range strings.Lines(string(text)) {
		if key, value, _ := strings.Cut(line, "="); strings.TrimSpace(key) == "path" {
			paths = append(paths, filepath.Join(top, strings.Trim(strings.TrimSpace(value), `"`)))
		}
	}
	return paths
}
