package compiler

// This file looks for programs in the file system.

import (
	"iter"
	"os"
	"path/filepath"
	"strings"

	"flowcc/wrap/internal/system/files"

	"golang.org/x/sys/unix"
)

// candidates yields the programs that a name may mean, best first. A path is
// followed by its base name on PATH, in case it is a link to a wrapper.
func candidates(name, dir string) iter.Seq[string] {
	return func(yield func(string) bool) {
		if strings.Contains(name, "/") {
			if path := files.Absolute(dir, name); !isExecutable(path) || !yield(path) {
				return
			}
		}
		searchPath, set := os.LookupEnv("PATH")
		if !set {
			searchPath = "/usr/bin:/bin"
		}
		for entry := range strings.SplitSeq(searchPath, string(os.PathListSeparator)) {
			path := files.Absolute(dir, filepath.Join(entry, filepath.Base(name)))
			if isExecutable(path) && !yield(path) {
				return
			}
		}
	}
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
	fd, err := unix.Open(real, unix.O_RDONLY|unix.O_CLOEXEC, 0)
	if err != nil {
		return false
	}
	file := os.NewFile(uintptr(fd), real)
	defer file.Close()
	var magic [4]byte
	_, err = file.ReadAt(magic[:], 0)
	return err == nil && string(magic[:]) == "\x7fELF"
}
