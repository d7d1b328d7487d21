package headers

// This file deals with a header that exists only in precompiled form. Meson
// builds that way: the text is off the search path, and name.gch is on it.

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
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

// precompiledSuffix is what gcc adds to a header's name before it tries the name itself.
const precompiledSuffix = ".gch"

// precompiled scans what stands in for the missing header at path, if anything does.
func (s *Scanner) precompiled(path string) {
	imagePath := path + precompiledSuffix
	var stat syscall.Stat_t
	if syscall.Stat(s.locate(imagePath), &stat) != nil {
		return
	}
	var image []byte
	if stat.Mode&syscall.S_IFMT == syscall.S_IFREG {
		image, _ = os.ReadFile(s.locate(imagePath))
	}
	// It may be a directory of images, or clang's, whose -E reads the origin by itself.
	if !bytes.HasPrefix(image, []byte("gpch")) {
		s.Doubt(path + " exists only as a precompiled header")
		return
	}
	// gcc saves every identifier that it has read, even in an unknown pragma.
	found := Precompiled{
		Path:     imagePath,
		Origin:   s.originIn(image, filepath.Base(path)),
		Labelled: bytes.Contains(image, []byte("secrecy")) || bytes.Contains(image, []byte("integrity")),
	}
	s.Precompiled = append(s.Precompiled, found)
	if found.Origin != "" {
		s.header(found.Origin)
	} else if found.Labelled {
		s.Doubt(imagePath + " may hold a label")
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
