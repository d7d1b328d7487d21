package pipeline

// This file has the check read the text that a precompiled header was made from.
// That need not be the header beside it, which may be a stub or absent, and its
// includes may have been found by another search path.

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/headers"
	"flowcc/wrap/internal/args"
	"flowcc/wrap/internal/compiler"
	"flowcc/wrap/internal/files"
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
	if p.listed || u.Source.Language == args.Preprocessed {
		return p.found
	}
	p.listed = true
	scanner, search := headers.NewScanner(u.Dir), u.Command.Search()
	dirs := slices.Concat(search.Directories, directoriesOfEnvironment())
	switch named := u.Command.Precompiled(); {
	case len(named) > 0:
		p.found = scanner.ImagesFor(named[len(named)-1], []string{""}, "")
	case len(search.Headers) > 0:
		p.found = scanner.ImagesFor(search.Headers[0], append([]string{""}, dirs...), ".pch", ".gch")
	default:
		text := u.Stdin
		if u.sourceIsFile() {
			text, _, _ = files.ReadRegular(files.Join(u.Dir, u.Source.Path), maxText)
		}
		dirs = append([]string{filepath.Dir(u.Source.Path)}, dirs...)
		for _, name := range headers.IncludedNames(text) {
			p.found = append(p.found, scanner.ImagesFor(name, dirs, ".gch")...)
		}
	}
	return p.found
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

// expandImages preprocesses the source, and once more if that has missed the text of an image.
func (u *unit) expandImages(text *capture, extra []string) (compiler.Output, error) {
	out, err := u.expandAnew(text, u.Command, extra...)
	if err != nil || !slices.ContainsFunc(u.images(), func(im image) bool {
		return out.Status != 0 || len(im.macros) > 0 || u.missed(im, text) != nil
	}) {
		return out, err
	}
	im, used, err := u.usedImage()
	if err != nil || !used {
		return out, err
	}
	scanner := headers.NewScanner(u.Dir)
	origin := scanner.Origin(im.Image)
	if origin == "" && !u.isClang() {
		if len(im.Marks) > 0 || !u.Policies.IsEmpty() {
			return out, unseen("'%s' may hold annotations or what a policy names, and the header that it was made from is not found", im.Path)
		}
		// This gives the header's macros, though not its declarations.
		return u.expandAnew(text, u.Command, append(extra, "-fpch-preprocess")...)
	}
	if out, err = u.expandOrigin(text, im, origin, extra); err == nil && out.Status == 0 && (len(im.Marks) > 0 || u.mayBeLabelled(text)) {
		err = u.missed(im, text)
	}
	return out, err
}

// usedImage gives the image that the real compile reads, if it reads one.
func (u *unit) usedImage() (image, bool, error) {
	images := u.images()
	if u.isClang() {
		scanner := headers.NewScanner(u.Dir)
		for _, other := range images[1:] {
			if other.InDirectory && len(other.Marks)+len(images[0].Marks) > 0 && scanner.Origin(other.Image) != scanner.Origin(images[0].Image) {
				return image{}, false, unseen("'%s' holds images of different headers; name one with -include-pch", filepath.Dir(other.Path))
			}
		}
		return images[0], true, nil
	}
	text := &capture{limit: maxText}
	_, err := u.expand(text, u.Command, u.Source, "-fpch-preprocess")
	_, rest, _ := bytes.Cut(text.text, []byte("\n#pragma GCC pch_preprocess \""))
	path, _, named := bytes.Cut(rest, []byte("\"\n"))
	for _, im := range images {
		if named && files.Real(files.Join(u.Dir, im.Path)) == files.Real(files.Join(u.Dir, string(path))) {
			return im, true, err
		}
	}
	return image{}, false, err
}

// expandOrigin preprocesses the source with origin in the place of an image.
func (u *unit) expandOrigin(text *capture, im image, origin string, extra []string) (compiler.Output, error) {
	_, dirs := headers.NewScanner(u.Dir).Retrace(im.Files)
	command := u.Command.After(im.macros)
	home, named := headers.DirectoryOf(origin, im.Name)
	_, absent := os.Stat(files.Join(u.Dir, im.Header))
	switch {
	case origin == "" || len(u.Command.Precompiled()) > 0: // clang finds the origin by itself
	case len(u.Command.Search().Headers) > 0:
		// After a first -include, clang does not look for an image of the origin.
		command = command.WithFirstHeader(os.DevNull, origin)
	case named && absent != nil:
		dirs = append(dirs, home)
	default:
		dir, err := hideHeader(im.Name)
		if err != nil {
			return compiler.Output{}, err
		}
		defer u.remove(dir)
		command = command.After([]string{"-iquote", dir, "-I", dir, "-include", origin})
	}
	for _, dir := range dirs {
		extra = append(slices.Clip(extra), "-idirafter", dir)
	}
	return u.expandAnew(text, command, extra...)
}

// hideHeader makes a temp dir with an empty header called name, since a stub may hold an #error.
func hideHeader(name string) (string, error) {
	dir, err := makeTempDir()
	if err == nil && filepath.IsLocal(name) && os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o700) == nil {
		// Without the file the stub is read, and the pass says if that does harm.
		_ = os.WriteFile(filepath.Join(dir, name), nil, 0o666)
	}
	return dir, err
}

// missed says in what way text lacks what went into an image.
func (u *unit) missed(im image, text *capture) error {
	scanner, read := headers.NewScanner(u.Dir), entered(text)
	unread, others := scanner.Besides(im.Files, read), scanner.Besides(read, im.Files)
	origin := scanner.Origin(im.Image)
	for _, path := range unread {
		at := slices.IndexFunc(others, func(other string) bool { return filepath.Base(other) == filepath.Base(path) })
		if at >= 0 && !u.sameText(path, others[at]) {
			return unseen("'%s' was made with '%s', but this command finds '%s'; give both the same -I options", im.Path, path, others[at])
		} else if at < 0 && path == origin {
			return unseen("'%s' was made from '%s', which this command does not read", im.Path, path)
		}
	}
	found := scanner.MarksIn(read)
	for _, mark := range im.Marks {
		if !slices.Contains(found, mark) && !slices.ContainsFunc(u.Command.Search().Macros, func(macro string) bool { return strings.Contains(macro, mark) }) {
			return unseen("'%s' may hold annotations that are in none of the headers found; make it again from this directory", im.Path)
		}
	}
	if origin == "" && !u.isClang() {
		return unseen("the header that '%s' was made from is not found", im.Path)
	}
	return nil
}

func (u *unit) sameText(a, b string) bool {
	first, _, errA := files.ReadRegular(files.Join(u.Dir, a), maxText)
	second, _, errB := files.ReadRegular(files.Join(u.Dir, b), maxText)
	return errA == nil && errB == nil && bytes.Equal(first, second)
}
