package headers

// This file deals with a header that exists only in precompiled form. Meson
// builds that way: the text is off the search path, and name.gch is on it.

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

// Precompiled is a header that gcc finds only as name.gch.
type Precompiled struct {
	// Path is the .gch file.
	Path string
	// Origin is the header that it was made from, or empty if that is not found.
	Origin string
	// Labelled says that a label may have gone into it.
	Labelled bool
}

// The compiler takes name.gch, and for -include clang takes name.pch, even if
// there is no file called name.
var precompiledSuffixes = [...]string{".gch", ".pch"}

func withoutPrecompiledSuffix(name string) string {
	for _, suffix := range precompiledSuffixes {
		name = strings.TrimSuffix(name, suffix)
	}
	return name
}

// precompiled scans what stands in for the missing header at path, if anything does.
func (s *Scanner) precompiled(path string) {
	for _, suffix := range precompiledSuffixes {
		info, err := os.Stat(s.locate(path + suffix))
		if err != nil {
			continue
		}
		var image []byte
		if info.Mode().IsRegular() {
			image, _ = os.ReadFile(s.locate(path + suffix))
		}
		// clang's -E reads the origin by itself.
		if !bytes.HasPrefix(image, []byte("gpch")) {
			s.Doubt(path + " exists only as a precompiled header")
			continue
		}
		// gcc saves every identifier that it has read, even in an unknown pragma.
		found := Precompiled{
			Path:     path + suffix,
			Origin:   s.originIn(image, filepath.Base(path)),
			Labelled: bytes.Contains(image, []byte("secrecy")) || bytes.Contains(image, []byte("integrity")),
		}
		s.Precompiled = append(s.Precompiled, found)
		if found.Origin != "" {
			s.header(found.Origin)
		} else if found.Labelled {
			s.Doubt(found.Path + " may hold a label")
		}
	}
}

// originIn finds the one file called base that gcc's image names. The image
// holds the paths of its files as C strings.
func (s *Scanner) originIn(image []byte, base string) string {
	origin, files := "", []fileID{}
	for {
		at := bytes.Index(image, []byte(base+"\x00"))
		if at < 0 {
			break
		}
		path := string(image[bytes.LastIndexByte(image[:at], 0)+1 : at+len(base)])
		image = image[at+len(base):]
		var stat syscall.Stat_t
		if filepath.Base(path) == base && syscall.Stat(s.locate(path), &stat) == nil && !slices.Contains(files, idOf(&stat)) {
			origin, files = path, append(files, idOf(&stat))
		}
	}
	if len(files) != 1 {
		return ""
	}
	return origin
}
