package headers

// This file deals with a header that exists only in precompiled form. Meson
// builds that way: the text is off the search path, and name.gch is on it.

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
	for _, image := range s.ImagesFor(path, []string{""}, precompiledSuffix) {
		if !s.ReadImage(&image) {
			// clang's -E reads the origin of its own images.
			s.Doubt(path + " exists only as a precompiled header")
			continue
		}
		found := Precompiled{Path: image.Path, Origin: s.Origin(image), Labelled: len(image.Marks) > 0}
		s.Precompiled = append(s.Precompiled, found)
		if found.Origin != "" {
			s.header(found.Origin)
		} else if found.Labelled {
			s.Doubt(image.Path + " may hold a label")
		}
	}
}
