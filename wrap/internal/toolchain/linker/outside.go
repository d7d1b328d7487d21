package linker

// This file tells the libraries that are outside code by where they lie.

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/toolchain/object"
)

func realPath(path string) string { return files.Real(files.Absolute("", path)) }

func isLibraryDir(dir string) bool {
	return slices.Contains([]string{"lib", "lib32", "lib64", "libx32"}, filepath.Base(dir))
}

// isSystem says whether a file lies where a distribution or a toolchain keeps its libraries.
func (p *Plan) isSystem(path string) bool {
	path = realPath(path)
	if root := strings.TrimSuffix(p.Link.Sysroot, "/"); root != "" {
		path = strings.TrimPrefix(path, realPath(root))
	}
	for dir := filepath.Dir(path); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if isLibraryDir(dir) && matchesAny(filepath.Dir(dir), "/", "/usr", "/usr/local", "/usr/*-*", "/nix/store/*") {
			// Some packages are built there, such as the kernel's modules.
			return !strings.HasPrefix(realPath("")+"/", filepath.Dir(path)+"/")
		}
	}
	return false
}

// SystemLibraries gives those of the system's libraries that are shared, without their
// contents. One of them may be the project's own, which "make install" has put there.
func (p *Plan) SystemLibraries() []object.Object {
	var libraries []object.Object
	for _, path := range p.System {
		if name, unfound := strings.CutPrefix(path, "-l"); unfound {
			path = p.searchIn([]string{"=/usr/local/lib", "=/usr/local/lib64", "=/usr/lib", "=/usr/lib64"}, libraryNames(args.LinkInput{Name: name}))
		}
		if o, format, err := object.Open(path); err == nil && format == object.Shared {
			libraries = append(libraries, o)
		}
	}
	return libraries
}

func matchesAny(path string, patterns ...string) bool {
	return slices.ContainsFunc(patterns, func(pattern string) bool {
		matched, _ := filepath.Match(pattern, path)
		return matched || path == pattern
	})
}

// IsNamedOutside says whether the user has called an object outside code: by a pattern
// for its name, or for its path or that of a directory above it.
func (p *Plan) IsNamedOutside(o object.Object) bool {
	return slices.ContainsFunc(p.outside, func(pattern string) bool {
		for _, name := range []string{o.Path, o.Archive, o.Member} {
			if name != "" && matchesAny(filepath.Base(name), pattern) {
				return true
			}
		}
		for path := realPath(o.Path); path != filepath.Dir(path); path = filepath.Dir(path) {
			if matchesAny(path, realPath(pattern)) {
				return true
			}
		}
		return false
	})
}

// IsInstalled says whether an object is in a library under a prefix such as
// /opt/NAME or ~/.local: one that has "include" beside "lib", and is no source tree.
func IsInstalled(o Taken) bool {
	if !o.Shared && o.Archive == "" {
		return false
	}
	// The library may be in a directory for its architecture, or for its compiler's version.
	dir := filepath.Dir(realPath(o.Path))
	for !isLibraryDir(dir) && dir != filepath.Dir(dir) {
		dir = filepath.Dir(dir)
	}
	prefix := filepath.Dir(dir)
	has := func(name string) bool {
		_, err := os.Stat(filepath.Join(prefix, name))
		return err == nil
	}
	signsOfSource := []string{".git", ".flowcc.h", "Makefile", "CMakeLists.txt", "CMakeCache.txt", "meson.build", "build.ninja"}
	return isLibraryDir(dir) && has("include") && !slices.ContainsFunc(signsOfSource, has) && !strings.HasPrefix(realPath("")+"/", prefix+"/")
}
