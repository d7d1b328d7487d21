package project

// This file names files for a reader in the working directory. The compilers
// of a database name them from directories of their own.

import (
	"fmt"
	"os"
	"path/filepath"

	"flowcc/wrap/internal/system/files"
)

// Names converts between paths and the names that the user reads and writes.
type Names struct {
	dir string
}

// NewNames gives the names for the working directory.
func NewNames() (Names, error) {
	dir, err := os.Getwd()
	if err != nil {
		return Names{}, fmt.Errorf("cannot find the working directory: %w", err)
	}
	return Names{dir: files.Real(dir)}, nil
}

// Real gives the one path of a file that the user named.
func (n Names) Real(name string) string { return files.Real(files.Join(n.dir, name)) }

// Short gives a real path from the working directory, if it lies under it.
func (n Names) Short(path string) string {
	if relative, err := filepath.Rel(n.dir, path); err == nil && filepath.IsLocal(relative) {
		return relative
	}
	return path
}

// Root is the top of the git checkout that the working directory is in, or else
// that directory. Code hosts take the paths in SARIF from there.
func (n Names) Root() string {
	for dir, below := n.dir, ""; dir != below; dir, below = filepath.Dir(dir), dir {
		if _, err := os.Lstat(filepath.Join(dir, ".git")); err == nil {
			return dir
		}
	}
	return n.dir
}
