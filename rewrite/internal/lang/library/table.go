package library

// This file reads a table in which many functions share a line:
//
//	strcpy stpcpy
//	    flow(2 -> 1); points(1); reads_text
//
// A translation unit calls few of them, so a line is parsed only when it is asked for.

import (
	"fmt"
	"strings"
	"sync"

	"flowcc/headers"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/report"
)

// Table is the entries of one text. It is safe to use from several goroutines.
type Table struct {
	byName map[string]*entry
	// builtins has the entries of __builtin_NAME by NAME.
	builtins map[string]*entry
	patterns []pattern
}

type entry struct {
	text string
	line int
	// system says that its contract holds only for what a system header declares.
	system bool

	once   sync.Once
	parsed Facts
}

// Read gives the table of a text.
func Read(text string) *Table {
	switch text {
	case headers.Libc():
		return shipped()[0]
	case headers.Arithmetic():
		return shipped()[1]
	}
	return readTable(text)
}

func readTable(text string) *Table {
	const bytesPerName = 16
	t := &Table{byName: make(map[string]*entry, len(text)/bytesPerName), builtins: map[string]*entry{}}
	next, number, system := &entry{}, 0, false
	for line := range strings.Lines(text) {
		number++
		switch {
		case line == "[system]\n":
			system = true
		case line[0] == ' ':
			next.text, next.line, next.system = strings.TrimSpace(line), number, system
			next = &entry{}
		case line[0] != '#':
			for name := range strings.FieldsSeq(line) {
				t.add(name, next)
			}
		}
	}
	return t
}

func (t *Table) add(name string, e *entry) {
	if prefix, suffix, isPattern := strings.Cut(name, "*"); isPattern {
		t.patterns = append(t.patterns, pattern{prefix, suffix, e})
		return
	}
	t.byName[name] = e
	if plain, isBuiltin := strings.CutPrefix(name, "__builtin_"); isBuiltin {
		t.builtins[plain] = e
	}
}

func (t *Table) byPlainName(name string) *entry {
	if e := t.byName[name]; e != nil {
		return e
	}
	return t.builtins[name]
}

// Contract gives the directives about a function, and says whether the table decides its contract.
// system says that a system header or the compiler declares the function.
func (t *Table) Contract(name string, system bool) (directives []*annot.Directive, decided bool) {
	e := t.byName[name]
	if e == nil || e.text == "" || e.system && !system {
		return nil, false
	}
	for item := range strings.SplitSeq(e.text, "; ") {
		switch {
		case item == "unknown":
			decided = true
		case !isFact(item):
			directives, decided = append(directives, e.directive(name, item)), true
		}
	}
	return directives, decided
}

func (e *entry) directive(name, text string) *annot.Directive {
	d, err := annot.Parse("flowcc for(" + name + ") " + text)
	if err != nil {
		panic(fmt.Sprintf("built-in policy libc, line %d: %v", e.line, err))
	}
	d.Pos = report.Pos{File: "libc", Line: e.line, Builtin: true}
	return d
}

func (e *entry) facts() *Facts {
	e.once.Do(func() {
		for item := range strings.SplitSeq(e.text, "; ") {
			if isFact(item) {
				e.parsed.add(item)
			}
		}
	})
	return &e.parsed
}
