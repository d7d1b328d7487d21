// Package project finds the translation units that a command is about, and
// takes them through the pipeline in parallel.
package project

// This file turns a command line and a database into a list of units.

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/toolchain/compdb"
	"flowcc/wrap/internal/toolchain/compiler"
)

// Selection is what the user asked for.
type Selection struct {
	// Database is the value of -p: a database, or the directory that holds one.
	Database string
	// Files are sources, or directories of sources.
	Files []string
	// Args follow "--". They are nil if there is no "--".
	Args []string
	// Stdin is the text of the source "-".
	Stdin []byte
}

// plan is the work that a selection comes to.
type plan struct {
	names    Names
	units    []Unit
	problems []Problem
	// skipped counts the entries that compile no C.
	skipped int
	// notC are the sources of those that make an object, and leftOut the units of the entries that are not selected.
	notC    []Outside
	leftOut []Unit
	seen    map[string]bool
}

func newPlan(s Selection, names Names) *plan {
	p := &plan{names: names, seen: map[string]bool{}}
	if s.Database == "" && len(s.Files) > 0 && filepath.Ext(s.Files[0]) == ".json" {
		s.Database, s.Files = s.Files[0], s.Files[1:]
	}
	cc, rest := compiler.Named(s.Args)
	s.Args = rest
	switch named := compiler.Parse(cc, rest, "").Sources; {
	case s.Database != "":
		for _, file := range p.addDatabase(databaseIn(s.Database), s) {
			p.fail(Unit{Name: file}, fmt.Errorf("'%s' has no entry for it", databaseIn(s.Database)))
		}
	case len(named) > 0 || rest != nil && len(s.Files) > 0:
		p.addFiles(s, cc)
	default:
		p.addUsual(s)
	}
	if len(p.units) == 0 && len(p.problems) == 0 {
		p.problems = append(p.problems, Problem{Cause: "there is nothing to check: no entry compiles C"})
	}
	return p
}

// databaseIn takes a path that does not exist for a directory, unless it is named like a database.
func databaseIn(path string) string {
	if info, err := os.Stat(path); err == nil && !info.IsDir() || err != nil && filepath.Ext(path) == ".json" {
		return path
	}
	return filepath.Join(path, compdb.Name)
}

// addUsual uses a database in one of the usual places. A file that it does not
// have is checked with no options.
func (p *plan) addUsual(s Selection) {
	for _, path := range []string{compdb.Name, filepath.Join("build", compdb.Name)} {
		if _, err := os.Lstat(path); err == nil {
			s.Files = p.addDatabase(path, s)
			p.addFiles(s, nil)
			return
		}
	}
	p.addFiles(s, nil)
	if len(s.Files) == 0 {
		p.problems = append(p.problems, Problem{
			Cause: "there is no " + compdb.Name + " here or in build/; name its directory with -p, or name the files to check",
		})
	}
}

// addFiles adds sources that are named on the command line, before or after "--".
func (p *plan) addFiles(s Selection, cc []string) {
	command := compiler.Parse(cc, s.Args, "")
	for _, source := range command.Sources {
		p.add(Unit{Name: source.Path, cc: cc, command: command, source: source, stdin: s.Stdin})
	}
	for _, file := range s.Files {
		operand := file
		if file != "-" && strings.IndexAny(file, "-@") == 0 {
			operand = "./" + file
		}
		// The file comes last, so that a -x among the options holds for it.
		u := Unit{Name: file, cc: cc, command: compiler.Parse(cc, append(slices.Clip(s.Args), operand), ""), stdin: s.Stdin}
		if at := slices.IndexFunc(u.command.Sources, func(s args.Source) bool { return s.Path == operand }); at >= 0 {
			u.source = u.command.Sources[at]
			p.add(u)
		} else {
			p.fail(u, whyNoSource(file, u.command))
		}
	}
}

func whyNoSource(file string, command *args.Command) error {
	switch err := checkFile(file); {
	case err != nil:
		return err
	case !args.IsSourceName(file):
		return errors.New("it is not named like a C source; if it is one, add '-- -x c'")
	case command.Skip != "":
		return errors.New(command.Skip)
	}
	return errors.New("the options before it do not let it be compiled as C")
}

// addDatabase adds the entries that s selects, and gives the files that select none.
func (p *plan) addDatabase(path string, s Selection) (unmatched []string) {
	entries, err := compdb.Load(path)
	if err != nil {
		p.problems = append(p.problems, Problem{Database: path, Cause: err.Error()})
	}
	wanted := newFilter(s.Files, p.names)
	others := &plan{names: p.names, seen: map[string]bool{}}
	for _, entry := range entries {
		u := Unit{Database: path, Entry: entry.Number, dir: entry.Dir}
		if entry.File != "" {
			u.Path = files.Real(entry.Path)
			u.Name = p.names.Short(u.Path)
		}
		if wanted.admits(u.Path) {
			p.addEntry(u, entry, s.Args)
		} else {
			others.addEntry(u, entry, s.Args)
		}
	}
	p.leftOut = others.units
	return wanted.unmatched()
}

func (p *plan) addEntry(u Unit, entry compdb.Entry, extra []string) {
	if entry.Err != nil {
		p.fail(u, entry.Err)
		return
	}
	cc, rest := compiler.Split(entry.Argv)
	u.cc, u.command = cc, compiler.Parse(cc, rest, entry.Dir)
	if len(extra) > 0 {
		u.command = compiler.Parse(cc, u.command.With(extra...), entry.Dir)
	}
	source, found := sourceOf(u, entry.File)
	switch {
	case len(rest) > 0 && rest[0] == "-cc1":
		p.skipped++ // Bear also records clang calling itself.
	case found:
		u.source = source
		p.add(u)
	case filepath.Ext(entry.File) != ".c" || mentions(u, entry.File):
		p.skipped++
		if u.command.MakesObjects() || u.command.RunsLinker() {
			p.notC = append(p.notC, Outside{Name: u.Name, Path: u.Path, Reason: NotC})
		}
	default:
		p.fail(u, cmp.Or(u.stale(), errors.New("the entry's command does not name the file")))
	}
}

// sourceOf finds an entry's file among its command's sources. CMake and Meson
// may spell the two differently.
func sourceOf(u Unit, file string) (args.Source, bool) {
	sources := u.command.Sources
	at := slices.IndexFunc(sources, func(s args.Source) bool { return s.Path == file })
	if at < 0 {
		at = slices.IndexFunc(sources, func(s args.Source) bool { return u.isFile(s.Path, file) })
	}
	if at < 0 {
		return args.Source{}, false
	}
	return sources[at], true
}

// mentions reports whether a command has the file, though not as C: "-x c++ a.c".
func mentions(u Unit, file string) bool {
	return slices.ContainsFunc(u.command.Words, func(word string) bool { return u.isFile(word, file) })
}

// add adds a unit, unless one with the same source and options is there.
// Options that only name outputs do not count.
func (p *plan) add(u Unit) {
	if u.Path == "" && u.source.Path != "-" {
		u.Path = p.names.Real(u.source.Path)
	}
	key := strings.Join(slices.Concat([]string{u.dir}, u.cc, u.command.ToValidate(u.source, false)), "\x00")
	if !p.seen[key] {
		p.seen[key] = true
		p.units = append(p.units, u)
	}
}

func (p *plan) fail(u Unit, cause error) {
	p.problems = append(p.problems, u.problem(cause))
}
