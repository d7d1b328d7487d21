package headers

// This file tells which precompiled headers a compile may read, and what went into one.

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// Image is a precompiled header.
type Image struct {
	// Path is its file. InDirectory says that NAME.gch is a directory, which holds it.
	Path        string
	InDirectory bool
	// Header is the path that it stands in for, and Name is how that is included.
	Header, Name string
	// Files are the headers that went into it, as far as they are found.
	Files []string
	// Marks are the words in it that an annotation needs.
	Marks []string
}

// marks are the words of which each annotation, or the test that guards it, has one.
var marks = []string{"secrecy", "integrity", "flowcc", "__FLOWCC__"}

// IncludedNames lists the headers that text includes by name, whatever its #ifs say.
// computed says that it also includes one that a macro names.
func IncludedNames(text []byte) (names []string, computed bool) {
	found := examine(slices.Clone(text))
	for _, inc := range found.includes {
		names = append(names, inc.name)
	}
	return names, found.computed
}

// ImagesNamedIn gives the image that the output of gcc's -fpch-preprocess names, if there is one.
func (s *Scanner) ImagesNamedIn(text []byte) []Image {
	_, rest, _ := bytes.Cut(text, []byte("\n#pragma GCC pch_preprocess \""))
	path, named := strings.CutSuffix(string(firstLine(rest)), `"`)
	if _, exists := s.identify(path); !named || !exists {
		return nil
	}
	header, _, _ := strings.Cut(path, precompiledSuffix)
	return []Image{{Path: path, Header: header, Name: filepath.Base(header)}}
}

// ImagesFor lists the images that stand in for the header called name in one of dirs.
func (s *Scanner) ImagesFor(name string, dirs []string, suffixes ...string) []Image {
	var images []Image
	for _, dir := range dirs {
		header := dir + "/" + name
		if filepath.IsAbs(name) || dir == "" {
			header = name
		}
		for _, suffix := range suffixes {
			path := header + suffix
			info, err := os.Stat(s.locate(path))
			if err == nil && info.Mode().IsRegular() {
				images = append(images, Image{Path: path, Header: header, Name: name})
			} else if err == nil && info.IsDir() {
				entries, _ := os.ReadDir(s.locate(path))
				for _, entry := range entries {
					images = append(images, Image{Path: path + "/" + entry.Name(), InDirectory: true, Header: header, Name: name})
				}
			}
		}
		if filepath.IsAbs(name) {
			break
		}
	}
	return images
}

// ReadImage fills in the files and marks of an image, and says whether gcc made it for C.
// gcc saves each identifier that it has read, even in an unknown pragma, and
// the path of each file, both as C strings.
func (s *Scanner) ReadImage(image *Image) bool {
	data, _ := s.readOnce(image.Path)
	if !bytes.HasPrefix(data, []byte("gpchC")) {
		return false
	}
	for _, mark := range marks {
		if bytes.Contains(data, []byte("\x00"+mark+"\x00")) {
			image.Marks = append(image.Marks, mark)
		}
	}
	for at := range occurrences(data, '.') {
		if path, ok := s.locateSaved(pathsAt(data, at), filepath.Dir(image.Header)); ok && !isPrelude(path) {
			image.Files = append(image.Files, path)
		}
	}
	slices.Sort(image.Files)
	image.Files = slices.Compact(image.Files)
	return true
}

// pathsAt gives the ways to read a header's path round the dot at data[at]. gcc starts
// each string at a multiple of eight, and the padding before it may hold any bytes.
func pathsAt(data []byte, at int) []string {
	const alignment, longestPath = 8, 4096
	extension, _, _ := bytes.Cut(data[at+1:min(at+5, len(data))], []byte{0})
	switch string(extension) {
	case "h", "hh", "hpp", "hxx", "pch", "inc", "def", "c":
	default:
		return nil
	}
	first, end := max(bytes.LastIndexByte(data[:at], 0)+1, at-longestPath), at+1+len(extension)
	var paths []string
	for start := (first + alignment - 1) / alignment * alignment; start < at; start += alignment {
		if paths == nil || bytes.ContainsFunc(data[start-alignment:start], func(r rune) bool { return r < ' ' || r == utf8.RuneError }) {
			paths = append(paths, string(data[start:end]))
		}
	}
	return paths
}

