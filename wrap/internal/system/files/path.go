// Package files finds the user's files by their paths, and knows how they are encoded.
package files

import (
	"path/filepath"
	"strings"
)

// Join takes path from dir, or from the working directory if dir is empty. It
// does not clean, since "link/.." need not be ".".
func Join(dir, path string) string {
	if dir == "" || filepath.IsAbs(path) {
		return path
	}
	return strings.TrimSuffix(dir, "/") + "/" + path
}

// Absolute is Join for a result that must not depend on the working directory.
func Absolute(dir, path string) string {
	if base, err := filepath.Abs(dir); err == nil {
		dir = base
	}
	return Join(dir, strings.TrimPrefix(path, "./"))
}

// Real gives an absolute path without symbolic links, so that a file has one
// name however it was reached. A file that is gone keeps its name within the
// nearest directory that is still there.
func Real(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	path = filepath.Clean(path)
	if dir := filepath.Dir(path); dir != path {
		return filepath.Join(Real(dir), filepath.Base(path))
	}
	return path
}

// IsWithin says whether a clean path is dir, or lies below it.
func IsWithin(path, dir string) bool {
	return strings.HasPrefix(path+"/", strings.TrimSuffix(dir, "/")+"/")
}
