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
	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/toolchain/compiler"
)

// expandImages preprocesses the source, and once more if that has missed the text of an image.
func (u *unit) expandImages(text *capture, extra []string) (compiler.Output, error) {
	out, err := u.expandAnew(text, u.Command, extra...)
	if err != nil || u.Source.Language == args.Preprocessed || !slices.ContainsFunc(u.images(), func(im image) bool {
		return out.Status != 0 || len(im.macros) > 0 || u.missed(im, text) != nil
	}) {
		return out, err
	}
	im, used, err := u.usedImage()
	if err != nil || !used {
		return out, err
	}
	return u.expandImage(text, im, extra)
}

// expandImage preprocesses the source with the text of im, or with the least that does no harm.
func (u *unit) expandImage(text *capture, im image, extra []string) (compiler.Output, error) {
	origin := headers.NewScanner(u.Dir).Origin(im.Image)
	cause := u.lostOrigin(im)
	if origin != "" || u.isClang() {
		out, err := u.expandOrigin(text, im, origin, extra)
		if err == nil && out.Status == 0 && (len(im.Marks) > 0 || u.mayBeLabelled(text)) {
			err = u.missed(im, text)
		}
		if err != nil || out.Status == 0 || u.isClang() {
			return out, err
		}
		if cause != nil {
			cause = unseen("the source does not preprocess with '%s' in the place of '%s': %s", origin, im.Path, out.Complaint())
		}
	}
	if cause != nil {
		return compiler.Output{}, cause
	}
	// This gives the header's macros, though not its declarations.
	return u.expandAnew(text, u.Command, append(extra, "-fpch-preprocess")...)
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
	for _, taken := range u.askForImage() {
		for _, im := range images {
			if files.Real(files.Join(u.Dir, im.Path)) == files.Real(files.Join(u.Dir, taken.Path)) {
				return im, true, nil
			}
		}
	}
	return image{}, false, nil
}

// prependOrigin puts the text of an image before a preprocessed source that names it.
func (u *unit) prependOrigin(text *capture) error {
	scanner := headers.NewScanner(u.Dir)
	for _, im := range u.images() {
		origin := scanner.Origin(im.Image)
		if origin == "" {
			return u.lostOrigin(im)
		}
		_, dirs := scanner.Retrace(im.Files)
		command := args.Parse(u.Command.ToProbe(), u.Dir)
		if err := u.blame(u.expand(text, command, args.Source{Path: origin, Language: args.C}, each("-idirafter", dirs)...)); err != nil {
			return err
		}
	}
	return nil
}

// lostOrigin gives the error for an image whose text is not found, unless no label can be in it.
func (u *unit) lostOrigin(im image) error {
	if len(im.Marks) == 0 && u.Policies.IsEmpty() {
		return nil
	}
	return unseen("'%s' may hold annotations or what a policy names, and the header that it was made from is not found", im.Path)
}

// each puts option before each of values.
func each(option string, values []string) []string {
	var words []string
	for _, value := range values {
		words = append(words, option, value)
	}
	return words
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
	return u.expandAnew(text, command, slices.Concat(extra, each("-idirafter", dirs))...)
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
