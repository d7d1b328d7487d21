// Package linker works out which objects a link takes in, as the linker will.
package linker

// This file finds the files of a link.

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/toolchain/object"
)

// Plan is the inputs of a link, without the system's libraries.
type Plan struct {
	Inputs []Input
	Link   args.Link
	// outside are the user's patterns for objects that are not the program's.
	outside []string
	// scripts are those that have been read, since one may name itself.
	scripts map[string]bool
	groups  int
}

// Input is a file of a link, or a source that the command compiles first.
type Input struct {
	args.LinkInput
	Format object.Format
	// Objects are the members of an archive, or else the file itself. Of sources, only assembly has one.
	Objects []object.Object
	// Err says why an archive cannot be read to its end.
	Err error
}

// Find finds a link's inputs. Those that are missing are left for the linker to name.
func Find(link args.Link, outside []string) *Plan {
	p := &Plan{Link: link, outside: outside, scripts: map[string]bool{}}
	p.Link.Directories = slices.Concat(link.Directories, filepath.SplitList(os.Getenv("LIBRARY_PATH")))
	for _, input := range link.Inputs {
		p.add(input)
	}
	return p
}

func (p *Plan) add(input args.LinkInput) {
	switch input.Kind {
	case args.InputSource:
		p.Inputs = append(p.Inputs, Input{LinkInput: input, Objects: Assembly(input)})
		return
	case args.InputLibrary:
		input.Name = p.search(libraryNames(input)...)
	case args.InputFile:
		// A script, and what it names, may be on the search path.
		if _, err := os.Stat(input.Name); err != nil {
			input.Name = p.search(input.Name)
		}
	}
	if input.Name == "" || p.isSystem(input.Name) {
		return
	}
	file, format, err := object.Open(input.Name)
	switch {
	case err != nil:
	case format == object.Other:
		p.addScript(input)
	case format == object.Archive:
		members, err := file.Members()
		p.Inputs = append(p.Inputs, Input{input, format, members, err})
	default:
		p.Inputs = append(p.Inputs, Input{input, format, []object.Object{file}, nil})
	}
}

// Assembly gives the file of an input in that language. It stands for its object,
// since flowcc may have compiled it from C.
func Assembly(input args.LinkInput) []object.Object {
	if !input.IsAssembly() {
		return nil
	}
	file, _, err := object.Open(input.Name)
	if err != nil {
		return nil
	}
	return []object.Object{file}
}

func libraryNames(input args.LinkInput) []string {
	if name, exact := strings.CutPrefix(input.Name, ":"); exact {
		return []string{name}
	}
	if input.Static {
		return []string{"lib" + input.Name + ".a"}
	}
	return []string{"lib" + input.Name + ".so", "lib" + input.Name + ".a"}
}

// search gives the first of names in the user's directories. What is not there is the system's.
func (p *Plan) search(names ...string) string {
	for _, dir := range p.Link.Directories {
		for _, root := range []string{"=", "$SYSROOT"} {
			if rest, ok := strings.CutPrefix(dir, root); ok {
				dir = p.Link.Sysroot + rest
			}
		}
		for _, name := range names {
			if info, err := os.Stat(files.Join(dir, name)); err == nil && !info.IsDir() {
				return files.Join(dir, name)
			}
		}
	}
	return ""
}
