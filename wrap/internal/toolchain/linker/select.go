package linker

// This file picks the members that archives contribute.

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/toolchain/object"
)

// Taken is an object whose code is in the link.
type Taken struct {
	object.Object
	object.Contents
	// Shared says that it is a shared library.
	Shared bool
	// Source is set if the command compiles it first. It then has no Contents, and only assembly has an ID.
	Source *args.LinkInput
	// Err says why there are no Contents.
	Err error
}

// selection is the state of one call of Select.
type selection struct {
	*Plan
	taken           []Taken
	defined, needed map[string]bool
	// common are the symbols whose only definitions are common ones, as of `int n;` under -fcommon.
	common map[string]bool
	// blind says that some input's needs are not known, so that every member may count.
	blind bool
}

// library is an archive's members that have not been taken.
type library struct {
	group int
	left  []Taken
}

// Select lists the objects that go into the link. If there is an archive, it calls compile for the symbols of each source.
func (p *Plan) Select(compile func(args.LinkInput) (object.Contents, error)) []Taken {
	s := &selection{Plan: p, defined: map[string]bool{}, needed: map[string]bool{}, common: map[string]bool{}}
	needs := p.Link.Needs
	if !p.Link.Shared && !p.Link.Partial {
		needs = append(needs, "main", "_start")
	}
	s.note(object.Contents{Needs: needs})
	var libraries []*library
	for i, input := range p.Inputs {
		switch {
		case input.Kind == args.InputSource:
			if slices.ContainsFunc(p.Inputs, isSearched) {
				contents, err := compile(input.LinkInput)
				s.blind = s.blind || err != nil
				s.note(contents)
			}
			source := Taken{Object: object.Object{Path: input.Name}, Source: &input.LinkInput}
			if len(input.Objects) > 0 {
				source.Object = input.Objects[0]
			}
			s.take(source)
		case isSearched(input):
			libraries = append(libraries, &library{input.Group, read(input)})
			s.search(libraries[len(libraries)-1:])
		default:
			for _, o := range read(input) {
				s.take(o)
			}
		}
		if input.Group != 0 && (i+1 == len(p.Inputs) || p.Inputs[i+1].Group != input.Group) {
			s.search(slices.DeleteFunc(slices.Clone(libraries), func(l *library) bool { return l.group != input.Group }))
		}
	}
	if p.Link.LooksBack {
		s.search(libraries)
	}
	return s.taken
}

// Library gives a shared library that was at a path when another one was linked. If it
// is no longer there, it may lie beside that other one, or on the search path.
func (p *Plan) Library(path, neededBy string) (Taken, bool) {
	if _, err := os.Stat(path); err != nil {
		path = p.searchIn(slices.Concat([]string{filepath.Dir(neededBy)}, p.Link.Directories, p.Link.Later), []string{filepath.Base(path)})
	}
	o, format, err := object.Open(path)
	if err != nil || format != object.Shared {
		return Taken{}, false
	}
	return read(Input{Format: format, Objects: []object.Object{o}})[0], true
}

func isSearched(input Input) bool { return input.Format == object.Archive && !input.Whole }

func read(input Input) []Taken {
	objects := make([]Taken, len(input.Objects))
	for i, o := range input.Objects {
		objects[i].Object, objects[i].Shared = o, input.Format == object.Shared
		objects[i].Contents, objects[i].Err = o.Contents()
	}
	return objects
}

// search takes members until none of those that are left defines a needed symbol.
func (s *selection) search(libraries []*library) {
	for before := -1; before != len(s.taken); {
		before = len(s.taken)
		for _, l := range libraries {
			l.left = slices.DeleteFunc(l.left, func(member Taken) bool {
				wanted := s.wants(member)
				if wanted {
					s.take(member)
				}
				return wanted
			})
		}
	}
}

func (s *selection) wants(member Taken) bool {
	if s.blind || member.Err != nil || slices.ContainsFunc(member.Defines, func(symbol string) bool { return s.needed[symbol] }) {
		return true
	}
	// GNU ld also takes a member that has the initialiser of a common symbol.
	return len(s.common) > 0 && slices.ContainsFunc(member.Strong(), func(symbol string) bool { return s.common[symbol] })
}

func (s *selection) take(o Taken) {
	s.taken = append(s.taken, o)
	s.blind = s.blind || o.Err != nil && !errors.Is(o.Err, object.ErrNoObject)
	s.note(o.Contents)
}

func (s *selection) note(contents object.Contents) {
	for _, symbol := range contents.Common {
		if !s.defined[symbol] {
			s.common[symbol] = true
		}
	}
	if len(s.common) > 0 {
		for _, symbol := range contents.Strong() {
			delete(s.common, symbol)
		}
	}
	for _, symbol := range contents.Defines {
		s.defined[symbol] = true
		delete(s.needed, symbol)
	}
	for _, symbol := range contents.Needs {
		if wrapped, ok := strings.CutPrefix(symbol, "__real_"); ok && slices.Contains(s.Link.Wraps, wrapped) {
			symbol = wrapped
		} else if slices.Contains(s.Link.Wraps, symbol) {
			symbol = "__wrap_" + symbol
		}
		if !s.defined[symbol] {
			s.needed[symbol] = true
		}
	}
}
