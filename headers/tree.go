package headers

// This file lays a translation out as files, along the include graph.

import (
	"bytes"
	"fmt"
	"path/filepath"
	"sort"
	"strings"
)

// Inclusion is one entry into a file by #include.
type Inclusion struct {
	// ID tells apart two inclusions of one file.
	ID   int
	File string
}

// Tree is a translation as files in one directory. Their names come from the
// user's, but hold only letters, digits, "_", "-" and one ".", so that no
// #include or #line can lead outside it.
type Tree struct {
	files []*treeFile
	// byName is keyed in lower case, for file systems that ignore case.
	byName map[string]*treeFile
	// uses counts the files that wanted each name.
	uses map[string]int
	// open leads from the root to the file that was last added to.
	open []*treeFile
	// generated is the last generated header, and generatedFor the file that includes it.
	generated, generatedFor *treeFile
	chunks                  int
}

type treeFile struct {
	name, stem string
	inclusion  int
	text       []byte
	lines      int
	spans      []span
	// included gives the file that a line includes.
	included map[int]*treeFile
}

// span says where a chunk lies in its file.
type span struct{ chunk, firstLine, lines int }

// banner starts each file, and marks it as one that flowcc may overwrite.
const banner = "/* Written by flowcc, only to be type-checked. */\n"

// unreservedMacros are predefined on some target though they are the user's
// names. The text has been preprocessed, so one that is left is an identifier.
const unreservedMacros = "linux unix i386 sun sparc mips MIPSEB MIPSEL R3000 R4000 LANGUAGE_C " +
	"mc68000 mc68020 powerpc PPC AVR MSP430 WIN32 WIN64 WINNT"

// NewTree starts a tree whose root file is called stem + ".c".
func NewTree(stem string) *Tree {
	t := &Tree{byName: map[string]*treeFile{}, uses: map[string]int{}}
	root := t.newFile(filepath.Base(stem), ".c")
	root.stem = safeName(root.stem)
	for macro := range strings.FieldsSeq(unreservedMacros) {
		root.write([]byte("#undef " + macro))
	}
	t.open = []*treeFile{root}
	return t
}

// Root is the name of the file that includes the others.
func (t *Tree) Root() string { return t.files[0].name }

// Add appends the next chunk: text to the file at the end of path, and
// generated to a header that is included before it. Chunks are numbered from 0.
func (t *Tree) Add(path []Inclusion, generated, text []byte) (chunk int) {
	file := t.enter(path)
	if len(generated) > 0 {
		// Generated code may rest on all that was generated before it, so a header
		// takes more only while it is the latest.
		if t.generatedFor != file {
			t.generated, t.generatedFor = t.newFile(file.stem+"__fln", ".h"), file
			file.include(t.generated)
		}
		t.generated.write(generated)
	}
	first := file.lines + 1
	file.write(text)
	file.spans = append(file.spans, span{chunk: t.chunks, firstLine: first, lines: file.lines + 1 - first})
	t.chunks++
	return t.chunks - 1
}

// Locate gives the chunk that holds a line of a file, and the line's number in
// it. The chunk is -1 if there is none.
func (t *Tree) Locate(name string, line int) (chunk, lineInChunk int) {
	file := t.byName[strings.ToLower(name)]
	if file == nil {
		return -1, 0
	}
	i := sort.Search(len(file.spans), func(i int) bool { return line < file.spans[i].firstLine+file.spans[i].lines })
	if i == len(file.spans) || line < file.spans[i].firstLine {
		return -1, 0
	}
	return file.spans[i].chunk, line - file.spans[i].firstLine + 1
}

// enter leaves the open files that are not on path, and opens the rest of it.
func (t *Tree) enter(path []Inclusion) *treeFile {
	shared := 0
	for shared < len(path) && shared+1 < len(t.open) && t.open[shared+1].inclusion == path[shared].ID {
		shared++
	}
	t.open = t.open[:shared+1]
	for _, inclusion := range path[shared:] {
		base := filepath.Base(inclusion.File)
		file := t.newFile(safeName(strings.TrimSuffix(base, filepath.Ext(base))), ".h")
		file.inclusion = inclusion.ID
		t.open[len(t.open)-1].include(file)
		t.open = append(t.open, file)
	}
	return t.open[len(t.open)-1]
}

func (t *Tree) newFile(stem, suffix string) *treeFile {
	name := stem + suffix
	for wanted := strings.ToLower(name); t.byName[strings.ToLower(name)] != nil; {
		t.uses[wanted]++
		name = fmt.Sprintf("%s-%d%s", stem, t.uses[wanted]+1, suffix)
	}
	file := &treeFile{name: name, stem: strings.TrimSuffix(name, suffix)}
	file.write([]byte(banner))
	t.files = append(t.files, file)
	t.byName[strings.ToLower(name)] = file
	return file
}

// longestStem leaves room for suffixes within any file system's limit.
const longestStem = 100

func safeName(stem string) string {
	name := []byte(stem[:min(len(stem), longestStem)])
	for i, b := range name {
		if !isWordByte(b) && (b != '-' || i == 0) {
			name[i] = '_'
		}
	}
	if len(name) == 0 {
		return "_"
	}
	return string(name)
}

func (f *treeFile) include(other *treeFile) {
	f.write([]byte(`#include "` + other.name + `"`))
	if f.included == nil {
		f.included = map[int]*treeFile{}
	}
	f.included[f.lines] = other
}

// write appends whole lines.
func (f *treeFile) write(text []byte) {
	f.text = append(f.text, text...)
	f.lines += bytes.Count(text, []byte("\n"))
	if len(text) > 0 && text[len(text)-1] != '\n' {
		f.text = append(f.text, '\n')
		f.lines++
	}
}
