// Package linker works out which objects a link takes in, as the linker will.
package linker

// This file finds the files of a link.

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"flowcc/rewrite"
	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/toolchain/object"
)

// Plan is the inputs of a link, without the system's libraries.
type Plan struct {
	Inputs []Input
	Link   args.Link
	// System are the system's libraries: their paths, or "-lNAME" for those that are left to the linker to find.
	System []string
	// Redirects are those of the options and the scripts.
	Redirects []rewrite.Redirect
	// laterDirectories gives the search path after the driver's -L, in the order of the driver.
	laterDirectories func() []string
	// scriptDirectories are those of SEARCH_DIR, which come last.
	scriptDirectories []string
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
// askDriver gives the linker's whole search path. It is called only if that can matter.
func Find(link args.Link, outside []string, askDriver func() ([]string, bool)) *Plan {
	p := &Plan{Link: link, outside: outside, scripts: map[string]bool{}}
	p.Link.Later = slices.Concat(filepath.SplitList(os.Getenv("LIBRARY_PATH")), link.Later)
	p.laterDirectories = sync.OnceValue(func() []string {
		if dirs, known := askDriver(); known {
			return dirs
		}
		return p.Link.Later
	})
	p.addRedirects()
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
		path := p.search(libraryNames(input)...)
		if path == "" {
			p.System = append(p.System, "-l"+input.Name)
		}
		input.Name = path
	case args.InputFile:
		// A script, and what it names, may be on the search path.
		if _, err := os.Stat(input.Name); err != nil {
			input.Name = p.search(input.Name)
		}
	}
	if input.Name == "" {
		return
	}
	if p.isSystem(input.Name) {
		p.System = append(p.System, input.Name)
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
	if input.Name == "-" {
		input.Name = object.Stdin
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

// search gives the first of names on the search path. What is in none of the user's directories is the system's.
func (p *Plan) search(names ...string) string {
	if path := p.searchIn(p.Link.Directories, names); path != "" {
		return path
	}
	// gcc and clang put LIBRARY_PATH, -B, the system's directories and -Wl,-L in different orders.
	if p.searchIn(slices.Concat(p.Link.Later, p.scriptDirectories), names) == "" {
		return ""
	}
	return p.searchIn(slices.Concat(p.laterDirectories(), p.scriptDirectories), names)
}

func (p *Plan) searchIn(dirs, names []string) string {
	for _, dir := range dirs {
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
