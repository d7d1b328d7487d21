package pipeline

// This file finds the precompiled headers that the real compile may read.

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/headers"
	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/toolchain/compiler"
)

// precompiled holds the images that the real compile may read.
type precompiled struct {
	listed, opened bool
	found          []headers.Image
	usable         []image
}

// image is a precompiled header that has been looked into.
type image struct {
	headers.Image
	// macros are the -D and -U options that one of clang's brings with it.
	macros []string
}

// findImages lists the files that may be images. A compiler takes one only for
// the first header, which is that of an -include, or else one of the source's own.
func (u *unit) findImages() []headers.Image {
	p := &u.precompiled
	if p.listed {
		return p.found
	}
	p.listed = true
	scanner, search := headers.NewScanner(u.Dir), u.Command.Search()
	dirs := slices.Concat(search.Directories, directoriesOfEnvironment())
	switch named := u.Command.Precompiled(); {
	case u.Source.Language == args.Preprocessed:
		p.found = scanner.ImagesNamedIn(u.sourceText())
	case len(named) > 0:
		p.found = scanner.ImagesFor(named[len(named)-1], []string{""}, "")
	case len(search.Headers) > 0:
		p.found = scanner.ImagesFor(search.Headers[0], append([]string{""}, dirs...), ".pch", ".gch")
	default:
		names, computed := headers.IncludedNames(u.sourceText())
		dirs = append([]string{filepath.Dir(u.Source.Path)}, dirs...)
		for _, name := range names {
			p.found = append(p.found, scanner.ImagesFor(name, dirs, ".gch")...)
		}
		if computed && slices.ContainsFunc(dirs, u.holdsImage) && !u.isClang() {
			p.found = append(p.found, u.askForImage()...)
		}
	}
	return p.found
}

func (u *unit) holdsImage(dir string) bool {
	entries, _ := os.ReadDir(files.Join(u.Dir, dir))
	return slices.ContainsFunc(entries, func(entry os.DirEntry) bool { return strings.HasSuffix(entry.Name(), ".gch") })
}

// sourceText gives nothing for a source that cannot be read, which fails in its own pass.
func (u *unit) sourceText() []byte {
	if u.Source.Path == "-" {
		return u.Stdin
	}
	text, _, _ := files.ReadRegular(files.Join(u.Dir, u.Source.Path), maxText)
	return text
}

// askForImage asks gcc which image it takes.
func (u *unit) askForImage() []headers.Image {
	text := &capture{limit: maxText}
	_, _ = u.expand(text, u.Command, u.Source, "-fpch-preprocess") // a failure shows in the check's own pass
	return headers.NewScanner(u.Dir).ImagesNamedIn(text.text)
}

// imageIdentities tells the cache which images there are.
func (u *unit) imageIdentities() []string {
	var identities []string
	for _, found := range u.findImages() {
		identities = append(identities, compiler.FileIdentity(files.Absolute(u.Dir, found.Path)))
	}
	return identities
}

// images gives those of findImages that are for C and for this compiler.
func (u *unit) images() []image {
	p := &u.precompiled
	if p.opened {
		return p.usable
	}
	p.opened = true
	scanner := headers.NewScanner(u.Dir)
	for _, found := range u.findImages() {
		next := image{Image: found}
		switch {
		case !u.isClang():
			if !scanner.ReadImage(&next.Image) {
				continue
			}
		// clang looks for an image only where an option names it.
		case found.Header != found.Name || !u.describe(&next):
			continue
		default:
			next.Marks = scanner.MarksIn(next.Files)
		}
		p.usable = append(p.usable, next)
	}
	return p.usable
}

// describe asks clang what went into an image or a module, and says whether it is for C.
func (u *unit) describe(im *image) bool {
	argv := []string{"-module-file-info", "-x", "ast", files.Absolute(u.Dir, im.Path)}
	out, err := u.Compiler.Run(u.ctx, u.pass("ask what was precompiled", argv))
	for line := range strings.Lines(string(out.Stdout)) {
		line = strings.TrimSpace(line)
		if path, ok := strings.CutPrefix(line, "Input file: "); ok {
			path, _, _ = strings.Cut(path, " [") // such as [System]
			im.Files = append(im.Files, path)
		} else if isMacro := strings.HasPrefix(line, "-D") || strings.HasPrefix(line, "-U"); isMacro && !u.hasMacro(line) {
			im.macros = append(im.macros, line)
		}
	}
	return err == nil && out.Status == 0 && !bytes.Contains(out.Stdout, []byte("  C++: Yes"))
}

// hasMacro says whether a -D is one that the command or the driver gives anyway.
func (u *unit) hasMacro(option string) bool {
	return strings.HasPrefix(option, "-D__GCC_HAVE_") || strings.HasPrefix(option, "-D") && slices.Contains(u.Command.Search().Macros, option[2:])
}

func (u *unit) feedImages(scanner *headers.Scanner) {
	if scanner.Done() {
		return
	}
	for _, im := range u.images() {
		if len(im.Marks) > 0 {
			scanner.Doubt(im.Path + " may hold a label")
		}
	}
}
