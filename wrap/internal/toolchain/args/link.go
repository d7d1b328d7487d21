package args

// This file reads what a command hands to the linker.

import (
	"bytes"
	"cmp"
	"path/filepath"
	"slices"
	"strings"
)

// Link is what decides which code a link takes in.
type Link struct {
	Inputs []LinkInput
	// Directories are those of the driver's -L, and are searched first for every library, wherever they stand.
	// Those of -B and of the linker's own -L are Later: the driver puts the system's before or after them.
	Directories, Later []string
	// Assignments are the values of --defsym.
	Assignments []string
	// Needs are symbols that are wanted though no input names them, and Wraps those of --wrap.
	Needs, Wraps []string
	Sysroot      string
	// Partial says that the output is an object for a later link, and Shared that it is a shared library.
	Partial, Shared bool
	// LooksBack says that the linker takes members from archives that it has passed, as lld does.
	LooksBack bool
}

// LinkInput is one input of a link.
type LinkInput struct {
	Kind InputKind
	Name string
	// Language is the value of -x for an InputSource, if it has one.
	Language string
	// Static says that -l takes only an archive, and Whole that all members count.
	Static, Whole bool
	// Group is the same for archives that are searched in turns, and 0 outside a group.
	Group int
}

// InputKind says how the name of a LinkInput is read.
type InputKind uint8

// The kinds of input.
const (
	// InputFile is an object, an archive, a shared library or a linker script.
	InputFile InputKind = iota
	// InputLibrary is the value of -l.
	InputLibrary
	// InputSource is compiled by the same command, in whatever language.
	InputSource
)

// linkReader is the state of one call of Link.
type linkReader struct {
	link Link
	// mode holds what the options so far mean for the next input.
	mode   LinkInput
	saved  []LinkInput
	groups int
	// pending is an option of the linker whose value is the next word.
	pending string
}

// RunsLinker says whether the command has inputs and links them.
func (c *Command) RunsLinker() bool {
	return c.Links() && !c.has(compilesNothing) && (!c.has(describes) || c.has(verbose)) &&
		slices.ContainsFunc(c.Link().Inputs, func(in LinkInput) bool { return !in.isHeader() })
}

// LinkOutput is the file that the linker writes.
func (c *Command) LinkOutput() string { return cmp.Or(c.Output(), "a.out") }

// MakesObjects says whether the command leaves objects for a later link, or the assembly of some.
func (c *Command) MakesObjects() bool {
	return (c.has(stopsAtObject) || c.has(stopsAtAssembly)) && !c.has(stopsAtSyntax) && !c.Preprocesses() && !c.has(compilesNothing)
}

// Link reads the command as a link.
func (c *Command) Link() Link {
	r := &linkReader{}
	r.mode.Static = slices.Contains(c.Words, "-static") || slices.Contains(c.Words, "-static-pie")
	language := ""
	for i := 0; i < len(c.Words); {
		if word := c.Words[i]; i > c.end || word == "-" || !strings.HasPrefix(word, "-") {
			r.addOperand(word, language)
			i++
			continue
		}
		opt := readOption(c.Words[i:])
		i += len(opt.words)
		if opt.effect == namesLanguage {
			language = strings.TrimPrefix(opt.value, "none")
		} else if !opt.incomplete {
			r.readDriverOption(opt, c.dir)
		}
	}
	return r.link
}

func (r *linkReader) addOperand(path, language string) {
	sources := strings.Fields(".c .i .h .s .S .sx .cc .cp .cxx .cpp .CPP .c++ .C .ii .hh .hpp .m .mm .ll .f .F .f90 .F90")
	if language == "" && !slices.Contains(sources, filepath.Ext(path)) {
		r.readLinkerWord(path)
		return
	}
	input := r.mode
	input.Kind, input.Name, input.Language = InputSource, path, language
	r.link.Inputs = append(r.link.Inputs, input)
}

// isHeader says whether an input is precompiled, and so not linked.
func (in LinkInput) isHeader() bool {
	return in.Kind == InputSource &&
		(strings.HasSuffix(in.Language, "-header") || in.Language == "" && strings.HasPrefix(filepath.Ext(in.Name), ".h"))
}

// IsAssembly says whether an input is in a language that a C compiler may have written.
func (in LinkInput) IsAssembly() bool {
	if in.Language != "" {
		return in.Kind == InputSource && (strings.HasPrefix(in.Language, "assembler") || in.Language == "ir")
	}
	return in.Kind == InputSource && slices.Contains([]string{".s", ".S", ".sx", ".ll"}, filepath.Ext(in.Name))
}

// MayPassForC says whether the object of a source may bear the name of a C file.
func (in LinkInput) MayPassForC() bool {
	return in.Kind == InputSource && !in.isHeader() && !slices.Contains(strings.Fields(".cc .cp .cxx .cpp .c++ .C"), filepath.Ext(in.Name))
}

