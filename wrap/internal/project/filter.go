package project

// This file picks the entries of a database that the user named.

import (
	"path/filepath"
)

// filter admits the sources that are, or lie under, one of some paths.
type filter struct {
	files, paths []string
	// matched has a key for each of paths.
	matched map[string]bool
}

func newFilter(files []string, names Names) filter {
	f := filter{files: files, matched: map[string]bool{}}
	for _, file := range files {
		path := names.Real(file)
		f.paths = append(f.paths, path)
		f.matched[path] = false
	}
	return f
}

// admits takes an entry whose path is not known too, since it may be a wanted one.
func (f filter) admits(path string) bool {
	if len(f.files) == 0 || path == "" {
		return true
	}
	admitted := false
	for below := ""; path != below; path, below = filepath.Dir(path), path {
		if _, wanted := f.matched[path]; wanted {
			f.matched[path], admitted = true, true
		}
	}
	return admitted
}

// unmatched gives the files that have admitted nothing.
func (f filter) unmatched() []string {
	var files []string
	for i, path := range f.paths {
		if !f.matched[path] {
			files = append(files, f.files[i])
		}
	}
	return files
}