// locateSaved gives the first of paths that is a file. They start where the
// compiler ran, which may have been the header's own directory.
func (s *Scanner) locateSaved(paths []string, dir string) (string, bool) {
	for _, path := range paths {
		for _, tried := range []string{path, filepath.Join(dir, path)} {
			if _, ok := s.identify(tried); ok {
				return tried, true
			}
		}
	}
	return "", false
}

// isPrelude says whether path is the header that gcc reads before every source.
func isPrelude(path string) bool { return filepath.Base(path) == "stdc-predef.h" }

// MarksIn lists the words in the files at paths that an annotation needs.
func (s *Scanner) MarksIn(paths []string) []string {
	var found []string
	for _, path := range paths {
		text, _ := s.readOnce(path)
		text = joinLines(text)
		for _, mark := range marks {
			if !slices.Contains(found, mark) && bytes.Contains(text, []byte(mark)) {
				found = append(found, mark)
			}
		}
	}
	return found
}

// Retrace works out how the files at paths came together. Its roots are those that
// no other includes, and dirs are where the compiler must have found the rest.
func (s *Scanner) Retrace(paths []string) (roots, dirs []string) {
	byBase := map[string][]string{}
	for _, path := range paths {
		byBase[filepath.Base(path)] = append(byBase[filepath.Base(path)], path)
	}
	included := map[string]bool{}
	for _, path := range paths {
		text, _ := s.readOnce(path)
		for _, inc := range examine(text).includes {
			for _, other := range byBase[filepath.Base(inc.name)] {
				dir, searched := DirectoryOf(other, inc.name)
				if other != path && (searched || strings.Contains(inc.name, "../") || filepath.IsAbs(inc.name)) {
					included[other] = true
				}
				if searched && !slices.Contains(dirs, dir) {
					dirs = append(dirs, dir)
				}
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return included[path] }), dirs
}

// DirectoryOf gives the directory in which the header called name is the file at path.
func DirectoryOf(path, name string) (string, bool) {
	name = filepath.Clean(name)
	if path == name {
		return ".", true
	}
	return strings.CutSuffix(path, "/"+name)
}

// Origin gives the header that an image was made from, or nothing if that is not clear.
func (s *Scanner) Origin(image Image) string {
	roots, _ := s.Retrace(image.Files)
	if len(roots) != 1 {
		// A computed #include leaves a root too many, and a cycle leaves none.
		roots = slices.DeleteFunc(slices.Clone(image.Files), func(path string) bool {
			return filepath.Base(path) != filepath.Base(image.Header)
		})
	}
	if len(roots) == 0 || len(s.Besides(roots, roots[:1])) > 0 {
		return ""
	}
	return roots[0]
}

// Besides lists the files at paths that are not among others, however they are spelt.
func (s *Scanner) Besides(paths, others []string) []string {
	known := map[fileID]bool{}
	for _, path := range others {
		if id, ok := s.identify(path); ok {
			known[id] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(paths), func(path string) bool {
		id, _ := s.identify(path)
		return known[id]
	})
}

// ImportsIn lists the clang modules that the files at paths import by a pragma, as "A" or "A.B".
func (s *Scanner) ImportsIn(paths []string) []string {
	pragma := regexp.MustCompile(`\bclang\s+module\s+import\s+(\w+(?:\.\w+)*)`)
	var modules []string
	for _, path := range paths {
		text, _ := s.readOnce(path)
		for _, found := range pragma.FindAllSubmatch(joinLines(text), -1) {
			modules = append(modules, string(found[1]))
		}
	}
	return modules
}