func (r *linkReader) readDriverOption(opt option, dir string) {
	var words []string
	name, _, _ := strings.Cut(opt.words[0], "=")
	switch {
	case strings.HasPrefix(name, "-Wl,"):
		words = strings.Split(opt.words[0], ",")[1:]
	case name == "-Xlinker" || name == "--for-linker":
		words = []string{opt.value}
	case name == "-fuse-ld" || name == "--ld-path":
		r.link.LooksBack = strings.Contains(opt.words[0], "lld") || strings.Contains(opt.words[0], "mold")
	case name == "--sysroot":
		r.link.Sysroot = opt.value
	case name == "--library-directory" || strings.HasPrefix(name, "-L"):
		r.link.Directories = append(r.link.Directories, opt.value)
	case strings.HasPrefix(name, "-B") || name == "--prefix":
		r.link.Later = append(r.link.Later, opt.value)
	case name == "--force-link":
		words = []string{"-u", opt.value}
	case name == "-shared" || name == "--shared" || name == "-r" || name == "-e" || name == "--entry",
		len(name) > 1 && strings.IndexByte("lTu", name[1]) >= 0:
		words = opt.words
	}
	for _, word := range expand(words, dir) {
		r.readLinkerWord(word)
	}
}

// linkerValues are the options of GNU ld, gold and lld whose value may be the next word.
const linkerValues = ` a A b c e f F G h I l L m o O P R T u y Y z Map Tbss Tdata Ttext Ttext-segment architecture assert audit
 auxiliary default-script defsym depaudit dependency-file dT dynamic-linker dynamic-list entry error-handling-script
 exclude-libs export-dynamic-symbol export-dynamic-symbol-list filter fini format hash-style image-base in-implib init
 just-symbols library library-path mllvm oformat orphan-handling out-implib output plugin plugin-opt require-defined
 retain-symbols-file rpath rpath-link script section-ordering-file section-start soname sort-section symbol-ordering-file
 sysroot trace-symbol undefined unresolved-symbols version-script wrap `

func (r *linkReader) readLinkerWord(word string) {
	name, value, joined := strings.Cut(strings.TrimLeft(word, "-"), "=")
	takesValue := name != "" && strings.Contains(linkerValues, " "+name+" ") || strings.Contains(linkerValues, " "+name+"\n")
	switch pending := r.pending; {
	case pending != "":
		r.pending = ""
		r.readLinkerValue(pending, word)
	case !strings.HasPrefix(word, "-"):
		r.add(InputFile, word)
	case takesValue && joined && len(name) > 1:
		r.readLinkerValue(name, value)
	case takesValue && !joined:
		r.pending = name
	case len(word) > 2 && strings.IndexByte("lLTu", word[1]) >= 0:
		r.readLinkerValue(word[1:2], word[2:])
	default:
		r.readLinkerFlag(name)
	}
}

func (r *linkReader) readLinkerValue(name, value string) {
	switch name {
	case "l", "library":
		r.add(InputLibrary, value)
	case "L", "library-path":
		r.link.Later = append(r.link.Later, value)
	case "T", "script":
		r.add(InputFile, value)
	case "u", "undefined", "require-defined", "e", "entry", "init", "fini":
		r.link.Needs = append(r.link.Needs, value)
	case "defsym":
		r.link.Assignments = append(r.link.Assignments, value)
	case "wrap":
		r.link.Wraps = append(r.link.Wraps, value)
	}
}

func (r *linkReader) readLinkerFlag(name string) {
	switch name {
	case "r", "i", "relocatable", "Ur":
		r.link.Partial = true
	case "shared", "Bshareable":
		r.link.Shared = true
	case "whole-archive", "no-whole-archive":
		r.mode.Whole = name == "whole-archive"
	case "Bstatic", "dn", "non_shared", "static":
		r.mode.Static = true
	case "Bdynamic", "dy", "call_shared":
		r.mode.Static = false
	case "(", "start-group":
		r.groups++
		r.mode.Group = r.groups
	case ")", "end-group":
		r.mode.Group = 0
	case "push-state":
		r.saved = append(r.saved, r.mode)
	case "pop-state":
		if last := len(r.saved) - 1; last >= 0 {
			r.mode.Static, r.mode.Whole, r.saved = r.saved[last].Static, r.saved[last].Whole, r.saved[:last]
		}
	}
}

func (r *linkReader) add(kind InputKind, name string) {
	input := r.mode
	input.Kind, input.Name = kind, name
	r.link.Inputs = append(r.link.Inputs, input)
}

// DirectoriesInDryRun gives the linker's search path, from what the driver prints under -###.
func DirectoriesInDryRun(output []byte) (dirs []string, found bool) {
	var link Link
	for line := range bytes.Lines(output) {
		// A command starts with a blank, and the linker's is the last.
		if words := SplitResponse(line); bytes.HasPrefix(line, []byte(" ")) && len(words) > 0 {
			r := &linkReader{}
			for _, word := range expand(words[1:], "") {
				r.readLinkerWord(word)
			}
			link = r.link
		}
	}
	return link.Later, link.Later != nil
}

// ToListSymbols gives the arguments that quickly compile a source of a link to
// the object at path, which has at least the symbols of the real one.
func (c *Command) ToListSymbols(source LinkInput, path string) []string {
	words := append(c.pick(preprocessing), "-w", "-O0", "-fno-lto", "-c", "-o", path)
	if source.Language != "" {
		words = append(words, "-x", source.Language)
	}
	return append(words, Source{Path: source.Name}.operand())
}
