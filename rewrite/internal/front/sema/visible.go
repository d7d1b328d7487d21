package sema

import (
	"bytes"
	"path"
	"regexp"
	"slices"
	"sync"

	"flowcc/rewrite/internal/front/lex"
)

// This file finds the headers that a function's callers see. Preprocessed text does not show
// an #include that a guard has made idle, so those are read from the headers themselves.

var includeLine = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[ \t]*#[ \t]*(?:include|include_next|import)\b[ \t]*(?:["<]([^">\n]*))?`)
})

// includes is what is known of the user's headers, by their names without a directory.
type includes struct {
	// paths is nil until it is needed.
	paths map[string][]string
	// direct and visible have nil for a header whose includes are not all known.
	direct, visible map[string][]string
}

// VisibleHeaders lists the header that first declares a function and the user's headers that this includes,
// at any depth and under any condition. It is nil if no header declares it, or if they cannot all be told.
func (p *Program) VisibleHeaders(f *Object) []string {
	if f.At == lex.None || p.File.Inclusion(f.At) == nil || p.texts.ReadHeader == nil {
		return nil
	}
	in := &p.includes
	if in.paths == nil {
		in.paths, in.direct, in.visible = map[string][]string{}, map[string][]string{}, map[string][]string{}
		for _, file := range p.File.UserFiles() {
			in.paths[path.Base(file)] = append(in.paths[path.Base(file)], file)
		}
	}
	file, _ := p.File.Source(f.At)
	header := path.Base(file)
	if _, known := in.visible[header]; !known {
		in.visible[header] = in.closure(header, p.texts.ReadHeader)
	}
	return in.visible[header]
}

func (in *includes) closure(header string, read func(string) []byte) []string {
	all := []string{header}
	for i := 0; i < len(all); i++ {
		if _, known := in.direct[all[i]]; !known {
			in.direct[all[i]] = in.includedBy(all[i], read)
		}
		if in.direct[all[i]] == nil {
			return nil
		}
		for _, name := range in.direct[all[i]] {
			if !slices.Contains(all, name) {
				all = append(all, name)
			}
		}
	}
	return all
}

// includedBy also lists a header that this unit has not read: a caller may, under other conditions.
func (in *includes) includedBy(header string, read func(string) []byte) []string {
	names := []string{}
	for _, file := range in.paths[header] {
		text := read(file)
		if text == nil {
			return nil
		}
		for line := range bytes.Lines(text) {
			// The expression is slow, and few lines need it.
			if !bytes.HasPrefix(bytes.TrimLeft(line, " \t"), []byte("#")) || !bytes.Contains(line, []byte("include")) && !bytes.Contains(line, []byte("import")) {
				continue
			}
			match := includeLine().FindSubmatch(line)
			if match == nil {
				continue
			}
			if match[1] == nil {
				return nil // a macro names it
			}
			names = append(names, path.Base(string(match[1])))
		}
	}
	return names
}
