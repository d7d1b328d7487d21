package origin

// This file looks through the project's tree for what an object with no record was made from.

import (
	"bytes"
	"io/fs"
	"path/filepath"
	"slices"

	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/toolchain/object"
)

// FindOriginal is for a copy, or a member of an archive, that the cache has lost. Those
// have no marks, but the file that they were taken from may still be near.
func (f *Finder) FindOriginal(o object.Object) Found {
	dirs := slices.Clone(f.Trees)
	if !o.IsFile() {
		dir := filepath.Dir(realPath(o.Path))
		// libtool makes its archives there, of the objects in the directory above.
		if filepath.Base(dir) == ".libs" {
			dir = filepath.Dir(dir)
		}
		dirs = append(dirs, dir)
	}
	var all Found
	for _, path := range f.filesNamed(filepath.Base(placeOf(o)), dirs) {
		found := f.byMark(path, f.id(o))
		all.Products, all.Marked = append(all.Products, found.Products...), all.Marked || found.Marked
		if found.Products != nil {
			all.place, all.certain = path, true
		}
	}
	all.Products = likeliest(all.Products, placeOf(o))
	return all
}

// OwnSource guesses the path of a C file of the project that went into an object, or gives nothing.
// That has the name of one of the object's sources, and spells one of the symbols that it defines.
func (f *Finder) OwnSource(contents object.Contents) string {
	const largestSource = 1 << 26
	symbols := slices.DeleteFunc(slices.Clone(contents.Defines), object.IsMangled)
	for _, source := range contents.SourcesInC() {
		for _, path := range f.filesNamed(filepath.Base(source), f.Trees) {
			text, _, _ := files.ReadRegular(path, largestSource)
			if len(symbols) == 0 || slices.ContainsFunc(symbols, func(symbol string) bool { return bytes.Contains(text, []byte(symbol)) }) {
				return path
			}
		}
	}
	return ""
}

// filesNamed lists the files of a name in and below some directories.
func (f *Finder) filesNamed(name string, dirs []string) []string {
	var paths []string
	for _, dir := range dirs {
		if !slices.ContainsFunc(dirs, func(other string) bool { return other != dir && files.IsWithin(dir, other) }) {
			paths = append(paths, f.filesBelow(dir)[name]...)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(paths)))
}

func (f *Finder) filesBelow(dir string) map[string][]string {
	// An archive may lie at the top of a tree of any size.
	left := 200_000
	if f.below[dir] == nil {
		byName := map[string][]string{}
		_ = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
			left--
			switch {
			case left == 0:
				return fs.SkipAll
			case err == nil && entry.IsDir() && entry.Name() == ".git":
				return fs.SkipDir
			case err == nil && entry.Type().IsRegular():
				byName[entry.Name()] = append(byName[entry.Name()], path)
			}
			return nil
		})
		f.below[dir] = byName
	}
	return f.below[dir]
}
